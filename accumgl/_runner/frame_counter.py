"""Counting a program's frames, keeping the last, and deciding when it has run long enough."""

import time
from collections.abc import Callable

from accumgl._runner.channel import Pixels
from accumgl._runner.clock import RATE

# A program that animates for ever is stopped even without --frames, this many idle periods after
# its first frame. Loading takes longer than drawing, so the first frame gets more of them.
_RUNNING_PERIODS = 2
_LOADING_PERIODS = 10


class FrameCounter:
    """With no `idle` limit, the program is never stopped."""

    def __init__(self, limit: int | None, idle: float | None, *, repeats: bool) -> None:
        self.count = 0
        self.last: Pixels | None = None
        self.failed = False
        self.finished = False
        self.each_frame: Callable[[Pixels], object] = lambda pixels: None
        self._limit = limit or (repeats and idle and max(1, round(_RUNNING_PERIODS * idle * RATE)))
        self._idle = idle
        self._first_frame = self._last_activity = time.monotonic()

    def activity(self) -> None:
        self._last_activity = time.monotonic()

    def frame(self, pixels: Pixels) -> bool:
        """Take a frame, and tell whether the program is to go on."""
        if self.finished:
            return False
        self.count += 1
        if pixels[1]:  # a minimised window has none
            self.last = pixels
            self.each_frame(pixels)
        self.activity()
        if self.count == 1:
            self._first_frame = self._last_activity
        if self._limit:
            self.finished = self.count == self._limit
        elif self._idle:
            self.finished = self._last_activity - self._first_frame > _RUNNING_PERIODS * self._idle
        return not self.finished

    @property
    def is_idle(self) -> bool:
        periods = 1 if (self.count and not self.finished) or self.failed else _LOADING_PERIODS
        return bool(self._idle and time.monotonic() - self._last_activity > periods * self._idle)
