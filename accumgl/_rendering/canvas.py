"""The framebuffer that a scene draws each sample into, in place of a window."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl._errors import Error, print_once
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context, Screen
from accumgl._host.driver import gl
from accumgl._host.state import HostState
from accumgl._surfaces.buffer import is_released
from accumgl._surfaces.surface import new_framebuffer

_ALL_BITS = -1
_TRANSPARENT_BLACK = bytes(16)


class Canvas(ExitStack):
    """It has depth and stencil of its own. Its colour buffer is lent to it for each sample."""

    def __init__(self, ctx: moderngl.Context, context: Context, size: Size, dtype: str) -> None:
        super().__init__()
        self.box = Box(0, 0, *size)
        self._ctx, self._context = ctx, context
        self._stencil_masks: list[tuple[int, int]] = []
        with context.state as state:
            state.on_exit(
                gl.BindRenderbuffer, GL.RENDERBUFFER, state.integer(GL.RENDERBUFFER_BINDING)
            )
            self.framebuffer, color, depth = new_framebuffer(ctx, size, dtype=dtype)
            # moderngl needs this buffer to learn the size, but nothing is ever drawn to it.
            gl.BindRenderbuffer(GL.RENDERBUFFER, color.glo)
            gl.RenderbufferStorage(GL.RENDERBUFFER, GL.RGBA8, 1, 1)
        for part in self.framebuffer, color, depth:
            self.callback(part.release)

    @contextmanager
    def as_screen(self) -> Iterator[None]:
        """Let the canvas be `ctx.screen` and framebuffer 0, and then put back what was."""
        ctx, context = self._ctx, self._context
        # Not `context.state`, because an error in one of the scene's calls unwinds that.
        with HostState(context.features) as state:
            state.keep_target()
            if ctx.fbo is not None and not is_released(ctx.fbo):
                state.on_exit(ctx.fbo.use)
            queries = (GL.FRONT, GL.STENCIL_WRITEMASK), (GL.BACK, GL.STENCIL_BACK_WRITEMASK)
            masks = [(face, state.integer(query)) for face, query in queries]
            for face, mask in masks:
                state.on_exit(gl.StencilMaskSeparate, face, mask)
            self._stencil_masks = [(face, mask) for face, mask in masks if mask & 0xFF != 0xFF]
            discard = gl.Enable if gl.IsEnabled(GL.RASTERIZER_DISCARD) else gl.Disable
            state.on_exit(discard, GL.RASTERIZER_DISCARD)
            state.on_exit(setattr, context, "screen", context.screen)
            state.on_exit(setattr, ctx, "_screen", vars(ctx)["_screen"])
            context.screen = Screen(self.framebuffer.glo, True, lambda: None, is_canvas=True)
            vars(ctx)["_screen"] = self.framebuffer
            try:
                yield
            except BaseException:
                context.cancel_drawing()
                raise

    def begin_sample(self, texture: int, layer: int) -> None:
        """Bind and clear the canvas, whatever state the previous sample has left."""
        canvas = self.framebuffer
        canvas.viewport = canvas.scissor = self.box
        canvas.color_mask, canvas.depth_mask = (True, True, True, True), True
        canvas.use()
        gl.FramebufferTextureLayer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, texture, 0, layer)
        gl.ReadBuffer(GL.COLOR_ATTACHMENT0)
        gl.Disable(GL.SCISSOR_TEST)
        gl.Disable(GL.RASTERIZER_DISCARD)
        gl.StencilMask(_ALL_BITS)
        gl.ClearBufferfv(GL.COLOR, 0, _TRANSPARENT_BLACK)
        gl.ClearBufferfi(GL.DEPTH_STENCIL, 0, 1.0, 0)
        for face, mask in self._stencil_masks:  # which the scene set once, before rendering
            gl.StencilMaskSeparate(face, mask)

    def end_sample(self) -> None:
        if missing := self._context.cancel_drawing():
            raise Error(f"draw returned without calling {missing}: add that call")

    @property
    def scene_viewport(self) -> Box:
        """The viewport that the scene has left, if it has left the canvas bound."""
        return Box(*self._context.state.integers(GL.VIEWPORT, 4)) if self._is_bound else self.box

    @property
    def _is_bound(self) -> bool:
        canvas: int = self.framebuffer.glo
        return self._context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING) == canvas

    def warn_if_missed(self) -> None:
        """After a sample: tell the user if the scene drew somewhere else."""
        if self._is_bound:
            return
        with self._context.state as state:
            state.read_from(self.framebuffer.glo)
            state.read_buffer(GL.COLOR_ATTACHMENT0)
            colors = np.frombuffer(pixels.read(self._context, self.framebuffer.size), np.uint32)
        if (colors == colors[0]).all():
            print_once(
                "draw left the canvas blank and another framebuffer bound, so its samples seem to "
                "go elsewhere: make the library draw to shot.framebuffer, whose OpenGL name is "
                "shot.framebuffer.glo"
            )

    def depth(self, box: Box) -> NDArray[np.float32]:
        depth = np.zeros((box.height, box.width), np.float32)
        with self._context.state as state:
            state.read_from(self.framebuffer.glo)
            state.plain_pack()
            gl.ReadPixels(*box, GL.DEPTH_COMPONENT, GL.FLOAT, depth.ctypes)
        return depth
