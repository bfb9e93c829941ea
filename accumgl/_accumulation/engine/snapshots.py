"""Snapshots: the copies of the colour buffer that LOAD and ACCUM keep until their pass runs."""

from abc import ABC, abstractmethod
from ctypes import c_void_p
from enum import IntEnum

from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import delete, gl
from accumgl._host.framebuffer import Source


class Layout(IntEnum):
    """How a pass finds its inputs. `accumulate.frag` has the same numbers."""

    IMAGE = 0
    ARRAY = 1
    BUFFER_RGBA = 2
    BUFFER_BGRA = 3


class Snapshots(ABC):
    """Room for `layers` copies of `size`, in the format of `source`. May raise MemoryError."""

    layout: Layout
    target: int
    texture: int

    def __init__(self, context: Context, source: Source, size: Size, layers: int) -> None:
        self._context = context
        self.source = source
        self.size = size
        self.layers = layers

    @abstractmethod
    def capture(self, box: Box, layer: int) -> None:
        """Copy a box of the read buffer, unconverted, to the start of a layer."""

    @abstractmethod
    def release(self) -> None: ...


class TextureArray(Snapshots):
    layout = Layout.ARRAY
    target = GL.TEXTURE_2D_ARRAY

    def __init__(self, context: Context, source: Source, size: Size, layers: int) -> None:
        super().__init__(context, source, size, layers)
        self._array = pixels.Image(context, source.format.internal, size, layers)
        self.texture = self._array.texture
        try:
            self._resolved = (
                pixels.resolve_image(context, source, size) if source.multisampled else None
            )
        except MemoryError:
            self._array.release()
            raise
        # Each layer has a framebuffer, since a driver checks one anew when its attachment changes.
        self.images = [self._array.layer(context, index) for index in range(layers)]

    def capture(self, box: Box, layer: int) -> None:
        with self._context.state as state:
            if self._resolved:
                if not self.source.srgb:  # see `keep_window_linear`
                    state.disable(GL.FRAMEBUFFER_SRGB)
                pixels.resolve(self._context, self.source, box, self._resolved)
                state.read_from(self._resolved.framebuffer)
                box = Box(0, 0, box.width, box.height)
            state.disable(GL.FRAMEBUFFER_SRGB, GL.RASTERIZER_DISCARD)
            state.no_scissor()
            state.draw_to(self.images[layer].framebuffer)
            x, y, width, height = box
            gl.BlitFramebuffer(
                x, y, x + width, y + height, 0, 0, width, height, GL.COLOR_BUFFER_BIT, GL.NEAREST
            )

    def release(self) -> None:
        delete("Framebuffers", *(image.framebuffer for image in self.images))
        self._array.release()
        if self._resolved:
            self._resolved.release()


class PixelBuffer(Snapshots):
    """Snapshots in a pixel buffer, for a window on Mesa's software renderer.

    There, a blit from a window is up to ten times slower than glReadPixels. On a GPU the blit is
    faster, and a pixel buffer may even live in system memory.
    """

    target = GL.TEXTURE_BUFFER

    @staticmethod
    def suits(context: Context, source: Source) -> bool:
        eight_bit = source.format.internal in (GL.RGBA8, GL.RGB8)
        return context.features.software and source.window and eight_bit and not source.multisampled

    def __init__(self, context: Context, source: Source, size: Size, layers: int) -> None:
        super().__init__(context, source, size, layers)
        # The byte order that Mesa reads fastest.
        alpha = source.format.internal == GL.RGBA8
        self.layout = Layout.BUFFER_BGRA if alpha else Layout.BUFFER_RGBA
        self._order = GL.BGRA if alpha else GL.RGBA
        self._buffer = context.names.generate("Buffers")
        self.texture = context.names.generate("Textures")
        texels = size[0] * size[1] * layers
        with context.state as state:
            state.bind(gl.BindBuffer, GL.PIXEL_PACK_BUFFER, self._buffer)
            state.bind(gl.BindTexture, self.target, self.texture)
            failed = texels > context.features.max_buffer_texels or context.probe(
                gl.BufferData, GL.PIXEL_PACK_BUFFER, 4 * texels, None, GL.STREAM_COPY
            )
            gl.TexBuffer(self.target, GL.RGBA8, self._buffer)
        if failed:
            self.release()
            raise MemoryError(pixels.out_of_memory(size))

    def capture(self, box: Box, layer: int) -> None:
        with self._context.state as state:
            state.plain_pack(self._buffer)
            state.disable(GL.FRAMEBUFFER_SRGB)  # our shader decodes
            offset = c_void_p(4 * box.width * box.height * layer)
            gl.ReadPixels(*box, self._order, GL.UNSIGNED_BYTE, offset)

    def release(self) -> None:
        delete("Textures", self.texture)
        delete("Buffers", self._buffer)


def fit(source: Source, size: Size, layers: int, budget: int) -> tuple[int, int]:
    """As many of `layers` as the budget holds, and their height.

    Room is left for the one-layer store that comes first, which a driver frees only later.
    When not even one layer fits it gets fewer rows, and the source is taken band by band.
    """
    rows = budget // (size[0] * source.format.pixel_bytes)
    spare = int(source.multisampled)  # the image that it is resolved into
    layers = max(1, min(layers, rows // size[1] - 2 * spare - 1))
    return layers, max(1, min(size[1], rows // (layers + spare)))


def allocate(context: Context, source: Source, width: int, layers: int, rows: int) -> Snapshots:
    """Allocate snapshots, with fewer layers and then fewer rows if the driver has no room."""
    kind = PixelBuffer if PixelBuffer.suits(context, source) else TextureArray
    while True:
        try:
            return kind(context, source, (width, rows), layers)
        except MemoryError:
            if layers > 1:
                layers //= 2
            elif rows > 1:
                rows //= 2
            else:
                raise
