"""Client vertex arrays."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import delete
from accumgl._porting.facade import mixing
from accumgl._porting.facade.commands import immediate
from accumgl._porting.facade.conventions import arguments, images
from accumgl._porting.facade.conventions.binding import GL_NAMES, forward
from accumgl._porting.facade.drawing.draw import draw, stream
from accumgl._porting.facade.drawing.mesh import Mesh, VertexSource
from accumgl._porting.facade.drawing.topology import KINDS
from accumgl._porting.facade.geometry.grids import blank_vertices
from accumgl._porting.facade.state import Action, ClientArray, State
from accumgl._porting.facade.table import command, deferred, invalid_enum, unsupported

# In the order of a vertex's attributes, with the sizes that each may have.
ARRAYS = {
    GL.VERTEX_ARRAY: (2, 3, 4),
    GL.COLOR_ARRAY: (3, 4),
    GL.NORMAL_ARRAY: (3,),
    GL.TEXTURE_COORD_ARRAY: (1, 2, 3, 4),
}
_NORMALIZED = GL.COLOR_ARRAY, GL.NORMAL_ARRAY
MISSING_ARRAYS = GL.INDEX_ARRAY, GL.EDGE_FLAG_ARRAY, GL.FOG_COORD_ARRAY, GL.SECONDARY_COLOR_ARRAY


@command("glEnableClientState", goes_in_lists=False)
def enable(state: State, array: int) -> None:
    """Take an attribute from its client array."""
    if array in MISSING_ARRAYS:
        raise unsupported("glEnableClientState with an index, edge flag, fog or secondary array")
    disable(state, array)
    state.client_enabled |= {array}


@command("glDisableClientState", goes_in_lists=False)
def disable(state: State, array: int) -> None:
    """Stop using a client array."""
    if array not in ARRAYS and array not in MISSING_ARRAYS:
        raise invalid_enum(array, "a client array")
    state.client_enabled -= {array}


@command("glBindVertexArray", goes_in_lists=False, fixed_function=False)
def bind_vertex_array(state: State, array: int) -> None:
    """Bind a vertex array object, with the client arrays that were set while it was bound."""
    forward(state.context, "glBindVertexArray", array)
    state.vertex_arrays[state.vertex_array] = state.client_enabled, state.client_arrays
    state.vertex_array = state.host.integer(GL.VERTEX_ARRAY_BINDING)
    saved = state.vertex_arrays.pop(state.vertex_array, None)
    state.client_enabled, state.client_arrays = saved or (frozenset(), {})


@command("glDeleteVertexArrays", goes_in_lists=False, fixed_function=False)
def delete_vertex_arrays(state: State, n: int, arrays: Any) -> None:
    """Delete vertex array objects."""
    names = set(arguments.counted(n, arrays)) - {0}
    if state.vertex_array in names:
        bind_vertex_array(state, 0)
    delete("VertexArrays", *names)
    state.vertex_arrays = {k: v for k, v in state.vertex_arrays.items() if k not in names}


def _point(
    state: State, array: int, size: int, kind: int, stride: int, data: Any, offset: int = 0
) -> None:
    dtype = arguments.element_type(kind)
    if size not in ARRAYS[array] or stride < 0:
        raise GLError(
            GL.INVALID_VALUE, f"the size must be in {ARRAYS[array]}, the stride 0 or more"
        )
    buffer = state.host.integer(GL.ARRAY_BUFFER_BINDING)
    if buffer:  # PyOpenGL's VBO objects stand for their own start
        offset += data.offset if hasattr(data, "offset") else 0
        offset += (
            0 if hasattr(data, "bind") or hasattr(data, "vbo") else arguments.unwrap(data) or 0
        )
    elif data is not None and not arguments.is_pointer(data):
        data = arguments.array(data, dtype)  # now, as PyOpenGL does, and not for every element
    pointer = ClientArray(int(size), kind, int(stride), data, buffer, offset)
    state.client_arrays = {**state.client_arrays, array: pointer}


def _register_pointer(stem: str, array: int) -> None:
    @command(stem, goes_in_lists=False)
    def point(state: State, *args: Any) -> None:
        """Say where a client array lies and how it is laid out."""
        _point(state, array, *((3, *args) if array == GL.NORMAL_ARRAY else args))

    def register_typed(suffix: str, kind: int) -> None:
        @command(stem + suffix, goes_in_lists=False)
        def point_typed(state: State, data: Any) -> None:
            """Use an array with a row for each vertex as a client array."""
            shape = np.shape(data)
            _point(state, array, shape[-1] if len(shape) > 1 else 3, kind, 0, data)

    for suffix, kind in arguments.TYPE_OF_SUFFIX.items():
        if stem + suffix in GL_NAMES:
            register_typed(suffix, kind)


for _stem, _array in zip(("Vertex", "Color", "Normal", "TexCoord"), ARRAYS, strict=True):
    _register_pointer(f"gl{_stem}Pointer", _array)

# A format's name, such as GL_T2F_C4UB_V3F, spells out its layout.
_INTERLEAVED = {
    int(value): re.findall(r"([TCNV])(\d)(F|UB)", name)
    for name, value in GL_NAMES.items()
    if re.fullmatch(r"GL(_[TCNV]\d(F|UB))+", name)
}


@command("glInterleavedArrays", goes_in_lists=False)
def interleaved(state: State, format: int, stride: int, data: Any) -> None:
    """Set and enable several client arrays that share one block of memory."""
    if format not in _INTERLEAVED:
        raise invalid_enum(format, "an interleaved format")
    parts = [
        (
            dict(zip("VCNT", ARRAYS, strict=True))[letter],
            int(size),
            arguments.TYPE_OF_SUFFIX[kind.lower()],
        )
        for letter, size, kind in _INTERLEAVED[format]
    ]
    sizes = [size * np.dtype(arguments.TYPES[kind]).itemsize for _, size, kind in parts]
    if isinstance(data, list | tuple):
        data = arguments.array(data, "f4")
    if isinstance(data, np.ndarray):
        data = np.ascontiguousarray(data, "f4" if data.dtype.kind == "f" else None).data
    for index, part in enumerate(parts):
        _point(state, *part, stride or sum(sizes), data, sum(sizes[:index]))
    state.client_enabled = frozenset(array for array, _, _ in parts)


def _fetch(state: State, array: int, first: int, count: int) -> NDArray[Any]:
    """Rows `first` to `first + count` of an array."""
    if array not in state.client_arrays:
        raise GLError(GL.INVALID_OPERATION, "an enabled array has no pointer")
    size, kind, stride, data, buffer, offset = state.client_arrays[array]
    dtype = np.dtype(arguments.TYPES[kind])
    stride = stride or size * dtype.itemsize
    start = offset + first * stride
    end = start + (count - 1) * stride + size * dtype.itemsize
    if buffer:
        data = images.buffer_bytes(state.context, buffer, start, end - start)
        start, end = 0, end - start
    flat = np.ascontiguousarray(arguments.array(data, dtype, end // dtype.itemsize))
    if first < 0 or flat.nbytes < end:
        raise ValueError(f"vertex {first + count - 1} lies outside an enabled client array")
    return np.ndarray((count, size), dtype, flat, start, (stride, dtype.itemsize))


def _vertices(
    state: State, first: int, count: int, chosen: Any = slice(None)
) -> NDArray[np.float32]:
    """The `chosen` among `count` vertices from `first`."""
    enabled = [array for array in ARRAYS if array in state.client_enabled]
    columns = {array: _fetch(state, array, first, count)[chosen] for array in enabled}
    vertices = blank_vertices(max(map(len, columns.values()), default=1))
    for attribute, array in enumerate(ARRAYS):
        if (rows := columns.get(array)) is not None:
            scale = arguments.full_scale(rows.dtype) if array in _NORMALIZED else 1
            vertices[:, attribute] = 0, 0, 0, 1
            vertices[:, attribute, : rows.shape[1]] = rows / scale
    return vertices


def _drawing(
    state: State, mode: int, first: int, count: int, order: NDArray[Any] | None = None
) -> Action:
    if mode not in KINDS:
        raise invalid_enum(mode, "a primitive")
    if first < 0 or count < 0:
        raise GLError(GL.INVALID_VALUE, "the first vertex or the count is negative")
    if not count:
        return lambda state: None
    chosen: Any = slice(None)
    if order is not None and count > len(order):  # few of many
        chosen, order = np.unique(order, return_inverse=True)
    data = _vertices(state, first, count, chosen).tobytes()
    count = count if order is None else len(order)
    if state.open_list:
        mesh = Mesh(state.context).load(data, [(mode, 0, count)], order)
        return lambda state: draw(state, mesh)
    return lambda state: draw(
        state, stream(state, mode, count, data, VertexSource.INHERITING, order)
    )


def _has_shader(state: State) -> bool:
    """Whoever bound it, as a program or as a pipeline, which older drivers do not know."""
    host = state.host
    if host.integer(GL.CURRENT_PROGRAM):
        return True
    pipeline = GL.PROGRAM_PIPELINE_BINDING
    return state.context.part(_knows_pipelines) and bool(host.integer(pipeline))


def _knows_pipelines(context: Context) -> bool:
    return not context.probe(context.state.integer, GL.PROGRAM_PIPELINE_BINDING)


def _for_driver(state: State, name: str, *args: Any) -> Action | None:
    """With no vertex array enabled, a draw call is meant for the program's own shaders."""
    has_attributes = mixing.draws_from_attributes(state)
    array = state.vertex_array
    if GL.VERTEX_ARRAY in state.client_enabled and not has_attributes:
        return None

    def action(state: State) -> None:
        if has_attributes and not _has_shader(state):
            raise unsupported("drawing from attribute 0 with no shader", "use glVertexPointer")
        if has_attributes and array != state.vertex_array:  # old GL copied them into the list
            raise unsupported("a display list that draws from attributes", "draw outside it")
        if _has_shader(state):
            mixing.check_shader_draw(state, args[0])
            forward(state.context, name, *args)
        elif args[0] not in KINDS:  # with no shader either, old GL draws nothing
            raise invalid_enum(args[0], "a primitive")

    return action


