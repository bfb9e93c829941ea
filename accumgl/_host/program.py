"""Shader programs from the files in `shaders/`, compiled once for each context."""

import ctypes
import pkgutil
import struct
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from accumgl._errors import ContextError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl

_STAGES = {"vert": GL.VERTEX_SHADER, "geom": GL.GEOMETRY_SHADER, "frag": GL.FRAGMENT_SHADER}


@cache
def _text(file: str) -> str:
    return (pkgutil.get_data("accumgl.shaders", file) or b"").decode()


def source(file: str, defines: Mapping[str, int]) -> str:
    version, body = _text(file).split("\n", 1)
    header = "".join(f"#define {name} {value:d}\n" for name, value in defines.items())
    return f"{version}\n{header}#line 2\n{body}"


class _Locations(dict[str, int]):
    """Of a program's uniforms, each asked for once."""

    def __init__(self, program: int) -> None:
        self._program = program

    def __missing__(self, uniform: str) -> int:
        self[uniform] = gl.GetUniformLocation(self._program, uniform.encode())
        return self[uniform]


class Program:
    """The linked `stages`, each with `defines` set. `feedback` names outputs to capture."""

    def __init__(
        self,
        context: Context,
        stages: Sequence[str],
        defines: Mapping[str, int],
        feedback: Sequence[str] = (),
    ) -> None:
        self.name: int = gl.CreateProgram()
        self.locations = _Locations(self.name)
        for file in stages:
            shader = gl.CreateShader(_STAGES[file.rpartition(".")[2]])
            gl.ShaderSource(shader, 1, _strings([source(file, defines)]), None)
            gl.CompileShader(shader)
            if not context.state.query(gl.GetShaderiv, shader, GL.COMPILE_STATUS):
                raise _rejected(file, gl.GetShaderInfoLog, shader)
            gl.AttachShader(self.name, shader)
            gl.DeleteShader(shader)
        if feedback:
            names = _strings(feedback)
            gl.TransformFeedbackVaryings(self.name, len(feedback), names, GL.INTERLEAVED_ATTRIBS)
        gl.LinkProgram(self.name)
        if not context.state.query(gl.GetProgramiv, self.name, GL.LINK_STATUS):
            raise _rejected(" + ".join(stages), gl.GetProgramInfoLog, self.name)

    def set(self, uniform: str, values: Sequence[float]) -> None:
        """Fill a float, a vec2, a vec4 or an array of vec4 in the program that is in use."""
        count = len(values)
        setter = gl.Uniform4fv if count > 2 else gl.Uniform2fv if count == 2 else gl.Uniform1fv
        setter(self.locations[uniform], count // 4 or 1, _as_floats(values))

    def set_matrix(self, uniform: str, values: Sequence[float]) -> None:
        """The same for a mat4."""
        gl.UniformMatrix4fv(self.locations[uniform], len(values) // 16, False, _as_floats(values))


def _as_floats(values: Sequence[float]) -> bytes:
    try:
        return _packer(len(values))(*values)
    except OverflowError:  # ctypes makes these infinite, as C would
        return bytes((ctypes.c_float * len(values))(*values))


@cache
def _packer(count: int) -> Callable[..., bytes]:
    return struct.Struct(f"{count}f").pack


def _linked_programs(context: Context) -> dict[object, Program]:
    return {}


def shared_program(context: Context, stages: Sequence[str], defines: Mapping[str, int]) -> Program:
    """A program that lives as long as the context, because linking can take longer than drawing."""
    programs = context.part(_linked_programs)
    key = *stages, *defines.items()
    if key not in programs:
        programs[key] = Program(context, stages, defines)
    return programs[key]


def _strings(texts: Sequence[str]) -> object:
    return (ctypes.c_char_p * len(texts))(*(text.encode() for text in texts))


def _rejected(what: str, get_log: Callable[..., object], name: int) -> ContextError:
    log = ctypes.create_string_buffer(4096)
    get_log(name, len(log), None, log)
    return ContextError(f"the driver rejected {what}: {log.value.decode(errors='replace')}")


def prepare_corners(context: Context) -> int:
    """Give the context's vertex array the four corners of the viewport.

    gl_VertexID alone would be simpler, but some compatibility drivers draw nothing unless an
    attribute is enabled.
    """
    with context.state as state:
        state.vertex_array(context.vertex_array)
        state.bind(gl.BindBuffer, GL.ARRAY_BUFFER, buffer := context.names.generate("Buffers"))
        corners = (ctypes.c_float * 8)(-1, -1, 1, -1, -1, 1, 1, 1)
        gl.BufferData(GL.ARRAY_BUFFER, ctypes.sizeof(corners), corners, GL.STATIC_DRAW)
        gl.VertexAttribPointer(0, 2, GL.FLOAT, False, 0, None)
        gl.EnableVertexAttribArray(0)
    return buffer


def fill_viewport(context: Context, program: Program, **uniforms: Sequence[float]) -> None:
    """Draw with a program whose first stage takes the viewport's corners."""
    context.part(prepare_corners)
    with context.state as state:
        state.use(program.name, context.vertex_array)
        for name, values in uniforms.items():
            program.set(name, values)
        gl.DrawArrays(GL.TRIANGLE_STRIP, 0, 4)
