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
_RESTING_COLORS = 96  # of the palette, while something else is moving
_CLOSE_ENOUGH = 2  # steps
_UNSHOWN = 256  # as an error, worse than any colour

Colors = NDArray[np.uint32]
Mask = NDArray[np.bool_]


class GifWriter:
    """A pixel that stays the same is not dithered again, so still regions do not shimmer.

    A palette that suits a moving object does not suit what the object uncovers. So pixels that
    have come to rest get colours of their own, frame by frame, until they are close enough.
    """

    def __init__(self, stream: BinaryIO, size: tuple[int, int]) -> None:
        self._stream = stream
        self._previous: Colors = np.zeros(size[::-1], np.uint32)
        self._errors = np.zeros(size[::-1], np.int16)  # of what is shown, in steps
        self._first: Colors | None = None

    def add(self, pixels: NDArray[np.uint8], milliseconds: int) -> None:
        colors = np.ascontiguousarray(pixels).view("<u4")[..., 0] & _RGB
        if self._first is None:
            self._write_header()
            changed = np.ones(colors.shape, bool)
            moving = changed
        else:
            changed = colors != self._previous
            moving = changed & (colors != self._first)
        self._previous = colors
        self._errors[changed] = _UNSHOWN
        resting = ~moving & (self._errors > _CLOSE_ENOUGH)
        wanted = moving | resting
        box = _span(wanted.any(axis=1)), _span(wanted.any(axis=0))
        image = _quantize(colors[box], moving[box], resting[box], self._errors[box])
        if self._first is None:
            self._first = colors
            self._errors[:] = 0  # these never moved, and stay as they were dithered
        chunks = GifImagePlugin.getdata(
            image,
            (box[1].start, box[0].start),
            duration=milliseconds,
            disposal=_KEEP_FRAME,
            transparency=_TRANSPARENT,
            include_color_table=True,
        )
        self._stream.writelines(chunks)
        chunks.clear()  # Pillow keeps this list in a class, until the next garbage collection

    def _write_header(self) -> None:
        blank = Image.new("P", self._errors.shape[::-1])
        self._stream.writelines(GifImagePlugin.getheader(blank, info={"loop": 0})[0])

    def finish(self) -> None:
        self._stream.write(b";")


def _span(flags: ArrayLike) -> slice:
    """From the first true flag to the last. A frame cannot be empty, so neither can this."""
    places = np.flatnonzero(flags).tolist() or [0]
    return slice(places[0], places[-1] + 1)


def _image(colors: NDArray[np.uint32]) -> Image.Image:
    colors = np.ascontiguousarray(np.atleast_2d(colors), "<u4")
    height, width = colors.shape
    return Image.frombytes("RGB", (width, height), colors.data, "raw", "RGBX")


def _channels(colors: Colors) -> NDArray[np.uint8]:
    return np.ascontiguousarray(colors, "<u4")[..., None].view(np.uint8)[..., :3]


def _distance(first: Colors, second: Colors) -> NDArray[np.int16]:
    red, green, blue = abs(_channels(first).astype(np.int16) - _channels(second)).T
    return np.asarray(np.maximum(np.maximum(red, green), blue))


def _fit(colors: Colors, count: int) -> bool:
    return not colors.size or bool(_image(colors).getcolors(count))


def _palette(colors: Colors, count: int) -> Colors:
    """At most `count` colours that stand for these."""
    if _fit(colors, count):
        return np.unique(colors)
    chosen = _image(_representatives(colors)).quantize(count, Image.Quantize.MEDIANCUT)
    channels = np.array(chosen.getpalette(), np.uint32).reshape(-1, 3)[:count]
    packed = channels[:, 0] | channels[:, 1] << 8 | channels[:, 2] << 16
    return packed.astype(np.uint32)


def _nearest(colors: Colors, palette: Colors) -> NDArray[np.intp]:
    """Pillow's own search is up to three steps off."""
    distinct, positions = np.unique(colors, return_inverse=True)
    choices = _channels(palette).astype(np.float32)
    halves = (choices**2).sum(axis=1) / 2
    chunks = np.array_split(_channels(distinct), 1 + len(distinct) // 4096)
    indices = [(chunk @ choices.T - halves).argmax(axis=1) for chunk in chunks]
    return np.asarray(np.concatenate(indices)[positions])


def _dithered(colors: Colors, mask: Mask, palette: Colors) -> NDArray[np.uint8]:
    holder = Image.new("P", (1, 1))
    holder.putpalette(_channels(palette).tobytes())
    # The palette does not suit the other pixels, and dithering would spread their error.
    filled = np.where(mask, colors, palette[0])
    return np.asarray(np.asarray(_image(filled).quantize(palette=holder))[mask])


def _quantize(
    colors: Colors, moving: Mask, resting: Mask, errors: NDArray[np.int16]
) -> Image.Image:
    """Those pixels in a palette, exactly if they fit it, and the others transparent.

    A resting pixel is drawn only if that lessens its error, which is then updated.
    """
    indices = np.full(colors.shape, _TRANSPARENT, np.uint8)
    wanted = moving | resting
    if _fit(colors[wanted], _COLORS):
        palette = np.unique(colors[wanted])
        indices[wanted] = palette.searchsorted(colors[wanted])
        errors[wanted] = 0
    else:
        own = _palette(colors[resting], _RESTING_COLORS if moving.any() else _COLORS)
        others = _palette(colors[moving], _COLORS - len(own))
        palette = np.concatenate([own, others])
        if moving.any():
            indices[moving] = _dithered(colors, moving, palette)
            errors[moving] = _distance(palette[indices[moving]], colors[moving])
        if resting.any():
            nearest = _nearest(colors[resting], palette)
            error = _distance(palette[nearest], colors[resting])
            indices[resting] = np.where(error < errors[resting], nearest, _TRANSPARENT)
            errors[resting] = np.minimum(error, errors[resting])
    result = Image.fromarray(indices)
    result.putpalette(_channels(palette).tobytes().ljust(3 * 256, b"\0"))
    return result


def _representatives(colors: NDArray[np.uint32]) -> NDArray[np.uint32]:
    """Some random pixels, and one from each coarse cell of colour, so that no rare one is lost."""
    cells = colors >> 4 & 0x0F0F0F
    in_cell = np.zeros(0x0F0F0F + 1, np.uint32)
    in_cell[cells] = colors | ~_RGB
    common = colors[np.random.default_rng(0).integers(len(colors), size=_COMMON_COLORS)]
    return np.concatenate([common, in_cell[in_cell > 0]])
