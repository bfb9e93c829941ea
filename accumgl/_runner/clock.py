"""The clock of `--repeatable` in a Python program: its readings, sleeps and toolkit timers."""

import itertools
import math
import threading
from collections.abc import Callable, Hashable
from time import monotonic, sleep

from accumgl._runner.schedule import SECOND
from accumgl._runner.scheduler import Scheduler, Wait

_MILLISECOND, _MICROSECOND = 10**6, 10**3

# So many readings of a clock that stands still mean that a thread is waiting in a loop.
# One that has done so before is recognised sooner.
_READINGS, _READINGS_ONCE_SEEN = 20_000, 200
_LONGEST_LIMITER = 50 * _MILLISECOND
_SECONDS_FOR_A_WINDOW = 2.0  # of real time, to be drawn after the toolkit has asked for that


class _Readings(threading.local):
    count, allowed = 0, _READINGS


class Clock:
    """With `skips_limiters`, a wait that only limits the frame rate takes no time."""

    sees_timers = True

    def __init__(self, keep_alive: Callable[[], object], *, skips_limiters: bool) -> None:
        self.skips_limiters = skips_limiters
        self._scheduler = Scheduler(keep_alive)
        self._readings = _Readings()
        self._timers: dict[Hashable, tuple[int, int, Callable[[], object]]] = {}
        self._order = itertools.count()
        self._presented = self._has_waited = self._was_read = self._may_skip = False
        self._last_limiter = 0
        self._frames_at_one_time = 0
        self._frame_due, self._due_since = True, math.inf

    def now(self) -> int:
        return self._scheduler.now

    def nanoseconds(self) -> int:
        """Since the start, as the program sees it."""
        readings, self._was_read = self._readings, True
        readings.count += 1
        if readings.count > readings.allowed:
            readings.allowed = _READINGS_ONCE_SEEN
            self._wait_until(self.now() + _MILLISECOND, Wait())
            readings.count = readings.allowed
        # Programs divide by the time between two frames, so that must never be 0.
        return self.now() + self._frames_at_one_time * _MICROSECOND

    def milliseconds(self) -> int:
        return self.nanoseconds() // _MILLISECOND

    def has_waited(self) -> bool:
        result, self._has_waited = self._has_waited, False
        return result

    def end_frame(self, until: int) -> None:
        scheduler, start = self._scheduler, self.now()
        scheduler.frame_thread, scheduler.follows_real_time = threading.current_thread(), False
        self._presented, self._frame_due, self._readings.count = True, False, 0
        scheduler.wait(until, Wait())
        self._frames_at_one_time = self._frames_at_one_time + 1 if until == start else 0
        self._may_skip = self.skips_limiters

    def sleep(self, seconds: float) -> None:
        """A program that reads the clock and sleeps briefly after a frame is limiting its rate."""
        length = math.ceil(seconds * SECOND)
        if self._may_skip and self._is_frame_thread and length:
            # A limiter that aims at deadlines asks for more each time that it is skipped.
            is_limiter = self._was_read and length <= self._last_limiter + _LONGEST_LIMITER
            self._may_skip = self._was_read = False
            self._last_limiter = length if is_limiter else 0
            length = 0 if is_limiter else length
        self._wait_until(self.now() + length, Wait())

    def wait(self, seconds: float | None, wait: Wait | None = None) -> None:
        """For a timeout or an event loop's wait, which is never skipped. None means for ever."""
        deadline = math.inf if seconds is None else self.now() + math.ceil(seconds * SECOND)
        self._wait_until(deadline, wait or Wait())

    @property
    def _is_frame_thread(self) -> bool:
        return threading.current_thread() is self._scheduler.frame_thread

    def _wait_until(self, deadline: float, wait: Wait) -> None:
        start, self._readings.count = self.now(), 0
        self._scheduler.wait(deadline, wait)
        if self._is_frame_thread and self.now() > start:
            self._has_waited, self._frames_at_one_time = self._has_waited or not self._frame_due, 0

    # A toolkit's timers are kept here, and its event loop calls `idle`.

    def set_timer(self, key: Hashable, milliseconds: float, action: Callable[[], object]) -> None:
        due = self.now() + round(milliseconds * _MILLISECOND)
        self._timers[key] = due, next(self._order), action
        self._has_waited |= milliseconds > 0

    def cancel(self, key: Hashable) -> None:
        self._timers.pop(key, None)

    def expect_frame(self) -> None:
        """The toolkit will draw when the window system says so. Timers wait for that."""
        self._frame_due, self._due_since = True, math.inf

    def fire_timers(self) -> bool:
        due = [item for item in self._timers.items() if item[1][0] <= self.now()]
        for key, timer in sorted(due, key=lambda item: item[1][:2]):
            if self._timers.get(key) is timer:  # an earlier one may have cancelled it
                del self._timers[key]
                timer[2]()
        return bool(due)

    def skip_to_timer(self, limit: float = math.inf) -> bool:
        """Wait for the next timer or sleeping thread, or `limit` seconds. False if none comes."""
        timers = (due for due, _, _ in self._timers.values())
        end = min(self.now() + limit * SECOND, self._scheduler.next_deadline, *timers)
        if end < math.inf:
            self._wait_until(round(end), Wait())
        return end < math.inf

    def idle(self, action: Callable[[], object] | None = None) -> None:
        """One turn of an event loop that has nothing else to do. `action` is the program's."""
        if self._frame_due:
            self._due_since = min(self._due_since, monotonic())
            if monotonic() < self._due_since + _SECONDS_FOR_A_WINDOW:
                sleep(0.001)
                return
            self._frame_due = False
        if not self._presented and not self.skip_to_timer(0.001 if action else math.inf):
            sleep(0.005)
        self._presented = False
        self.fire_timers()
        if action:
            action()
