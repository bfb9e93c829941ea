"""Refusals for programs that mix old and new OpenGL in ways that a core profile cannot draw."""

import ctypes
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.driver import gl
from accumgl._porting.facade.conventions.arguments import to_int
from accumgl._porting.facade.drawing.topology import KINDS
from accumgl._porting.facade.state import CLIP_PLANES, State
from accumgl._porting.facade.table import unsupported

_OLD_BUILT_IN = re.compile(
    r"gl_(?!DepthRange|NumSamples|VertexID|InstanceID|BaseVertex|BaseInstance|DrawID)\w+"
)
# Switches that the facade's own shaders implement, and the kind of primitive that each affects.
_SHADER_SWITCHES = {
    GL.POINT_SMOOTH: ("GL_POINT_SMOOTH", GL.POINTS),
    GL.LINE_STIPPLE: ("GL_LINE_STIPPLE", GL.LINES),
    GL.POLYGON_STIPPLE: ("GL_POLYGON_STIPPLE", GL.TRIANGLES),
}


def check_program(state: State, program: int) -> None:
    """The driver has no matrices, lights or client arrays to give to GLSL's old built-ins."""
    text = ctypes.create_string_buffer(64)
    unused = ctypes.byref(ctypes.c_int())
    for count, describe in (
        (GL.ACTIVE_UNIFORMS, gl.GetActiveUniform),
        (GL.ACTIVE_ATTRIBUTES, gl.GetActiveAttrib),
    ):
        for index in range(state.host.query(gl.GetProgramiv, program, count)):
            describe(program, index, len(text), None, unused, unused, text)
            if found := _OLD_BUILT_IN.match(text.value.decode(errors="replace")):
                name = found[0].removesuffix("Transpose")  # Mesa's name for the same matrix
                raise unsupported(f"GLSL that reads {name}", "pass it as a uniform or an attribute")


def check_shader_draw(state: State, mode: int) -> None:
    """Before a draw call with the program's own shader."""
    check_vertex_array(state)
    kind = KINDS.get(mode)
    front, back = state.parameters[GL.POLYGON_MODE]
    if kind == GL.TRIANGLES and front != back:
        raise unsupported("two polygon modes with a shader", "use GL_FRONT_AND_BACK")
    if kind == GL.TRIANGLES:
        kind = {GL.POINT: GL.POINTS, GL.LINE: GL.LINES}.get(int(front), kind)
    if GL.ALPHA_TEST in state.enabled and state.get(GL.ALPHA_TEST_FUNC) != GL.ALWAYS:
        raise unsupported("the alpha test with a shader", "use `discard` in the shader")
    for switch, (name, affected) in _SHADER_SWITCHES.items():
        if kind == affected and switch in state.enabled:
            raise unsupported(f"{name} with a shader", "use `discard` in the shader")
    planes = (
        state.clip_planes[i] for i in range(CLIP_PLANES) if GL.CLIP_PLANE0 + i in state.enabled
    )
    if any(map(any, planes)):
        raise unsupported("glClipPlane with a shader", "write gl_ClipDistance in the shader")
    if not state.context.features.compatibility and mode in (GL.QUADS, GL.QUAD_STRIP, GL.POLYGON):
        raise unsupported("drawing quads or polygons with a shader", "draw triangles")


def draws_from_attributes(state: State) -> bool:
    """Whether attribute 0 is on. A vertex array that another library left bound does not count."""
    host = state.host
    is_programs = state.vertex_array and state.vertex_array == host.integer(GL.VERTEX_ARRAY_BINDING)
    return bool(is_programs and host.query(gl.GetVertexAttribiv, 0, GL.VERTEX_ATTRIB_ARRAY_ENABLED))


def check_vertex_array(state: State) -> None:
    host = state.host
    if not host.features.compatibility and not host.integer(GL.VERTEX_ARRAY_BINDING):
        raise unsupported(
            "using attributes or a shader with no vertex array object",
            "call glBindVertexArray(glGenVertexArrays(1)) first",
        )


def check_attribute_pointer(state: State, pointer: Any) -> None:
    host = state.host
    is_null = pointer is None or (isinstance(pointer, int | ctypes.c_void_p) and not pointer)
    if not (host.features.compatibility or is_null or host.integer(GL.ARRAY_BUFFER_BINDING)):
        raise unsupported("an attribute in client memory", "put it in a buffer object")
    check_vertex_array(state)


@contextmanager
def generated_name(kind: str, name: Any) -> Iterator[None]:
    """Around a call that binds an object of a `kind` such as "Buffer"."""
    try:
        yield
    except GLError as error:
        if error.err == GL.INVALID_OPERATION and not getattr(gl, "Is" + kind)(to_int(name)):
            raise unsupported(
                f"binding the {kind.lower()} {to_int(name)}, which was never generated,",
                f"take its name from glGen{kind}s",
            ) from None
        raise
