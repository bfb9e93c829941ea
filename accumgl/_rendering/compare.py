"""Compare a picture with a reference image."""

import io
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl import _files as files
from accumgl._errors import Error, print_once
from accumgl._files import PathLike, check_output, save_picture
from accumgl._rendering import references
from accumgl._rendering.picture import Picture
from accumgl._rendering.references import Pixels

UPDATE_VARIABLE = "ACCUMGL_UPDATE_REFERENCES"
_LOSSLESS = ".png", ".bmp", ".tif", ".tiff", ".npy"
_LOSSY = "JPEG", "WEBP", "GIF"

Bytes = NDArray[np.uint8]
Actual = Picture | Sequence[Pixels]
"""A sequence holds the forms in which one picture may have been saved, the usual one first."""


class _Mismatch(Exception):
    def __init__(self, message: str, diff: Bytes | None = None) -> None:
        super().__init__(message)
        self.diff = diff


def _updating() -> bool:
    return os.environ.get(UPDATE_VARIABLE, "").lower() not in ("", "0", "false", "no")


def check_reference(file: PathLike) -> Path:
    """Check early that the reference can be written, if it is going to be."""
    if file == "":
        raise ValueError("the reference's name is empty: give a file")
    return check_output(file, _LOSSLESS) if _updating() else checks.path(file)


def check(actual: Actual, file: PathLike, tolerance: float, outliers: float) -> None:
    """Raise AssertionError unless the picture matches, or write the reference if told to."""
    checks.reals(tolerance=tolerance, outliers=outliers)
    if not 0 <= tolerance <= 255:
        raise ValueError(f"tolerance must be from 0 to 255 steps, not {tolerance!r}")
    if not 0 <= outliers < 1:
        raise ValueError(f"outliers must be a share of the pixels, such as 0.01, not {outliers!r}")
    path = check_reference(file)
    if isinstance(actual, Picture) and np.isnan(actual.linear).any():
        raise ValueError("the picture holds NaN, which cannot be compared")
    form, has_alpha = actual.pixels if isinstance(actual, Picture) else actual[0], False
    if _is_beyond_white(form) and path.suffix.lower() not in (".npy", ".exr"):
        raise _cannot_hold(form, path)
    try:
        expected = _load(path)
        has_alpha = bool((expected[..., 3] != references.white(expected)).any())
        if _is_beyond_white(form) and expected.dtype.kind != "f" and not _updating():
            raise _cannot_hold(form, path)
        if expected.shape != form.shape:
            sizes = [f"{pixels.shape[1]}x{pixels.shape[0]}" for pixels in (form, expected)]
            raise _Mismatch(f"the picture is {sizes[0]}, but {path} is {sizes[1]}")
        forms, expected = _comparable(actual, expected)
        channels = 4 if has_alpha else 3  # an opaque reference says nothing about alpha
        distances = [
            _distance(each, expected, channels, tolerance)
            for each in forms[: 2 if has_alpha else 1]
        ]
        best = int(np.argmin([distance.sum() for distance in distances]))
        form, distance = forms[best], distances[best]
        wrong = distance[distance > tolerance]
        if wrong.size > outliers * distance.size and not _encodes_to(
            form, expected, path, has_alpha
        ):
            raise _Mismatch(
                f"{wrong.size} of {distance.size} pixels ({wrong.size / distance.size:.2%}) differ "
                f"from {path} by more than {tolerance} steps: by {wrong.mean():.1f} on average, "
                f"and {wrong.max():.4g} at most",
                _difference_picture(_as_bytes(expected), _as_bytes(form), distance, tolerance),
            )
    except _Mismatch as mismatch:
        if not _updating():
            saved = [_save_beside(_as_bytes(form), path, "actual", alpha=has_alpha)]
            if mismatch.diff is not None:
                saved.append(_save_beside(mismatch.diff, path, "diff"))
            raise AssertionError(
                f"{mismatch}. See {' and '.join(map(str, saved))}; if that is right, "
                f"set {UPDATE_VARIABLE}=1 to write the reference"
            ) from None
        _write_reference(actual, form, path, has_alpha)
    for kind in "actual", "diff":  # of an earlier failure
        if os.access(path.parent, os.W_OK):
            _failure_path(path, kind).unlink(missing_ok=True)


def _load(path: Path) -> Pixels:
    from PIL import Image

    if not path.exists():
        raise _Mismatch(f"the reference {path} does not exist")
    unreadable = OSError, ValueError, EOFError, SyntaxError, RuntimeError
    try:
        return references.load(path)
    except Error:  # a missing extra
        raise
    except (*unreadable, Image.DecompressionBombError) as error:
        raise _Mismatch(f"cannot read the reference {path} ({error})") from None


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


def _write_reference(actual: Actual, form: Pixels, path: Path, has_alpha: bool) -> None:
    is_npy = path.suffix.lower() == ".npy"
    if is_npy and isinstance(actual, Picture) and form.dtype.kind == "f":
        actual.save(path)
    else:
        keeps_depth = is_npy and form.dtype != np.uint8
        save_picture(form if keeps_depth else _as_bytes(form), path, alpha=has_alpha)
    print_once(f"wrote the reference {path}")


def _difference_picture(expected: Bytes, actual: Bytes, distance: Any, tolerance: float) -> Bytes:
    """The reference, the picture, and a grey copy with the differences from yellow to red."""
    from PIL import Image, ImageDraw, ImageFilter

    marks = (expected[..., :3].mean(axis=2, keepdims=True) * 0.3 + 20).repeat(3, axis=2)
    heat = np.where(distance > tolerance, distance.clip(1, 255), 0).astype(np.uint8)
    if (heat > 0).mean() < 0.001:  # a lone pixel would be lost in a large picture
        heat = np.asarray(Image.fromarray(heat).filter(ImageFilter.MaxFilter(5)))
    marks[heat > 0] = 255, 230, 0
    marks[..., 1] = np.where(heat > 0, 230 * (1 - np.sqrt(heat / 255)), marks[..., 1])
    height, width = distance.shape
    zoom = max(1, 256 // max(width, height))
    column = max(width * zoom, 130) + 8
    sheet = Image.new("RGBA", (3 * column + 8, height * zoom + 32), "white")
    panels: dict[str, NDArray[Any]] = {
        "reference": expected,
        "actual": actual,
        f"up to {distance.max():.4g} steps off": marks,
    }
    for index, (title, panel) in enumerate(panels.items()):
        large = panel[..., :3].astype(np.uint8).repeat(zoom, axis=0).repeat(zoom, axis=1)
        sheet.paste(Image.fromarray(large), (8 + index * column, 24))
        ImageDraw.Draw(sheet).text((8 + index * column, 6), title, "black")
    return np.asarray(sheet)


def _failure_path(reference: Path, kind: str) -> Path:
    return reference.with_name(f"{reference.stem}.{kind}.png")


def _save_beside(pixels: Bytes, reference: Path, kind: str, *, alpha: bool = False) -> Path:
    path = _failure_path(reference, kind)
    try:
        check_output(path)
    except OSError:  # a missing or read-only folder
        path = Path(tempfile.mkdtemp(prefix="accumgl-"), path.name)
    save_picture(pixels, path, alpha=alpha)
    return path
