"""A film that can be shown while its samples come in."""

import itertools
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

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


class Preview(Film):
    """`update_image` turns its samples into an image, which `display` may show many times."""

    def __init__(
        self,
        ctx: moderngl.Context,
        context: Context,
        size: Size,
        *,
        draw: Draw,
        colors: Colors,
        exposure: float,
        filmic: bool,
    ) -> None:
        super().__init__(ctx, context, size, draw, colors)
        self.sample_count = 0
        self.viewport_overflows = False
        """Whether the scene has set a viewport that reaches beyond the canvas."""
        self._gain = 2.0**exposure
        self._encoding = Encoding.FILMIC if filmic else Encoding.SRGB
        self._shots: Iterator[Shot] = iter(())
        self._mean = self._new_image(GL.RGBA16F)
        self._image = self._mean
        self._image_is_flipped = False

    def _new_image(self, internal: int) -> pixels.Image:
        image = pixels.Image(self._context, internal, self.size)
        self.callback(image.release)
        return image

    @cached_property
    def _finished(self) -> pixels.Image:
        return self._new_image(GL.RGBA8)

    @cached_property
    def _gap_filler(self) -> GapFiller:
        return self.enter_context(GapFiller(self._context, self.canvas, self._encoding))

    def check_viewport(self) -> None:
        self.viewport_overflows |= not self.canvas.box.covers(self.canvas.scene_viewport)

    def begin(self, shots: Iterator[Shot]) -> None:
        self._shots = shots
        self.sample_count = 0
        self.clear()

    def add_samples(self, count: int) -> None:
        shots = list(itertools.islice(self._shots, count))
        self.accumulate(shots, 1)
        self._last_shot = shots[-1]
        self.sample_count += count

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

    def update_image(self, depth_range: DepthRange | None) -> None:
        """With the range of the scene's depth, the gaps between the samples are filled."""
        self.resolve(self._mean, self._gain / self.sample_count)
        self._image = self._mean
        self._image_is_flipped = False
        if depth_range and self._last_shot.camera.aperture:
            last = self._last_shot
            self._image = self._gap_filler.fill(self._mean, last, self.sample_count, depth_range)

    def finish_image(self) -> None:
        """The same in display colours at once, as `record` makes them."""
        self.resolve(self._finished, self._gain / self.sample_count, self._encoding, flip=True)
        self._image = self._finished
        self._image_is_flipped = True

    def display(self, box: Box) -> None:
        """Draw the image into that box of the bound framebuffer."""
        encoding = self._encoding if self._image is self._mean else Encoding.NONE
        defines = {"ENCODING": encoding, "TOP_ROW_FIRST": self._image_is_flipped}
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
