"""Chooses the resolution and the samples of a moving view, to keep up with the display."""

from collections import deque

LEAST_SAMPLES = 8

# From best to cheapest: a share of the window's size, and a number of samples. The last level is
# used only when the one before it is slower than _TOO_SLOW.
_LEVELS = (1, 64), (1, 32), (1, 16), (1, 8), (0.7, 8), (0.5, 8), (0.35, 8)
_TOO_SLOW = 1 / 15


class Pacer:
    """Aims at one frame in each `period` of seconds."""

    def __init__(self, period: float) -> None:
        self._period = period
        self._levels = list(_LEVELS)
        self._level = _LEVELS.index((1, LEAST_SAMPLES))
        self._times: deque[float] = deque(maxlen=3)

    @property
    def scale(self) -> float:
        return _LEVELS[self._level][0]

    @property
    def samples(self) -> int:
        return _LEVELS[self._level][1]

    def keep_full_size(self) -> None:
        """For a scene that cannot be drawn smaller."""
        self._levels = [level for level in _LEVELS if level[0] == 1]
        self._level = min(self._level, len(self._levels) - 1)

    def add_frame_time(self, seconds: float) -> None:
        """Record the time that a frame took, without the wait for the display."""
        self._times.append(seconds)
        if len(self._times) < 2:  # the first at a level pays for its buffers and shaders
            return
        last = len(_LEVELS) - 1
        allowed = _TOO_SLOW if self._level == last - 1 else self._period
        above = _TOO_SLOW if self._level == last else self._period
        if min(self._times) > allowed and self._level < len(self._levels) - 1:
            self._level += 1
        elif max(self._times) < 0.4 * above and self._level:  # a level costs twice the next
            self._level -= 1
        else:
            return
        self._times.clear()
