"""Holding a picture against a reference file."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import print_once
from accumgl._files import PathLike, check_output, save_picture

SWITCH = "ACCUMGL_UPDATE_REFERENCES"
_LOSSLESS = ".png", ".bmp", ".tif", ".tiff", ".npy"

Bytes = NDArray[np.uint8]


def _updating() -> bool:
    return os.environ.get(SWITCH, "").lower() not in ("", "0", "false", "no")


def check_reference(file: PathLike) -> Path:
    """Raise now what writing the reference would raise later."""
    return check_output(file, _LOSSLESS) if _updating() else checks.path(file)


def as_rgba(pixels: NDArray[Any]) -> Bytes:
    """Grey or colour, with or without alpha, in 8 or 16 bits or from 0 to 1."""
    if pixels.ndim == 2:
        pixels = pixels[..., None]
    if pixels.ndim != 3 or not 1 <= pixels.shape[2] <= 4 or not pixels.size:
        raise ValueError(f"a picture's shape is (height, width, 1 to 4), not {pixels.shape}")
    if pixels.dtype.kind in "fb":
        if not np.isfinite(pixels).all():
            raise ValueError("the picture holds NaN or infinity")
        pixels = np.rint(pixels.clip(0, 1) * 255.0)
    elif pixels.dtype.kind == "u" and pixels.itemsize == 2:
        pixels = np.rint(pixels / 257)
    elif pixels.dtype.kind not in "ui" or pixels.min() < 0 or pixels.max() > 255:
        raise ValueError("a picture holds uint8, uint16 or floats from 0 to 1")
    channels = pixels.shape[2]
    result = np.full((*pixels.shape[:2], 4), 255, np.uint8)
    result[..., :3] = pixels[..., : 3 if channels > 2 else 1]
    if channels in (2, 4):
        result[..., 3] = pixels[..., -1]
    return result


def _load(path: Path) -> Bytes:
    from PIL import Image

    try:
        if path.suffix.lower() == ".npy":
            return as_rgba(np.load(path))
        with Image.open(path) as image:
            if image.mode.startswith("I"):  # 16-bit grey, which `convert` would clip
                return as_rgba(np.asarray(image).astype(np.uint16))
            return as_rgba(np.asarray(image if image.mode == "F" else image.convert("RGBA")))
    except (OSError, ValueError, EOFError, SyntaxError, Image.DecompressionBombError) as error:
        raise AssertionError(f"cannot read the reference {path} ({error})") from None


def _distance(actual: Bytes, expected: Bytes) -> NDArray[np.int16]:
    """For each pixel, in steps. An opaque reference says nothing about alpha."""
    channels = 4 if (expected[..., 3] < 255).any() else 3
    return np.asarray(abs(actual.astype(np.int16) - expected)[..., :channels].max(axis=2))


def _difference_picture(expected: Bytes, actual: Bytes, distance: Any, tolerance: int) -> Bytes:
    """The reference, the picture, and a grey copy with its faults from yellow to red."""
    from PIL import Image, ImageDraw, ImageFilter

    marks = (expected[..., :3].mean(axis=2, keepdims=True) * 0.3 + 20).repeat(3, axis=2)
    heat = np.where(distance > tolerance, distance, 0).astype(np.uint8)
    if (heat > 0).mean() < 0.001:  # a lone pixel would be lost in a large picture
        heat = np.asarray(Image.fromarray(heat).filter(ImageFilter.MaxFilter(5)))
    marks[heat > 0] = 255, 230, 0
    marks[..., 1] = np.where(heat > 0, 230 * (1 - np.sqrt(heat / 255)), marks[..., 1])
    height, width = distance.shape
    zoom = max(1, 256 // max(width, height))
    column = max(width * zoom, 130) + 8
    sheet = Image.new("RGBA", (3 * column + 8, height * zoom + 32), "white")
    panels = {"reference": expected, "actual": actual, f"up to {distance.max()} steps off": marks}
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


def check(forms: Sequence[Bytes], file: PathLike, tolerance: float, outliers: float) -> None:
    """Raise AssertionError unless the picture matches, or write the reference if told to.

    `forms` are the ways in which the picture may have been saved, the usual one first.
    """
    checks.reals(tolerance=tolerance, outliers=outliers)
    if not 0 <= tolerance <= 255:
        raise ValueError(f"tolerance must be from 0 to 255 steps, not {tolerance!r}")
    if not 0 <= outliers < 1:
        raise ValueError(f"outliers must be a share of the pixels, such as 0.01, not {outliers!r}")
    path, actual = check_reference(file), forms[0]
    transparent, difference = False, None
    try:
        if not path.exists():
            raise AssertionError(f"the reference {path} does not exist")
        expected = _load(path)
        transparent = bool((expected[..., 3] < 255).any())
        if expected.shape != actual.shape:
            sizes = (f"{pixels.shape[1]}x{pixels.shape[0]}" for pixels in (actual, expected))
            raise AssertionError(
                "the picture is {}, but {} is {}".format(next(sizes), path, *sizes)
            )
        if transparent:
            actual = min(forms, key=lambda form: int(_distance(form, expected).sum()))
        distance = _distance(actual, expected)
        wrong = distance[distance > tolerance]
        if wrong.size > outliers * distance.size:
            difference = expected, actual, distance, int(tolerance)
            raise AssertionError(
                f"{wrong.size} of {distance.size} pixels ({wrong.size / distance.size:.2%}) differ "
                f"from {path} by more than {tolerance} steps: by {wrong.mean():.1f} on average, "
                f"and {wrong.max()} at most"
            )
    except AssertionError as fault:
        if not _updating():
            files = [_save_beside(actual, path, "actual", alpha=transparent)]
            files += (
                [_save_beside(_difference_picture(*difference), path, "diff")] if difference else []
            )
            raise AssertionError(
                f"{fault}. See {' and '.join(map(str, files))}; if that is right, "
                f"set {SWITCH}=1 to write the reference"
            ) from None
        save_picture(actual, path, alpha=transparent)
        print_once(f"wrote the reference {path}")
    for kind in "actual", "diff":  # of an earlier failure
        if os.access(path.parent, os.W_OK):
            _failure_path(path, kind).unlink(missing_ok=True)
