"""Arguments and results in the forms that PyOpenGL and ctypes programs use."""

import copy
import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from accumgl._accumulation.driver_lists import offsets
from accumgl._errors import GLError
from accumgl._host import enums as GL

SUFFIXES = {
    "b": "i1",
    "ub": "u1",
    "s": "i2",
    "us": "u2",
    "i": "i4",
    "ui": "u4",
    "f": "f4",
    "d": "f8",
}
TYPES = {
    GL.BYTE: "i1",
    GL.UNSIGNED_BYTE: "u1",
    GL.SHORT: "i2",
    GL.UNSIGNED_SHORT: "u2",
    GL.INT: "i4",
    GL.UNSIGNED_INT: "u4",
    GL.HALF_FLOAT: "f2",
    GL.FLOAT: "f4",
    GL.DOUBLE: "f8",
}
TYPE_OF_SUFFIX = {s: next(t for t in TYPES if TYPES[t] == code) for s, code in SUFFIXES.items()}

PIXEL_TYPE_OF_SUFFIX = {suffix: kind for suffix, kind in TYPE_OF_SUFFIX.items() if suffix != "d"}

GETTERS = {
    f"glGet{kind}{v}": dtype
    for kind, dtype in {"Boolean": "u1", "Integer": "i4", "Float": "f4", "Double": "f8"}.items()
    for v in ("", "v")
}
"""The glGet functions and PyOpenGL's aliases, with the type that each answers in."""

_REFERENCE = type(ctypes.byref(ctypes.c_int()))
_POINTERS = ctypes._Pointer, ctypes.c_void_p, ctypes.c_char_p, _REFERENCE
_SEQUENCES = tuple, list
SCALAR = ctypes._SimpleCData


def unwrap(value: Any) -> Any:
    """The Python number in a ctypes scalar. Anything else is returned as it is."""
    return value.value if isinstance(value, SCALAR) else value


def unwrap_number(value: Any) -> Any:
    return value if is_pointer(value) else unwrap(value)


def to_int(value: Any) -> int:
    return int(value.value if isinstance(value, SCALAR) else value)


def saturate(value: float) -> float:
    return min(max(value, 0.0), 1.0)


def is_pointer(data: Any) -> bool:
    return isinstance(data, _POINTERS)


def element_type(kind: int) -> str:
    if kind not in TYPES:
        raise GLError(GL.INVALID_ENUM, f"{kind:#x} is not a data type that this call takes")
    return TYPES[kind]


def array(data: Any, dtype: DTypeLike, count: int = 0) -> NDArray[Any]:
    """`data` as a flat array, shared if it can be. Of a bare pointer `count` items are read."""
    if is_pointer(data):
        address = ctypes.cast(data, ctypes.c_void_p).value
        memory = ctypes.c_char * (count * np.dtype(dtype).itemsize)
        data = memoryview(memory.from_address(address)) if address else None
    if isinstance(data, bytes | bytearray | memoryview):
        return np.frombuffer(data, dtype, memoryview(data).nbytes // np.dtype(dtype).itemsize)
    if isinstance(data, str):
        return array(data.encode("latin-1"), dtype)
    if data is None:
        raise TypeError("expected an array of numbers, not None")
    values = np.asarray(unwrap(data))
    if values.dtype.kind in "SV":  # string buffers and records are raw memory
        return array(values.tobytes(), dtype)
    return values.astype(dtype, copy=False).reshape(-1)


def numbers(data: Any, count: int, suffix: str = "d", least: int = 0) -> tuple[float, ...]:
    """The first `count` numbers of anything array-like, or as few as `least` if that is given."""
    if isinstance(data, _SEQUENCES) and not (data and hasattr(data[0], "__len__")):
        try:
            values = tuple(map(float, data[:count]))
        except (TypeError, ValueError):
            values = tuple(float(unwrap(item)) for item in data[:count])
    else:
        values = tuple(array(data, SUFFIXES[suffix], count)[:count].astype(float).tolist())
    if len(values) < (least or count):
        raise ValueError(f"expected {count} numbers, but got {len(values)}: {data!r}")
    return values


def counted(*args: Any) -> list[int]:
    """The names or enums of a call that takes (values), or (count, values) as in C."""
    *head, data = args
    if not head:
        return list(map(int, array(data, "u4")))
    if (count := to_int(head[0])) < 0:
        raise GLError(GL.INVALID_VALUE, "the count is negative")
    return list(map(int, array(data, "u4", count)[:count])) if count else []


def full_scale(dtype: DTypeLike) -> int:
    """The value that stands for 1.0 in a colour or normal of this type."""
    kind = np.dtype(dtype)
    return 1 if kind.kind == "f" else (1 << 8 * kind.itemsize - (kind.kind == "i")) - 1


def copy_for_list(argument: Any) -> Any:
    """A copy that later changes to the caller's data leave alone."""
    if is_pointer(argument):
        raise TypeError("a display list cannot copy from a bare pointer here: pass an array")
    if isinstance(argument, memoryview):
        return bytes(argument)
    return argument if isinstance(argument, int | float) else copy.deepcopy(argument)


def list_offsets(*args: Any) -> list[int]:
    """The lists that glCallLists names: (lists), or (count, type, lists) as in C."""
    *head, data = args
    data = data.encode("latin-1") if isinstance(data, str) else data
    if not head:
        return list(map(int, array(data, "u1" if isinstance(data, bytes) else "i8")))
    count, kind = map(to_int, head)
    dtype = np.dtype(TYPES.get(kind, "u1"))
    return offsets(count, kind, lambda size: array(data, dtype, size // dtype.itemsize).tobytes())


def query_result(
    values: Sequence[float], dtype: str, out: Any = None, *, color: bool = False
) -> Any:
    """What a glGet call returns: a number or an array, which is also stored in `out`."""
    exact = np.array(values, dtype=float)
    if dtype == "i4":
        exact = np.nan_to_num(exact)
        exact = np.trunc(exact.clip(-1, 1) * full_scale("i4")) if color else np.rint(exact)
    result = (exact != 0 if dtype == "u1" else exact).astype(dtype)
    if out is None:
        return (
            result.reshape(4, 4) if result.size == 16 else result if result.size > 1 else result[0]
        )
    if is_pointer(out):
        ctypes.memmove(out, result.tobytes(), result.nbytes)
    elif isinstance(out, list):
        out[: result.size] = result.tolist()
    else:
        room = np.frombuffer(out, dtype) if isinstance(out, bytearray) else np.asarray(out)
        if room.size < result.size:
            raise ValueError(
                f"the result has {result.size} values, but room was given for {room.size}"
            )
        room.flat[: result.size] = result
    return out
