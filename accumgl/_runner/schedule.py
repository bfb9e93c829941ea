"""When a program's frames are due on the repeatable clock. Times are in nanoseconds."""

from typing import NamedTuple, Protocol

SECOND = 10**9
DEFAULT_FPS = 60
EPOCH = 946_728_000
"""When every run starts: noon UTC on 1 January 2000, in seconds. clock.c has the same number."""

# A program that has waited between frames paces itself, until so many come with no wait.
_FRAMES_UNTIL_FREE_RUNNING = 4


class ProgramClock(Protocol):
    """The repeatable clock of a Python program, or that of a compiled one."""

    sees_timers: bool
    """Whether `has_waited` knows of a timer before the program waits for it."""

    def now(self) -> int: ...

    def end_frame(self, until: int) -> None:
        """The calling thread has presented a frame: move on to the time `until`."""

    def has_waited(self) -> bool:
        """Whether the program has waited or set a timer since this was last asked."""


def next_refresh(now: int) -> int:
    """Of the display that plain --repeatable imitates."""
    refresh = now * DEFAULT_FPS // SECOND + 1
    return -(-refresh * SECOND // DEFAULT_FPS)  # rounded up


class Schedule(NamedTuple):
    fps: float
    samples: int
    shutter: float

    def time_of(self, sample: int) -> int:
        """Samples are numbered on from one picture to the next. The first is at time 0."""
        picture, index = divmod(sample, self.samples)
        return round(SECOND * (picture / self.fps + self.shutter * index / self.samples))


class Pacing:
    """Decides whether a frame moves the clock on to the next sample.

    It must not if the program has a timer of its own: the jump over a closed shutter would
    swallow some of its ticks, and slow it down.
    """

    def __init__(self, clock: ProgramClock, schedule: Schedule) -> None:
        self._clock = clock
        self._frames_without_wait = _FRAMES_UNTIL_FREE_RUNNING
        if not clock.sees_timers and schedule.time_of(1) > next_refresh(0):
            # A timer that is faster than the samples would always be overdue, and never wait. So
            # the clock stands still for one frame, to find out.
            self._frames_without_wait -= 2

    def end_frame(self, next_sample: int) -> None:
        self._frames_without_wait = 0 if self._clock.has_waited() else self._frames_without_wait + 1
        is_free_running = self._frames_without_wait >= _FRAMES_UNTIL_FREE_RUNNING
        self._clock.end_frame(next_sample if is_free_running else self._clock.now())
