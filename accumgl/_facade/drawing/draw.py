"""Drawing a mesh with the fixed-function state. Nothing is held back for later."""

from typing import Any

from numpy.typing import NDArray

from accumgl._facade.drawing import textures
from accumgl._facade.drawing.mesh import MAX_UNIFORM_VERTICES, Feed, Mesh
from accumgl._facade.drawing.shading import Outline, Texturing, Variants
from accumgl._facade.drawing.topology import SMOOTH_QUADS
from accumgl._facade.state import State
from accumgl._facade.table import unsupported
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl

_FILLED = GL.FILL, GL.FILL
_FLAT = (GL.FLAT,)
_BUFFER = Feed.BUFFER


class _Streams(dict[object, Mesh]):
    """The meshes that geometry passes through when it is drawn only once."""

    def __init__(self, context: Context) -> None:
        super().__init__()


def stream(
    state: State,
    mode: int,
    count: int,
    vertices: bytes,
    feed: Feed = Feed.BUFFER,
    order: NDArray[Any] | None = None,
) -> Mesh:
    """A mesh that holds one primitive of `count` vertices until the next is streamed."""
    if mode == GL.QUADS and order is None and state.parameters[GL.SHADE_MODEL] != _FLAT:
        mode = SMOOTH_QUADS
    streams = state.context.part(_Streams)
    if feed is _BUFFER and count <= MAX_UNIFORM_VERTICES:
        if (mesh := streams.get((mode, count))) is None:
            mesh = Mesh(state.context, Feed.UNIFORM).load(b"", [(mode, 0, count)])
            streams[mode, count] = mesh
        mesh.uniform_vertices = vertices
        return mesh
    if feed not in streams:
        streams[feed] = Mesh(state.context, feed)
    return streams[feed].load(vertices, [(mode, 0, count)], order, GL.STREAM_DRAW)


def draw(state: State, mesh: Mesh, scale: float = 1.0) -> None:
    """`scale` applies to the positions of a mesh that inherits, and leaves its normals alone."""
    if state.own_program:
        raise unsupported("fixed-function geometry with a shader from glUseProgram")
    with state.context.state:
        texturing = textures.texturing(state) if GL.TEXTURE_2D in state.enabled else None
        if mesh.kind == GL.TRIANGLES and state.parameters[GL.POLYGON_MODE] != _FILLED:
            _draw_unfilled(state, mesh, texturing, scale)
            return
        wide = mesh.kind == GL.LINES and _wide(state)
        shade(state, mesh, texturing, Outline(GL.LINE, wide=True) if wide else None, scale)


def shade(
    state: State,
    mesh: Mesh,
    texturing: Texturing | None,
    outline: Outline | None = None,
    scale: float = 1.0,
) -> None:
    """One draw call. The caller's `with` block restores what it changes."""
    host = state.context.state
    variant = state.context.part(Variants).select(state, mesh.feed, mesh.kind, texturing, outline)
    host.use(variant.name, mesh.vertex_array)
    variant.update(state, mesh, scale)
    if outline and outline.wide:
        host.disable(GL.CULL_FACE, GL.POLYGON_OFFSET_FILL)
        host.fill_polygons()
        width = round(state.get(GL.LINE_WIDTH))
        variant.set("pen", (*host.floats(GL.VIEWPORT, 4)[2:], width, 0))
    elif mesh.kind == GL.POINTS:
        host.enable(GL.PROGRAM_POINT_SIZE)
        (size,) = host.floats(GL.POINT_SIZE, 1)
        snap = not (host.integer(GL.SAMPLE_BUFFERS) and gl.IsEnabled(GL.MULTISAMPLE))
        size = max(1, int(size + 0.5)) if snap else size
        variant.set("pen", (*host.floats(GL.VIEWPORT, 4)[2:], size, snap))
    mesh.draw(outline is not None)


def _wide(state: State) -> bool:
    """Forward-compatible contexts draw no line wider than a pixel."""
    return state.context.features.forward_compatible and state.get(GL.LINE_WIDTH) >= 1.5


def _draw_unfilled(state: State, mesh: Mesh, texturing: Texturing | None, scale: float) -> None:
    """A pass for each polygon mode in use, showing the faces that have that mode."""
    host = state.context.state
    culled = host.integer(GL.CULL_FACE_MODE) if gl.IsEnabled(GL.CULL_FACE) else None
    clockwise = host.integer(GL.FRONT_FACE) == GL.CW
    front, back = (
        None if culled in (face, GL.FRONT_AND_BACK) else int(mode)
        for face, mode in zip((GL.FRONT, GL.BACK), state.parameters[GL.POLYGON_MODE], strict=True)
    )
    for mode in GL.FILL, GL.LINE, GL.POINT:
        if mode not in (front, back):
            continue
        with host:
            if mode == GL.FILL:
                hidden = GL.BACK if front == mode else GL.FRONT
                host.change(gl.CullFace, (host.integer(GL.CULL_FACE_MODE),), (hidden,))
                host.enable(GL.CULL_FACE)
                outline = None
            else:
                wide = mode == GL.LINE and _wide(state)
                host.disable(GL.PROGRAM_POINT_SIZE)
                outline = Outline(mode, front == mode, back == mode, clockwise, wide)
            shade(state, mesh, texturing, outline, scale)
