"""Qt's frames, which mostly end in a framebuffer object rather than a swap."""

import inspect
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks.toolkit import Frames
from accumgl._porting.hooks.toolkits.qt.bindings import classes

_PAINTERS = "paintGL", "paintEvent"
_painting: set[int] = set()  # the ids of widgets


def _paint(frames: Frames, original: Function, widget: Any, *args: Any) -> None:
    if id(widget) in _painting:  # only the outermost of a chain of overrides ends a frame
        original(widget, *args)
        return
    frames.take_over()  # Qt will swap the whole window, with its buttons and menus
    before = frames.count
    _painting.add(id(widget))
    try:
        original(widget, *args)
    finally:
        _painting.discard(id(widget))
    if frames.count == before:
        _present(frames, widget)


def _present(frames: Frames, widget: Any) -> None:
    if hasattr(widget, "autoBufferSwap") and not widget.autoBufferSwap():
        return
    widget.makeCurrent()
    # Under Wayland, even a QGLWidget draws into one, which Qt then frames with a title bar.
    has_own = hasattr(widget, "defaultFramebufferObject")
    owner = widget if has_own else classes("QOpenGLContext")[0].currentContext()
    if name := owner.defaultFramebufferObject():
        frames.present_framebuffer(name)
    else:
        frames.before_swap(in_callback=True)


def _swap_by_hand(frames: Frames, original: Function, widget: Any) -> None:
    if widget.autoBufferSwap():  # the end of its painter counts instead
        original(widget)
    else:
        frames.swapping(original, in_callback=True)(widget)


def hook_frames(patches: Patches, frames: Frames) -> None:
    def hook_subclass(kind: Any, /, **options: Any) -> None:
        for name in _PAINTERS:
            painter = getattr(kind, name, None)
            if inspect.isfunction(painter):  # written in Python
                setattr(kind, name, around(partial(_paint, frames))(painter))

    for kind in classes("QOpenGLWidget", "QGLWidget", "QOpenGLWindow"):
        if patches.first_time(kind):
            patches.set(kind, "__init_subclass__", classmethod(hook_subclass))
    for kind in classes("QGLWidget"):
        patches.wrap(kind, "swapBuffers", around(partial(_swap_by_hand, frames)))
    for kind in classes("QOpenGLContext"):
        patches.wrap(kind, "swapBuffers", partial(frames.swapping, in_callback=True))
