"""The picture in a window while its samples come in, at some share of the window's size."""

import itertools
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._engine.passes import Encoding
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.context import Screen
from accumgl._host.driver import gl
from accumgl._host.program import fill_viewport, shared_program
from accumgl._rendering.depth import DepthRange
from accumgl._rendering.film import Colors, Film
from accumgl._rendering.gap_filler import GapFiller
from accumgl._rendering.shots import Draw, Shot
from accumgl._surfaces.window import Window

_THUMBNAIL_SIZE = 8, 8


class Preview(Film):
    def __init__(
        self,
        window: Window,
        scale: float,
        draw: Draw,
        colors: Colors,
        exposure: float,
        filmic: bool,
    ) -> None:
        width, height = (max(1, round(scale * length)) for length in window.size)
        super().__init__(window.ctx, window._context, (width, height), draw, colors)
        self.sample_count = 0
        self.viewport_overflows = False
        """Whether the scene has set a viewport that reaches beyond the canvas."""
        self._window = window
        self._gain = 2.0**exposure
        self._shots: Iterator[Shot] = iter(())
        self._mean = pixels.Image(self._context, GL.RGBA16F, self.size)
        self.callback(self._mean.release)
        stages = "accumulate.vert", "preview.frag", "tone_map.frag"
        encoding = Encoding.FILMIC if filmic else Encoding.SRGB
        self._program = shared_program(self._context, stages, {"ENCODING": encoding})
        if scale < 1:
            self.after_sample = self._check_viewport

    @cached_property
    def _gap_filler(self) -> GapFiller:
        return self.enter_context(GapFiller(self._context, self.canvas))

    def _check_viewport(self) -> None:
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

    def thumbnail(self) -> NDArray[Any]:
        """The sum, reduced so far that the resolution at which it was drawn does not show."""
        from PIL import Image

        channels = np.moveaxis(self.read()[..., :3].clip(0, 1), 2, 0)
        images = (Image.fromarray(np.ascontiguousarray(channel)) for channel in channels)
        small = (image.resize(_THUMBNAIL_SIZE, Image.Resampling.BILINEAR) for image in images)
        return np.dstack([np.asarray(image) for image in small])

    def display(self, depth_range: DepthRange | None) -> None:
        """Put the mean of the samples so far into the window's back buffer.

        With the range of the scene's depth, the gaps between the samples are filled.
        """
        self.resolve(self._mean, self._gain / self.sample_count)
        image = self._mean
        width, height = self._window.size
        if depth_range and self._last_shot.camera.aperture:
            image = self._gap_filler.fill(image, self._last_shot, self.sample_count, depth_range)
        with self._context.state as state:
            state.draw_to(self._window.framebuffer.glo)
            framebuffer.select(self._context, [Screen.BACK])
            state.color_mask(0, (True,) * 4)
            state.switch_indexed(GL.BLEND, 0, False)
            state.plain_fragments()
            state.disable(GL.DITHER)
            state.viewport(0, 0, width, height)
            state.sample(GL.TEXTURE_2D, image.texture)
            if self.size != (width, height):
                set_filter = partial(gl.TexParameteri, GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER)
                state.change(set_filter, (GL.NEAREST,), (GL.LINEAR,))
            fill_viewport(self._context, self._program, (0, 0, 1, 1, height, 0, 0, 0))
