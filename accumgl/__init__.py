"""The OpenGL accumulation buffer (glAccum) for core profiles."""

from accumgl._engine.buffer import AccumBuffer
from accumgl._errors import ContextError, Error, GLError, UnsupportedError
from accumgl._hooks.install import install, uninstall
from accumgl._sampling.matrices import look_at, orthographic, perspective
from accumgl._sampling.sample import Sample, samples
from accumgl._settings import configure
from accumgl._surfaces.headless import headless
from accumgl._surfaces.surface import Surface
from accumgl._surfaces.window import Window, window

__all__ = [
    "AccumBuffer",
    "ContextError",
    "Error",
    "GLError",
    "Sample",
    "Surface",
    "UnsupportedError",
    "Window",
    "configure",
    "headless",
    "install",
    "look_at",
    "orthographic",
    "perspective",
    "samples",
    "uninstall",
    "window",
]
