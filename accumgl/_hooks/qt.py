"""Qt's QOpenGLWidget, whose frames end in a framebuffer object rather than a swap."""

import sys
from functools import partial
from typing import Any

from accumgl._hooks import frames
from accumgl._hooks.patches import Function, Patches

PACKAGES = "PySide6", "PyQt6"


def patch(package: str, patches: Patches, core: bool) -> None:
    module = sys.modules.get(f"{package}.QtOpenGLWidgets")
    if module and frames.observer and patches.first_visit(package):
        patches.set(module.QOpenGLWidget, "__init_subclass__", classmethod(_watch_subclass))


def _watch_subclass(widget: Any, /, **options: Any) -> None:
    if "paintGL" in vars(widget):
        widget.paintGL = _painting(widget.paintGL)


def _painting(original: Function) -> Function:
    def paintGL(widget: Any) -> None:
        original(widget)
        # Only the outermost of a chain of overrides ends a frame.
        if frames.observer and type(widget).paintGL is paintGL:
            frames.in_callback_loop = True
            frames.observer.frame(partial(frames.capture_object, widget.defaultFramebufferObject()))

    return paintGL
