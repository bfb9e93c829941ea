"""Qt 5 and 6, whose frames mostly end in a framebuffer object rather than a swap."""

import sys
from functools import partial
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._hooks.qt import PACKAGES as PACKAGES
from accumgl._hooks.qt import classes
from accumgl._runner import capture
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter
from accumgl._runner.toolkits import qt_clock

_PAINTERS = "paintGL", "paintEvent"


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    painting: set[int] = set()

    def painter(original: Function) -> Function:
        def paint(widget: Any, *args: Any) -> None:
            if id(widget) in painting:  # only the outermost of a chain of overrides ends a frame
                return original(widget, *args)  # type: ignore[no-any-return]
            before = frames.count
            painting.add(id(widget))
            try:
                original(widget, *args)
            finally:
                painting.discard(id(widget))
            if frames.count == before:
                _present(frames, widget)

        return paint

    def hook_subclass(kind: Any, /, **options: Any) -> None:
        for name in _PAINTERS:
            if isinstance(getattr(kind, name, None), type(painter)):  # written in Python
                setattr(kind, name, painter(getattr(kind, name)))

    def swap_by_hand(original: Function) -> Function:
        swap = frames.swapping(original, in_callback=True)
        return lambda widget: (original if widget.autoBufferSwap() else swap)(widget)

    for kind in classes("QOpenGLWidget", "QGLWidget", "QOpenGLWindow"):
        if patches.first_time(kind):
            patches.set(kind, "__init_subclass__", classmethod(hook_subclass))
    for kind in classes("QGLWidget"):
        patches.wrap(kind, "swapBuffers", swap_by_hand)
    for kind in classes("QOpenGLContext"):
        patches.wrap(kind, "swapBuffers", partial(frames.swapping, in_callback=True))


def _present(frames: FrameReporter, widget: Any) -> None:
    if hasattr(widget, "autoBufferSwap") and not widget.autoBufferSwap():
        return
    widget.makeCurrent()
    # Under Wayland, even a QGLWidget draws into one, which Qt then frames with a title bar.
    has_own = hasattr(widget, "defaultFramebufferObject")
    owner = widget if has_own else classes("QOpenGLContext")[0].currentContext()
    if name := owner.defaultFramebufferObject():
        frames.present(partial(capture.framebuffer_object, name), in_callback=True)
    else:
        frames.before_swap(in_callback=True)


def hook_clock(patches: Patches, clock: Clock) -> None:
    for package in PACKAGES:
        if (core := sys.modules.get(f"{package}.QtCore")) and patches.first_time(core):
            qt_clock.patch(patches, clock, core)

    def update(original: Function) -> Function:
        def call(window: Any, *args: Any) -> None:
            clock.expect_frame()
            original(window, *args)

        return call

    for kind in classes("QOpenGLWindow"):  # a widget repaints without waiting for the window system
        patches.wrap(kind, "update", update)
