"""Compare a picture with a reference image."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl import _files as files
from accumgl._errors import Error, print_once
from accumgl._rendering import references
from accumgl._rendering.picture import Picture
from accumgl._rendering.references import Pixels
from accumgl._surfaces.surface import Surface

LOSSLESS = ".png", ".bmp", ".tif", ".tiff", ".npy"
_LOSSY = "JPEG", "WEBP", "GIF"
_LFS_POINTER = b"version https://git-lfs"
_SUSPICIOUS_OUTLIERS = 0.1

Bytes = NDArray[np.uint8]
Actual = Picture | Sequence[Pixels]
"""A sequence holds the forms in which one picture may have been saved, the usual one first."""


def forms_of(actual: Any) -> Actual:
    """From a surface, a picture, a Pillow image or an array."""
    if isinstance(actual, Surface):
        pixels = actual.read()
        return [pixels, files.straight_bytes(pixels)]
    if isinstance(actual, Picture):
        return actual
    if hasattr(actual, "getpalette"):
        return [references.from_pillow(actual)]
    return [references.as_rgba(np.asarray(actual))]


def keeps_alpha_by_default(actual: Any) -> bool:
    """Surfaces and pictures are shown opaque, and their alpha is often left to chance."""
    return not isinstance(actual, Surface | Picture)


def warn_of_outliers(outliers: float) -> None:
    if _SUSPICIOUS_OUTLIERS <= outliers < 1:
        print_once(
            f"outliers={outliers:g} lets {outliers:.0%} of the picture be wrong: for "
            f"{outliers:g}%, write {outliers / 100:g}"
        )


@dataclass
class Mismatch:
    message: str
    actual: Bytes
    has_alpha: bool
    expected: Bytes | None = None
    distance: NDArray[Any] | None = None
    """For each pixel, in steps of 255. It is 0 where they are within the tolerance."""
    is_replaceable: bool = True

    def with_advice(self, evidence: str, how_to_update: str) -> str:
        if not self.is_replaceable:
            return self.message
        return (
            f"{self.message}. See {evidence}; if that is right, {how_to_update} to write the "
            "reference"
        )


class Comparison:
    """With `alpha=None`, alpha counts only against a reference that is not opaque."""

    def __init__(
        self, actual: Actual, tolerance: float, outliers: float, alpha: bool | None
    ) -> None:
        checks.reals(tolerance=tolerance, outliers=outliers)
        if not 0 <= tolerance <= 255:
            raise ValueError(f"tolerance must be from 0 to 255 steps, not {tolerance!r}")
        if not 0 <= outliers < 1:
            raise ValueError(
                f"outliers must be a share of the pixels, such as 0.01, not {outliers!r}"
            )
        if isinstance(actual, Picture) and np.isnan(actual.linear).any():
            raise ValueError("the picture holds NaN, which cannot be compared")
        self._actual = actual
        self._tolerance = tolerance
        self._outliers = outliers
        self._alpha = alpha
        # These two follow the reference, so that a new one is of the same kind.
        self._form = actual.pixels if isinstance(actual, Picture) else actual[0]
        self._has_alpha = bool(alpha)

    def against(self, path: Path, may_be_replaced: bool) -> Mismatch | None:
        if _is_beyond_white(self._form) and path.suffix.lower() not in (".npy", ".exr"):
            raise _cannot_hold(self._form, path)
        expected = self._load(path)
        if isinstance(expected, Mismatch):
            return expected
        if self._alpha is None:
            self._has_alpha = _is_translucent(expected)
        if _is_beyond_white(self._form) and expected.dtype.kind != "f" and not may_be_replaced:
            raise _cannot_hold(self._form, path)
        if expected.shape != self._form.shape:
            message = f"the picture is {_size(self._form)}, but {path} is {_size(expected)}"
            return self._mismatch(message, expected=_as_bytes(expected))
        return self._compare_pixels(expected, path)

    def _mismatch(self, message: str, **details: Any) -> Mismatch:
        return Mismatch(message, _as_bytes(self._form), self._has_alpha, **details)

    def _load(self, path: Path) -> Pixels | Mismatch:
        from PIL import Image

        if not path.exists():
            return self._mismatch(f"the reference {path} does not exist")
        unreadable = OSError, ValueError, EOFError, SyntaxError, RuntimeError
        try:
            if _is_lfs_pointer(path):
                message = f"cannot read the reference {path}, which is a pointer of Git LFS"
                return self._mismatch(f"{message}: run `git lfs pull`", is_replaceable=False)
            return references.load(path)
        except Error:  # a missing extra
            raise
        except (*unreadable, Image.DecompressionBombError) as error:
            return self._mismatch(f"cannot read the reference {path} ({error})")

    def _compare_pixels(self, expected: Pixels, path: Path) -> Mismatch | None:
        forms, expected = _comparable(self._actual, expected)
        if not self._has_alpha:
            forms = forms[:1]
        channels = 4 if self._has_alpha else 3
        distances = [_distance(form, expected, channels, self._tolerance) for form in forms]
        best = int(np.argmin([distance.sum() for distance in distances]))
        self._form = forms[best]
        distance = np.where(distances[best] > self._tolerance, distances[best], 0)
        wrong = distance[distance > 0]
        if wrong.size <= self._outliers * distance.size:
            return None
        if _encodes_to(self._form, expected, path, self._has_alpha):
            return None
        message = (
            f"{wrong.size} of {distance.size} pixels ({wrong.size / distance.size:.2%}) differ "
            f"from {path} by more than {self._tolerance} steps: by {wrong.mean():.1f} on average, "
            f"and {wrong.max():.4g} at most"
        )
        return self._mismatch(message, expected=_as_bytes(expected), distance=distance)

    def write_reference(self, path: Path, keeps_alpha: bool = False) -> None:
        """With `keeps_alpha`, it does so even where the old reference had none."""
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.suffix.lower() == ".npy":
            if isinstance(self._actual, Picture):
                self._actual.save(path)
            else:
                files.save_picture(self._form, path)
            return
        has_alpha = (self._has_alpha or keeps_alpha) and _is_translucent(self._form)
        if has_alpha and not self._has_alpha and path.suffix.lower() == ".bmp":
            print_once(f"{path} cannot hold alpha, so that is not checked: use .png")
            has_alpha = False
        files.save_picture(_as_bytes(self._form), path, alpha=has_alpha)


def _size(pixels: Pixels) -> str:
    return f"{pixels.shape[1]}x{pixels.shape[0]}"


def _is_lfs_pointer(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(_LFS_POINTER)) == _LFS_POINTER


def _is_translucent(pixels: Pixels) -> bool:
    return bool((pixels[..., 3] != references.white(pixels)).any())


def _is_beyond_white(pixels: Pixels) -> bool:
    """Whether floats lie so far outside 0 to 1 that bytes cannot stand for them."""
    return pixels.dtype.kind == "f" and bool((abs(pixels - 0.5) > 0.5 + 0.499 / 255).any())


def _cannot_hold(pixels: Pixels, path: Path) -> ValueError:
    return ValueError(
        f"the picture's floats run from {pixels[..., :3].min():g} to {pixels[..., :3].max():g}, "
        f"but {path} holds only 0 to 1: divide by 255, or use a .npy reference of floats"
    )


def _comparable(actual: Actual, expected: Pixels) -> tuple[Sequence[Pixels], Pixels]:
    """A Picture is compared in the form that it would save to a file like the reference."""
    if not isinstance(actual, Picture):
        return actual, expected
    if expected.dtype.kind == "f":
        return [_perceptual(actual.linear)], _perceptual(expected)
    return [actual._encoded(expected.dtype, straight=each) for each in (False, True)], expected


def _perceptual(light: Pixels) -> Pixels:
    """The sRGB curve, continued beyond 0 and 1, so that a step means what it does in a PNG."""
    size = abs(light.astype(float))
    result = np.copysign(
        np.where(size < 0.0031308, 12.92 * size, 1.055 * size ** (1 / 2.4) - 0.055), light
    )
    result[..., 3] = light[..., 3]
    return np.asarray(result)


def _steps(pixels: Pixels) -> NDArray[np.float64]:
    return np.asarray(pixels * (255 / references.white(pixels)))


def _as_bytes(pixels: Pixels) -> Bytes:
    return np.asarray(np.rint(_steps(pixels).clip(0, 255)), np.uint8)


def _distance(actual: Pixels, expected: Pixels, channels: int, tolerance: float) -> NDArray[Any]:
    """For each pixel, in steps of 255. Parts of a step count if both sides are that fine."""
    first, second = _steps(actual[..., :channels]), _steps(expected[..., :channels])
    if tolerance >= 1 or actual.dtype != expected.dtype:
        first, second = np.rint(first), np.rint(second)
    difference = np.subtract(first, second, np.zeros_like(first), where=first != second)
    return np.asarray(abs(difference).max(axis=2))


def _encodes_to(actual: Pixels, expected: Pixels, path: Path, has_alpha: bool) -> bool:
    """Whether the reference is exactly what saving the picture in its lossy format gives."""
    from PIL import Image

    if (kind := files.PICTURE_FORMATS.get(path.suffix.lower())) not in _LOSSY:
        return False
    files.write_picture(
        stream := io.BytesIO(), _as_bytes(actual), kind, has_alpha and kind == "WEBP"
    )
    return np.array_equal(references.from_pillow(Image.open(stream)), expected)
