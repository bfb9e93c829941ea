"""The frames of an animated GIF. Each holds only the pixels that changed, in its own palette."""

from typing import BinaryIO

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import GifImagePlugin, Image

_COLORS = 255
_TRANSPARENT = 255  # the index after those colours
_KEEP_FRAME = 1  # GIF's disposal method that draws the next frame over this one
_RGB = np.uint32(0xFFFFFF)
_COMMON_COLORS = 1500  # pixels that stand for the whole frame when its palette is chosen


class GifWriter:
    """A pixel that stays the same is not dithered again, so still regions do not shimmer."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._previous: NDArray[np.uint32] | None = None

    def add(self, pixels: NDArray[np.uint8], milliseconds: int) -> None:
        colors = np.ascontiguousarray(pixels).view("<u4")[..., 0] & _RGB
        if self._previous is None:
            changed = np.ones(colors.shape, bool)
            blank = Image.new("P", colors.shape[::-1])
            self._stream.writelines(GifImagePlugin.getheader(blank, info={"loop": 0})[0])
        else:
            changed = colors != self._previous
        self._previous = colors
        rows, columns = _span(changed.any(axis=1)), _span(changed.any(axis=0))
        chunks = GifImagePlugin.getdata(
            _quantize(colors[rows, columns], changed[rows, columns]),
            (columns.start, rows.start),
            duration=milliseconds,
            disposal=_KEEP_FRAME,
            transparency=_TRANSPARENT,
            include_color_table=True,
        )
        self._stream.writelines(chunks)
        chunks.clear()  # Pillow keeps this list in a class, until the next garbage collection

    def finish(self) -> None:
        self._stream.write(b";")


def _span(flags: ArrayLike) -> slice:
    """From the first true flag to the last. A frame cannot be empty, so neither can this."""
    places = np.flatnonzero(flags).tolist() or [0]
    return slice(places[0], places[-1] + 1)


def _image(colors: NDArray[np.uint32]) -> Image.Image:
    colors = np.ascontiguousarray(np.atleast_2d(colors), "<u4")
    return Image.frombytes("RGB", colors.shape[::-1], colors.data, "raw", "RGBX")


def _quantize(colors: NDArray[np.uint32], changed: NDArray[np.bool_]) -> Image.Image:
    """The changed pixels in a palette, exactly if they fit it. The others are transparent."""
    wanted = colors[changed]
    if not wanted.size or _image(wanted).getcolors(_COLORS):
        exact = np.unique(wanted)
        palette = b"".join(color.to_bytes(3, "little") for color in exact.tolist())
        indices = exact.searchsorted(colors).astype(np.uint8)
    else:
        chosen = _image(_representatives(wanted)).quantize(_COLORS, Image.Quantize.MEDIANCUT)
        palette = bytes(chosen.getpalette() or ())[: 3 * _COLORS]
        chosen.putpalette(palette)
        # The palette does not suit the other pixels, and dithering would spread their error.
        filler = np.uint32(int.from_bytes(palette[:3], "little"))
        indices = np.asarray(_image(np.where(changed, colors, filler)).quantize(palette=chosen))
    result = Image.fromarray(np.where(changed, indices, np.uint8(_TRANSPARENT)))
    result.putpalette(palette.ljust(3 * 256, b"\0"))
    return result


def _representatives(colors: NDArray[np.uint32]) -> NDArray[np.uint32]:
    """Some random pixels, and one from each coarse cell of colour, so that no rare one is lost."""
    cells = colors >> 4 & 0x0F0F0F
    in_cell = np.zeros(0x0F0F0F + 1, np.uint32)
    in_cell[cells] = colors | ~_RGB
    common = colors[np.random.default_rng(0).integers(len(colors), size=_COMMON_COLORS)]
    return np.concatenate([common, in_cell[in_cell > 0]])
