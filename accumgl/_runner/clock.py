"""The clock of `--repeatable`: a display that refreshes 60 times a second, and nothing else.

A frame moves it to the next refresh, and waiting moves it to the end of the wait.
"""

import itertools
import math
import sys
import threading
from collections.abc import Callable, Hashable
from time import monotonic, sleep

RATE = 60
_SECOND = 10**9
_MILLISECOND = 10**6

# So many readings of a clock that stands still mean that the program is waiting in a loop.
# One that has done so before is recognised sooner.
_READINGS, _READINGS_ONCE_SEEN = 20_000, 200
# The real seconds that another thread gets to fall asleep, and a window to be drawn.
_TIMEOUT_SECONDS = 2.0


class Clock:
    """The thread that presents frames moves it. Others take turns with that one."""

    def __init__(self) -> None:
        self._now = 0  # nanoseconds
        self._readings, self._allowed = 0, _READINGS
        self._frame_thread = threading.current_thread()
        self._changed = threading.Condition()
        self._sleepers: dict[threading.Thread, int] = {}
        self._busy = set(threading.enumerate())  # threads that are not waited for
        self._timers: dict[Hashable, tuple[int, int, Callable[[], object]]] = {}
        self._order = itertools.count()
        self._presented = False
        self._frame_due, self._due_since = True, math.inf

    def nanoseconds(self) -> int:
        """Since the start."""
        if threading.current_thread() is self._frame_thread:
            self._readings += 1
            if self._readings > self._allowed:
                self._allowed = _READINGS_ONCE_SEEN
                self._advance(self._now + _MILLISECOND)
                self._readings = self._allowed
        return self._now

    def milliseconds(self) -> int:
        return self.nanoseconds() // _MILLISECOND

    def frame(self) -> None:
        self._frame_thread, self._presented, self._frame_due = (
            threading.current_thread(),
            True,
            False,
        )
        refresh = self._now * RATE // _SECOND + 1
        self._advance(-(-refresh * _SECOND // RATE))

    def sleep(self, seconds: float, until: Callable[[], bool] = lambda: False) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        end, thread = self._now + math.ceil(seconds * _SECOND), threading.current_thread()
        if thread is self._frame_thread:
            self._advance(end, until)
            return
        with self._changed:
            self._sleepers[thread] = end
            self._busy.discard(thread)
            self._changed.notify_all()
            seen, since = self._now, monotonic()
            while self._now < end and not until():
                self._changed.wait(0.005)
                if self._now != seen:
                    seen, since = self._now, monotonic()
                elif self._frame_thread_is_blocked() or monotonic() > since + _TIMEOUT_SECONDS:
                    self._now = max(self._now, min(self._sleepers.values()))
            del self._sleepers[thread]

    def _frame_thread_is_blocked(self) -> bool:
        """Whether the driver has ended, or waits for another thread and cannot move the clock."""
        frame = sys._current_frames().get(self._frame_thread.ident or 0)
        if frame is None or frame.f_back is None:
            return frame is None or frame.f_code.co_filename == threading.__file__
        in_clock = frame.f_back.f_code.co_filename == __file__
        return frame.f_code.co_filename == threading.__file__ and not in_clock

    def _advance(self, end: int, until: Callable[[], bool] = lambda: False) -> None:
        self._readings = 0
        with self._changed:
            self._let_others_finish()
            while self._now < end and not until():
                self._now = min([end, *(t for t in self._sleepers.values() if t > self._now)])
                self._changed.notify_all()
                self._let_others_finish()

    def _let_others_finish(self) -> None:
        deadline = monotonic() + _TIMEOUT_SECONDS / 4
        while awake := {
            thread
            for thread in set(threading.enumerate()) - self._busy - {self._frame_thread}
            if self._sleepers.get(thread, 0) <= self._now
        }:
            if monotonic() > deadline:
                self._busy |= awake
            self._changed.wait(0.001)

    # A toolkit's timers are kept here, and its event loop calls `idle`.

    def set_timer(self, key: Hashable, milliseconds: float, action: Callable[[], object]) -> None:
        due = self._now + round(milliseconds * _MILLISECOND)
        self._timers[key] = due, next(self._order), action

    def cancel(self, key: Hashable) -> None:
        self._timers.pop(key, None)

    def expect_frame(self) -> None:
        """The toolkit will draw when the window system says so. Timers wait for that."""
        self._frame_due, self._due_since = True, math.inf

    def fire_timers(self) -> bool:
        due = [item for item in self._timers.items() if item[1][0] <= self._now]
        for key, timer in sorted(due, key=lambda item: item[1][:2]):
            if self._timers.get(key) is timer:  # an earlier one may have cancelled it
                del self._timers[key]
                timer[2]()
        return bool(due)

    def skip_to_timer(self, limit: float = math.inf) -> bool:
        """Sleep until the next timer, or for `limit` seconds. False if there is neither."""
        end = min([self._now + limit * _SECOND, *(due for due, _, _ in self._timers.values())])
        if end < math.inf:
            self._advance(round(end))
        return end < math.inf

    def idle(self, action: Callable[[], object] | None = None) -> None:
        """One turn of an event loop that has nothing else to do. `action` is the program's."""
        if self._frame_due:
            self._due_since = min(self._due_since, monotonic())
            if monotonic() < self._due_since + _TIMEOUT_SECONDS:
                sleep(0.001)
                return
            self._frame_due = False
        if not self._presented and not self.skip_to_timer(0.001 if action else math.inf):
            sleep(0.005)
        self._presented = False
        self.fire_timers()
        if action:
            action()
