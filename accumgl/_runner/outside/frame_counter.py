"""Counting a program's pictures, keeping the last, and deciding when it has run long enough."""

import math
import os
from collections.abc import Callable
from time import monotonic

from accumgl._runner.outside import outcome, threads
from accumgl._runner.outside.options import Options
from accumgl._runner.outside.orphans import descendants
from accumgl._runner.outside.outcome import Stop
from accumgl._runner.protocol.messages import Capture, Stage
from accumgl._runner.protocol.schedule import DEFAULT_FPS

_STILL_SECONDS = 0.3  # for which a wait must last, or it may be a part of some work


class FrameCounter:
    """A script's child may be the program that it launches, or only a helper. So a child's pictures
    count until the script presents one itself."""

    def __init__(self, options: Options) -> None:
        self.count = 0
        self.last: Capture | None = None
        self.spare: Capture | None = None
        self.has_presented = False
        self.has_empty_frames = False
        self.failed = False
        self.stop: Stop | None = None
        """Why the runner stops the program, once it does."""
        self.is_mid_picture = False
        """Whether a limit of --idle has stopped it between two passes of a picture."""
        self.script = 0
        """Its process id, if the program is a script."""
        self.source = 0
        """The process that the pictures come from."""
        self.source_name = ""
        self.on_restart: Callable[[], object] = lambda: None
        self.each_picture: Callable[[Capture], object] = lambda picture: None
        self.limit = options.frames
        if not self.limit and options.stops and options.repeatable:  # in the program's time
            seconds = outcome.PERIODS_OF_ANIMATION * options.idle
            self.limit = max(1, round(seconds * (options.fps or DEFAULT_FPS)))
        self._options = options
        self._thread = 0
        self._first_picture = self._last_progress = self._last_activity = monotonic()
        self._last_waiting = -math.inf
        self._seen_wait: str | None = None
        self._wait_began = 0.0
        self._child_must_end = math.inf

    def activity(self) -> None:
        self._last_activity = monotonic()

    def progress(self) -> None:
        self.has_presented = True
        self._last_progress = self._last_activity = monotonic()

    def waiting(self) -> None:
        self._last_waiting = monotonic()

    def add_spare(self, picture: Capture) -> None:
        if self._is_wanted(picture):
            self.spare = picture
            self._thread = picture.thread

    def add(self, picture: Capture) -> bool:
        """Take a picture, and tell whether its process is to go on."""
        if not self._is_wanted(picture):
            return True
        if not self.stop:
            self._count(picture)
        if self.stop and self._is_from_child:  # a helper must have the time to finish its job
            self._child_must_end = min(self._child_must_end, monotonic() + self._options.idle)
            return monotonic() < self._child_must_end
        return not self.stop

    def take_overdue_child(self) -> int:
        """A child that has presented enough, but no further frame at which to stop it. Or 0."""
        if monotonic() < self._child_must_end + _STILL_SECONDS:
            return 0
        self._child_must_end = math.inf
        return self.source

    @property
    def _is_from_child(self) -> bool:
        return bool(self.script) and self.source != self.script

    def _is_wanted(self, picture: Capture) -> bool:
        if picture.process == self.source:
            return True
        if self.script and self.source == self.script:
            return False
        if picture.process == self.script and self.source:
            self._restart()
        elif self.stop:
            return True  # to be stopped; the pictures stay those of the earlier process
        self.source = picture.process
        self.source_name = threads.command_of(picture.process)
        return True

    def _restart(self) -> None:
        self.count = 0
        self.last = None
        self.spare = None
        self.stop = None
        self._child_must_end = math.inf
        self.on_restart()

    def _count(self, picture: Capture) -> None:
        if self._options.captures and not picture.pixels and not self.last:  # it is still opening
            self.has_empty_frames = True
            self.activity()
            return
        self.keep(picture)
        self.progress()
        if self.count == 1:
            self._first_picture = monotonic()
        longest = outcome.PERIODS_OF_ANIMATION * self._options.idle
        if self.count == self.limit:
            self.stop = Stop.ENOUGH if self._options.frames else Stop.ANIMATES
        elif not self.limit and self._options.stops and monotonic() - self._first_picture > longest:
            self.stop = Stop.ANIMATES
        self.is_mid_picture = self.stop is Stop.ANIMATES and picture.stage == Stage.UNFINISHED

    def keep(self, picture: Capture) -> None:
        self.count += 1
        self._thread = picture.thread
        if picture.pixels:  # a minimised window has none
            self.last = picture
            self.each_picture(picture)

    def has_timed_out(self, uses_vulkan: Callable[[], bool]) -> bool:
        if not self._options.stops:
            return False
        reason = self._reason_to_stop(uses_vulkan)
        if self.last and self.last.stage != Stage.FINISHED and not self.stop:
            is_working = not self._waits_for_input()  # this takes several looks
            self.is_mid_picture = is_working and reason is Stop.IDLE
        self.stop = self.stop or reason
        return reason is not None

    def _reason_to_stop(self, uses_vulkan: Callable[[], bool]) -> Stop | None:
        idle_periods = (monotonic() - self._last_activity) / self._options.idle
        if idle_periods > outcome.PERIODS_FOR_SLOW_WORK:
            return Stop.IDLE
        if monotonic() - self._last_progress > outcome.PERIODS_WITHOUT_A_FRAME * self._options.idle:
            return Stop.STALLED
        if idle_periods < outcome.PERIODS_BETWEEN_FRAMES:
            return None
        if self.failed:
            return Stop.IDLE
        if self.stop:  # it is shutting down
            return None
        if not self.has_presented:
            return Stop.VULKAN if uses_vulkan() else None
        if self._is_from_child and self.source not in descendants(os.getpid()):
            return None  # the script may yet draw its first frame
        if self._options.record:  # a loading screen waits in its event loop too
            return None
        if not (self._options.expect and self._options.frames):
            return Stop.IDLE
        return Stop.STILL if self._waits_for_input() else None

    def _waits_for_input(self) -> bool:
        """Whether the program is in its event loop with nothing due, and not in a deadlock."""
        now = monotonic()
        if now < self._last_waiting + _STILL_SECONDS:
            return True
        wait = threads.endless_wait(self._thread)
        if wait != self._seen_wait:
            self._seen_wait = wait
            self._wait_began = now
        return wait is not None and now > self._wait_began + _STILL_SECONDS
