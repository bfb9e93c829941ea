"""The OpenGL accumulation buffer (glAccum) for core profiles.

PYTEST_DONT_REWRITE keeps pytest from warning when `accumgl run -m pytest` has imported this first.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from accumgl._errors import ContextError, Error, GLError, UnsupportedError
from accumgl._settings import configure

__version__ = "0.6.0"

if os.name == "nt" and os.environ.get("GLCONTEXT_WIN_LIBGL"):
    from accumgl._host.loading import load_chosen_library

    load_chosen_library()

if TYPE_CHECKING:
    from accumgl import testing as testing
    from accumgl._effects.rendering.camera import Camera
    from accumgl._effects.rendering.renderer import record, render
    from accumgl._effects.rendering.shots import Shot
    from accumgl._effects.sampling.matrices import look_at, orthographic, perspective
    from accumgl._effects.sampling.sample import Sample, samples
    from accumgl._effects.viewing.progressive import ProgressiveRenderer
    from accumgl._effects.viewing.viewer import show
    from accumgl._pictures.picture import Picture
    from accumgl._porting.hooks.install import install, uninstall
    from accumgl._surfaces.buffer import AccumBuffer
    from accumgl._surfaces.headless import headless
    from accumgl._surfaces.surface import Surface
    from accumgl._surfaces.window import Window, window
else:
    # Imported at first use, because glAccum itself needs neither numpy nor moderngl.
    _MODULES = {
        "_effects.rendering.camera": ("Camera",),
        "_pictures.picture": ("Picture",),
        "_effects.rendering.renderer": ("record", "render"),
        "_effects.rendering.shots": ("Shot",),
        "_effects.viewing.progressive": ("ProgressiveRenderer",),
        "_effects.viewing.viewer": ("show",),
        "_porting.hooks.install": ("install", "uninstall"),
        "_effects.sampling.matrices": ("look_at", "orthographic", "perspective"),
        "_effects.sampling.sample": ("Sample", "samples"),
        "_surfaces.buffer": ("AccumBuffer",),
        "_surfaces.headless": ("headless",),
        "_surfaces.surface": ("Surface",),
        "_surfaces.window": ("Window", "window"),
    }

    def __getattr__(name: str) -> object:
        if name == "testing":
            return import_module("accumgl.testing")
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"accumgl.{module}"), name))
        raise AttributeError(f"module 'accumgl' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


def get_include() -> str:
    """The folder of accumgl.h, for a C compiler's -I option."""
    return os.path.join(os.path.dirname(__file__), "include")


__all__ = [
    "AccumBuffer",
    "Camera",
    "ContextError",
    "Error",
    "GLError",
    "Picture",
    "ProgressiveRenderer",
    "Sample",
    "Shot",
    "Surface",
    "UnsupportedError",
    "Window",
    "configure",
    "get_include",
    "headless",
    "install",
    "look_at",
    "orthographic",
    "perspective",
    "record",
    "render",
    "samples",
    "show",
    "uninstall",
    "window",
]
