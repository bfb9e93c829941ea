"""A finished picture, in linear light and as it is shown."""

import zlib
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._pictures import files, formats

_BAND_PIXELS = 1 << 16  # converted at a time, which keeps them in the cache


def check_exposure(exposure: float) -> float:
    return checks.number("exposure, in stops,", exposure, -64, 64)


def check_file(file: files.PathLike, size: tuple[int, int], alpha: bool, bits: int) -> Path:
    """Check early that `Picture.save` will be able to write this file."""
    path = files.check_output(file, formats.STILLS)
    files.check_format(path, size, alpha)
    if bits != 8 and not (bits == 16 and formats.of(path).holds_16_bits):
        raise ValueError(f"bits must be 8, or 16 for a .png or .tif, not {bits!r} for {path}")
    return path


class Picture:
    """`linear` is float32 (height, width, 4), top row first, with premultiplied alpha.

    `exposure`, in stops, and `filmic`, a curve that rolls highlights off, change what is shown.
    """

    _renderer = ""
    """What drew it, since its context may be gone when a test compares it."""

    def __init__(
        self, linear: NDArray[np.float32], *, exposure: float = 0, filmic: bool = False
    ) -> None:
        if np.ndim(linear) != 3 or np.shape(linear)[2] != 4 or not np.size(linear):
            raise ValueError(f"a picture's shape is (height, width, 4), not {np.shape(linear)}")
        exposure = check_exposure(exposure)
        self.linear = linear
        self._gain = np.float32(2.0**exposure)
        self._filmic = filmic
        self._pixels: tuple[int, NDArray[np.uint8]] | None = None  # and the checksum of `linear`

    @property
    def linear(self) -> NDArray[np.float32]:
        self._may_be_edited = True
        return self._linear

    @linear.setter
    def linear(self, linear: NDArray[np.float32]) -> None:
        self._may_be_edited = True
        self._linear = np.asarray(linear, np.float32)

    @property
    def size(self) -> tuple[int, int]:
        """(width, height) in pixels."""
        return self._linear.shape[1], self._linear.shape[0]

    @property
    def pixels(self) -> NDArray[np.uint8]:
        """sRGB, as it looks over black, with the alpha of `linear`."""
        if self._pixels and not self._may_be_edited:  # a loop may ask for each pixel
            return self._pixels[1]
        return self._bytes(alpha=False)

    def save(self, path: files.PathLike, *, alpha: bool = False, bits: int = 8) -> None:
        """Write it in the format that the name asks for. `.exr` and `.npy` hold `linear`."""
        file = check_file(path, self.size, alpha, bits)
        pixels: NDArray[Any]
        if formats.of(file).holds_floats:
            pixels = self._linear
        elif bits == 16:
            pixels = self._encoded(np.uint16, straight=alpha)
        else:
            pixels = self._bytes(alpha)
        files.save_picture(pixels, file, alpha=alpha)

    def _repr_png_(self) -> bytes:
        return files.as_png(self._bytes(alpha=False))

    def _bytes(self, alpha: bool) -> NDArray[np.uint8]:
        """The pixels for a file. With `alpha`, the colours are not premultiplied."""
        if alpha:
            return self._encoded(np.uint8, straight=True)
        checksum = zlib.crc32(np.ascontiguousarray(self._linear).data)
        if not self._pixels or self._pixels[0] != checksum:
            self._pixels = checksum, self._encoded(np.uint8, straight=False)
        self._may_be_edited = False
        return self._pixels[1]

    def _encoded(self, dtype: Any, *, straight: bool) -> NDArray[Any]:
        """`tone_map.frag` does the same for a window."""
        width, height = self.size
        full = np.iinfo(dtype).max
        result = np.empty((height, width, 4), dtype)
        rows = max(1, _BAND_PIXELS // width)
        for top in range(0, height, rows):
            band = np.nan_to_num(self._linear[top : top + rows], posinf=1e9, neginf=-1e9)
            band = files.straight(band) if straight else band
            light = (band * self._gain).clip(0, 1e9)
            if self._filmic:
                mean = (light[..., :1] + light[..., 1:2] + light[..., 2:3]) / 3
                light += 0.04 * np.maximum(mean - 0.8, 0)  # what is very bright turns white
                light = 1 - np.exp(-1.15 * light - 0.55 * light * light)
            shown = np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
            if self._filmic:  # dither, or dark gradients would show bands
                y, x = np.ogrid[top : top + len(band), :width]
                shown += ((x * 0.7548777 + y * 0.5698403) % 1 - 0.5)[..., None] / (full + 1)
            shown[..., 3] = band[..., 3]
            result[top : top + rows] = shown.clip(0, 1) * full + 0.5001
        return result
