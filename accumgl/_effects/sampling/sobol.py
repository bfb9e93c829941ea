"""The Sobol sequence in the seven dimensions that a sample needs."""

import numpy as np
from numpy.typing import NDArray

# Primitive polynomials and first direction numbers for the dimensions after the first. They come
# from a random search for the lowest discrepancy and correlation in every pair of dimensions,
# each effect's own pair above all, over prefixes of 12 to 256 points.
_DIMENSIONS = (
    (3, (1,)),
    (19, (1, 1, 7, 5)),
    (13, (1, 3, 1)),
    (7, (1, 1)),
    (11, (1, 3, 3)),
    (37, (1, 3, 7, 3, 3)),
)


def _directions(polynomial: int, first: tuple[int, ...], count: int) -> list[int]:
    degree = len(first)
    numbers = list(first)
    while len(numbers) < count:
        number = numbers[-degree]
        for lag in range(1, degree + 1):
            if polynomial >> (degree - lag) & 1:
                number ^= numbers[-lag] << lag
        numbers.append(number)
    return numbers[:count]


def points(count: int) -> NDArray[np.float64]:
    """(count, 7) in the open unit cube: lens x and y, time, offset x and y, light x and y.

    Each sits in the middle of its stratum, so means are unbiased, and the first is the nearest
    to the centre, so a picture of one sample is the plain one.
    """
    bits = (count - 1).bit_length()
    table = np.array([[1] * bits, *(_directions(p, m, bits) for p, m in _DIMENSIONS)], np.int64)
    index = np.arange(count)[:, None]
    strata = np.full((count, len(table)), (1 << bits) // 2)
    for bit in range(bits):
        strata ^= (index >> bit & 1) * (table[:, bit] << (bits - 1 - bit))
    return np.asarray((strata + 0.5) / (1 << bits))
