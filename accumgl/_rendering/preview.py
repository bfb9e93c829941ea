"""A picture in the making, at some share of a window's size."""

import itertools
from collections.abc import Iterator

from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.context import Screen
from accumgl._host.driver import gl
from accumgl._host.program import Program, fill_viewport
from accumgl._rendering.film import Film
from accumgl._rendering.shots import Draw, Shot
from accumgl._surfaces.window import Window


class Preview(Film):
    def __init__(self, window: Window, scale: float, exposure: float, filmic: bool) -> None:
        width, height = (max(1, round(scale * length)) for length in window.size)
        super().__init__(window.ctx, window._context, (width, height))
        self.sample_count = 0
        self._window, self._gain = window, 2.0**exposure
        self._shots: Iterator[Shot] = iter(())
        self._mean = pixels.Image(self._context, GL.RGBA16F, self.size)
        self.callback(self._mean.release)
        stages = "accumulate.vert", "tone_map.frag"
        self._program = Program(self._context, stages, {"FILMIC": bool(filmic)})
        self.callback(gl.DeleteProgram, self._program.name)
        with self._context.state as state:
            state.sample(GL.TEXTURE_2D, self._mean.texture)
            gl.TexParameteri(
                GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.LINEAR if scale < 1 else GL.NEAREST
            )

    def begin(self, shots: Iterator[Shot]) -> None:
        self._shots, self.sample_count = shots, 0
        self.clear()

    def add_samples(self, draw: Draw, count: int) -> None:
        """Add samples, and put their mean so far into the window's back buffer."""
        self.accumulate(draw, itertools.islice(self._shots, count), 1)
        self.sample_count += count
        self.resolve(self._mean, 1 / self.sample_count)
        width, height = self._window.size
        with self._context.state as state:
            state.draw_to(self._window.framebuffer.glo)
            framebuffer.select(self._context, [Screen.BACK])
            state.color_mask(0, (True,) * 4)
            state.switch_indexed(GL.BLEND, 0, False)
            state.plain_fragments()
            state.viewport(0, 0, width, height)
            state.sample(GL.TEXTURE_2D, self._mean.texture)
            fill_viewport(
                self._context,
                self._program,
                (0, 0, 1, 1, self._gain, height, 0, 0),
            )
