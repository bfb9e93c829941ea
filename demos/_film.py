"""The buffers that a picture passes through. It stays in linear light until it is shown."""

from pathlib import Path

import moderngl
import numpy as np
from numpy.typing import NDArray

import accumgl


def program(ctx: moderngl.Context, vertex: str, fragment: str) -> moderngl.Program:
    folder = Path(__file__).with_name("shaders")
    first, second = ((folder / name).read_text() for name in (vertex, fragment))
    return ctx.program(first, second)


class Screenful:
    """A fragment shader that is drawn over the whole framebuffer."""

    def __init__(self, ctx: moderngl.Context, fragment: str) -> None:
        self._ctx = ctx
        self._program = program(ctx, "screen.vert", fragment)
        self._vertices = ctx.vertex_array(self._program, [])

    def draw(
        self,
        target: moderngl.Framebuffer,
        texture: moderngl.Texture,
        scissor: tuple[int, int, int, int] | None = None,
        **uniforms: object,
    ) -> None:
        whole = 0, 0, *target.size
        target.scissor = scissor or whole
        target.use()
        texture.use(0)
        for name, value in uniforms.items():
            self._program[name] = value
        self._ctx.enable_only(moderngl.NOTHING)
        self._vertices.render(vertices=3)
        target.scissor = whole

    def release(self) -> None:
        self._vertices.release()
        self._program.release()


class Film:
    """Samples are drawn on `canvas`, summed in `buffer`, and returned to `negative`."""

    def __init__(self, surface: accumgl.Surface) -> None:
        ctx, self.size = surface.ctx, surface.size
        self._surface = surface
        self._images = ctx.texture(self.size, 4, dtype="f2"), ctx.depth_renderbuffer(self.size)
        self.canvas = ctx.framebuffer(*self._images)
        self.buffer = accumgl.AccumBuffer(ctx, self.size)
        self.picture = ctx.texture(self.size, 4, dtype="f4")
        self.picture.filter = moderngl.NEAREST, moderngl.NEAREST
        self.picture.repeat_x = self.picture.repeat_y = False
        self.negative = ctx.framebuffer(self.picture)
        self._tone_map = Screenful(ctx, "tonemap.frag")

    def show(self) -> None:
        self._tone_map.draw(self._surface.framebuffer, self.picture)

    def linear(self) -> NDArray[np.float32]:
        """The negative as (height, width, 4), top row first."""
        return np.frombuffer(self.picture.read(), np.float32).reshape(*self.size[::-1], 4)[::-1]

    def release(self) -> None:
        for part in (
            self.canvas,
            self.negative,
            self.buffer,
            self.picture,
            self._tone_map,
            *self._images,
        ):
            part.release()
