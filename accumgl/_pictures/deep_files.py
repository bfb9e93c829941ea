"""Writing more than 8 bits a channel, which Pillow does only in grey. Pixels are RGB or RGBA."""

import struct
import zlib
from collections.abc import Mapping
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray


def write_exr(library: Any, stream: BinaryIO, pixels: NDArray[Any]) -> None:
    header = {"compression": library.ZIP_COMPRESSION, "type": library.scanlineimage}
    channels = {"RGBA"[: pixels.shape[2]]: np.ascontiguousarray(pixels)}
    with library.File(header, channels) as image:
        image.write(stream.name)


def write_png(stream: BinaryIO, pixels: NDArray[np.uint16], text: Mapping[str, str]) -> None:
    def chunk(data: bytes) -> None:
        stream.write(struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data)))

    height, width, channels = pixels.shape
    stream.write(b"\x89PNG\r\n\x1a\n")
    chunk(b"IHDR" + struct.pack(">II5B", width, height, 16, 6 if channels == 4 else 2, 0, 0, 0))
    for keyword, value in text.items():
        chunk(f"tEXt{keyword}\0{value}".encode("latin-1", "replace"))
    packer = zlib.compressobj()
    for row in pixels:
        if data := packer.compress(b"\0" + row.astype(">u2").tobytes()):
            chunk(b"IDAT" + data)
    chunk(b"IDAT" + packer.flush())
    chunk(b"IEND")


def write_tiff(stream: BinaryIO, pixels: NDArray[np.uint16]) -> None:
    from PIL import TiffImagePlugin as tiff

    height, width, channels = pixels.shape
    data = pixels.astype("<u2").tobytes()
    tags = tiff.ImageFileDirectory_v2()
    tags[tiff.IMAGEWIDTH] = width
    tags[tiff.IMAGELENGTH] = height
    tags[tiff.BITSPERSAMPLE] = (16,) * channels
    tags[tiff.COMPRESSION] = 1  # none
    tags[tiff.PHOTOMETRIC_INTERPRETATION] = 2  # RGB
    tags[tiff.SAMPLESPERPIXEL] = channels
    tags[tiff.ROWSPERSTRIP] = height
    tags[tiff.STRIPOFFSETS] = 0  # Pillow counts this from the end of the tags
    tags[tiff.STRIPBYTECOUNTS] = len(data)
    if channels == 4:
        tags[tiff.EXTRASAMPLES] = 2  # straight alpha
    tags.save(stream)
    stream.write(data)
