"""The OpenGL accumulation buffer (glAccum) for core profiles."""

from accumgl._engine.buffer import AccumBuffer
from accumgl._errors import ContextError, Error, GLError, UnsupportedError
from accumgl._settings import configure
from accumgl._surfaces.headless import headless
from accumgl._surfaces.surface import Surface
from accumgl._surfaces.window import Window, window

__all__ = [
    "AccumBuffer",
    "ContextError",
    "Error",
    "GLError",
    "Surface",
    "UnsupportedError",
    "Window",
    "configure",
    "headless",
    "window",
]
