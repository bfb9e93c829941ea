"""Images in client memory, as RGBA arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import GLError
from accumgl._facade.conventions import arguments
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl

# The components of each format. L stands for red, green and blue alike.
COMPONENTS = {
    GL.RGBA: "RGBA",
    GL.RGB: "RGB",
    GL.BGRA: "BGRA",
    GL.BGR: "BGR",
    GL.RED: "R",
    GL.GREEN: "G",
    GL.BLUE: "B",
    GL.ALPHA: "A",
    GL.LUMINANCE: "L",
    GL.LUMINANCE_ALPHA: "LA",
}


def is_plain(layout: int, kind: int) -> bool:
    """Whether `unpack` reads this format and type."""
    return layout in COMPONENTS and kind in arguments.TYPES and kind != GL.DOUBLE


def buffer_bytes(context: Context, buffer: int, offset: int, size: int) -> bytes:
    data = np.empty(size, np.uint8)
    with context.state as host:
        host.bind(gl.BindBuffer, GL.ARRAY_BUFFER, buffer)
        read = GL.ARRAY_BUFFER, offset, size, data.ctypes.data
        if context.attempt(gl.GetBufferSubData, *read):
            raise GLError(GL.INVALID_OPERATION, "the data lies outside the bound buffer")
    return data.tobytes()


def unpack(
    context: Context, width: int, height: int, layout: int, kind: int, data: Any
) -> NDArray[Any]:
    """A copy as (height, width, 4) in the data's own type, following the pixel store state."""
    if width < 0 or height < 0:
        raise GLError(GL.INVALID_VALUE, "the width or height is negative")
    get, components = context.state.integer, COMPONENTS[layout]
    dtype = np.dtype(arguments.TYPES[kind])
    result = np.zeros((height, width, 4), dtype)
    if not result.size:
        return result
    pixel, alignment = len(components) * dtype.itemsize, get(GL.UNPACK_ALIGNMENT)
    row = -(-(get(GL.UNPACK_ROW_LENGTH) or width) * pixel // alignment) * alignment
    start = get(GL.UNPACK_SKIP_ROWS) * row + get(GL.UNPACK_SKIP_PIXELS) * pixel
    needed = start + (height - 1) * row + width * pixel
    if buffer := get(GL.PIXEL_UNPACK_BUFFER_BINDING):
        data = buffer_bytes(context, buffer, arguments.plain(data) or 0, needed)
    flat = np.ascontiguousarray(arguments.array(data, dtype, needed // dtype.itemsize))
    if flat.nbytes < needed:
        raise ValueError(
            f"a {width}x{height} image needs {needed} bytes, but has {flat.nbytes}; "
            "if its rows are not padded, call glPixelStorei(GL_UNPACK_ALIGNMENT, 1)"
        )
    stored = dtype.newbyteorder() if get(GL.UNPACK_SWAP_BYTES) else dtype
    shape, strides = (height, width, len(components)), (row, pixel, dtype.itemsize)
    source: NDArray[Any] = np.ndarray(shape, stored, flat, start, strides)
    result[..., 3] = arguments.full_scale(dtype)
    for index, component in enumerate(components):
        channels = [0, 1, 2] if component == "L" else ["RGBA".index(component)]
        result[..., channels] = source[..., index, None]
    return result
