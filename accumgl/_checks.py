"""Checks of the arguments that the public classes share."""

import math
import operator
from collections.abc import Iterable
from typing import Any


def integers(what: str, form: str, values: Iterable[Any], count: int) -> tuple[int, ...]:
    try:
        result = tuple(map(operator.index, values))
    except TypeError:
        result = ()
    if len(result) != count:
        raise TypeError(f"{what} must be {form} in whole pixels, not {values!r}")
    return result


def size(values: Iterable[Any], limit: float = math.inf) -> tuple[int, int]:
    width, height = integers("a size", "(width, height)", values, 2)
    if min(width, height) < 1:
        raise ValueError(f"a size must be at least 1x1, not {width}x{height}")
    if max(width, height) > limit:
        raise ValueError(
            f"{width}x{height} is too large: this driver allows {limit} pixels a side at most"
        )
    return width, height


def finite(value: float) -> float:
    # Beyond this a value is infinite in float32.
    if not math.isfinite(value) or abs(value) > 3.4e38:
        raise ValueError(f"the value must be a finite float32 number, not {value!r}")
    return float(value)
