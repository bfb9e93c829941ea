"""Drawing a mesh with the fixed-function state. Every draw call is made at once."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._porting.facade import matrix
from accumgl._porting.facade.drawing import dashes, textures
from accumgl._porting.facade.drawing.mesh import MAX_UNIFORM_VERTICES, Mesh, VertexSource
from accumgl._porting.facade.drawing.shading import Drawing, Outline, Texturing, Variant, Variants
from accumgl._porting.facade.drawing.topology import SMOOTH_QUADS
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import unsupported

_FILLED = GL.FILL, GL.FILL
_FLAT = (GL.FLAT,)
_USE_POINT_COORD = GL.POINT_SMOOTH, GL.POINT_SPRITE
_BUFFER = VertexSource.BUFFER
_drawing = cache(Drawing)  # a look-up costs less than a new one, and this is done at every glEnd


class _Streams(dict[object, Mesh]):
    """Reusable meshes for geometry that is drawn only once."""

    def __init__(self, context: Context) -> None:
        super().__init__()


def stream(
    state: State,
    mode: int,
    count: int,
    vertices: bytes,
    source: VertexSource = VertexSource.BUFFER,
    order: NDArray[Any] | None = None,
) -> Mesh:
    """A mesh that holds one primitive of `count` vertices until the next is streamed."""
    if mode == GL.QUADS and order is None and state.parameters[GL.SHADE_MODEL] != _FLAT:
        mode = GL.QUADS if GL.POLYGON_STIPPLE in state.enabled else SMOOTH_QUADS
    streams: _Streams = state.context.parts[_Streams]
    if source is _BUFFER and count <= MAX_UNIFORM_VERTICES:
        if (mesh := streams.get((mode, count))) is None:
            mesh = Mesh(state.context, VertexSource.UNIFORM).load(
                bytes(len(vertices)), [(mode, 0, count)]
            )
            streams[mode, count] = mesh
        mesh.uniform_vertices = vertices
        return mesh
    if source not in streams:
        streams[source] = Mesh(state.context, source)
    return streams[source].load(vertices, [(mode, 0, count)], order, GL.STREAM_DRAW)


def draw(state: State, mesh: Mesh, scale: float = 1.0) -> None:
    """Draw a mesh. `scale` multiplies the positions of a ready-made shape, but not its normals."""
    if state.own_program:
        raise unsupported("fixed-function geometry with a shader", "call glUseProgram(0) first")
    with state.host:
        texturing = textures.texturing(state) if GL.TEXTURE_2D in state.enabled else None
        if mesh.kind == GL.TRIANGLES and state.parameters[GL.POLYGON_MODE] == _FILLED:
            prepare(state, mesh, _drawing(mesh.source, mesh.kind, texturing), scale)
            mesh.draw(False)
        elif mesh.kind == GL.TRIANGLES:
            _draw_unfilled(state, mesh, texturing, scale)
        else:
            needs_outline = _wide(state) or GL.LINE_STIPPLE in state.enabled
            is_outlined = mesh.kind == GL.LINES and needs_outline
            outline = Outline(GL.LINE, wide=_wide(state)) if is_outlined else None
            _draw_call(state, mesh, _drawing(mesh.source, mesh.kind, texturing, outline), scale)


def prepare(state: State, mesh: Mesh, drawing: Drawing, scale: float = 1.0) -> Variant:
    """Put a program in use. The caller's `with` block restores what this changes."""
    context = state.context
    variant: Variant = context.parts[Variants].select(state, drawing)
    context.state.use(variant.name, mesh.vertex_array)
    variant.update(state, mesh, scale)
    return variant


