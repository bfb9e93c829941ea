"""Chooses the resolution and the samples of a moving picture, so that a step fits its frame."""

import math
from collections import Counter
from functools import cache, lru_cache
from typing import NamedTuple

from accumgl._effects.rendering.camera import Camera
from accumgl._effects.viewing.costs import Costs, Timing
from accumgl._effects.viewing.gap_filler import taps_for

_SCALES = 1, 0.7, 0.5, 0.35
_COUNTS = 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64
_SHARE_OF_FRAME = 0.75  # the rest is for the swap, and for the program's own work
_MARGIN = 0.85  # another level must fit so well, and better still each time that it has failed


class Wishes(NamedTuple):
    """The renderer's settings."""

    samples: int
    fps: float
    moving_samples: int | None
    min_scale: float


class Level(NamedTuple):
    scale: float
    samples: int

    @property
    def error(self) -> float:
        """From the finished picture, in steps of 255. It is fitted to the demos."""
        return math.hypot(27 / self.samples, 3 * (1 / self.scale - 1))


_GOOD = Level(1, 8)
"""Nothing better is worth a missed frame."""
_FAIR = Level(0.5, 8)
"""Nothing better is worth more than two frames."""


class Pacer:
    def __init__(self) -> None:
        self._level: Level | None = None
        self._has_lens = False
        self._has_blur = False
        self._costs = Costs()
        self._has_risen = False
        self._failures: Counter[Level] = Counter()

    def add_step(self, level: Level, timing: Timing) -> None:
        self._costs.add(level.scale, self._taps(level), timing)
        if self._costs.has_drifted:
            self._costs = Costs()
            self._has_risen = False
            self._failures.clear()

    def choose(self, wishes: Wishes, camera: Camera) -> Level:
        """The best level that fits. Each is kept until it has been measured."""
        self._has_lens = bool(camera.aperture)
        self._has_blur = bool(camera.aperture or camera.shutter)
        levels = _levels(wishes, self._has_lens, self._has_blur)
        present = self._level if self._level in levels else None
        if not self._costs.knows(1):  # everything is judged against the full size
            chosen = self._at_full_size(levels)
        elif present and not self._costs.knows(present.scale, self._taps(present)):
            chosen = present
        else:
            chosen = self._best(wishes, levels, present)
            if present and chosen != present:
                self._note_change(present, chosen)
        self._level = chosen
        return chosen

    def _note_change(self, old: Level, new: Level) -> None:
        """A level that we rose to and then fell from is tried less readily, or it would pump."""
        if self._has_risen and new.error > old.error:
            self._failures[old] += 1
        self._has_risen = new.error < old.error

    def _at_full_size(self, levels: list[Level]) -> Level:
        most = _GOOD.samples if self._has_blur else 1
        most = min(most, self._level.samples) if self._level else most
        full = [level for level in levels if level.scale == 1]
        return next((level for level in full if level.samples <= most), full[-1])

    def _best(self, wishes: Wishes, levels: list[Level], present: Level | None) -> Level:
        estimates = cache(self._costs.estimates)

        def with_margin(level: Level) -> float:
            margin = 1 if level == present else _MARGIN ** (1 + 2 * self._failures[level])
            return estimates(self._taps(level)).seconds(*level, caution=1 / margin)

        def saves_time(level: Level) -> bool:
            """Half the size must save a third of a sample's time, or it is not worth having."""
            one = usual.sample(level.scale)
            full = usual.sample(1)
            grace = _MARGIN if present and level.scale == present.scale else 1
            return grace * one <= (0.3 + 0.7 * level.scale) * full

        # Where samples are kept, a slow step makes work for the next, so it is allowed less.
        usual = estimates(self._taps(_GOOD))
        one_sample = usual.sample(1) if usual.rate else usual.seconds(1, 1)
        useful = []
        for level in filter(saves_time, levels):
            if with_margin(level) <= self._limit(wishes, level, one_sample):
                return level
            useful.append(level)
        return min(useful, key=with_margin)

    def _limit(self, wishes: Wishes, level: Level, one_sample: float) -> float:
        """The seconds that a step may take at that level."""
        frame = 1 / wishes.fps
        if not self._has_blur:
            return 2 * frame if level.samples == 1 else _SHARE_OF_FRAME * frame
        if level.error < _GOOD.error and not wishes.moving_samples:
            return _SHARE_OF_FRAME * frame
        return 2 * frame if level.error < _FAIR.error else 2 * max(frame, one_sample)

    def _taps(self, level: Level) -> int:
        return taps_for(level.samples) if self._has_lens else 0


@lru_cache(maxsize=8)
def _levels(wishes: Wishes, has_lens: bool, has_blur: bool) -> list[Level]:
    """From the best to the worst."""
    scales = {max(scale, wishes.min_scale) for scale in _SCALES} | {wishes.min_scale}
    counts = {min(count, wishes.samples) for count in _COUNTS}
    if wishes.moving_samples:
        counts = {min(wishes.moving_samples, wishes.samples)}
    elif has_lens:  # a double or triple image looks worse than one sample with its gaps filled
        counts -= {2, 3} - {wishes.samples}
    levels = [Level(scale, count) for scale in scales for count in counts]
    # Only as many samples as the blur needs are worth any resolution.
    needed = max(_GOOD.samples if has_blur else 1, min(counts))
    levels = [level for level in levels if level.scale == 1 or level.samples <= needed]
    return sorted(levels, key=lambda level: level.error)


def samples_in_next_step(wishes: Wishes, samples: int, sampling: float, showing: float) -> int:
    """For a picture at rest, from the last step's samples and seconds."""
    room = _SHARE_OF_FRAME / wishes.fps - showing
    if room < showing / 2:  # the frame cannot be kept, so let most of a step go into samples
        room = 2 * showing
    sampling = max(sampling, 1e-6)  # a repeatable clock stands still
    return max(1, min(4 * samples, int(samples * room / sampling)))
