"""The clock of `--repeatable`.

The model: the program runs on a machine that takes no time. The clock stands still while any thread
works. When all threads wait, it jumps to the earliest deadline, and that one thread wakes. A frame
is a wait of the thread that presents it, until a time that `frames/` chooses. So what a program
sees does not depend on the speed of the real machine. Times are in nanoseconds.

    preloaded.py   the time itself, which the C library in `native` keeps for all code
    fallback/      the same in Python, for where nothing can be preloaded; C code does not see it
    timers.py      a toolkit's timers and event loop, on top of either
    time_module.py what both change in Python's `time`
    seeds.py       random numbers
    real_time.py   the machine's own clock, for accumgl's code
"""

from typing import NamedTuple, Protocol

from accumgl._runner.protocol.schedule import MILLISECOND, SECOND

# `native/clock.h` has the same values, and a test holds the two together.
EPOCH = 946_728_000 * SECOND
"""When every run starts: noon UTC on 1 January 2000."""
LONGEST_TURN = 10 * SECOND
"""Of real time. Then the clock goes on without a thread that never waits."""
LONGEST_BLOCK = 2 * SECOND
"""Of real time. Then it goes on without a frame thread that waits in a way unknown to us."""
LONGEST_LIMITER = 50 * MILLISECOND
"""A longer sleep after a frame does more than limit the frame rate."""
READINGS = 20_000
"""So many readings of a clock that stands still mean that a thread is waiting in a loop."""
READINGS_ONCE_SEEN = 200


class Starts(NamedTuple):
    """What each kind of clock shows at first. Programs take 0 for "not yet", so none shows that.

    A process that has seen the real time before it got our clock goes on from that instead.
    """

    calendar: int = EPOCH
    monotonic: int = SECOND
    processor: int = SECOND


class Time(Protocol):
    reaches_c_code: bool
    starts: Starts

    def now(self) -> int:
        """Since the start."""

    def read(self) -> int:
        """The same as the program sees it. A thread that does nothing else moves the clock."""

    def sleep(self, length: int) -> None:
        """A program that reads the clock and sleeps briefly after a frame is limiting its rate."""

    def wait_until(self, deadline: int) -> None: ...

    def next_deadline(self) -> float:
        """The earliest time at which a thread wakes. It may be infinite."""

    def end_frame(self, until: int, skips_limiter: bool) -> None:
        """The calling thread has presented a frame: move on to the time `until`."""

    def has_waited(self) -> bool:
        """Whether time has passed in a wait of the frame thread, since its last frame."""
