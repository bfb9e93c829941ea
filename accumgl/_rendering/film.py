"""The canvas that samples are drawn on, and the buffer that sums them."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl._engine.accumulator import Accumulator
from accumgl._engine.plan import ZERO
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context, Screen
from accumgl._host.driver import gl
from accumgl._host.framebuffer import RGBA16F, Source
from accumgl._host.state import HostState
from accumgl._rendering.shots import Draw, Shot
from accumgl._settings import settings
from accumgl._surfaces.buffer import is_released
from accumgl._surfaces.surface import new_framebuffer

FIXED_BYTES = 16 + 8 + 4
"""A pixel's share of the sum, the canvas's own image and its depth."""

_CANVAS = Source(RGBA16F, srgb=False, multisampled=False, window=False)


class Film(ExitStack):
    """The canvas draws straight into the buffer's snapshots, so a sample is never copied."""

    def __init__(self, ctx: moderngl.Context, context: Context, size: Size) -> None:
        super().__init__()
        self.size = size
        self._ctx, self._context = ctx, context
        self._box = Box(0, 0, *size)
        budget = settings.budget - FIXED_BYTES * size[0] * size[1]
        with ExitStack() as parts, context.state as state:
            state.bind(gl.BindRenderbuffer, GL.RENDERBUFFER, 0)
            self.canvas, *objects = new_framebuffer(ctx, size, dtype="f2")
            for part in self.canvas, *objects:
                parts.callback(part.release)
            self._sum = Accumulator(context, size, settings.batch, budget)
            parts.callback(self._sum.release)
            self._sum.make_layers(_CANVAS)
            self.push(parts.pop_all())

    def clear(self) -> None:
        self._sum.fill(self._box, ZERO)

    def accumulate(self, draw: Draw, shots: Iterable[Shot], weight: float) -> None:
        with self._as_screen():
            for shot in shots:
                self._prepare(*self._sum.next_layer(self._box))
                draw(shot)
                self._sum.count_layer(self._box, weight)

    def read(self) -> NDArray[np.float32]:
        """The sum, bottom row first."""
        return np.frombuffer(self._sum.read(), np.float32).reshape(*self.size[::-1], 4)

    def resolve(self, image: pixels.Image, gain: float) -> None:
        with self._context.state as state:
            state.draw_to(image.framebuffer)
            state.color_mask(0, (True,) * 4)
            self._sum.resolve(self._box, gain, 1)

    def depth_of(self, draw: Draw, shot: Shot, x: int, y: int) -> float:
        """What a shot leaves in the depth buffer at a pixel. It is not accumulated."""
        with self._as_screen():
            self._prepare(*self._sum.next_layer(self._box))
            draw(shot)
        depth = np.zeros(1, np.float32)
        with self._context.state as state:
            state.read_from(self.canvas.glo)
            state.plain_pack()
            gl.ReadPixels(x, y, 1, 1, GL.DEPTH_COMPONENT, GL.FLOAT, depth.ctypes)
        return float(depth[0])

    def _prepare(self, texture: int, layer: int) -> None:
        self.canvas.viewport = self.canvas.scissor = self._box
        self.canvas.color_mask, self.canvas.depth_mask = (True,) * 4, True
        self.canvas.use()
        gl.Disable(GL.SCISSOR_TEST)
        gl.FramebufferTextureLayer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, texture, 0, layer)
        gl.ClearBufferfv(GL.COLOR, 0, bytes(16))
        gl.ClearBufferfi(GL.DEPTH_STENCIL, 0, 1.0, 0)

    @contextmanager
    def _as_screen(self) -> Iterator[None]:
        """Let the canvas be `ctx.screen` and framebuffer 0, and then put back what was."""
        ctx, context = self._ctx, self._context
        # Not the context's own, which the program's calls may unwind meanwhile.
        with HostState(context.features) as state:
            state.keep_target()
            if ctx.fbo is not None and not is_released(ctx.fbo):
                state.on_exit(ctx.fbo.use)
            state.on_exit(setattr, context, "screen", context.screen)
            state.on_exit(setattr, ctx, "_screen", vars(ctx)["_screen"])
            context.screen = Screen(self.canvas.glo, True, lambda: None)
            vars(ctx)["_screen"] = self.canvas
            try:
                yield
            except BaseException:
                context.cancel_drawing()
                raise
