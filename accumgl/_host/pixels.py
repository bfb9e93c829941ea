"""Allocating images, and copying pixels out of the read framebuffer."""

import copy
import ctypes

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import delete, gl
from accumgl._host.framebuffer import Source, read_source


class Image:
    """A texture with no mipmaps, and a framebuffer that draws to it. `layers` makes an array."""

    def __init__(
        self, context: Context, internal: int, size: Size, layers: int = 0, order: int = GL.RGBA
    ) -> None:
        self.size = size
        self.target = GL.TEXTURE_2D_ARRAY if layers else GL.TEXTURE_2D
        self.texture = context.names.generate("Textures")
        self.framebuffer = context.names.generate("Framebuffers")
        extent = (*size, layers) if layers else size
        with context.state as state:
            state.bind(gl.BindTexture, self.target, self.texture)
            state.bind(gl.BindBuffer, GL.PIXEL_UNPACK_BUFFER, 0)
            for name, value in _UNFILTERED:
                gl.TexParameteri(self.target, name, value)
            allocate = gl.TexImage3D if layers else gl.TexImage2D
            is_depth = order == GL.DEPTH_STENCIL
            kind = GL.UNSIGNED_INT_24_8 if is_depth else _KINDS.get(internal, GL.UNSIGNED_BYTE)
            arguments = self.target, 0, internal, *extent, 0, order, kind, None
            failed = context.probe(allocate, *arguments)
            if not failed and not layers:
                state.draw_to(self.framebuffer)
                point = GL.DEPTH_STENCIL_ATTACHMENT if is_depth else GL.COLOR_ATTACHMENT0
                gl.FramebufferTexture2D(GL.DRAW_FRAMEBUFFER, point, self.target, self.texture, 0)
                if is_depth:  # before GL 4.1, it is incomplete if these name missing buffers
                    state.read_from(self.framebuffer)
                    gl.DrawBuffer(0)
                    gl.ReadBuffer(0)
        if failed:
            self.release()
            raise MemoryError(out_of_memory(size))

    def layer(self, context: Context, index: int) -> "Image":
        """The same array, with a new framebuffer that draws to one layer. Delete only that."""
        image = copy.copy(self)
        image.framebuffer = context.names.generate("Framebuffers")
        with context.state as state:
            state.draw_to(image.framebuffer)
            place = GL.DRAW_FRAMEBUFFER, GL.COLOR_ATTACHMENT0
            gl.FramebufferTextureLayer(*place, self.texture, 0, index)
        return image

    def write(self, context: Context, data: bytes | bytearray, kind: int = GL.FLOAT) -> None:
        """Replace its pixels with RGBA floats or bytes."""
        with context.state as state:
            state.bind(gl.BindTexture, self.target, self.texture)
            state.plain_unpack()
            gl.TexSubImage2D(self.target, 0, 0, 0, *self.size, GL.RGBA, kind, bytes(data))

    def release(self) -> None:
        delete("Framebuffers", self.framebuffer)
        delete("Textures", self.texture)


# OpenGL ES wants the type that suits the format, even with no data.
_KINDS = {GL.RGBA16F: GL.FLOAT, GL.RGBA32F: GL.FLOAT}
_UNFILTERED = (
    (GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    (GL.TEXTURE_MAG_FILTER, GL.NEAREST),
    (GL.TEXTURE_WRAP_S, GL.CLAMP_TO_EDGE),
    (GL.TEXTURE_WRAP_T, GL.CLAMP_TO_EDGE),
    (GL.TEXTURE_MAX_LEVEL, 0),
)


def out_of_memory(size: Size) -> str:
    return (
        f"the driver cannot allocate a {size[0]}x{size[1]} buffer: "
        "use a smaller size, or free some graphics memory"
    )


def blit(
    context: Context,
    source: Box,
    framebuffer: int,
    target: Box | None = None,
    filter: int = GL.NEAREST,
) -> None:
    """Copy a box of the read buffer to a box of a framebuffer, or else to its corner."""
    target = target or Box(0, 0, source.width, source.height)
    with context.state as state:
        state.draw_to(framebuffer)
        state.no_scissor()
        state.disable(GL.RASTERIZER_DISCARD)
        gl.BlitFramebuffer(*source.corners, *target.corners, GL.COLOR_BUFFER_BIT, filter)


def resolve_image(context: Context, source: Source, size: Size) -> Image:
    """An image to resolve `source` into. Strict drivers want the very same format."""
    srgb = {GL.RGBA8: GL.SRGB8_ALPHA8, GL.RGB8: GL.SRGB8_ALPHA8} if source.srgb else {}
    return Image(
        context, source.exact or srgb.get(source.format.internal, source.format.internal), size
    )


def resolve(context: Context, source: Source, box: Box, image: Image) -> None:
    """Average the samples in a box of the read buffer into the corner of a `resolve_image`."""
    error = context.probe(blit, context, box, image.framebuffer)
    # A window's exact format is unknown, so the blit may fail. A texture copy accepts any format.
    if error and source.window:
        with context.state as state:
            state.bind(gl.BindTexture, image.target, image.texture)
            error = context.probe(gl.CopyTexSubImage2D, image.target, 0, 0, 0, *box)
    if error:
        raise GLError(error, "the driver cannot resolve the multisampled buffer; use RGBA8")


class _Resolved:
    """A context's image for `single_sampled`, kept because a window needs it at each swap."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._image: Image | None = None
        self._source: Source | None = None

    def image_for(self, source: Source, size: Size) -> Image:
        if self._image and (self._source, self._image.size) != (source, size):
            self._image.release()
            self._image = None
        if not self._image:
            self._image = resolve_image(self._context, source, size)
            self._source = source
        return self._image


def single_sampled(context: Context, box: Box) -> Box:
    """Resolve a multisampled read buffer into another image, and read from that.

    This lasts until the caller's `with` block ends. Returns the box to read.
    """
    source = read_source(context)
    if source is None or not source.multisampled or box.empty:
        return box
    image = context.part(_Resolved).image_for(source, (box.width, box.height))
    resolve(context, source, box, image)
    context.state.read_from(image.framebuffer)
    return Box(0, 0, box.width, box.height)


def read(context: Context, size: Size, kind: int = GL.UNSIGNED_BYTE) -> bytearray:
    """The read buffer as RGBA bytes or floats, bottom row first."""
    data = bytearray(size[0] * size[1] * (16 if kind == GL.FLOAT else 4))
    with context.state as state:
        box = Box(0, 0, *size)
        if state.integer(GL.READ_FRAMEBUFFER_BINDING):  # a window resolves its samples itself
            box = single_sampled(context, box)
        read_into(context, box, (ctypes.c_char * len(data)).from_buffer(data), kind)
    return data


def read_into(context: Context, box: Box, memory: object, kind: int = GL.UNSIGNED_BYTE) -> None:
    """Copy a box of a single-sampled read buffer into a ctypes array, as tight RGBA rows."""
    with context.state as state:
        state.plain_pack()
        if kind == GL.FLOAT:
            state.clamp_color(GL.CLAMP_READ_COLOR)
        gl.ReadPixels(*box, GL.RGBA, kind, memory)
