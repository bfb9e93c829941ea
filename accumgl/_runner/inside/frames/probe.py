"""Measures whether a program follows the clock, or moves a fixed step in each frame.

The picture of one that counts frames changes as much across a tiny step of time as across a large
one. The probe has three stages, and most programs need only the first.
"""

import itertools
import operator
import statistics
from enum import Enum, auto

from accumgl._runner.protocol.messages import Capture
from accumgl._runner.protocol.schedule import MILLISECOND, REFRESH

# A program may show each moment late, start with a blank, or smooth its steps as Godot does.
_SETTLING_FRAMES = 3
_HELD_FRAMES = _SETTLING_FRAMES + 6  # a slow object moves by a pixel only now and then
_SAMPLED_FRAMES = 4
_PACED_FRAMES = 4
_SHORTEST_OWN_PERIOD = 15 * MILLISECOND  # a timer of 15 or 16 ms is meant for a 60 Hz display
_ROWS_COMPARED = 32


class Stage(Enum):
    HELD = auto()
    """The clock stands still."""
    SAMPLED = auto()
    """It moves as for any recording."""
    PACED = auto()
    """It moves as on a display."""


class Verdict(Enum):
    FOLLOWS_CLOCK = "it follows the clock, or stands still"
    FOLLOWS_WITH_NOISE = "it follows the clock, but each of its frames also differs a little"
    HAS_OWN_PACE = "it waits between frames, no faster than a display"
    COUNTS_FRAMES = "it moves a fixed step in each frame"


class Probe:
    def __init__(self) -> None:
        self.stage = Stage.HELD
        self.frames: list[Capture] = []
        self.timer_period = 0
        """Of a program that waits by itself, but for less than a display's period."""
        self._times: list[int] = []
        self._changes: list[float] = []  # of this stage
        self._tiny_change = 0.0

    @property
    def last_step(self) -> int:
        return self._times[-1] - self._times[-2]

    @property
    def large_step(self) -> int:
        """For a timer's last stage. A whole number of periods keeps its later ticks in place."""
        return self.timer_period * max(3, -(-REFRESH // self.timer_period))

    def add(self, frame: Capture, time: int) -> Verdict | None:
        self.frames.append(frame)
        self._times.append(time)
        if len(self.frames) == 1:
            return None
        if self.stage is Stage.HELD and self.last_step >= _SHORTEST_OWN_PERIOD:
            return Verdict.HAS_OWN_PACE
        self._changes.append(_change(self.frames[-2], frame))
        if self.stage is Stage.HELD and len(self._changes) == _HELD_FRAMES:
            return self._after_held_frames()
        if self.stage is Stage.SAMPLED and len(self._changes) == _SAMPLED_FRAMES:
            return self._after_sampled_frames()
        if self.stage is Stage.PACED and len(self._changes) == _PACED_FRAMES:
            return self._after_paced_frames()
        return None

    def _begin(self, stage: Stage) -> None:
        self.stage = stage
        self._changes = []

    def _after_held_frames(self) -> Verdict | None:
        self._tiny_change = max(self._changes[_SETTLING_FRAMES:])
        if not self._tiny_change:
            return Verdict.FOLLOWS_CLOCK
        steps = [after - before for before, after in itertools.pairwise(self._times)]
        self.timer_period = statistics.median_low(steps)
        self._begin(Stage.PACED if self.timer_period else Stage.SAMPLED)
        return None

    def _after_sampled_frames(self) -> Verdict | None:
        """Even a microsecond moves a few pixels, but the step between samples moves far more."""
        if statistics.median(self._changes) > 4 * self._tiny_change:
            return Verdict.FOLLOWS_CLOCK
        self._begin(Stage.PACED)
        return None

    def _after_paced_frames(self) -> Verdict:
        if statistics.median_high(self._changes) > 2 * self._tiny_change:
            return Verdict.FOLLOWS_WITH_NOISE
        return Verdict.COUNTS_FRAMES


def _change(first: Capture, second: Capture) -> float:
    """The sum of the differences of all bytes, estimated from some of the rows that differ."""
    if first.size != second.size or first.pixels == second.pixels:
        return 0
    length = 4 * first.size[0]
    rows = [slice(start, start + length) for start in range(0, len(first.pixels), length)]
    changed = [row for row in rows if first.pixels[row] != second.pixels[row]]
    chosen = changed[:: -(-len(changed) // _ROWS_COMPARED)]
    total = 0
    for row in chosen:
        total += sum(map(abs, map(operator.sub, first.pixels[row], second.pixels[row])))
    return total * len(changed) / len(chosen)
