"""Write picture files. An existing file is replaced only once the new one is complete."""

import importlib
import io
import os
import secrets
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np
from numpy.typing import DTypeLike, NDArray

from accumgl import _checks as checks
from accumgl._errors import Error
from accumgl._pictures import deep_files, formats
from accumgl._pictures.formats import FileFormat

if TYPE_CHECKING:
    from PIL import Image

PathLike = str | os.PathLike[str]


def check_output(file: PathLike, suffixes: Collection[str] = formats.STILLS_OF_BYTES) -> Path:
    """Check early that `file` can be written, so that no rendering time is wasted."""
    path = checks.path(file)
    if path.is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder; name a file in it")
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"cannot write {path}: the name must end in one of {', '.join(suffixes)}")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: create the folder {path.parent} first")
    try:
        probe = _temporary_path(path)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}; choose another folder") from None
    return path


def _temporary_path(path: Path) -> Path:
    return path.resolve().with_name(f".accumgl-{secrets.token_hex(4)}.tmp")


class PendingFile:
    """A stream to a temporary file beside `path`, which gets its real name when it is complete."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._temporary = _temporary_path(path)
        self.stream: BinaryIO = self._temporary.open("xb")

    def commit(self, other_name: Path | None = None) -> None:
        path = other_name or self._path
        try:
            self.stream.close()
            if path.exists():
                shutil.copymode(path, self._temporary)
            self._temporary.replace(path.resolve())
        finally:
            self.discard()

    def discard(self) -> None:
        with suppress(OSError):  # on a full disk, closing fails too
            self.stream.close()
        self._temporary.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream that becomes `path` once it is written in full."""
    file = PendingFile(path)
    try:
        yield file.stream
        file.commit()
    finally:
        file.discard()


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


def as_png(pixels: NDArray[np.uint8]) -> bytes:
    as_image(pixels[..., :3], "PNG").save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()


def straight(premultiplied: NDArray[Any]) -> NDArray[np.float32]:
    """RGBA floats whose colours are no longer multiplied by their alpha."""
    result = premultiplied.astype(np.float32)
    alpha = result[..., 3:].clip(0, 1)
    result[..., :3] /= np.where(alpha > 0, alpha, 1)
    return result


def straight_bytes(pixels: NDArray[np.uint8]) -> NDArray[np.uint8]:
    result = np.empty_like(pixels)
    for index, row in enumerate(pixels):
        result[index] = straight(row / np.float32(255)).clip(0, 1) * 255 + 0.5
    return result


def check_format(path: Path, size: tuple[int, int], alpha: bool) -> None:
    kind = formats.of(path)
    width, height = size
    if kind.needs_even_sides and (width % 2 or height % 2 or max(size) > kind.longest_side):
        raise ValueError(
            f"{kind.name} needs even sides up to {kind.longest_side}, not {width}x{height}"
        )
    if max(size) > kind.longest_side:
        raise ValueError(
            f"{kind.name} holds {kind.longest_side} pixels a side, not {width}x{height}: use .png"
        )
    if alpha and not kind.holds_alpha:
        raise ValueError(f"{path} cannot hold alpha: use .png or .webp")
    if kind.extra:
        library_for(kind)


def save_picture(
    pixels: NDArray[Any],
    file: PathLike,
    *,
    alpha: bool = False,
    lossless: bool = False,
    text: Mapping[str, str] | None = None,
) -> None:
    """Write RGBA pixels in the format that the name asks for, which must suit their type.

    `.npy` always keeps alpha. `lossless` is for WebP, and `text` for PNG.
    """
    is_bytes = pixels.dtype == np.uint8
    path = check_output(file, formats.STILLS_OF_BYTES if is_bytes else formats.STILLS)
    check_format(path, (pixels.shape[1], pixels.shape[0]), alpha)
    kind = formats.of(path)
    channels = pixels[..., : 4 if alpha else 3]
    with replacing(path) as stream:
        if kind is formats.NPY:
            np.save(stream, pixels)
        elif kind is formats.EXR:
            deep_files.write_exr(library_for(kind), stream, channels)
        elif is_bytes:
            write_picture(stream, channels, kind, lossless, text)
        elif kind is formats.TIFF:
            deep_files.write_tiff(stream, channels)
        else:
            deep_files.write_png(stream, channels, text or {})


def write_picture(
    stream: BinaryIO,
    pixels: NDArray[np.uint8],
    kind: FileFormat,
    lossless: bool = False,
    text: Mapping[str, str] | None = None,
) -> None:
    from PIL.PngImagePlugin import PngInfo

    info = PngInfo()
    for keyword, value in (text or {}).items():
        info.add_text(keyword, value)
    image = as_image(pixels, kind.name)
    image.save(stream, kind.name, quality=95, lossless=lossless, exact=lossless, pnginfo=info)


def library_for(kind: FileFormat) -> Any:
    """The one that comes with the format's optional extra."""
    assert kind.extra
    module, extra = kind.extra
    try:
        return importlib.import_module(module)
    except ImportError:
        raise Error(
            f"{kind.name} needs accumgl's `{extra}` extra: run `pip install '.[{extra}]'` in its "
            f"folder, or `pip install {module}`"
        ) from None
