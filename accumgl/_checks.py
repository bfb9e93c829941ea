"""Checks of the arguments that the public classes share."""

import contextlib
import math
import operator
import os
import sys
from collections.abc import Iterable
from numbers import Integral, Real
from pathlib import Path
from typing import Any

_FLOAT32_MAX = 3.4e38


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


def reals(**values: Any) -> None:
    for what, value in values.items():
        try:
            math.isnan(value)
        except TypeError:
            raise TypeError(f"{what} must be a number, not {value!r}") from None


def finite(value: float, what: str = "the value") -> float:
    if type(value) is not float:  # every sample of an AccumBuffer comes here
        reals(**{what: value})
    if not abs(float(value)) <= _FLOAT32_MAX:
        raise ValueError(f"{what} must be a finite float32 number, not {value!r}")
    return float(value)


def path(file: Any) -> Path:
    if not isinstance(file, str | os.PathLike):
        raise TypeError(f"a file's name must be a string or a Path, not {file!r}")
    return Path(file).expanduser()


def count(what: str, value: Any, limit: int) -> int:
    if not isinstance(value, Integral) or not 1 <= int(value) <= limit:
        raise ValueError(
            f"{what} must be a whole number, 1 or more and {limit} at most, not {value!r}"
        )
    return int(value)


def number(what: str, value: Any, low: float = -_FLOAT32_MAX, high: float = _FLOAT32_MAX) -> float:
    # Asking an abstract class is slow, and a moving camera comes here for every sample.
    is_real = type(value) in (float, int) or isinstance(value, Real)
    if not is_real or not low <= float(value) <= high:
        bounds = ""
        if high < _FLOAT32_MAX:
            bounds = f" from {low:g} to {high:g}"
        elif low > -_FLOAT32_MAX:
            bounds = f", {low:g} or more"
        raise ValueError(f"{what} must be a finite number{bounds}, not {value!r}")
    return float(value)


def blades(value: Any) -> int:
    if not (type(value) is int or isinstance(value, Integral)) or (value != 0 and int(value) < 3):
        raise ValueError(f"blades must be 0 for a round lens, or 3 or more, not {value!r}")
    return int(value)


def _memory_left() -> float:
    """The bytes of memory that the machine, the container and the process limit all allow."""
    limits = [math.inf]
    if sys.platform != "win32":
        import resource

        page = os.sysconf("SC_PAGE_SIZE")
        limits.append(page * os.sysconf("SC_PHYS_PAGES"))
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
        with contextlib.suppress(OSError):
            if (space := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
                limits.append(space - page * int(Path("/proc/self/statm").read_text().split()[0]))
    return min(limits)


def memory(size: tuple[int, int], bytes_per_pixel: float) -> None:
    needed = size[0] * size[1] * bytes_per_pixel
    left = _memory_left()
    if needed > left:
        raise MemoryError(
            f"{size[0]}x{size[1]} needs {math.ceil(needed / 1e6)} MB of memory, but "
            f"{int(left / 1e6)} can be had: use a smaller size"
        )
