"""The film: the weighted sum of a scene's samples, as linear light."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import Literal

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl._accumulation.engine import snapshots
from accumgl._accumulation.engine.accumulator import Accumulator
from accumgl._accumulation.engine.passes import Decoding, Encoding
from accumgl._accumulation.engine.plan import ZERO
from accumgl._effects.rendering import framebuffer_zero
from accumgl._effects.rendering.canvas import Canvas
from accumgl._effects.rendering.shots import Draw, Shot
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.framebuffer import RGBA16F, Format, Source
from accumgl._settings import settings

Colors = Literal["linear", "srgb"]

# An sRGB texture stores colours as they are, like a window, unless GL_FRAMEBUFFER_SRGB is on.
_FORMATS = {"linear": RGBA16F, "srgb": Format(GL.SRGB8_ALPHA8, 4)}

_FIXED_BYTES = 16 + 4  # of a pixel in the sum, and in the canvas's depth and stencil
LEAST_BYTES = _FIXED_BYTES + RGBA16F.pixel_bytes
"""What a pixel takes when the samples are summed one at a time."""


def check_colors(colors: object) -> None:
    if not isinstance(colors, str) or colors not in _FORMATS:
        raise ValueError(
            'colors must be "srgb", for a scene that was written for a window, or "linear", '
            f"not {colors!r}"
        )


class Film(ExitStack):
    """The canvas draws straight into the accumulator's snapshots, so a sample is never copied."""

    def __init__(
        self, ctx: moderngl.Context, context: Context, size: Size, draw: Draw, colors: Colors
    ) -> None:
        super().__init__()
        self.size = size
        self.after_sample: Callable[[], object] = lambda: None
        self._context = context
        self._draw = draw
        self._box = Box(0, 0, *size)
        self._is_checked = False
        budget = settings.budget - _FIXED_BYTES * size[0] * size[1]
        with ExitStack() as parts:
            dtype = "f1" if colors == "srgb" else "f2"
            self.canvas = parts.enter_context(Canvas(ctx, context, size, dtype))
            self._sum = Accumulator(context, size)
            parts.callback(self._sum.release)
            source = Source(_FORMATS[colors], srgb=False, multisampled=False, window=False)
            is_unbatched = colors == "srgb" and context.features.fails_on_srgb_layers
            layers, _ = snapshots.fit(source, size, 1 if is_unbatched else settings.batch, budget)
            self._texture = self._sum.allocate(source, layers).texture
            self._sum.decoding = (
                self._srgb_decoding() if colors == "srgb" else Decoding.NAN_AS_BLACK
            )
            parts.enter_context(framebuffer_zero.redirected(draw))
            self.push(parts.pop_all())

    def _srgb_decoding(self) -> Decoding:
        """A texture unit may only approximate the sRGB curve, so our shader decodes if it can."""
        with self._context.state as state:
            state.bind(gl.BindTexture, GL.TEXTURE_2D_ARRAY, self._texture)
            setting = GL.TEXTURE_2D_ARRAY, GL.TEXTURE_SRGB_DECODE, GL.SKIP_DECODE
            return (
                Decoding.NONE if self._context.probe(gl.TexParameteri, *setting) else Decoding.SRGB
            )

    def clear(self) -> None:
        self._sum.fill(self._box, ZERO)

    def accumulate(self, shots: Iterable[Shot], weight: float) -> None:
        with self.canvas.as_screen():
            for shot in shots:
                layer = self._sum.next_layer(self._box)
                self._take(shot, self._texture, layer)
                self._sum.add_layer(self._box, layer, weight)

    def _take(self, shot: Shot, texture: int, layer: int) -> None:
        canvas = self.canvas
        canvas.begin_sample(texture, layer)
        returned = self._draw(shot)
        canvas.end_sample()
        if not self._is_checked:
            self._is_checked = True
            canvas.warn_if_missed(returned)
        self.after_sample()

    def depth_of(self, shot: Shot) -> NDArray[np.float32]:
        """Draw a shot that does not count, and read its depth."""
        with self.canvas.as_screen():
            self.canvas.begin_sample(self._texture, self._sum.next_layer(self._box))
            self._draw(shot)
            self.canvas.end_sample()
        return self.canvas.depth()

    def read(self) -> NDArray[np.float32]:
        """The sum, bottom row first."""
        return np.frombuffer(self._sum.read(), np.float32).reshape(*self.size[::-1], 4)

    def resolve(
        self,
        image: pixels.Image,
        gain: float,
        encoding: Encoding = Encoding.NONE,
        flip: bool = False,
        adds: bool = False,
    ) -> None:
        """Draw the sum times `gain` into an image of the film's size, or add it to that."""
        self._sum.resolve_into(image, gain, encoding, flip, adds)
