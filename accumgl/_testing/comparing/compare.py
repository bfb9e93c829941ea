"""Compare a picture with a reference image."""

import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import Error, print_once
from accumgl._pictures import files, formats
from accumgl._pictures.picture import Picture
from accumgl._testing.comparing import references
from accumgl._testing.comparing.references import Pixels, Stored
from accumgl._testing.comparing.sources import Actual

_SUSPICIOUS_OUTLIERS = 0.1
_REGION = "(x, y, width, height), within a list,"

Bytes = NDArray[np.uint8]
Regions = Iterable[Sequence[int]]
"""Each is (x, y, width, height), from the top left."""


def warn_of_outliers(outliers: float) -> None:
    if _SUSPICIOUS_OUTLIERS <= outliers < 1:
        print_once(
            f"outliers={outliers:g} lets {outliers:.0%} of the picture be wrong: for "
            f"{outliers:g}%, write {outliers / 100:g}"
        )


class Form(NamedTuple):
    """The picture as its reference holds pictures, so that a new one is of the same kind."""

    pixels: Pixels
    has_alpha: bool
    is_straight: bool = False
    """Its colours have been divided by alpha."""


@dataclass
class Mismatch:
    message: str
    form: Form
    expected: Bytes | None = None
    distance: NDArray[Any] | None = None
    """For each pixel, in steps of 255. It is 0 where they are within the tolerance."""
    ignored: NDArray[np.bool_] | None = None
    is_replaceable: bool = True

    @property
    def actual(self) -> Bytes:
        return _as_bytes(self.form.pixels)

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
        self, actual: Actual, tolerance: float, outliers: float, alpha: bool | None, ignore: Regions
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
        self._pixels = actual.pixels if isinstance(actual, Picture) else actual[0]
        self._ignored = _mask(ignore, self._pixels)
        channels = 3 if alpha is False else 4
        self._is_beyond_white = _is_beyond_white(self._pixels[..., :channels])

    def against(self, path: Path, may_be_replaced: bool) -> Mismatch | None:
        if self._is_beyond_white and not formats.of(path).holds_floats:
            raise _cannot_hold(self._pixels, path)
        stored = self._load(path)
        if isinstance(stored, Mismatch):
            return stored
        expected = stored.pixels
        has_alpha = _is_translucent(expected) if self._alpha is None else self._alpha
        if self._is_beyond_white and expected.dtype.kind != "f" and not may_be_replaced:
            raise _cannot_hold(self._pixels, path)
        if expected.shape != self._pixels.shape:
            message = f"the picture is {_size(self._pixels)}, but {path} is {_size(expected)}"
            return Mismatch(message, Form(self._pixels, has_alpha), _as_bytes(expected))
        return self._compare_pixels(stored, path, has_alpha)

    def _load(self, path: Path) -> Stored | Mismatch:
        form = Form(self._pixels, bool(self._alpha))
        if not path.exists():
            return Mismatch(f"the reference {path} does not exist", form)
        try:
            if damage := references.damage_by_git(path):
                message = f"cannot read the reference {path}, which {damage}"
                return Mismatch(message, form, is_replaceable=False)
            return references.load(path)
        except Error:  # a missing extra
            raise
        except references.UNREADABLE as error:
            return Mismatch(f"cannot read the reference {path} ({error})", form)

    def _compare_pixels(self, stored: Stored, path: Path, has_alpha: bool) -> Mismatch | None:
        forms, expected = _comparable(self._actual, stored.pixels)
        if not has_alpha:
            forms = forms[:1]
        channels = 4 if has_alpha else 3
        distances = [_distance(form, expected, channels, self._tolerance) for form in forms]
        for each in distances:
            each[self._ignored] = 0
        best = int(np.argmin([distance.sum() for distance in distances]))
        form = Form(forms[best], has_alpha, is_straight=best > 0)
        distance = np.where(distances[best] > self._tolerance, distances[best], 0)
        wrong = distance[distance > 0]
        compared = np.count_nonzero(~self._ignored)
        if wrong.size <= self._outliers * compared:
            return None
        if _encodes_to(form.pixels, expected, path, has_alpha):
            return None
        message = (
            f"{wrong.size} of {compared} pixels ({wrong.size / compared:.2%}) differ "
            f"from {path} by more than {self._tolerance} steps: by {wrong.mean():.1f} on average, "
            f"and {wrong.max():.4g} at most{_remark_on_loss(form.pixels, stored, path)}"
        )
        return Mismatch(message, form, _as_bytes(expected), distance, self._ignored)

    def write_reference(
        self, form: Form, path: Path, keeps_alpha: bool = False, to: Path | None = None
    ) -> None:
        """In the old one's format and depth. `to` takes the file in its place.

        With `keeps_alpha`, it does so even where the old reference had none.
        """
        kind = formats.of(path)
        has_alpha = (form.has_alpha or keeps_alpha) and _is_translucent(form.pixels)
        if has_alpha and not form.has_alpha and not kind.holds_alpha:
            print_once(f"{path} cannot hold alpha, so that is not checked: use .png")
            has_alpha = False
        pixels = self._in_depth(form, self._depth_for(path))
        target = to or path
        target.parent.mkdir(parents=True, exist_ok=True)
        files.save_picture(pixels, target, alpha=has_alpha, lossless=references.is_lossless(path))

    def _depth_for(self, path: Path) -> np.dtype[Any]:
        kind = formats.of(path)
        old = None
        with suppress(*references.UNREADABLE):
            old = references.load(path).dtype
        if old and old.kind == "f" and not kind.holds_floats:
            raise ValueError(f"{path} holds floats, which we cannot write there: use .exr or .npy")
        if old and (old.kind == "f" or not self._is_beyond_white):
            return old
        if not kind.holds_floats:
            return np.dtype(np.uint8)
        if kind is formats.EXR or isinstance(self._actual, Picture):
            return np.dtype(np.float32)
        return self._pixels.dtype

    def _in_depth(self, form: Form, dtype: np.dtype[Any]) -> Pixels:
        if not isinstance(self._actual, Picture):
            return _converted(form.pixels, dtype)
        if dtype.kind == "f":
            return self._actual.linear.astype(dtype)
        return self._actual._encoded(dtype, straight=form.is_straight)


