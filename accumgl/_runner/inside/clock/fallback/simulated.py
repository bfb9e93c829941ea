"""The readings, sleeps and frames of the fallback clock."""

import math
import threading
from collections.abc import Callable

from accumgl._runner.inside.clock import LONGEST_LIMITER, READINGS, READINGS_ONCE_SEEN, Starts
from accumgl._runner.inside.clock.fallback.scheduler import Scheduler, Wait
from accumgl._runner.protocol.schedule import MICROSECOND, MILLISECOND, SECOND


class _Readings(threading.local):
    count = 0
    allowed = READINGS


class SimulatedTime:
    """A `Time`. `keep_alive` is called while the frame thread is held up by others."""

    reaches_c_code = False
    starts = Starts()

    def __init__(self, keep_alive: Callable[[], object]) -> None:
        self._scheduler = Scheduler(keep_alive)
        self._readings = _Readings()
        self._has_presented = False
        self._has_waited = False
        self._was_read = False
        self._may_skip_limiter = False
        self._last_limiter = 0
        self._frames_at_one_time = 0

    def now(self) -> int:
        return self._scheduler.now

    def read(self) -> int:
        readings = self._readings
        self._was_read = True
        readings.count += 1
        if readings.count > readings.allowed:
            self.wait_until(self.now() + MILLISECOND)
            readings.allowed = READINGS_ONCE_SEEN
            readings.count = readings.allowed
        # Programs divide by the time between two frames, so that must never be 0.
        return self.now() + self._frames_at_one_time * MICROSECOND

    def sleep(self, length: int) -> None:
        self.wait_until(self.now() if self._is_limiter(length) else self.now() + length)

    def _is_limiter(self, length: int) -> bool:
        if not self._may_skip_limiter or not length or not self._is_frame_thread:
            return False
        # One that aims at deadlines asks for more each time that it is skipped.
        result = self._was_read and length <= self._last_limiter + LONGEST_LIMITER
        self._last_limiter = length if result else 0
        self._may_skip_limiter = False
        self._was_read = False
        return result

    def wait_for(self, wait: Wait, seconds: float | None) -> None:
        """For a timeout. None means for ever."""
        deadline = math.inf if seconds is None else self.now() + math.ceil(seconds * SECOND)
        self._wait(deadline, wait)

    def wait_until(self, deadline: int) -> None:
        self._wait(deadline, Wait())

    def _wait(self, deadline: float, wait: Wait) -> None:
        start = self.now()
        self._readings.count = 0
        self._scheduler.wait(deadline, wait)
        if self._is_frame_thread and self.now() > start:
            self._has_waited = self._has_presented
            self._frames_at_one_time = 0

    def next_deadline(self) -> float:
        return self._scheduler.next_deadline

    def end_frame(self, until: int, skips_limiter: bool) -> None:
        frames_at_one_time = self._frames_at_one_time + 1 if until <= self.now() else 0
        self._scheduler.frame_thread = threading.current_thread()
        self._scheduler.follows_real_time = False
        self.wait_until(until)
        self._has_presented = True
        self._has_waited = False
        self._frames_at_one_time = frames_at_one_time
        self._may_skip_limiter = skips_limiter

    def has_waited(self) -> bool:
        return self._has_waited

    @property
    def _is_frame_thread(self) -> bool:
        return threading.current_thread() is self._scheduler.frame_thread
