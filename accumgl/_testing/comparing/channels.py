"""Arrays of pixels. They are worked on in bands of rows, so a large one is never copied whole."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Pixels = NDArray[Any]
"""RGBA with the top row first: uint8, uint16, or floats in which 1 is white."""
Bytes = NDArray[np.uint8]

_BAND_PIXELS = 1 << 16  # which stay in the processor's cache
_ROUNDING = 0.499 / 255


def bands(width: int, height: int) -> Iterator[slice]:
    rows = max(1, _BAND_PIXELS // width)
    return (slice(top, min(top + rows, height)) for top in range(0, height, rows))


def size(pixels: NDArray[Any]) -> tuple[int, int]:
    return pixels.shape[1], pixels.shape[0]


def white(pixels: Pixels) -> int:
    return 1 if pixels.dtype.kind == "f" else int(np.iinfo(pixels.dtype).max)


def refuse_nan(pixels: Pixels) -> None:
    if np.isnan(pixels.max()):
        raise ValueError("the picture holds NaN, which cannot be compared")


def as_rgba(pixels: NDArray[Any]) -> Pixels:
    """From grey or colour, with or without alpha. No value is clipped or rounded."""
    if pixels.ndim == 2:
        pixels = pixels[..., None]
    if pixels.ndim != 3 or not 1 <= pixels.shape[2] <= 4 or not pixels.size:
        raise ValueError(f"a picture's shape is (height, width, 1 to 4), not {pixels.shape}")
    dtype: Any = np.uint8
    if pixels.dtype.kind in "fb":
        dtype = np.float32 if pixels.itemsize <= 4 else np.float64
        refuse_nan(pixels)
    elif pixels.dtype.kind == "u" and pixels.itemsize == 2:
        dtype = np.uint16
    elif pixels.dtype.kind not in "ui" or pixels.min() < 0 or pixels.max() > 255:
        raise ValueError("a picture holds uint8, uint16 or floats from 0 to 1")
    channels = pixels.shape[2]
    if channels == 4:
        return pixels.astype(dtype, copy=False)
    result = np.empty((*pixels.shape[:2], 4), dtype)
    result[..., :3] = pixels[..., :3] if channels > 2 else pixels[..., :1]
    result[..., 3] = pixels[..., -1] if channels == 2 else white(result)
    return result


def converted(pixels: Pixels, dtype: DTypeLike) -> Pixels:
    if pixels.dtype == dtype:
        return pixels
    result = np.empty(pixels.shape, dtype)
    for rows in bands(*size(pixels)):
        band = pixels[rows].astype(float) * (white(result) / white(pixels))
        result[rows] = band if result.dtype.kind == "f" else np.rint(band.clip(0, white(result)))
    return result


def as_bytes(pixels: Pixels) -> Bytes:
    return converted(pixels, np.uint8)


def is_translucent(pixels: Pixels) -> bool:
    return bool((pixels[..., 3] != white(pixels)).any())


def is_beyond_white(pixels: Pixels) -> bool:
    """Whether floats lie so far outside 0 to 1 that bytes cannot stand for them."""
    if pixels.dtype.kind != "f":
        return False
    return float(pixels.min()) < -_ROUNDING or float(pixels.max()) > 1 + _ROUNDING


def is_one_color(pixels: Pixels) -> bool:
    if size(pixels) == (1, 1):
        return False
    return all((pixels[rows] == pixels[0, 0]).all() for rows in bands(*size(pixels)))
