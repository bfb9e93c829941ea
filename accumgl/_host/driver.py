"""The driver's functions through bare ctypes: `gl.Clear(mask)`.

A query costs a twentieth of what it does through PyOpenGL, and unlike moderngl these calls
have no side effects. Arguments are Python ints, bytes or ctypes objects.
"""

import ctypes
from ctypes import c_char_p, c_double, c_float, c_int, c_ssize_t, c_ubyte, c_uint, c_void_p
from typing import Any

from accumgl._errors import ContextError
from accumgl._host import native

# Unlisted functions return nothing and take 32-bit integers and pointers.
_RESULTS = {
    "CheckFramebufferStatus": c_uint,
    "CreateProgram": c_uint,
    "CreateShader": c_uint,
    "GenLists": c_uint,
    "GetError": c_uint,
    "GetString": c_char_p,
    "GetStringi": c_char_p,
    "GetUniformLocation": c_int,
}
_ARGUMENTS: dict[str, list[Any]] = {
    "BlendColor": [c_float] * 4,
    "BufferData": [c_uint, c_ssize_t, c_void_p, c_uint],
    "ClearAccum": [c_float] * 4,
    "ClearBufferfi": [c_uint, c_int, c_float, c_int],
    "ClearColor": [c_float] * 4,
    "ClearDepth": [c_double],
    "DepthRange": [c_double] * 2,
    "GetBufferSubData": [c_uint, c_ssize_t, c_ssize_t, c_void_p],
    "LineWidth": [c_float],
    "PixelTransferf": [c_uint, c_float],
    "PointParameterf": [c_uint, c_float],
    "PointSize": [c_float],
    "PolygonOffset": [c_float] * 2,
    "SampleCoverage": [c_float, c_ubyte],
    "ViewportIndexedf": [c_uint, *[c_float] * 4],
}


class _Driver:
    def __getattr__(self, name: str) -> Any:
        system = native.active()
        address = system and system.address("gl" + name)
        if not address:
            raise ContextError(f"gl{name} needs a current OpenGL context that provides it")
        result = c_ubyte if name.startswith("Is") else _RESULTS.get(name)
        function = ctypes.CFUNCTYPE(result, *_ARGUMENTS.get(name, ()))(address)
        setattr(self, name, function)
        return function


gl = _Driver()


def integer(name: int) -> int:
    """One value of GL state, for a context that has no record yet."""
    value = c_int()
    gl.GetIntegerv(name, ctypes.byref(value))
    return value.value


def generate(kind: str) -> int:
    """A new name, for a `kind` such as "Textures"."""
    name = c_uint()
    getattr(gl, "Gen" + kind)(1, ctypes.byref(name))
    return name.value


class PrivateNames:
    """Names for our own objects, far above those that a program picks for itself.

    Old programs use low texture and buffer names without generating them, and would overwrite an
    object of ours that had one. A driver that reuses names gives a high one only after all the low
    ones, so spare ones are taken in the same go.
    """

    _FIRST = 2048
    _SPARE = 256

    def __init__(self) -> None:
        self._spare: dict[str, list[int]] = {}

    def generate(self, kind: str) -> int:
        if spare := self._spare.get(kind):
            return spare.pop()
        if (name := generate(kind)) >= self._FIRST:
            return name
        names = (c_uint * (self._FIRST + self._SPARE))()
        getattr(gl, "Gen" + kind)(len(names), names)
        ordered = sorted(names)
        delete(kind, name, *ordered[: self._FIRST])
        spare = self._spare[kind] = ordered[self._FIRST :]
        return spare.pop()


def delete(kind: str, *names: int) -> None:
    getattr(gl, "Delete" + kind)(len(names), (c_uint * len(names))(*names))
