"""The formats of Qt's contexts. Qt never asks the driver for accumulation bits."""

import sys
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks.toolkits.qt.bindings import classes


def _as_desktop(surface_format: Any) -> Any:
    """Under EGL, Qt may take OpenGL ES unless it is told otherwise."""
    kind = type(surface_format)
    if kind.__name__ != "QSurfaceFormat":
        return surface_format
    copy = kind(surface_format)
    if copy.renderableType() == kind.RenderableType.DefaultRenderableType:
        copy.setRenderableType(kind.RenderableType.OpenGL)
    return copy


def _set_format(original: Function, owner: Any, surface_format: Any) -> None:
    original(owner, _as_desktop(surface_format))


def _set_default(original: Function, surface_format: Any) -> None:
    original(_as_desktop(surface_format))


def _prefer_desktop(patches: Patches) -> None:
    contexts = classes("QOpenGLContext") if sys.platform == "linux" else []
    if not contexts or contexts[0].openGLModuleType() != contexts[0].OpenGLModuleType.LibGL:
        return
    for kind in classes("QOpenGLWidget", "QWindow", "QOpenGLContext"):
        patches.wrap(kind, "setFormat", around(_set_format))
    for kind in classes("QSurfaceFormat"):
        if patches.first_time(kind):
            original = kind.setDefaultFormat
            patches.set(kind, "setDefaultFormat", staticmethod(partial(_set_default, original)))
            kind.setDefaultFormat(kind.defaultFormat())


def _with_our_bits(original: Function, widget: Any) -> Any:
    old_format = original(widget)
    if (old_format.majorVersion(), old_format.minorVersion()) >= (3, 3):
        old_format.setAccumBufferSize(BITS)
    return old_format


def install(patches: Patches, core: bool) -> None:
    _prefer_desktop(patches)
    for kind in classes("QGLWidget"):  # only the old classes know of accumulation bits
        patches.wrap(kind, "format", around(_with_our_bits))
