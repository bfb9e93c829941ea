"""Decides what counts as a frame, and reports each to the runner. Standard library only."""

import sys
import threading
from typing import Any

from accumgl._errors import ContextError, print_once
from accumgl._hooks.patches import Function
from accumgl._host import enums as GL
from accumgl._host import native
from accumgl._host.context import DriverBeginError
from accumgl._runner import capture
from accumgl._runner.channel import FAILURE, FIRST_SAMPLE, FRAME, NO_PIXELS, Channel, Pixels
from accumgl._runner.motion_blur import MotionBlur
from accumgl._runner.schedule import ProgramClock, Schedule, next_refresh

_FRONT_BUFFERS = GL.FRONT, GL.FRONT_LEFT, GL.FRONT_AND_BACK, GL.LEFT
# Their event loops are C++, which turns a SystemExit from a callback into a failure.
_CPP_TOOLKITS = "wx", "PySide2", "PySide6", "PyQt5", "PyQt6"


class FrameReporter:
    """The frames of this process. With `can_raise`, SystemExit is the way to stop it."""

    def __init__(
        self,
        channel: Channel,
        clock: ProgramClock | None,
        schedule: Schedule | None,
        *,
        captures: bool,
        can_raise: bool,
    ) -> None:
        self.count = 0
        self._channel, self._clock = channel, clock
        self._blur = MotionBlur(schedule, clock, captures) if clock and schedule else None
        self._captures, self._can_raise = captures, can_raise
        self._flushed_since_swap = self._front_was_selected = False
        self._swapping: set[int] = set()  # threads

    def present(self, select: capture.Selector, *, in_callback: bool = False) -> None:
        """`in_callback` means that a toolkit's C++ would not let an exception through."""
        self.count += 1
        self._front_was_selected = False
        if self._blur:
            self._add_sample(self._blur, select, in_callback)
            return
        self._report(self._read(select), in_callback)
        if self._clock:
            self._clock.end_frame(next_refresh(self._clock.now()))

    def _add_sample(self, blur: MotionBlur, select: capture.Selector, in_callback: bool) -> None:
        if self.count == 1:  # the picture of a program that never draws again
            self._channel.send_pixels(FIRST_SAMPLE, self._read(select))
        self._channel.progress()
        try:
            for picture in blur.add_frame(select):
                self._report(picture, in_callback)
        except (ContextError, MemoryError) as error:  # ours, so the program must not catch it
            print_once(str(error))
            self._channel.ask(FAILURE)
            self._channel.exit(1)
        blur.end_frame()

    def _read(self, select: capture.Selector) -> Pixels:
        return capture.read(select) if self._captures else NO_PIXELS

    def _report(self, picture: Pixels, in_callback: bool) -> None:
        if self._channel.send_pixels(FRAME, picture):
            return
        on_main = threading.get_ident() == threading.main_thread().ident
        if in_callback or not on_main or not self._can_raise:
            self._channel.exit(0)
        self._channel.before_exit()
        self._can_raise = False  # in case the program catches it and goes on
        sys.exit(0)

    def before_swap(self, *, in_callback: bool = False) -> None:
        counted, self._flushed_since_swap = self._flushed_since_swap, False
        # Single-buffered programs often flush and then swap.
        if native.active() and (not counted or capture.is_double_buffered()):
            self.present(capture.back_buffer, in_callback=in_callback)

    def after_flush(self) -> None:
        """glFlush and glFinish present what was drawn to the front, whatever is selected now."""
        try:
            if not capture.draws_to_front(self._front_was_selected):
                return
        except (ContextError, DriverBeginError):
            return
        self._flushed_since_swap = True
        in_callback = any(name in sys.modules for name in _CPP_TOOLKITS)
        self.present(capture.front_buffer, in_callback=in_callback)

    def after_draw_buffer(self, buffer: int) -> None:
        self._front_was_selected |= buffer in _FRONT_BUFFERS

    # These wrap a toolkit's function, so that its calls are reported.

    def swapping(self, original: Function, *, in_callback: bool = False) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            thread = threading.get_ident()
            if thread in self._swapping:  # one toolkit's swap through another's
                return original(*args, **kwargs)
            self.before_swap(in_callback=in_callback)
            self._swapping.add(thread)
            try:
                return original(*args, **kwargs)
            finally:
                self._swapping.discard(thread)

        return call

    def flushing(self, original: Function) -> Function:
        def call() -> None:
            original()
            self.after_flush()

        return call

    def clearing(self, original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            self._channel.activity()
            return original(*args, **kwargs)

        return call

    def selecting(self, original: Function) -> Function:
        def call(buffer: Any) -> None:
            original(buffer)
            self.after_draw_buffer(getattr(buffer, "value", buffer))

        return call
