"""Telling an observer, `accumgl run`, about the frames that a program presents."""

from collections.abc import Callable
from functools import partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import ContextError
from accumgl._files import as_array
from accumgl._hooks.patches import Function
from accumgl._host import enums as GL
from accumgl._host import framebuffer, native, pixels
from accumgl._host.context import DriverBeginError, current
from accumgl._host.driver import gl, integer
from accumgl._host.features import OldContextError

Picture = NDArray[np.uint8]


class Observer(Protocol):
    def activity(self) -> None:
        """The program is at work on a frame."""

    def frame(self, capture: Callable[[], Picture]) -> None:
        """A frame is about to be presented."""


observer: Observer | None = None
in_callback_loop = False
"""A toolkit's C code is on the stack, and would swallow an exception."""
_flushed_since_swap = False


def note_activity() -> None:
    if observer:
        observer.activity()


def before_swap() -> None:
    global _flushed_since_swap
    counted, _flushed_since_swap = _flushed_since_swap, False
    if not observer or not native.active():
        return
    double, buffer = _window_buffers()
    if double or not counted:  # single-buffered programs often flush and then swap
        observer.frame(partial(_capture, GL.BACK if double else buffer))


def flushing(original: Function) -> Function:
    """Wrap glFlush or glFinish, which present a frame that was drawn to the front."""

    def call() -> Any:
        global _flushed_since_swap
        result = original()
        if observer and _draws_to_front():
            _flushed_since_swap = True
            observer.frame(partial(_capture, _window_buffers()[1]))
        return result

    return call


def _draws_to_front() -> bool:
    try:
        if current().state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
            return False
    except OldContextError:
        pass
    except (ContextError, DriverBeginError):
        return False
    double, buffer = _window_buffers()
    return not double or buffer == GL.FRONT


def _window_buffers() -> tuple[bool, int]:
    """Whether the window is double-buffered, and whether it draws to its front or back."""

    def ask() -> tuple[bool, int]:
        back = integer(GL.DRAW_BUFFER) in (GL.BACK, GL.BACK_LEFT)
        return bool(integer(GL.DOUBLEBUFFER)), GL.BACK if back else GL.FRONT

    try:
        with current().state as state:
            state.draw_to(0)
            return ask()
    except OldContextError:
        return ask()


def _capture(buffer: int) -> Picture:
    width, height = framebuffer.window_size()
    try:
        context = current()
    except OldContextError:
        picture = np.zeros((height, width, 4), np.uint8)
        gl.PushAttrib(GL.PIXEL_MODE_BIT)
        gl.ReadBuffer(buffer)
        gl.ReadPixels(0, 0, width, height, GL.RGBA, GL.UNSIGNED_BYTE, picture.ctypes)
        gl.PopAttrib()
        return picture[::-1]
    with context.state as state:
        state.read_from(0)
        state.read_buffer(buffer)
        return as_array(pixels.read(context, (width, height)), (width, height), np.uint8)


def capture_object(name: int) -> Picture:
    """The picture in a framebuffer object."""
    context = current()
    with context.state as state:
        state.read_from(name)
        state.read_buffer(GL.COLOR_ATTACHMENT0)
        size = framebuffer.attachment_size(context, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0)
        return as_array(pixels.read(context, size or (0, 0)), size or (0, 0), np.uint8)
