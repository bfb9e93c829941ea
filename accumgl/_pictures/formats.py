"""The file formats, and what each can hold. Standard library only."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath


@dataclass(frozen=True)
class FileFormat:
    name: str
    """Pillow's, if Pillow writes it."""
    suffixes: tuple[str, ...]
    holds_still: bool = True
    holds_video: bool = False
    """`encoders.py` then has a function for it."""
    holds_alpha: bool = True
    holds_bytes: bool = True
    holds_16_bits: bool = False
    holds_floats: bool = False
    is_lossy: bool = False
    longest_side: int = 2**31
    needs_even_sides: bool = False
    highest_fps: float = math.inf
    encoder_bytes: int = 0
    """The memory that encoding takes, for each pixel of a frame."""
    extra: tuple[str, str] | None = None
    """The module that it needs, and accumgl's extra that brings that."""

    @property
    def suffix(self) -> str:
        return self.suffixes[0]


PNG = FileFormat("PNG", (".png",), holds_16_bits=True)
JPEG = FileFormat("JPEG", (".jpg", ".jpeg"), holds_alpha=False, is_lossy=True, longest_side=65500)
# Browsers show a frame of 10 ms or less for 100 ms. GIF counts in steps of 10 ms, and WebP of 1.
WEBP = FileFormat(
    "WEBP", (".webp",), holds_video=True, is_lossy=True, longest_side=16383, highest_fps=1000 / 11
)
GIF = FileFormat(
    "GIF",
    (".gif",),
    holds_video=True,
    holds_alpha=False,
    is_lossy=True,
    longest_side=65535,
    highest_fps=1000 / 20,
)
BMP = FileFormat("BMP", (".bmp",), holds_alpha=False)
TIFF = FileFormat("TIFF", (".tif", ".tiff"), holds_16_bits=True)
NPY = FileFormat("NPY", (".npy",), holds_video=True, holds_floats=True)
EXR = FileFormat(
    "OpenEXR", (".exr",), holds_bytes=False, holds_floats=True, extra=("OpenEXR", "exr")
)
MP4 = FileFormat(
    "MP4",
    (".mp4",),
    holds_still=False,
    holds_video=True,
    holds_alpha=False,
    is_lossy=True,
    longest_side=16384,
    needs_even_sides=True,
    encoder_bytes=300,  # it keeps about 60 frames
    extra=("av", "video"),
)
_ALL = PNG, JPEG, WEBP, GIF, BMP, TIFF, NPY, EXR, MP4
_UNKNOWN = FileFormat("", (), holds_still=False)


def of(path: PurePath) -> FileFormat:
    """By its suffix, in either case. An unknown format holds neither a still nor a video."""
    return next((each for each in _ALL if path.suffix.lower() in each.suffixes), _UNKNOWN)


def _suffixes(suits: Callable[[FileFormat], bool]) -> tuple[str, ...]:
    return tuple(suffix for each in _ALL if suits(each) for suffix in each.suffixes)


STILLS = _suffixes(lambda each: each.holds_still)
STILLS_OF_BYTES = _suffixes(lambda each: each.holds_still and each.holds_bytes)
LOSSLESS = _suffixes(lambda each: not each.is_lossy)
VIDEOS = _suffixes(lambda each: each.holds_video)
