"""Decides what counts as a frame, and reports each to the runner. Standard library only."""

import sys
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._errors import ContextError
from accumgl._hooks.patches import Function
from accumgl._host import native
from accumgl._host.context import DriverBeginError
from accumgl._runner import capture
from accumgl._runner.channel import Channel, Pixels, exit_now


class FrameReporter:
    """The frames of this process. With `can_raise`, SystemExit is the way to stop it."""

    def __init__(self, channel: Channel, *, can_raise: bool) -> None:
        self.channel = channel
        self.count = 0
        self.after_each: Callable[[], object] = lambda: None
        self._can_raise = can_raise
        self._flushed_since_swap = False
        self._swapping: set[int] = set()  # threads

    def present(self, pixels: Callable[[], Pixels], *, in_callback: bool = False) -> None:
        """`in_callback` means that a toolkit's C++ would not let an exception through."""
        self.count += 1
        if not self.channel.frame(pixels):
            on_main = threading.get_ident() == threading.main_thread().ident
            if in_callback or not on_main or not self._can_raise:
                exit_now(0)
            self._can_raise = False  # in case the program catches it and goes on
            sys.exit(0)
        self.after_each()

    def before_swap(self, *, in_callback: bool = False) -> None:
        counted, self._flushed_since_swap = self._flushed_since_swap, False
        # Single-buffered programs often flush and then swap.
        if native.active() and (not counted or capture.is_double_buffered()):
            self.present(partial(capture.window, swapping=True), in_callback=in_callback)

    def after_flush(self) -> None:
        """glFlush and glFinish present what was drawn to the front."""
        try:
            if not capture.draws_to_front():
                return
        except (ContextError, DriverBeginError):
            return
        self._flushed_since_swap = True
        self.present(partial(capture.window, swapping=False))

    # These three wrap a toolkit's function, so that its calls are reported.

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
            self.channel.activity()
            return original(*args, **kwargs)

        return call
