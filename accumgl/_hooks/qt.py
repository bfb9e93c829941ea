"""Qt 5 and 6."""

import sys
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._hooks import context_requests
from accumgl._hooks.patches import Function, Patches

PACKAGES = "PySide6", "PyQt6", "PySide2", "PyQt5"
_MODULES = "QtGui", "QtWidgets", "QtOpenGL", "QtOpenGLWidgets"


def classes(*names: str) -> list[Any]:
    """Those of these classes that have been imported, from any binding."""
    modules = (sys.modules.get(f"{package}.{name}") for package in PACKAGES for name in _MODULES)
    return [getattr(module, name) for module in modules for name in names if hasattr(module, name)]


def _desktop(form: Any) -> Any:
    """Under EGL, Qt may take OpenGL ES unless it is told otherwise."""
    if type(form).__name__ != "QSurfaceFormat":
        return form
    form, kinds = type(form)(form), type(form).RenderableType
    if form.renderableType() == kinds.DefaultRenderableType:
        form.setRenderableType(kinds.OpenGL)
    return form


def _prefer_desktop(patches: Patches) -> None:
    def set_format(original: Function) -> Function:
        return lambda owner, form: original(owner, _desktop(form))

    contexts = classes("QOpenGLContext") if sys.platform == "linux" else []
    if not contexts or contexts[0].openGLModuleType() != contexts[0].OpenGLModuleType.LibGL:
        return
    for kind in classes("QOpenGLWidget", "QWindow", "QOpenGLContext"):
        patches.wrap(kind, "setFormat", set_format)
    for kind in classes("QSurfaceFormat"):
        if patches.first_time(kind):
            original = kind.setDefaultFormat
            patches.set(kind, "setDefaultFormat", staticmethod(partial(_set_default, original)))
            kind.setDefaultFormat(kind.defaultFormat())


def _set_default(original: Function, form: Any) -> None:
    original(_desktop(form))


def patch(patches: Patches, core: bool) -> None:
    def set_bits(original: Function) -> Function:
        return lambda form, value: (
            None if value and context_requests.can_drop_accum_bits(False) else original(form, value)
        )

    def get_format(original: Function) -> Function:
        def call(widget: Any) -> Any:
            form = original(widget)
            if context_requests.can_drop_accum_bits(False):
                set_size = type(form).setAccumBufferSize
                getattr(set_size, "unpatched", set_size)(form, BITS)
            return form

        return call

    _prefer_desktop(patches)
    for kind in classes("QGLFormat"):  # only the old classes know of accumulation bits
        patches.wrap(kind, "setAccum", set_bits)
        patches.wrap(kind, "setAccumBufferSize", set_bits)
    for kind in classes("QGLWidget"):
        patches.wrap(kind, "format", get_format)
