"""An encoder for each video format. Each writes frames as they come, so memory does not grow."""

import io
import itertools
import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import print_once
from accumgl._host.box import Size
from accumgl._pictures import files, formats

Encode = Callable[[NDArray[Any], bool], None]
"""Takes a frame as RGBA with the top row first, and whether to keep its alpha."""

# FFmpeg's numbers.
_BT709 = 1
_SRGB_CURVE = 13
_VIDEO_RANGE = 1


def _durations(kind: formats.FileFormat, fps: float, step: int) -> Iterator[int]:
    """Each frame's milliseconds, in multiples of `step`, rounded so that the video keeps time."""
    if fps > kind.highest_fps:
        fps = kind.highest_fps
        print_once(
            f"browsers play a {kind.suffix} at {fps:.0f} frames a second at most, so it is slowed "
            "to that"
        )
    ends = (step * round(number * 1000 / step / fps) for number in itertools.count())
    return (end - start for start, end in itertools.pairwise(ends))


@contextmanager
def _mp4(stream: BinaryIO, size: Size, fps: float) -> Iterator[Encode]:
    av = files.library_for(formats.MP4)
    with av.open(stream.name, "w", format="mp4", options={"movflags": "faststart"}) as container:
        rate = Fraction(fps).limit_denominator(1001)
        video = container.add_stream("h264", rate=rate, options={"crf": "17"})
        codec = video.codec_context
        codec.width, codec.height = size
        codec.pix_fmt = "yuv420p"
        # Without these tags, players guess the colours.
        codec.colorspace = codec.color_primaries = _BT709
        codec.color_trc = _SRGB_CURVE
        codec.color_range = _VIDEO_RANGE
        convert = av.video.reformatter.VideoReformatter().reformat  # set up once, for all frames

        def encode(pixels: NDArray[Any], alpha: bool) -> None:
            frame = av.VideoFrame.from_numpy_buffer(np.ascontiguousarray(pixels), "rgba")
            container.mux(video.encode(convert(frame, format="yuv420p", dst_colorspace="ITU709")))

        yield encode
        container.mux(video.encode())


@contextmanager
def _gif(stream: BinaryIO, size: Size, fps: float) -> Iterator[Encode]:
    from accumgl._pictures.gif import GifWriter  # here, because Pillow is slow to import

    writer = GifWriter(stream, size)
    durations = _durations(formats.GIF, fps, 10)
    yield lambda pixels, alpha: writer.add(pixels, min(next(durations), 10 * 0xFFFF))
    writer.finish()


_WEBP_HAS_ANIMATION = 0x02
_WEBP_HAS_ALPHA = 0x10
_WEBP_DO_NOT_BLEND = b"\2"
_RIFF_HEADER_BYTES = 12
_VP8X_CHUNK_BYTES = 18


@contextmanager
def _webp(stream: BinaryIO, size: Size, fps: float) -> Iterator[Encode]:
    """Pillow would hold every frame in memory, so it encodes stills and we join them."""

    def chunk(name: bytes, *parts: bytes) -> None:
        data = b"".join(parts)
        if stream.tell() + 8 + len(data) >= 2**32:
            raise ValueError("a WebP file holds 4 GiB at most: use .mp4 or numbered frames")
        stream.write(name + struct.pack("<I", len(data)) + data)

    def three_bytes(*values: int) -> bytes:
        return b"".join(min(value, 0xFFFFFF).to_bytes(3, "little") for value in values)

    extent = three_bytes(size[0] - 1, size[1] - 1)
    durations = _durations(formats.WEBP, fps, 1)

    def encode(pixels: NDArray[Any], alpha: bool) -> None:
        if not stream.tell():
            flags = _WEBP_HAS_ANIMATION | (_WEBP_HAS_ALPHA if alpha else 0)
            chunk(b"RIFF", b"WEBP")
            chunk(b"VP8X", struct.pack("<I", flags), extent)
            chunk(b"ANIM", bytes(6))  # a transparent background, and an endless loop
        still = io.BytesIO()
        files.as_image(pixels if alpha else pixels[..., :3], "WEBP").save(still, "WEBP", quality=90)
        image = still.getvalue()[_RIFF_HEADER_BYTES:]
        image = image[_VP8X_CHUNK_BYTES:] if image.startswith(b"VP8X") else image
        duration = three_bytes(next(durations))
        chunk(b"ANMF", three_bytes(0, 0), extent, duration, _WEBP_DO_NOT_BLEND, image)

    yield encode
    length = stream.tell() - 8
    stream.seek(4)
    stream.write(struct.pack("<I", length))


@contextmanager
def _npy(stream: BinaryIO, size: Size, fps: float) -> Iterator[Encode]:
    counts = itertools.count(1)

    def encode(pixels: NDArray[Any], alpha: bool) -> None:
        # numpy pads the header so that the first axis can grow.
        stream.seek(0)
        shape = next(counts), *pixels.shape
        header = {"descr": pixels.dtype.str, "fortran_order": False, "shape": shape}
        write_header: Any = np.lib.format.write_array_header_1_0  # older numpy gives it no types
        write_header(stream, header)
        stream.seek(0, io.SEEK_END)
        stream.write(pixels.tobytes())

    yield encode


ENCODERS = {formats.MP4: _mp4, formats.GIF: _gif, formats.WEBP: _webp, formats.NPY: _npy}
