"""Reading pictures for a comparison, in the forms in which people save them."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import Error
from accumgl._pictures import files, formats
from accumgl._testing.comparing.channels import Pixels, as_rgba, bands, white

RENDERER = "OpenGL renderer"
"""The keyword of the text in a PNG that says what drew it."""
UNREADABLE = OSError, ValueError, EOFError, SyntaxError, RuntimeError
_TIFF_PHOTOMETRIC = 262
_MIN_IS_WHITE = 0
_EXIF_ORIENTATION = 274


class Stored(NamedTuple):
    """A file's picture."""

    pixels: Pixels
    dtype: np.dtype[Any]
    """The depth of its channels in the file."""
    has_palette: bool = False
    renderer: str = ""


def load(path: Path) -> Stored:
    kind = formats.of(path)
    if not kind.holds_floats:
        return load_image(lambda: path)
    array = np.load(path) if kind is formats.NPY else _exr_channels(path)
    pixels = as_rgba(array)
    return Stored(pixels, array.dtype if array.dtype.kind == "f" else pixels.dtype)


def is_picture(path: Path) -> bool:
    """Whether it has a picture's suffix, and can be read to its end."""
    try:
        return formats.of(path).holds_still and bool(load(path))
    except Error:  # a missing extra
        raise
    except (*UNREADABLE, MemoryError):
        return False


def load_image(file: Callable[[], Any]) -> Stored:
    """Through Pillow. `file` gives a path, or a new stream."""
    from PIL import Image

    try:
        with Image.open(file()) as image, Image.open(file()) as again:
            pixels = from_pillow(image, again)
            renderer = "".join(filter(str.isprintable, image.info.get(RENDERER, "")))
            return Stored(pixels, pixels.dtype, image.mode == "P", renderer)
    except Image.DecompressionBombError as error:
        raise ValueError(error) from None


def _exr_channels(path: Path) -> NDArray[Any]:
    with files.library_for(formats.EXR).File(str(path)) as exr:
        channels = exr.channels()
        name = next((name for name in ("RGBA", "RGB", "Y") if name in channels), None)
        if not name:
            raise ValueError("it has no RGB channels")
        return np.asarray(channels[name].pixels)


def damage_by_git(path: Path) -> str:
    """What git has made of the file, and how to undo that. Empty if it is as it was saved."""
    with path.open("rb") as file:
        start = file.read(32)
    if start.startswith(b"version https://git-lfs"):
        return "is a pointer of Git LFS: run `git lfs pull`"
    if b"PNG" in start[:6] and not start.startswith(b"\x89PNG\r\n\x1a\n"):
        return (
            "has been changed as if it were text: put `*.png binary` into .gitattributes, delete "
            "the file, and check it out or write it again"
        )
    return ""


def is_lossless(path: Path) -> bool:
    kind = formats.of(path)
    if kind is formats.WEBP and path.exists():
        return b"VP8L" in path.read_bytes()  # the name of its lossless chunk
    return not kind.is_lossy


def from_pillow(image: Any, again: Any = None) -> Pixels:
    """The picture as a viewer shows it. `again` is the same file, opened a second time."""
    from PIL import ImageOps

    layout = _raw_mode(image)
    is_inverted = getattr(image, "tag_v2", {}).get(_TIFF_PHOTOMETRIC) == _MIN_IS_WHITE
    image.load()
    key = image.info.get("transparency")
    is_turned = image.getexif().get(_EXIF_ORIENTATION, 1) != 1
    upright = ImageOps.exif_transpose(image) if is_turned else image
    if image.mode == "F" or image.mode.startswith("I"):  # which Pillow's `convert` would clip
        pixels = np.asarray(upright)
        if image.mode != "F":
            if pixels.min() < 0 or pixels.max() > 0xFFFF:
                raise ValueError("it holds signed or 32-bit integers: save it with 8 or 16 bits")
            pixels = pixels.astype(np.uint16)
        pixels = white(pixels) - pixels if is_inverted else pixels
    elif again and layout[:-1] in ("RGB;16", "RGBA;16"):
        pixels = np.asarray(upright).astype(np.uint16) << 8 | _low_bytes(again, layout)
    elif layout in ("L;2", "L;4") and key is not None:
        # Pillow scales these pixels to 8 bits, but not the grey that stands for transparent.
        pixels = np.asarray(upright)
        largest = 2 ** int(layout[-1]) - 1
        key = key * 255 // largest if key <= largest else key
    else:
        return _rgba_bytes(upright)
    result = as_rgba(pixels)
    if key is not None:
        result[(result[..., :3] == key).all(axis=2), 3] = 0
    return result


def _rgba_bytes(image: Any) -> Pixels:
    result = np.empty((image.height, image.width, 4), np.uint8)
    for rows in bands(*image.size):
        band = image.crop((0, rows.start, image.width, rows.stop))
        result[rows] = np.asarray(band.convert("RGBA"))
    return result


def _raw_mode(image: Any) -> str:
    """Pillow's name for the layout of the file's pixels, such as "RGB;16B"."""
    tiles = getattr(image, "tile", None)
    arguments = tiles[0][3] if tiles else ""
    return str(arguments[0] if isinstance(arguments, tuple) and arguments else arguments)


def _low_bytes(image: Any, layout: str) -> NDArray[np.uint8]:
    """Of 16-bit colour, Pillow keeps the high bytes. With the other byte order it gives the low."""
    from PIL import ImageOps

    is_big_endian = layout[-1] == "B" or (layout[-1] == "N" and sys.byteorder == "big")
    swapped = layout[:-1] + ("L" if is_big_endian else "B")
    for index, tile in enumerate(image.tile):
        arguments = swapped if isinstance(tile[3], str) else (swapped, *tile[3][1:])
        named = hasattr(tile, "_replace")  # in Pillow 11 and later
        image.tile[index] = tile._replace(args=arguments) if named else (*tile[:3], arguments)
    return np.asarray(ImageOps.exif_transpose(image))