def _draw_call(
    state: State, mesh: Mesh, drawing: Drawing, scale: float, part: range | None = None
) -> None:
    """One draw call, with the state that points and outlines need."""
    host = state.host
    outline = drawing.outline
    variant = prepare(state, mesh, drawing, scale)
    if mesh.kind == GL.POINTS or (outline and outline.mode == GL.POINT):
        host.enable(GL.PROGRAM_POINT_SIZE)
        if host.features.compatibility and not state.enabled.isdisjoint(_USE_POINT_COORD):
            host.enable(GL.POINT_SPRITE)  # without it, gl_PointCoord is undefined there
        multisampled = host.integer(GL.SAMPLE_BUFFERS) and gl.IsEnabled(GL.MULTISAMPLE)
        snap = not multisampled and state.enabled.isdisjoint(_USE_POINT_COORD)
        variant.set("viewport", host.floats(GL.VIEWPORT, 4))
        variant.set("raster", (*host.floats(GL.POINT_SIZE, 1), snap, 0, 0))
    elif outline:
        if outline.wide:
            host.disable(GL.CULL_FACE, GL.POLYGON_OFFSET_FILL)
            host.fill_polygons()
        if GL.LINE_STIPPLE in state.enabled:
            dashes.bind_starts(state, mesh, scale)
        variant.set("viewport", host.floats(GL.VIEWPORT, 4))
        variant.set("raster", (round(state.get(GL.LINE_WIDTH)), part.start if part else 0, 0, 0))
    mesh.draw(outline is not None, part)


def _wide(state: State) -> bool:
    """Forward-compatible contexts draw no line wider than a pixel."""
    return state.context.features.forward_compatible and state.get(GL.LINE_WIDTH) >= 1.5


def _draw_unfilled(state: State, mesh: Mesh, texturing: Texturing | None, scale: float) -> None:
    """A pass for each polygon mode in use, showing the faces that have that mode."""
    host = state.host
    culled = host.integer(GL.CULL_FACE_MODE) if gl.IsEnabled(GL.CULL_FACE) else None
    clockwise = host.integer(GL.FRONT_FACE) == GL.CW
    front, back = (
        None if culled in (face, GL.FRONT_AND_BACK) else int(mode)
        for face, mode in zip((GL.FRONT, GL.BACK), state.parameters[GL.POLYGON_MODE], strict=True)
    )
    passes: Iterable[tuple[int | None, range | None]] = [(mode, None) for mode in {front, back}]
    if (
        front
        and back
        and front != back
        and (gl.IsEnabled(GL.BLEND) or not gl.IsEnabled(GL.DEPTH_TEST))
    ):
        passes = _in_order(state, mesh, scale, (front, back) if clockwise else (back, front))
    for mode, part in passes:
        if mode is None:
            continue
        with host:
            if mode == GL.FILL:
                hidden = GL.BACK if front == mode else GL.FRONT
                host.change(gl.CullFace, (host.integer(GL.CULL_FACE_MODE),), (hidden,))
                host.enable(GL.CULL_FACE)
                outline = None
            else:
                wide = mode == GL.LINE and _wide(state)
                outline = Outline(mode, front == mode, back == mode, clockwise, wide)
            _draw_call(
                state, mesh, Drawing(mesh.source, mesh.kind, texturing, outline), scale, part
            )


def _in_order(
    state: State, mesh: Mesh, scale: float, modes: tuple[int, int]
) -> Iterator[tuple[int, range]]:
    """Split a mesh into runs of polygons that face the same way, to keep their drawing order.

    `modes` are the polygon modes for clockwise and for anticlockwise polygons.
    """
    clip, stipple_restarts = mesh.edges(
        matrix.multiply(state.projection[-1], state.modelview[-1]), scale
    )
    starts = np.flatnonzero(stipple_restarts)
    # Over all of its corners, because some may coincide, as at the poles of a sphere.
    anticlockwise = np.add.reduceat(np.linalg.det(clip[..., [0, 1, 3]]), starts) > 0
    edges = [*starts.tolist(), len(clip)]
    polygon = 0
    for turn, run in groupby(anticlockwise.tolist()):
        first = polygon
        polygon = polygon + len(list(run))
        # A polygon has two triangles fewer than edges.
        fewer = 2 if modes[turn] == GL.FILL else 0
        yield modes[turn], range(edges[first] - fewer * first, edges[polygon] - fewer * polygon)
