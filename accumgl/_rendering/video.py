"""Writing frames as they come: MP4, GIF, WebP, `.npy` or numbered pictures."""

import io
import re
import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl import _files as files
from accumgl._errors import print_once
from accumgl._host.box import Size
from accumgl._rendering.picture import Picture, check_file

Frame = Picture | NDArray[np.uint8]
Write = Callable[[NDArray[Any], int], None]
"""Takes a frame's pixels, and how many came before it."""

_NUMBER = re.compile(r"%0?(\d*)d|\{:?0?(\d*)d?\}")
_MP4_SIDE, _MP4_BYTES_A_PIXEL = 16384, 300  # the encoder keeps some 60 frames


def check(file: files.PathLike, size: Size, alpha: bool = False, bits: int = 8) -> Path:
    """Raise now what writing the video would raise later."""
    path = checks.path(file)
    if is_numbered(path):
        check_file(_numbered(path, 0), size, alpha, bits)
        return path
    if (suffix := path.suffix.lower()) not in _WRITERS:
        raise ValueError(
            f"{path} cannot hold a video: end it in one of {', '.join(_WRITERS)}, "
            "or number the frames, as in frame%04d.png"
        )
    files.check_format(files.check_output(path, _WRITERS), size, alpha)
    if bits != 8 or (alpha and suffix in (".mp4", ".gif")):
        raise ValueError(f"{path} cannot hold alpha or 16 bits: number the frames, as in f%04d.png")
    if suffix == ".mp4":
        files.extra("av", "video", "MP4")
        if size[0] % 2 or size[1] % 2 or max(size) > _MP4_SIDE:
            raise ValueError(f"MP4 needs even sides up to {_MP4_SIDE}, not {size[0]}x{size[1]}")
        checks.memory(size, _MP4_BYTES_A_PIXEL)
    return path


def is_numbered(path: Path) -> bool:
    return bool(_NUMBER.search(path.name))


def _numbered(path: Path, number: int) -> Path:
    return path.with_name(_NUMBER.sub(lambda m: f"{number:0{m[1] or m[2] or 1}d}", path.name, 1))


@contextmanager
def writing(
    path: Path, size: Size, fps: float, *, alpha: bool = False, bits: int = 8
) -> Iterator[Callable[[Frame, int], None]]:
    """A function that takes each frame and its number. An exception leaves no video behind."""

    def save(frame: Frame, number: int) -> None:
        if isinstance(frame, Picture):
            frame.save(_numbered(path, number), alpha=alpha, bits=bits)
        else:
            files.save_picture(frame, _numbered(path, number))

    if is_numbered(path):
        yield save
        return
    suffix = path.suffix.lower()
    with files.replacing(path) as stream, _WRITERS[suffix](stream, size, fps) as write:

        def append(frame: Frame, number: int) -> None:
            if suffix == ".npy":
                write(frame.linear if isinstance(frame, Picture) else frame, number)
            else:
                pixels = frame._bytes(alpha) if isinstance(frame, Picture) else frame
                write(pixels[..., : 3 + alpha], number)

        yield append


def _ticks(number: int, fps: float, a_second: int) -> int:
    """How long a frame lasts, rounded so that the video keeps time."""
    return round((number + 1) * a_second / fps) - round(number * a_second / fps)


@contextmanager
def _mp4(stream: BinaryIO, size: Size, fps: float) -> Iterator[Write]:
    av = files.extra("av", "video", "MP4")
    with av.open(stream.name, "w", format="mp4", options={"movflags": "faststart"}) as container:
        video = container.add_stream("h264", Fraction(fps).limit_denominator(1001), {"crf": "17"})
        video.width, video.height, video.pix_fmt = *size, "yuv420p"
        # Untagged, players guess: BT.709's matrix and primaries, the sRGB curve, video range.
        codec = video.codec_context
        codec.colorspace, codec.color_primaries, codec.color_trc, codec.color_range = 1, 1, 13, 1

        def write(pixels: NDArray[Any], number: int) -> None:
            frame = av.VideoFrame.from_ndarray(np.ascontiguousarray(pixels), "rgb24")
            container.mux(video.encode(frame.reformat(format="yuv420p", dst_colorspace="ITU709")))

        yield write
        container.mux(video.encode())


@contextmanager
def _gif(stream: BinaryIO, size: Size, fps: float) -> Iterator[Write]:
    from PIL import GifImagePlugin

    if fps > 50:
        print_once(
            "browsers play a GIF at 50 frames a second at most, so this one is slowed to that"
        )

    def write(pixels: NDArray[Any], number: int) -> None:
        image = files.as_image(pixels, "GIF")
        if not number:
            stream.writelines(GifImagePlugin.getheader(image.copy(), info={"loop": 0})[0])
        duration = 10 * min(_ticks(number, min(fps, 50), 100), 0xFFFF)
        chunks = GifImagePlugin.getdata(image, duration=duration, include_color_table=True)
        stream.writelines(chunks)
        chunks.clear()  # Pillow's list lives in a class, until the next garbage collection

    yield write
    stream.write(b";")


@contextmanager
def _webp(stream: BinaryIO, size: Size, fps: float) -> Iterator[Write]:
    """Pillow would hold every frame, so it encodes stills and they are strung together here."""

    def chunk(name: bytes, *parts: bytes) -> None:
        data = b"".join(parts)
        stream.write(name + struct.pack("<I", len(data)) + data)

    def three_bytes(*values: int) -> bytes:
        return b"".join(min(value, 0xFFFFFF).to_bytes(3, "little") for value in values)

    extent = three_bytes(size[0] - 1, size[1] - 1)

    def write(pixels: NDArray[Any], number: int) -> None:
        if not number:
            chunk(b"RIFF", b"WEBP")
            chunk(b"VP8X", struct.pack("<I", 0x02 | 0x10 * (pixels.shape[2] == 4)), extent)
            chunk(b"ANIM", bytes(6))  # a clear background, for ever
        files.as_image(pixels, "WEBP").save(still := io.BytesIO(), "WEBP", quality=90)
        image = still.getvalue()[12:]
        image = image[18:] if image.startswith(b"VP8X") else image
        duration = three_bytes(_ticks(number, fps, 1000))
        chunk(b"ANMF", three_bytes(0, 0), extent, duration, b"\2", image)  # 2: do not blend
        if stream.tell() >= 2**32:
            raise ValueError("a WebP file holds 4 GiB at most: use .mp4 or numbered frames")

    yield write
    length = stream.tell() - 8
    stream.seek(4)
    stream.write(struct.pack("<I", length))


@contextmanager
def _npy(stream: BinaryIO, size: Size, fps: float) -> Iterator[Write]:
    def write(pixels: NDArray[Any], number: int) -> None:
        # numpy pads the header so that the first axis can grow.
        stream.seek(0)
        layout = {"descr": pixels.dtype.str, "fortran_order": False}
        np.lib.format.write_array_header_1_0(
            stream, layout | {"shape": (number + 1, *pixels.shape)}
        )
        stream.seek(0, io.SEEK_END)
        stream.write(pixels.tobytes())

    yield write


_WRITERS = {".mp4": _mp4, ".gif": _gif, ".webp": _webp, ".npy": _npy}
