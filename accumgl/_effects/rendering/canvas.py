"""The framebuffer that a scene draws each sample into, in place of a window."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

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
from accumgl._host.switching import SavedContext
from accumgl._surfaces.moderngl_internals import is_released, set_screen
from accumgl._surfaces.surface import new_framebuffer

_ALL_BITS = -1
_TRANSPARENT_BLACK = bytes(16)


class ImageSizeError(ValueError):
    """`shot.write` got an image of another size than the canvas."""


def _as_pixels(image: Any, size: Size) -> NDArray[Any]:
    """RGBA bytes or float32, bottom row first."""
    if hasattr(image, "getpalette"):
        if image.mode not in ("RGB", "RGBA"):
            raise ValueError(f'the image has mode {image.mode}, not RGB or RGBA: convert("RGB") it')
    elif not isinstance(image, np.ndarray):
        raise TypeError(f"write takes a numpy array or a Pillow image, not {type(image).__name__}")
    array = np.asarray(image)
    width, height = size
    if array.dtype != np.uint8 and array.dtype.kind != "f":
        raise TypeError(f"the image holds {array.dtype}, not uint8 or floats: convert it")
    if array.shape not in ((height, width, 3), (height, width, 4)):
        raise ImageSizeError(
            f"the image's shape is {array.shape}, but this shot needs ({height}, {width}, 3 or 4): "
            f"render it at shot.size, which is {width}x{height}"
        )
    is_bytes = array.dtype == np.uint8
    result = np.full(
        (height, width, 4), 255 if is_bytes else 1, np.uint8 if is_bytes else np.float32
    )
    result[::-1, :, : array.shape[2]] = array
    return result


def _warn_if_scaled_to_255(data: NDArray[Any], holds_light: bool) -> None:
    """Light may lie far beyond white, but hardly all over a picture."""
    colors = data[..., :3]
    if data.dtype.kind != "f" or not 8 < colors.max() <= 255:
        return
    if not holds_light or colors.mean() > 8:
        print_once(
            "shot.write got floats that seem to run from 0 to 255, but 1 is white: divide them by "
            "255, or convert them to uint8"
        )


def _looks_like_pixels(value: object) -> bool:
    return isinstance(value, np.ndarray | bytes | bytearray) or hasattr(value, "getpalette")


def _forget_dead_target(ctx: moderngl.Context, state: HostState) -> None:
    """moderngl binds its last framebuffer again after many calls, but Qt deletes it to resize."""
    last = ctx.fbo
    if last is not None and (is_released(last) or (last.glo and not gl.IsFramebuffer(last.glo))):
        with state:
            state.keep_target()
            bound = state.integer(GL.DRAW_FRAMEBUFFER_BINDING)
            ctx.detect_framebuffer(bound).use()


class Canvas(ExitStack):
    """It has depth and stencil of its own. Its colour buffer is lent to it for each sample."""

    def __init__(self, ctx: moderngl.Context, context: Context, size: Size, dtype: str) -> None:
        super().__init__()
        self.box = Box(0, 0, *size)
        self._ctx = ctx
        self._context = context
        self._layer: tuple[int, int] | None = None  # the texture and layer, during a sample
        self._is_written = False
        self._was_ever_written = False
        self._holds_light = dtype != "f1"
        self._thread = threading.get_ident()  # that draws the present sample
        self._own_context = SavedContext()
        self._stencil_masks: list[tuple[int, int]] = []
        with context.state as state:
            _forget_dead_target(ctx, state)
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
        ctx = self._ctx
        context = self._context
        self._thread = threading.get_ident()
        # Not `context.state`, because an error in one of the scene's calls unwinds that.
        with HostState(context.features) as state:
            state.keep_target()
            _forget_dead_target(ctx, state)
            if ctx.fbo is not None:
                state.on_exit(ctx.fbo.use)
            queries = (GL.FRONT, GL.STENCIL_WRITEMASK), (GL.BACK, GL.STENCIL_BACK_WRITEMASK)
            masks = [(face, state.integer(query)) for face, query in queries]
            for face, mask in masks:
                state.on_exit(gl.StencilMaskSeparate, face, mask)
            self._stencil_masks = [(face, mask) for face, mask in masks if mask & 0xFF != 0xFF]
            discard = gl.Enable if gl.IsEnabled(GL.RASTERIZER_DISCARD) else gl.Disable
            state.on_exit(discard, GL.RASTERIZER_DISCARD)
            state.on_exit(setattr, context, "screen", context.screen)
            state.on_exit(set_screen, ctx, ctx.screen)
            context.screen = Screen(self.framebuffer.glo, True, lambda: None, is_canvas=True)
            set_screen(ctx, self.framebuffer)
            try:
                yield
            except BaseException:
                self._take_context_back()
                context.cancel_drawing()
                raise
            finally:
                self._layer = None

    def _take_context_back(self) -> bool:
        """Returns whether the scene had left another context current, or none."""
        is_lost = self._context.system.current() != self._context.handle
        if is_lost:
            self._own_context.restore()
        return is_lost

    def write(self, image: Any) -> None:
        if not self._layer:
            raise Error("this shot is over: call shot.write inside draw")
        if threading.get_ident() != self._thread:
            message = (
                "shot.write was called from another thread than draw, where it cannot reach "
                "OpenGL: let that thread return the pixels, and write them in draw"
            )
            print_once(message)  # a pool of threads would keep the exception to itself
            raise Error(message)
        self._take_context_back()
        data = _as_pixels(image, self.framebuffer.size)
        if not self._was_ever_written:
            self._was_ever_written = True
            _warn_if_scaled_to_255(data, self._holds_light)
        kind = GL.UNSIGNED_BYTE if data.dtype == np.uint8 else GL.FLOAT
        texture, layer = self._layer
        with self._context.state as state:
            state.bind(gl.BindTexture, GL.TEXTURE_2D_ARRAY, texture)
            state.plain_unpack()
            for name in GL.UNPACK_IMAGE_HEIGHT, GL.UNPACK_SKIP_IMAGES:
                state.change(gl.PixelStorei, (name, state.integer(name)), (name, 0))
            region = 0, 0, layer, *self.framebuffer.size, 1
            gl.TexSubImage3D(GL.TEXTURE_2D_ARRAY, 0, *region, GL.RGBA, kind, data.ctypes)
        self._is_written = True

    def begin_sample(self, texture: int, layer: int) -> None:
        """Bind and clear the canvas, whatever state the previous sample has left."""
        self._layer = texture, layer
        self._is_written = False
        canvas = self.framebuffer
        canvas.viewport = canvas.scissor = self.box
        canvas.color_mask = True, True, True, True
        canvas.depth_mask = True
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
        if self._take_context_back() and not self._is_written:
            print_once(
                "draw left another OpenGL context current, so its samples seem to go elsewhere: "
                "give that renderer's pixels to shot.write"
            )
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

    def warn_if_missed(self, returned: object) -> None:
        """After a sample: tell the user if it went somewhere else. `returned` is draw's result."""
        if self._is_written or (self._is_bound and not _looks_like_pixels(returned)):
            return
        with self._context.state as state:
            state.read_from(self.framebuffer.glo)
            state.read_buffer(GL.COLOR_ATTACHMENT0)
            colors = np.frombuffer(pixels.read(self._context, self.framebuffer.size), np.uint32)
        if (colors != colors[0]).any():
            return
        if _looks_like_pixels(returned):
            print_once(
                "draw returned pixels and left the canvas blank, but what it returns is not used: "
                "give the pixels to shot.write"
            )
        else:
            print_once(
                "draw left the canvas blank and another framebuffer bound, so its samples seem to "
                "go elsewhere: make the library draw to shot.framebuffer, whose OpenGL name is "
                "shot.framebuffer.glo, or give its pixels to shot.write"
            )

    def depth(self) -> NDArray[np.float32]:
        box = self.box
        depth = np.zeros((box.height, box.width), np.float32)
        with self._context.state as state:
            state.read_from(self.framebuffer.glo)
            state.plain_pack()
            gl.ReadPixels(*box, GL.DEPTH_COMPONENT, GL.FLOAT, depth.ctypes)
        return depth
