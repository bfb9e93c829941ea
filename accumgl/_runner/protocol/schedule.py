"""When a recording's samples are due on the repeatable clock. Times are in nanoseconds."""

from typing import NamedTuple

SECOND = 10**9
MILLISECOND = 10**6
MICROSECOND = 10**3
DEFAULT_FPS = 60
REFRESH = SECOND // DEFAULT_FPS
"""The period of the display that the program is taken to have."""


def next_refresh(now: int) -> int:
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

    @property
    def step(self) -> int:
        """From one sample to the next, while the shutter is open."""
        return round(SECOND * self.shutter / self.samples)
