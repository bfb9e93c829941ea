"""Writing files so that a failure never costs the user the one that was there."""

import os
import secrets
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np
from numpy.typing import DTypeLike, NDArray

if TYPE_CHECKING:
    from PIL import Image

PathLike = str | os.PathLike[str]

PICTURE_FORMATS = {
    ".png": "PNG",
    ".jpg": "JPEG",
    ".jpeg": "JPEG",
    ".webp": "WEBP",
    ".gif": "GIF",
    ".bmp": "BMP",
    ".tif": "TIFF",
    ".tiff": "TIFF",
}
SUFFIXES = (*PICTURE_FORMATS, ".npy")


def check_output(file: PathLike, suffixes: Collection[str] = SUFFIXES) -> Path:
    """Raise now what writing `file` would raise later."""
    path = Path(file).expanduser()
    if path.is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder; name a file in it")
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"cannot write {path}: the name must end in one of {', '.join(suffixes)}")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: create the folder {path.parent} first")
    try:
        probe = _neighbour(path)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}; choose another folder") from None
    return path


def _neighbour(path: Path) -> Path:
    return path.resolve().with_name(f".accumgl-{secrets.token_hex(4)}.tmp")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream that becomes `path` once it is written in full."""
    temporary = _neighbour(path)
    try:
        with temporary.open("xb") as stream:
            yield stream
        if path.exists():
            shutil.copymode(path, temporary)
        temporary.replace(path.resolve())
    finally:
        temporary.unlink(missing_ok=True)


def as_array(data: bytes | bytearray, size: tuple[int, int], dtype: DTypeLike) -> NDArray[Any]:
    """RGBA pixels from GL as (height, width, 4), top row first."""
    return np.frombuffer(data, dtype).reshape(size[1], size[0], 4)[::-1].copy()


def as_image(pixels: NDArray[np.uint8], kind: str) -> "Image.Image":
    """A Pillow image that is ready to be saved in the format `kind`."""
    from PIL import Image

    image = Image.fromarray(pixels)
    if kind != "GIF" or image.mode != "RGB":
        return image
    # Pillow's own palette is not dithered, and turns every blur into bands.
    return image.quantize(palette=image.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=3))


def save_picture(pixels: NDArray[np.uint8], file: PathLike, *, alpha: bool = False) -> None:
    """Write RGBA pixels in the format that the name asks for. `.npy` always keeps alpha."""
    path = check_output(file)
    kind = PICTURE_FORMATS.get(path.suffix.lower())
    with replacing(path) as stream:
        if kind is None:
            np.save(stream, pixels)
        else:
            as_image(pixels if alpha else pixels[..., :3], kind).save(stream, kind, quality=95)
