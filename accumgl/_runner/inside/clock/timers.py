"""The repeatable clock as a toolkit's hooks see it: with timers, and turns of an event loop."""

import itertools
import math
from collections.abc import Callable, Hashable
from typing import NamedTuple

from accumgl._runner.inside.clock import Starts, Time, real_time
from accumgl._runner.protocol.schedule import MILLISECOND, SECOND

_SECONDS_FOR_A_WINDOW = 2.0  # of real time, to be drawn after the toolkit has asked for that
_SECONDS_BETWEEN_C_TIMERS = 0.004


class _Timer(NamedTuple):
    due: int
    order: int
    action: Callable[[], object]


class Clock:
    """`_porting/hooks/toolkit.py` describes the methods."""

    def __init__(self, time: Time) -> None:
        self.epoch = time.starts.calendar // SECOND
        self.has_seen_real_time = time.starts != Starts()
        self.skips_limiters = False
        self.report_waiting: Callable[[], object] = lambda: None
        self._time = time
        self._timers: dict[Hashable, _Timer] = {}
        self._order = itertools.count()
        self._has_set_timer = False
        self._has_presented = False  # since the last turn of the event loop
        self._frame_is_due = True
        self._due_since = math.inf  # in real time

    def now(self) -> int:
        return self._time.now()

    def nanoseconds(self) -> int:
        return self._time.read()

    def milliseconds(self) -> int:
        return self._time.read() // MILLISECOND

    def real_seconds(self) -> float:
        return real_time.monotonic()

    def sleep(self, seconds: float) -> None:
        self._time.sleep(math.ceil(seconds * SECOND))

    def wait(self, seconds: float) -> None:
        self._time.wait_until(self.now() + math.ceil(seconds * SECOND))

    def has_waited(self) -> bool:
        """Whether the program has waited or set a timer since this was last asked."""
        result = self._time.has_waited() or self._has_set_timer
        self._has_set_timer = False
        return result

    def end_frame(self, until: int) -> None:
        self._has_presented = True
        self._frame_is_due = False
        self._time.end_frame(until, self.skips_limiters)

    @property
    def has_timers(self) -> bool:
        return bool(self._timers)

    def set_timer(self, key: Hashable, milliseconds: float, action: Callable[[], object]) -> None:
        due = self.now() + round(milliseconds * MILLISECOND)
        self._timers[key] = _Timer(due, next(self._order), action)
        if milliseconds > 0:
            self._has_set_timer = True

    def cancel(self, key: Hashable) -> None:
        self._timers.pop(key, None)

    def expect_frame(self) -> None:
        self._frame_is_due = True
        self._due_since = math.inf

    def fire_timers(self) -> bool:
        now = self.now()
        due = [(timer, key) for key, timer in self._timers.items() if timer.due <= now]
        for timer, key in sorted(due):
            if self._timers.get(key) is timer:  # an earlier one may have cancelled it
                del self._timers[key]
                timer.action()
        return bool(due)

    def _next_event(self) -> float:
        return min([self._time.next_deadline(), *(timer.due for timer in self._timers.values())])

    def skip_to_timer(self, limit: float = math.inf) -> bool:
        end = min(self.now() + limit * SECOND, self._next_event())
        if end == math.inf:
            return False
        self._time.wait_until(round(end))
        return True

    def idle(
        self, action: Callable[[], object] | None = None, *, has_c_timers: bool = False
    ) -> None:
        if self._waits_for_frame():
            real_time.sleep(0.001)
            return
        if not self._has_presented:
            self._let_time_pass(action is not None, has_c_timers)
        self._has_presented = False
        self.fire_timers()
        if action:
            action()

    def _waits_for_frame(self) -> bool:
        if self._frame_is_due:
            self._due_since = min(self._due_since, real_time.monotonic())
            self._frame_is_due = real_time.monotonic() < self._due_since + _SECONDS_FOR_A_WINDOW
        return self._frame_is_due

    def _let_time_pass(self, has_action: bool, has_c_timers: bool) -> None:
        if has_action:
            self.skip_to_timer(0.001)
            return
        if self._next_event() == math.inf:
            self.report_waiting()
            real_time.sleep(0.005)
        # We cannot know when a timer in C is due, so it gets a turn every few milliseconds.
        is_stepwise = has_c_timers and self._time.reaches_c_code
        self.skip_to_timer(_SECONDS_BETWEEN_C_TIMERS if is_stepwise else math.inf)
