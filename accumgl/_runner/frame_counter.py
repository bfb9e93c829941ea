"""Counting a program's frames, keeping the last, and deciding when it has run long enough."""

from collections.abc import Callable
from time import monotonic

from accumgl._runner import outcome
from accumgl._runner.channel import Pixels
from accumgl._runner.options import Options
from accumgl._runner.schedule import DEFAULT_FPS


class FrameCounter:
    def __init__(self, options: Options) -> None:
        self.count = 0
        self.last: Pixels | None = None
        self.first_sample: Pixels | None = None
        self.failed = self.finished = self.stalled = False
        self.each_frame: Callable[[Pixels], object] = lambda pixels: None
        self._idle = options.idle if options.stops else None
        self._needs_every_frame = bool(options.expect and options.frames)
        self.limit = options.frames
        if not self.limit and self._idle and options.repeatable:  # counted in the program's time
            seconds = outcome.PERIODS_OF_ANIMATION * self._idle
            self.limit = max(1, round(seconds * (options.fps or DEFAULT_FPS)))
        self._first_frame = self._last_progress = self._last_activity = monotonic()

    def activity(self) -> None:
        self._last_activity = monotonic()

    def progress(self) -> None:
        self._last_progress = self._last_activity = monotonic()

    def frame(self, pixels: Pixels) -> bool:
        """Take a frame, and tell whether the program is to go on."""
        if self.finished:
            return False
        self.count += 1
        if pixels[1]:  # a minimised window has none
            self.last = pixels
            self.each_frame(pixels)
        self.progress()
        if self.count == 1:
            self._first_frame = self._last_progress
        if self.limit:
            self.finished = self.count == self.limit
        elif self._idle:
            running = self._last_progress - self._first_frame
            self.finished = running > outcome.PERIODS_OF_ANIMATION * self._idle
        return not self.finished

    def has_timed_out(self) -> bool:
        if not self._idle:
            return False
        is_between_frames = (self.count or self.first_sample) and not self.finished
        is_due = self.failed or (is_between_frames and not self._needs_every_frame)
        periods = outcome.PERIODS_BETWEEN_FRAMES if is_due else outcome.PERIODS_FOR_SLOW_WORK
        if monotonic() - self._last_activity > periods * self._idle:
            return True
        waited = monotonic() - self._last_progress
        is_over = waited > outcome.PERIODS_WITHOUT_A_FRAME * self._idle
        self.stalled = is_over and not self.finished
        return is_over