def _mask(regions: Regions, pixels: Pixels) -> NDArray[np.bool_]:
    if not isinstance(regions, Iterable):
        raise TypeError(f"ignore must be a list of (x, y, width, height), not {regions!r}")
    mask = np.zeros(pixels.shape[:2], bool)
    for region in regions:
        x, y, width, height = checks.integers("a region to ignore", _REGION, region, 4)
        part = mask[max(y, 0) : max(y + height, 0), max(x, 0) : max(x + width, 0)]
        if not part.size:
            raise ValueError(
                f"the region to ignore {region} has no pixel of the {_size(pixels)} picture: "
                "give x, y, width and height, from the top left"
            )
        part[...] = True
    if mask.all():
        raise ValueError("the regions to ignore cover the whole picture: make them smaller")
    return mask


def _size(pixels: Pixels) -> str:
    return f"{pixels.shape[1]}x{pixels.shape[0]}"


def _remark_on_loss(actual: Pixels, stored: Stored, path: Path) -> str:
    def colors(pixels: Pixels) -> int:
        return len(np.unique(np.ascontiguousarray(_as_bytes(pixels)).view(np.uint32)))

    if not references.is_lossless(path):
        return f". The reference is a {formats.of(path).name}, which is lossy: a .png is exact"
    if stored.has_palette and colors(actual) > colors(stored.pixels):
        return ". The reference has a reduced palette, which is lossy: keep optimizers away from it"
    return ""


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


def _converted(pixels: Pixels, dtype: np.dtype[Any]) -> Pixels:
    if dtype.kind == "f":
        return np.asarray(pixels / references.white(pixels), dtype)
    white = np.iinfo(dtype).max
    return np.asarray(np.rint((pixels * (white / references.white(pixels))).clip(0, white)), dtype)


def _as_bytes(pixels: Pixels) -> Bytes:
    return _converted(pixels, np.dtype(np.uint8))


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

    kind = formats.of(path)
    if not kind.is_lossy:
        return False
    channels = 4 if has_alpha and kind.holds_alpha else 3
    files.write_picture(stream := io.BytesIO(), _as_bytes(actual)[..., :channels], kind)
    return np.array_equal(references.from_pillow(Image.open(stream)), expected)
