"""A film that can be shown while its samples come in."""

from collections.abc import Iterable
from functools import cached_property, partial
from typing import Any, NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl._accumulation.engine.passes import Encoding
from accumgl._effects.rendering.film import Colors, Film
from accumgl._effects.rendering.shots import Draw, Shot
from accumgl._effects.viewing.depth import DepthRange
from accumgl._effects.viewing.gap_filler import GapFiller
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.program import fill_viewport, shared_program

_THUMBNAIL_SIZE = 8, 8
_ROUNDING = 1e-4  # so that two pictures of one colour look alike
_STAGES = "viewport.vert", "preview.frag", "tone_map.frag"


class Output(NamedTuple):
    """Where and how a picture is shown."""

    box: Box
    gain: float
    encoding: Encoding


class Preview(Film):
    """`develop` or `finish` makes an image of its light, which `display` shows."""

    def __init__(
        self, ctx: moderngl.Context, context: Context, size: Size, draw: Draw, colors: Colors
    ) -> None:
        super().__init__(ctx, context, size, draw, colors)
        self.sample_count = 0
        self.viewport_overflows = False
        """Whether the scene has set a viewport that reaches beyond the canvas."""
        self.mean = self._new_image(GL.RGBA16F)
        """The light that `develop` takes."""
        self._encoded = self._new_image(GL.RGBA8)  # with its top row first
        self._last_shot: Shot | None = None
        self._image = self.mean
        self._finished_as: tuple[float, Encoding] | None = None

    def _new_image(self, internal: int) -> pixels.Image:
        image = pixels.Image(self._context, internal, self.size)
        self.callback(image.release)
        return image

    @cached_property
    def _gap_filler(self) -> GapFiller:
        return self.enter_context(GapFiller(self._context, self.canvas))

    def check_viewport(self) -> None:
        self.viewport_overflows |= not self.canvas.box.covers(self.canvas.scene_viewport)

    def clear(self) -> None:
        super().clear()
        self.sample_count = 0

    def add_samples(self, shots: Iterable[Shot]) -> None:
        shots = list(shots)
        self._finished_as = None
        self.accumulate(shots, 1)
        self._last_shot = shots[-1]
        self.sample_count += len(shots)

    def draw_into(self, shot: Shot, texture: int, layer: int) -> None:
        """Draw a sample into a layer of the caller's, and not into the sum."""
        with self.canvas.as_screen():
            self._take(shot, texture, layer)
        self._last_shot = shot

    def looks_like(self, other: "Preview") -> bool:
        """Whether the two sums show the same, whatever their sizes."""
        expected = self._thumbnail()
        contrast = abs(expected - np.median(expected, axis=(0, 1))).mean()
        error = abs(other._thumbnail() - expected).mean()
        allowed = contrast / 2 + _ROUNDING
        return bool(error <= allowed)

    def _thumbnail(self) -> NDArray[Any]:
        """The sum, reduced so far that the resolution at which it was drawn does not show."""
        from PIL import Image

        channels = np.moveaxis(np.nan_to_num(self.read()[..., :3]).clip(0, 1), 2, 0)
        images = (Image.fromarray(np.ascontiguousarray(channel)) for channel in channels)
        small = (image.resize(_THUMBNAIL_SIZE, Image.Resampling.BILINEAR) for image in images)
        return np.dstack([np.asarray(image) for image in small])

    def enlarge(self, light: pixels.Image, image: pixels.Image) -> None:
        """Copy light of any size to an image of the film's."""
        with self._context.state as state:
            state.read_from(light.framebuffer)
            source = Box(0, 0, *light.size)
            pixels.blit(self._context, source, image.framebuffer, self._box, GL.LINEAR)

    def develop(self, output: Output, samples: float, depth_range: DepthRange | None) -> None:
        """With the range of the scene's depth, the gaps between so many samples are filled."""
        self._image = self.mean
        self._finished_as = None
        last = self._last_shot
        if depth_range and last and last.camera.aperture:
            fill = self._gap_filler.fill
            self._image = fill(self.mean, last, samples, depth_range, output.encoding)

    def encoded_image(self) -> pixels.Image:
        """An image for the caller to fill with display colours, top row first, and then display."""
        self._image = self._encoded
        self._finished_as = None
        return self._image

    def finish(self, output: Output) -> None:
        """Turn its own samples into display colours at once, as `record` does."""
        if self._finished_as != (output.gain, output.encoding):
            self.resolve(self._encoded, output.gain / self.sample_count, output.encoding, flip=True)
        self._image = self._encoded
        self._finished_as = output.gain, output.encoding

    def display(self, output: Output) -> None:
        """Draw the image into the bound framebuffer."""
        box = output.box
        encoding = output.encoding if self._image is self.mean else Encoding.NONE
        defines = {"ENCODING": encoding, "TOP_ROW_FIRST": self._image is self._encoded}
        program = shared_program(self._context, _STAGES, defines)
        with self._context.state as state:
            state.color_mask(0, (True,) * 4)
            state.switch_indexed(GL.BLEND, 0, False)
            state.plain_fragments()
            state.disable(GL.DITHER, GL.FRAMEBUFFER_SRGB)
            state.viewport(*box)
            state.sample(GL.TEXTURE_2D, self._image.texture)
            if self.size != (box.width, box.height):
                set_filter = partial(gl.TexParameteri, GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER)
                state.change(set_filter, (GL.NEAREST,), (GL.LINEAR,))
            fill_viewport(self._context, program, size_on_screen=(box.width, box.height))
