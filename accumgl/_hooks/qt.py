"""Qt 5 and 6. Only the old QGLWidget knows of accumulation bits."""

import sys
from typing import Any

from accumgl._hooks import requests
from accumgl._hooks.patches import Function, Patches

PACKAGES = "PySide6", "PyQt6", "PySide2", "PyQt5"
_MODULES = "QtGui", "QtWidgets", "QtOpenGL", "QtOpenGLWidgets"


def classes(*names: str) -> list[Any]:
    """Those of these classes that have been imported, from any binding."""
    modules = (sys.modules.get(f"{package}.{name}") for package in PACKAGES for name in _MODULES)
    return [getattr(module, name) for module in modules for name in names if hasattr(module, name)]


def patch(patches: Patches, core: bool) -> None:
    def asking(original: Function) -> Function:
        return lambda form, value: (
            None if value and requests.droppable(False) else original(form, value)
        )

    def answering(original: Function) -> Function:
        def call(widget: Any) -> Any:
            form = original(widget)
            if requests.droppable(False):
                set_size = type(form).setAccumBufferSize
                getattr(set_size, "unpatched", set_size)(form, 32)
            return form

        return call

    for kind in classes("QGLFormat"):
        patches.wrap(kind, "setAccum", asking)
        patches.wrap(kind, "setAccumBufferSize", asking)
    for kind in classes("QGLWidget"):
        patches.wrap(kind, "format", answering)
