"""A finished picture, in linear light and as it is shown."""

import struct
import zlib
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl import _files as files

SUFFIXES = (*files.SUFFIXES, ".exr")
_BAND_PIXELS = 1 << 16  # converted at a time, which keeps them in the cache


def check_exposure(exposure: float) -> float:
    return checks.number("exposure, in stops,", exposure, -64, 64)


def check_file(file: files.PathLike, size: tuple[int, int], alpha: bool, bits: int) -> Path:
    """Check early that `Picture.save` will be able to write this file."""
    path = files.check_output(file, SUFFIXES)
    files.check_format(path, size, alpha)
    if bits != 8 and (bits, path.suffix.lower()) != (16, ".png"):
        raise ValueError(f"bits must be 8, or 16 for a .png, not {bits!r} for {path}")
    if path.suffix.lower() == ".exr":
        files.extra("OpenEXR", "exr", "OpenEXR")
    return path


class Picture:
    """`linear` is float32 (height, width, 4), top row first, with premultiplied alpha.

    `exposure`, in stops, and `filmic`, a curve that rolls highlights off, change what is shown.
    """

    def __init__(
        self, linear: NDArray[np.float32], *, exposure: float = 0, filmic: bool = False
    ) -> None:
        if np.ndim(linear) != 3 or np.shape(linear)[2] != 4 or not np.size(linear):
            raise ValueError(f"a picture's shape is (height, width, 4), not {np.shape(linear)}")
        exposure = check_exposure(exposure)
        self.linear = np.asarray(linear, np.float32)
        self._gain = np.float32(2.0**exposure)
        self._filmic = filmic

    @property
    def size(self) -> tuple[int, int]:
        """(width, height) in pixels."""
        return self.linear.shape[1], self.linear.shape[0]

    @cached_property
    def pixels(self) -> NDArray[np.uint8]:
        """sRGB, as it looks over black, with the alpha of `linear`."""
        return self._encoded(np.uint8, straight=False)

    def save(self, path: files.PathLike, *, alpha: bool = False, bits: int = 8) -> None:
        """Write it in the format that the name asks for. `.exr` and `.npy` hold `linear`."""
        file = check_file(path, self.size, alpha, bits)
        suffix = file.suffix.lower()
        if bits == 8 and suffix not in (".exr", ".npy"):
            files.save_picture(self._bytes(alpha), file, alpha=alpha)
            return
        with files.replacing(file) as stream:
            if suffix == ".npy":
                np.save(stream, self.linear)
            elif suffix == ".exr":
                _write_exr(stream, self.linear[..., : 4 if alpha else 3])
            else:
                _write_png16(
                    stream, self._encoded(np.uint16, straight=alpha)[..., : 4 if alpha else 3]
                )

    def _repr_png_(self) -> bytes:
        return files.as_png(self.pixels)

    def _bytes(self, alpha: bool) -> NDArray[np.uint8]:
        """The pixels for a file. With `alpha`, the colours are not premultiplied."""
        return self._encoded(np.uint8, straight=True) if alpha else self.pixels

    def _encoded(self, dtype: Any, *, straight: bool) -> NDArray[Any]:
        """`tone_map.frag` does the same for a window."""
        width, height = self.size
        full = np.iinfo(dtype).max
        result = np.empty((height, width, 4), dtype)
        rows = max(1, _BAND_PIXELS // width)
        for top in range(0, height, rows):
            band = np.nan_to_num(self.linear[top : top + rows], posinf=1e9, neginf=-1e9)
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


def _write_exr(stream: BinaryIO, linear: NDArray[np.float32]) -> None:
    exr = files.extra("OpenEXR", "exr", "OpenEXR")
    header = {"compression": exr.ZIP_COMPRESSION, "type": exr.scanlineimage}
    with exr.File(header, {"RGBA"[: linear.shape[2]]: np.ascontiguousarray(linear)}) as image:
        image.write(stream.name)


def _write_png16(stream: BinaryIO, pixels: NDArray[np.uint16]) -> None:
    """Written by hand, because Pillow writes 16 bits only in grey."""

    def chunk(data: bytes) -> None:
        stream.write(struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data)))

    height, width, channels = pixels.shape
    stream.write(b"\x89PNG\r\n\x1a\n")
    chunk(b"IHDR" + struct.pack(">II5B", width, height, 16, 6 if channels == 4 else 2, 0, 0, 0))
    packer = zlib.compressobj()
    for row in pixels:
        if data := packer.compress(b"\0" + row.astype(">u2").tobytes()):
            chunk(b"IDAT" + data)
    chunk(b"IDAT" + packer.flush())
    chunk(b"IEND")
