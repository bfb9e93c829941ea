"""Images in client memory, as RGBA arrays."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._porting.facade.conventions import arguments
from accumgl._porting.facade.table import unsupported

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
_OTHER_COMPONENTS = {
    **dict.fromkeys((GL.RG, GL.RG_INTEGER), 2),
    **dict.fromkeys((GL.RGB_INTEGER, GL.BGR_INTEGER), 3),
    **dict.fromkeys((GL.RGBA_INTEGER, GL.BGRA_INTEGER), 4),
}
# The bytes of a whole pixel.
_PACKED = {
    **dict.fromkeys((GL.UNSIGNED_BYTE_3_3_2, GL.UNSIGNED_BYTE_2_3_3_REV), 1),
    **dict.fromkeys((GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1), 2),
    **dict.fromkeys(range(GL.UNSIGNED_SHORT_5_6_5, GL.UNSIGNED_SHORT_1_5_5_5_REV + 1), 2),
    **dict.fromkeys((GL.UNSIGNED_INT_8_8_8_8, GL.UNSIGNED_INT_8_8_8_8_REV), 4),
    **dict.fromkeys((GL.UNSIGNED_INT_10_10_10_2, GL.UNSIGNED_INT_2_10_10_10_REV), 4),
    **dict.fromkeys((GL.UNSIGNED_INT_10F_11F_11F_REV, GL.UNSIGNED_INT_5_9_9_9_REV), 4),
    GL.UNSIGNED_INT_24_8: 4,
    GL.FLOAT_32_UNSIGNED_INT_24_8_REV: 8,
}
_STORE = {
    "PACK": (
        GL.PACK_ALIGNMENT,
        GL.PACK_ROW_LENGTH,
        GL.PACK_SKIP_ROWS,
        GL.PACK_SKIP_PIXELS,
        GL.PACK_IMAGE_HEIGHT,
        GL.PACK_SKIP_IMAGES,
    ),
    "UNPACK": (
        GL.UNPACK_ALIGNMENT,
        GL.UNPACK_ROW_LENGTH,
        GL.UNPACK_SKIP_ROWS,
        GL.UNPACK_SKIP_PIXELS,
        GL.UNPACK_IMAGE_HEIGHT,
        GL.UNPACK_SKIP_IMAGES,
    ),
}
BUFFER_BINDINGS = {"PACK": GL.PIXEL_PACK_BUFFER_BINDING, "UNPACK": GL.PIXEL_UNPACK_BUFFER_BINDING}


def is_plain(layout: int, kind: int) -> bool:
    """Whether `unpack` reads this format and type."""
    return layout in COMPONENTS and kind in arguments.TYPES and kind != GL.DOUBLE


def require_plain(what: str, layout: int, kind: int) -> None:
    others = (
        *_OTHER_COMPONENTS,
        GL.COLOR_INDEX,
        GL.STENCIL_INDEX,
        GL.DEPTH_COMPONENT,
        GL.DEPTH_STENCIL,
    )
    if layout not in (*COMPONENTS, *others) or kind not in (*arguments.TYPES, *_PACKED, GL.BITMAP):
        raise GLError(GL.INVALID_ENUM, f"{layout:#x}, {kind:#x} is not a format and a type")
    if not is_plain(layout, kind):
        raise unsupported(f"{what} with depth, stencil, index or packed data")


def buffer_bytes(context: Context, buffer: int, offset: int, size: int) -> bytes:
    with context.state as host:
        host.bind(gl.BindBuffer, GL.ARRAY_BUFFER, buffer)
        data = np.empty(
            min(size, host.query(gl.GetBufferParameteriv, GL.ARRAY_BUFFER, GL.BUFFER_SIZE)),
            np.uint8,
        )
        read = GL.ARRAY_BUFFER, offset, size, data.ctypes.data
        if context.attempt(gl.GetBufferSubData, *read):
            raise GLError(GL.INVALID_OPERATION, "the data lies outside the bound buffer")
    return data.tobytes()


def item_size(kind: int) -> int:
    return _PACKED.get(kind) or np.dtype(arguments.TYPES.get(kind, "u1")).itemsize


def _layout(context: Context, side: str, size: Sequence[int], pixel: float) -> tuple[int, int, int]:
    """Where an image starts, the step between its rows, and where it ends, in bytes."""
    alignment, length, skip_rows, skip_pixels, rows, skip_images = map(
        context.state.integer, _STORE[side]
    )
    width, height, depth = (*size, 1, 1)[:3]
    row = math.ceil((length or width) * pixel / alignment) * alignment
    image = (rows or height) * row if len(size) == 3 else 0
    first_row = skip_rows * row
    last_row = first_row + (skip_images + depth - 1) * image + (height - 1) * row
    start = first_row + int(skip_pixels * pixel)
    end = last_row + math.ceil((skip_pixels + width) * pixel)
    return start, row, end


def extent(context: Context, side: str, size: Sequence[int], layout: int, kind: int) -> int:
    """The bytes that an image spans, under the PACK or UNPACK state."""
    components = len(COMPONENTS.get(layout, "")) or _OTHER_COMPONENTS.get(layout, 1)
    pixel = _PACKED.get(kind) or components * item_size(kind)
    return _layout(context, side, size, pixel)[2] if min(size) > 0 else 0


def _rows(
    context: Context, width: int, height: int, pixel: float, dtype: Any, data: Any
) -> tuple[Any, int, int]:
    """The memory of an image, where it starts, and the step between its rows."""
    start, row, end = _layout(context, "UNPACK", (width, height), pixel)
    if buffer := context.state.integer(GL.PIXEL_UNPACK_BUFFER_BINDING):
        data = buffer_bytes(context, buffer, arguments.unwrap(data) or 0, end)
    flat = np.ascontiguousarray(arguments.array(data, dtype, end // np.dtype(dtype).itemsize))
    if flat.nbytes < end:
        raise ValueError(
            f"a {width}x{height} image needs {end} bytes, but has {flat.nbytes}; "
            "if its rows are not padded, call glPixelStorei(GL_UNPACK_ALIGNMENT, 1)"
        )
    return flat, start, row


def _is_empty(width: int, height: int) -> bool:
    if width < 0 or height < 0:
        raise GLError(GL.INVALID_VALUE, "the width or height is negative")
    return not (width and height)


def unpack(
    context: Context, width: int, height: int, layout: int, kind: int, data: Any
) -> NDArray[Any]:
    """A copy as (height, width, 4) in the data's own type, following the pixel store state."""
    components = COMPONENTS[layout]
    dtype = np.dtype(arguments.TYPES[kind])
    if _is_empty(width, height):
        return np.zeros((height, width, 4), dtype)
    pixel = len(components) * dtype.itemsize
    flat, start, row = _rows(context, width, height, pixel, dtype, data)
    stored = dtype.newbyteorder() if context.state.integer(GL.UNPACK_SWAP_BYTES) else dtype
    shape = height, width, len(components)
    strides = row, pixel, dtype.itemsize
    source: NDArray[Any] = np.ndarray(shape, stored, flat, start, strides)
    result = np.zeros((height, width, 4), dtype)
    result[..., 3] = arguments.full_scale(dtype)
    for index, component in enumerate(components):
        channels = slice(3) if component == "L" else ["RGBA".index(component)]
        result[..., channels] = source[..., index, None]
    return result


def unpack_bits(context: Context, width: int, height: int, data: Any) -> NDArray[np.bool_]:
    """A bitmap as (height, width)."""
    get = context.state.integer
    if _is_empty(width, height) or (data is None and not get(GL.PIXEL_UNPACK_BUFFER_BINDING)):
        return np.zeros((0, 0), bool)
    flat, start, row = _rows(context, width, height, 1 / 8, "u1", data)
    skip = get(GL.UNPACK_SKIP_PIXELS) % 8
    rows: NDArray[Any] = np.ndarray((height, -(-(skip + width) // 8)), "u1", flat, start, (row, 1))
    bits = np.unpackbits(rows, axis=1, bitorder="little" if get(GL.UNPACK_LSB_FIRST) else "big")
    return bits[:, skip : skip + width].astype(bool)
