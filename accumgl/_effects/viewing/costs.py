"""What a step of a moving picture takes at each level, from the steps that have been timed."""

import math
from collections import defaultdict, deque
from statistics import median_low
from time import perf_counter
from typing import NamedTuple

from accumgl._host.driver import gl

_STEPS_TO_KNOW = 3
_STEPS_REMEMBERED = 25
_DRIFT = 1.6  # a scene whose cost changes by this factor, for so many steps, is measured anew
_STEPS_TO_DRIFT = 8


def when_drawn() -> float:
    """The time, once the driver has caught up. It may still be waiting for the last swap."""
    gl.Finish()
    return perf_counter()


class Timing(NamedTuple):
    """Of one step. Times are in seconds."""

    samples: int
    sampling: float
    showing: float
    since_last: float
    """From the end of the step before to the start of this one's samples."""
    new_share: float | None
    """How many shutters the time has moved on, or None if nothing was kept."""


class _Times(deque[float]):
    """The latest few. Their median overlooks a step that has had to compile a shader."""

    def __init__(self) -> None:
        super().__init__(maxlen=_STEPS_REMEMBERED)

    @property
    def is_known(self) -> bool:
        return len(self) >= _STEPS_TO_KNOW

    @property
    def usual(self) -> float:
        is_warm = len(self) > _STEPS_REMEMBERED / 2  # most of the first few pay for something once
        return median_low(self) if is_warm else min(self)


class Costs:
    """A step takes `showing + samples * sampling`. Showing depends on the filler's taps too."""

    def __init__(self) -> None:
        self.has_drifted = False
        self._sampling: dict[float, _Times] = defaultdict(_Times)
        self._showing: dict[int, dict[float, _Times]] = defaultdict(lambda: defaultdict(_Times))
        self._first_sampling: dict[float, float] = {}
        self._last: Timing | None = None
        self._shares = _Times()
        self._rates = _Times()
        self._between = _Times()
        self._cuts_in_a_row = 0

    def add(self, scale: float, taps: int, timing: Timing) -> None:
        self._showing[taps][scale].append(timing.showing)
        self._cuts_in_a_row = self._cuts_in_a_row + 1 if timing.new_share is None else 0
        if timing.new_share is not None and self._last:
            frame = self._last.sampling + self._last.showing + timing.since_last
            self._shares.append(timing.new_share)
            self._rates.append(timing.new_share / max(frame, 1e-6))
            self._between.append(timing.since_last)
        self._last = timing
        times = self._sampling[scale]
        if timing.samples:
            times.append(timing.sampling / timing.samples)
        if len(times) >= _STEPS_TO_DRIFT:
            first = self._first_sampling.setdefault(scale, median_low(times))
            latest = list(times)[-_STEPS_TO_DRIFT:]
            self.has_drifted |= min(latest) > _DRIFT * first or max(latest) < first / _DRIFT

    def knows(self, scale: float, taps: int | None = None) -> bool:
        is_shown = taps is None or self._showing[taps][scale].is_known
        return self._sampling[scale].is_known and is_shown

    def estimates(self, taps: int) -> "Estimates":
        showing = _usual(self._showing[taps])
        for others in self._showing.values():
            showing = showing or _usual(others)
        sampling = _usual(self._sampling)
        if self._cuts_in_a_row > 1 or not self._shares:
            return Estimates(sampling, showing)
        # Where the program's time follows the real one, a slower step has more new moments too.
        is_fixed = max(self._shares) < 1.02 * min(self._shares)
        rate = 0 if is_fixed else median_low(self._rates)
        return Estimates(sampling, showing, median_low(self._shares), rate, self._between.usual)


class Estimates(NamedTuple):
    sampling: dict[float, float]
    showing: dict[float, float]
    """Both by scale."""
    new_share: float = 1
    rate: float = 0
    """The shutters that pass in a real second, or 0 if the program's steps are fixed."""
    between_steps: float = 0

    def sample(self, scale: float) -> float:
        return _at_scale(self.sampling, scale)

    def seconds(self, scale: float, samples: int, caution: float = 1) -> float:
        """`caution` is a factor for the measured times."""
        showing = caution * _at_scale(self.showing, scale)
        sample = caution * self.sample(scale)
        share = self.new_share
        if self.rate:
            time_left = 1 - self.rate * samples * sample  # of each second, beside the samples
            frame = (showing + self.between_steps) / time_left if time_left > 0 else math.inf
            share = self.rate * frame
        return showing + max(min(share, 1) * samples, 1) * sample


def _usual(measured: dict[float, _Times]) -> dict[float, float]:
    return {scale: times.usual for scale, times in measured.items() if times.is_known}


def _at_scale(known: dict[float, float], scale: float) -> float:
    """Until two scales have been tried, we hope that pixels are the whole cost."""
    if scale in known or not known:
        return known.get(scale, 0)
    largest, smallest = max(known), min(known)
    by_pixels = known[largest] * (scale / largest) ** 2
    if largest == smallest:
        return by_pixels
    slope = max(known[largest] - known[smallest], 0) / (largest**2 - smallest**2)
    return max(known[largest] + slope * (scale**2 - largest**2), by_pixels)
