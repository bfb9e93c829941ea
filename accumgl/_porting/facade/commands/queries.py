"""glGet for the state that the facade keeps."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from accumgl._accumulation import rules
from accumgl._accumulation.driver_lists import MAX_NESTING
from accumgl._host import enums as GL
from accumgl._host import framebuffer
from accumgl._host.driver import gl
from accumgl._porting.facade import matrix
from accumgl._porting.facade.commands import arrays, attributes, buffers, lighting, switches
from accumgl._porting.facade.conventions import sizes
from accumgl._porting.facade.conventions.arguments import GETTERS, is_pointer, query_result
from accumgl._porting.facade.conventions.binding import constant, forward
from accumgl._porting.facade.drawing.textures import Textures
from accumgl._porting.facade.state import (
    CLIP_PLANES,
    LIGHTS,
    PARAMETERS,
    STACK_DEPTHS,
    ClientArray,
    State,
    vec4,
)
from accumgl._porting.facade.table import command

Query = Callable[[State], Sequence[float] | None]
"""The values, or None to let the driver answer."""

_COLORS = lighting.COLORS | {
    GL.ACCUM_CLEAR_VALUE,
    GL.CURRENT_COLOR,
    GL.CURRENT_NORMAL,
    GL.CURRENT_RASTER_COLOR,
    GL.ALPHA_TEST_REF,
}
# Of the driver's answers that have several values.
_LENGTHS = {
    **dict.fromkeys((GL.VIEWPORT, GL.SCISSOR_BOX, GL.COLOR_WRITEMASK), 4),
    **dict.fromkeys((GL.COLOR_CLEAR_VALUE, GL.BLEND_COLOR), 4),
    **dict.fromkeys((GL.DEPTH_RANGE, GL.MAX_VIEWPORT_DIMS, GL.VIEWPORT_BOUNDS_RANGE), 2),
    **dict.fromkeys((GL.POINT_SIZE_RANGE, GL.LINE_WIDTH_RANGE, GL.ALIASED_LINE_WIDTH_RANGE), 2),
}
_SWITCHES = {*switches.SWITCHES, *switches.MISSING_SWITCHES, *arrays.ARRAYS, *arrays.MISSING_ARRAYS}


def _bits(attachment: int, size: int, state: State) -> tuple[int]:
    context = state.context
    target = GL.DRAW_FRAMEBUFFER
    if not context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
        window = {GL.DEPTH_ATTACHMENT: GL.DEPTH, GL.STENCIL_ATTACHMENT: GL.STENCIL}
        attachment = window.get(attachment) or framebuffer.window_attachment(context, target)
    attached = framebuffer.is_attached(context, target, attachment)
    return (framebuffer.parameter(context, target, attachment, size) if attached else 0,)


def _list_mode(state: State) -> int:
    if not state.open_list:
        return 0
    return GL.COMPILE_AND_EXECUTE if state.open_list.execute else GL.COMPILE


def _on_screen(binding: int, query: Callable[[State], float]) -> Query:
    return lambda state: (query(state),) if buffers.on_screen(state, binding) else None


def _stack_queries(mode: int, name: str) -> dict[int, Query]:
    return {
        constant(f"{name}_MATRIX"): lambda s: s.stacks[mode][-1],
        constant(f"TRANSPOSE_{name}_MATRIX"): lambda s: matrix.transposed(s.stacks[mode][-1]),
        constant(f"{name}_STACK_DEPTH"): lambda s: (len(s.stacks[mode]),),
        constant(f"MAX_{name}_STACK_DEPTH"): lambda s: (STACK_DEPTHS[mode],),
    }


def _array_queries(array: int, name: str) -> dict[int, Query]:
    def query(field: str) -> Query:
        unset = ClientArray(max(arrays.ARRAYS[array]), GL.FLOAT, 0, None)
        return lambda s: (getattr(s.client_arrays.get(array, unset), field),)

    parts = {"SIZE": "size", "TYPE": "type", "STRIDE": "stride", "BUFFER_BINDING": "buffer"}
    names = {f"{name}_ARRAY_{part}": field for part, field in parts.items()}
    return {
        constant(key): query(field) for key, field in names.items() if key != "NORMAL_ARRAY_SIZE"
    }


_DRAW = GL.DRAW_FRAMEBUFFER_BINDING
_READ = GL.READ_FRAMEBUFFER_BINDING
_QUERIES: dict[int, Query] = {
    **_stack_queries(GL.MODELVIEW, "MODELVIEW"),
    **_stack_queries(GL.PROJECTION, "PROJECTION"),
    **_stack_queries(GL.TEXTURE, "TEXTURE"),
    **_array_queries(GL.VERTEX_ARRAY, "VERTEX"),
    **_array_queries(GL.COLOR_ARRAY, "COLOR"),
    **_array_queries(GL.NORMAL_ARRAY, "NORMAL"),
    **_array_queries(GL.TEXTURE_COORD_ARRAY, "TEXTURE_COORD"),
    GL.MATRIX_MODE: lambda s: (s.matrix_mode,),
    GL.CURRENT_COLOR: lambda s: vec4.unpack(s.color),
    GL.CURRENT_NORMAL: lambda s: vec4.unpack(s.normal)[:3],
    GL.CURRENT_TEXTURE_COORDS: lambda s: vec4.unpack(s.texcoord),
    GL.LIST_INDEX: lambda s: (s.open_list.name if s.open_list else 0,),
    GL.LIST_MODE: lambda s: (_list_mode(s),),
    GL.ATTRIB_STACK_DEPTH: lambda s: (len(s.attribute_stack),),
    GL.CLIENT_ATTRIB_STACK_DEPTH: lambda s: (len(s.client_stack),),
    GL.MAX_ATTRIB_STACK_DEPTH: lambda s: (attributes.MAX_DEPTH,),
    GL.MAX_CLIENT_ATTRIB_STACK_DEPTH: lambda s: (attributes.MAX_DEPTH,),
    GL.MAX_LIST_NESTING: lambda s: (MAX_NESTING,),
    GL.MAX_LIGHTS: lambda s: (LIGHTS,),
    GL.MAX_TEXTURE_UNITS: lambda s: (1,),
    GL.RENDER_MODE: lambda s: (GL.RENDER,),
    GL.RGBA_MODE: lambda s: (1,),
    GL.CLAMP_VERTEX_COLOR: lambda s: (1,),
    GL.CLAMP_FRAGMENT_COLOR: lambda s: (GL.FIXED_ONLY,),
    GL.MAX_CLIP_PLANES: lambda s: (CLIP_PLANES,),
    GL.AUX_BUFFERS: lambda s: (0,),
    GL.TEXTURE_BINDING_2D: lambda s: (
        s.context.part(Textures).public(s.host.integer(GL.TEXTURE_BINDING_2D)),
    ),
    **{
        constant(f"{part}_BITS"): partial(
            _bits,
            constant(f"{part}_ATTACHMENT")
            if part in ("DEPTH", "STENCIL")
            else GL.COLOR_ATTACHMENT0,
            constant(f"FRAMEBUFFER_ATTACHMENT_{part}_SIZE"),
        )
        for part in ("RED", "GREEN", "BLUE", "ALPHA", "DEPTH", "STENCIL")
    },
    _DRAW: _on_screen(_DRAW, lambda s: 0),
    _READ: _on_screen(_READ, lambda s: 0),
    GL.DOUBLEBUFFER: _on_screen(_DRAW, lambda s: 1),
    **dict.fromkeys(
        (GL.DRAW_BUFFER, GL.DRAW_BUFFER0),
        _on_screen(_DRAW, lambda s: buffers.screen_buffer(framebuffer.draw_buffers(s.context))),
    ),
    GL.READ_BUFFER: _on_screen(
        _READ, lambda s: buffers.screen_buffer([s.host.integer(GL.READ_BUFFER)])
    ),
}


def _values(state: State, name: int) -> Sequence[float] | None:
    if name in rules.QUERIES:
        return state.accumulation.query(name)
    if name in PARAMETERS:
        return state.parameters[name]
    if name in _SWITCHES:
        return (name in state.enabled or name in state.client_enabled,)
    return _QUERIES[name](state) if name in _QUERIES else None


def _enter(name: str, dtype: str) -> None:
    @command(name, fixed_function=False, goes_in_lists=False)
    def get(state: State, pname: int, *out: Any) -> Any:
        """The value of some state, returned and also stored in `out` if that is given."""
        values = _values(state, pname)
        if values is None:
            if out and not is_pointer(out[0]) and pname in _LENGTHS:
                sizes.require(
                    name, out[0], _LENGTHS[pname] * (size := np.dtype(dtype).itemsize), size
                )
            return forward(state.context, name, pname, *out)
        return query_result(values, dtype, *out, color=pname in _COLORS)


for _name, _dtype in GETTERS.items():
    _enter(_name, _dtype)


@command("glIsEnabled", goes_in_lists=False, error_result=0)
def is_enabled(state: State, cap: int) -> Any:
    """Whether a capability is on."""
    if cap in _SWITCHES:
        return int(cap in state.enabled or cap in state.client_enabled)
    return forward(state.context, "glIsEnabled", cap)


@command("glGetString", goes_in_lists=False)
def get_string(state: State, name: int) -> Any:
    """A description of the driver."""
    if name != GL.EXTENSIONS:
        return forward(state.context, "glGetString", name)
    count = state.host.integer(GL.NUM_EXTENSIONS)
    return b" ".join(gl.GetStringi(GL.EXTENSIONS, index) for index in range(count))