@deferred("glDrawArrays")
def draw_arrays(state: State, mode: int, first: int, count: int) -> Action:
    """Draw consecutive vertices of the enabled arrays."""
    modern = min(first, count) >= 0 and _for_driver(state, "glDrawArrays", mode, first, count)
    return modern or _drawing(state, mode, int(first), int(count))


@deferred("glDrawElements")
def draw_elements(state: State, mode: int, count: int, type: int, indices: Any) -> Action:
    """Draw the indexed vertices of the enabled arrays."""
    if modern := _for_driver(state, "glDrawElements", mode, count, type, indices):
        return modern
    if type not in (GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT):
        raise invalid_enum(type, "a type of index")
    if count <= 0:
        return _drawing(state, mode, 0, count)
    dtype = np.dtype(arguments.TYPES[type])
    if buffer := state.host.integer(GL.ELEMENT_ARRAY_BUFFER_BINDING):
        offset = 0 if hasattr(indices, "bind") else arguments.unwrap(indices) or 0
        indices = images.buffer_bytes(state.context, buffer, offset, count * dtype.itemsize)
    order = arguments.array(indices, dtype, count)[:count].astype(np.int64)
    if len(order) < count:
        raise ValueError(f"glDrawElements was asked for {count} indices, but got {len(order)}")
    first, last = int(order.min()), int(order.max())
    return _drawing(state, mode, first, last - first + 1, order - first)


