"""How far two pictures are apart, pixel by pixel, in steps of 255."""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._host.box import Box
from accumgl._testing.comparing.channels import Pixels, bands, size, white

Distance = NDArray[Any]
"""For each pixel, the largest difference of its channels."""


class Pair(NamedTuple):
    actual: Pixels
    expected: Pixels
    channels: int
    ignored: NDArray[np.bool_]
    is_light: bool
    """Both hold linear light, which is compared on the sRGB curve."""

    def distance(self, tolerance: float) -> Distance:
        """Parts of a step count if the tolerance is below 1, and both sides are that fine."""
        is_fine = tolerance < 1 and white(self.actual) == white(self.expected)
        are_bytes = self.actual.dtype == self.expected.dtype == np.uint8
        dtype = np.uint8 if are_bytes else np.float64 if is_fine else np.float32
        result = np.empty(self.ignored.shape, dtype)
        for rows in bands(*size(result)):
            first, second = self.actual[rows], self.expected[rows]
            if are_bytes:
                difference = np.maximum(first, second) - np.minimum(first, second)
            else:
                difference = _apart(self._steps(first, is_fine), self._steps(second, is_fine))
            # Many times faster than max(axis=2).
            result[rows] = reduce(np.maximum, np.moveaxis(difference, 2, 0)[: self.channels])
        result[self.ignored] = 0
        return result

    def _steps(self, pixels: Pixels, is_fine: bool) -> NDArray[np.float64]:
        values = _perceptual(pixels) if self.is_light else pixels.astype(float)
        steps = values * (255 / white(pixels))
        return steps if is_fine else np.rint(steps)

    def smallest_tolerance(self, above: float, outliers: int) -> float:
        """That which leaves no more than `outliers` pixels, given that `above` leaves more."""
        values = self.distance(above).ravel()
        rank = values.size - 1 - outliers
        values.partition(rank)
        if above < 1 < values[rank]:  # from 1 on, the steps are whole
            return max(1, self.smallest_tolerance(1, outliers))
        return float(values[rank])


def _apart(first: NDArray[np.float64], second: NDArray[np.float64]) -> NDArray[np.float64]:
    """Two equal infinities are 0 apart."""
    difference = np.subtract(first, second, np.zeros_like(first), where=first != second)
    return np.asarray(abs(difference).clip(0, np.finfo(np.float32).max))


def _perceptual(light: Pixels) -> NDArray[np.float64]:
    """The sRGB curve, continued beyond 0 and 1, so that a step means what it does in a PNG."""
    amount = abs(light.astype(float))
    result = np.copysign(
        np.where(amount < 0.0031308, 12.92 * amount, 1.055 * amount ** (1 / 2.4) - 0.055), light
    )
    result[..., 3] = light[..., 3]
    return np.asarray(result)


class Differences(NamedTuple):
    """The pixels that are further off than the tolerance."""

    distance: Distance
    """It is 0 for all others."""
    ignored: NDArray[np.bool_]
    wrong: int
    compared: int

    @classmethod
    def of(cls, pair: Pair, tolerance: float) -> "Differences":
        distance = pair.distance(tolerance)
        distance *= distance > tolerance
        compared = distance.size - int(np.count_nonzero(pair.ignored))
        return cls(distance, pair.ignored, int(np.count_nonzero(distance)), compared)

    @property
    def total(self) -> float:
        return float(self.distance.sum(dtype=float))

    @property
    def largest(self) -> float:
        return float(self.distance.max())

    @property
    def worst_pixel(self) -> tuple[int, int]:
        """(x, y), from the top left."""
        y, x = divmod(int(self.distance.argmax()), self.distance.shape[1])
        return x, y

    @property
    def bounds(self) -> Box:
        """From the top left."""
        columns = np.flatnonzero(self.distance.any(axis=0)).tolist()
        rows = np.flatnonzero(self.distance.any(axis=1)).tolist()
        return Box(columns[0], rows[0], columns[-1] + 1 - columns[0], rows[-1] + 1 - rows[0])
