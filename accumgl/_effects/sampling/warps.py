"""Maps from the unit square to the shapes of filters, lenses and lights. All keep the spacing."""

from collections.abc import Callable
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

_GAUSSIAN = NormalDist(sigma=0.5)


def square(u: Points) -> Points:
    return 2 * u - 1


def _polar(u: Points) -> tuple[Points, Points]:
    """Radius, and angle in turns: concentric squares become concentric rings."""
    x, y = square(u).T
    wide = abs(x) > abs(y)
    signed = np.where(wide, x, y)
    ratio = np.where(wide, y, x) / np.where(signed == 0, 1, signed)
    turns = np.where(wide, ratio, 2 - ratio) / 8 + (signed < 0) / 2
    return abs(signed), turns


def _unit(turns: Points) -> Points:
    return np.stack([np.cos(2 * np.pi * turns), np.sin(2 * np.pi * turns)], axis=1)


def disc(u: Points) -> Points:
    radius, turns = _polar(u)
    return radius[:, None] * _unit(turns)


def polygon(u: Points, sides: int, degrees: float) -> Points:
    """Inscribed in the unit circle, with a corner `degrees` anticlockwise from +x."""
    return _polygon(*_polar(u), sides, degrees)


def disc_to_polygon(points: Points, sides: int, degrees: float) -> Points:
    x, y = points.T
    return _polygon(np.hypot(x, y), np.arctan2(y, x) / (2 * np.pi), sides, degrees)


def _polygon(radius: Points, turns: Points, sides: int, degrees: float) -> Points:
    side, along = np.divmod(turns * sides, 1)
    start, end = (_unit((side + step) / sides + degrees / 360) for step in (0, 1))
    return np.asarray(radius[:, None] * (start + along[:, None] * (end - start)))


def _tent(u: Points) -> Points:
    return np.asarray(np.copysign(1 - np.sqrt(1 - abs(square(u))), u - 0.5))


# Offsets are drawn with the filter's own density, so all weights are equal.
FILTERS: dict[str, Callable[[Points], Points]] = {
    "box": lambda u: u - 0.5,
    "tent": _tent,
    "gaussian": np.vectorize(_GAUSSIAN.inv_cdf),
}
LIGHTS = {"square": square, "disc": disc}