@deferred("glDrawRangeElements")
def draw_range(state: State, mode: int, start: int, end: int, *args: Any) -> Action:
    """glDrawElements, with a promise about the indices."""
    if end < start:
        raise GLError(GL.INVALID_VALUE, "the range ends before it starts")
    return draw_elements(state, mode, *args)


def _register_typed_elements(suffix: str) -> None:
    @deferred("glDrawElements" + suffix)
    def draw_typed(state: State, mode: int, indices: Any) -> Action:
        """glDrawElements with every index of an array."""
        order = arguments.array(indices, arguments.SUFFIXES[suffix])
        return draw_elements(state, mode, len(order), arguments.TYPE_OF_SUFFIX[suffix], order)


def _register_modern_only(name: str) -> None:
    @deferred(name)
    def draw_modern(state: State, *args: Any) -> Action:
        """Draw with the program's own shaders."""
        if modern := _for_driver(state, name, *args):
            return modern
        raise unsupported(f"{name} with client arrays")


for _name in GL_NAMES:
    if match := re.fullmatch(r"glDrawElements(u[bsi])", _name):
        _register_typed_elements(match[1])
    elif re.fullmatch(r"gl(MultiDraw\w+|Draw(Arrays|Elements|RangeElements)[A-Z]\w+)", _name):
        _register_modern_only(_name)


@deferred("glArrayElement", in_primitive=True)
def array_element(state: State, index: int) -> Action:
    """Give one vertex from the enabled arrays."""
    setters = (
        immediate.set_position,
        immediate.set_color,
        immediate.set_normal,
        immediate.set_texcoord,
    )
    parts = zip(ARRAYS, setters, _vertices(state, int(index), 1)[0], strict=True)
    calls = [
        (setter, row.tobytes()) for array, setter, row in parts if array in state.client_enabled
    ]

    def emit(state: State) -> None:
        for setter, value in reversed(calls):  # the position comes last
            setter(state, value)

    return emit
