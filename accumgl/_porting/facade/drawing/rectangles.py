"""Images and bitmaps at the raster position."""

import copy
import math
from ctypes import c_float
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._host import enums as GL
from accumgl._host.box import Size
from accumgl._host.driver import delete, generate, gl
from accumgl._porting.facade import matrix
from accumgl._porting.facade.conventions.arguments import saturate
from accumgl._porting.facade.drawing import textures
from accumgl._porting.facade.drawing.draw import prepare, stream
from accumgl._porting.facade.drawing.shading import BITMAP, IMAGE, Drawing
from accumgl._porting.facade.state import CLIP_PLANES, State, Values, vec4
from accumgl._porting.facade.table import unsupported

_PER_VERTEX = {GL.LIGHTING, *range(GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_Q + 1)}
_PER_FRAGMENT = frozenset((GL.ALPHA_TEST, GL.FOG))


def shaded(state: State, position: bytes) -> tuple[Values, Values]:
    """The colour and texture coordinate of a raster position.

    With lighting or generated coordinates, the vertex shader computes them and they are read back.
    """
    if state.enabled.isdisjoint(_PER_VERTEX):
        texcoord = matrix.transform(state.texture_matrix[-1], *vec4.unpack(state.texcoord))
        return tuple(map(saturate, vec4.unpack(state.color))), texcoord
    mesh = stream(state, GL.POINTS, 1, position + state.color + state.normal + state.texcoord)
    result = (c_float * 8)()
    target = GL.TRANSFORM_FEEDBACK_BUFFER
    with state.host as host:
        host.on_exit(delete, "Buffers", buffer := generate("Buffers"))
        host.bind(gl.BindBuffer, target, buffer)
        first = host.query(gl.GetIntegeri_v, GL.TRANSFORM_FEEDBACK_BUFFER_BINDING, 0)
        host.change(gl.BindBufferBase, (target, 0, first), (target, 0, buffer))
        gl.BufferData(target, 4 * len(result), None, GL.STREAM_READ)
        host.enable(GL.RASTERIZER_DISCARD)
        prepare(state, mesh, Drawing(mesh.source, GL.POINTS, probe=True))
        gl.BeginTransformFeedback(GL.POINTS)
        mesh.draw(False)
        gl.EndTransformFeedback()
        gl.GetBufferSubData(target, 0, 4 * len(result), result)
    return tuple(result[:4]), tuple(result[4:])


def draw_image(state: State, size: Size) -> None:
    """Draw the image on unit 1, zoomed."""
    x, y, *_ = state.parameters[GL.CURRENT_RASTER_POSITION]
    corner = math.floor(x + 0.5), math.floor(y + 0.5)  # as Mesa does; no edge is on a pixel centre
    _draw(state, IMAGE, corner, size, (state.get(GL.ZOOM_X), state.get(GL.ZOOM_Y)))


def draw_bitmap(state: State, bits: NDArray[Any], x0: float, y0: float) -> None:
    """Draw the set bits in the raster colour, with (x0, y0) of them at the raster position."""
    x, y, *_ = state.parameters[GL.CURRENT_RASTER_POSITION]
    if bits.any():
        with state.host:
            textures.on_second_unit(state, np.repeat(bits[..., None].astype("u1") * 255, 4, axis=2))
            corner = math.floor(x - x0 + 1e-4), math.floor(y - y0 + 1e-4)
            _draw(state, BITMAP, corner, (bits.shape[1], bits.shape[0]), (1, 1))


def _draw(state: State, kind: int, corner: Size, size: Size, zoom: tuple[float, float]) -> None:
    if state.own_program:
        raise unsupported("drawing pixels or text with a shader", "call glUseProgram(0) first")
    host = state.host
    values = state.parameters
    xs, ys = (
        (start, start + length * step)
        for start, length, step in zip(corner, size, zoom, strict=True)
    )
    # The program's viewport does not clip pixels, so use one around the whole rectangle.
    right, top = (math.ceil(min(max(edges), state.context.features.max_size)) for edges in (xs, ys))
    if not state.get(GL.CURRENT_RASTER_POSITION_VALID) or min(right, top) <= 0 or 0 in zoom:
        return
    near, far = host.floats(GL.DEPTH_RANGE, 2)
    depth = (
        saturate((values[GL.CURRENT_RASTER_POSITION][2] - near) / (far - near))
        if far != near
        else 0
    )
    rest = *values[GL.CURRENT_RASTER_COLOR], 0, 0, 1, 1, *values[GL.CURRENT_RASTER_TEXTURE_COORDS]
    distance = state.get(GL.CURRENT_RASTER_DISTANCE)  # which fog sees, and the projection drops
    corners = [(xs[s], ys[t], distance, 1, *rest) for s, t in ((0, 0), (1, 0), (1, 1), (0, 1))]
    pixel_state = copy.copy(state)
    pixel_state.modelview = pixel_state.texture_matrix = [matrix.IDENTITY]
    pixel_state.projection = [(2 / right, 0, 0, 0, 0, 2 / top, *[0] * 6, -1, -1, 2 * depth - 1, 1)]
    pixel_state.enabled &= _PER_FRAGMENT
    host.viewport(0, 0, right, top)
    host.fill_polygons()
    host.disable(GL.CULL_FACE, GL.POLYGON_OFFSET_FILL, GL.POLYGON_SMOOTH)
    host.disable(*range(GL.CLIP_DISTANCE0, GL.CLIP_DISTANCE0 + CLIP_PLANES))
    texturing = textures.texturing(state) if GL.TEXTURE_2D in state.enabled else None
    mesh = stream(state, GL.QUADS, 4, np.array(corners, np.float32).tobytes())
    variant = prepare(pixel_state, mesh, Drawing(mesh.source, mesh.kind, texturing, pixels=kind))
    variant.set("placement", (*corner, 1 / zoom[0], 1 / zoom[1]))
    mesh.draw(False)
