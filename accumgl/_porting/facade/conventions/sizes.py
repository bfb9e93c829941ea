"""How much memory a call reads or writes, so that a short buffer never reaches the driver."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._porting.facade.conventions import images
from accumgl._porting.facade.conventions.arguments import TYPES, is_pointer, to_int, unwrap

Need = tuple[int, int]
"""The bytes that a call needs, and the size of the numbers to which PyOpenGL converts its data."""
Rule = Callable[..., Need]
"""Computes a `Need` from the context and the arguments that come before the data."""


def _pixels(side: str, context: Context, size: Sequence[int], layout: int, kind: int) -> Need:
    if context.state.integer(images.BUFFER_BINDINGS[side]):
        return 0, 1  # the data is an offset, which the driver checks
    extent = images.extent(context, side, list(map(to_int, size)), layout, kind)
    return extent, images.item_size(kind)


def _texture(context: Context, target: int, level: int, layout: int, kind: int) -> Need:
    names = GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH
    size = [
        context.state.query(gl.GetTexLevelParameteriv, int(target), int(level), n) for n in names
    ]
    return _pixels("PACK", context, size if size[2] > 1 else size[:2], layout, kind)


def _indices(context: Context, count: int, kind: int) -> Need:
    size = np.dtype(TYPES.get(kind, "u1")).itemsize
    in_buffer = context.state.integer(GL.ELEMENT_ARRAY_BUFFER_BINDING)
    return 0 if in_buffer else to_int(count) * size, size


def _numbers(count: int, width: int = 1, size: int = 4) -> Need:
    return to_int(count) * width * size, size


@cache
def _rule(name: str) -> tuple[int, Rule] | None:
    """The position of a call's data in its C form, and what it needs."""
    if match := re.fullmatch(r"glTex(Sub)?Image(\d)D|glTexture(Sub)Image(\d)D", name):
        sub = bool(match[1] or match[3])
        n = int(match[2] or match[4])
        first = 2 + n if sub else 3
        return first + n + 3 - sub, lambda c, *a: _pixels(
            "UNPACK", c, a[first : first + n], *a[-2:]
        )
    if match := re.fullmatch(r"glCompressedTex(Sub)?Image(\d)D", name):
        position = 4 + 2 * int(match[2]) if match[1] else 5 + int(match[2])
        return position, lambda c, *a: (
            0 if c.state.integer(GL.PIXEL_UNPACK_BUFFER_BINDING) else a[-1],
            0,
        )
    if match := re.fullmatch(r"gl(Program)?Uniform(Matrix)?(\d)(?:x(\d))?(f|d|i|ui)v", name):
        at = 1 + bool(match[1])
        size = 8 if match[5] == "d" else 4
        width = int(match[3]) * (int(match[4] or match[3]) if match[2] else 1)
        return at + 1 + bool(match[2]), lambda c, *a: _numbers(a[at], width, size)
    rules: dict[str, tuple[int, Rule]] = {
        r"glReadPixels": (6, lambda c, *a: _pixels("PACK", c, a[2:4], *a[4:])),
        r"glGetTexImage": (4, _texture),
        r"gl(Named)?Buffer(Data|Storage)": (2, lambda c, *a: (to_int(a[1]), 0)),
        r"gl(Get)?(Named)?BufferSubData": (3, lambda c, *a: (to_int(a[2]), 0)),
        r"gl(Gen|Delete|Create(?!Textures|Queries))[A-Z]\w+s(?<!Lists)": (
            1,
            lambda c, n: _numbers(n),
        ),
        r"glDrawElements(Instanced|BaseV)?\w*(?<!Indirect)": (3, lambda c, *a: _indices(c, *a[1:])),
        r"glDrawRangeElements\w*": (5, lambda c, *a: _indices(c, *a[3:])),
        r"glInvalidateFramebuffer": (2, lambda c, *a: _numbers(a[1])),
        r"gl(Viewport|Scissor)Arrayv": (2, lambda c, *a: _numbers(a[1], 4)),
        r"glBind(Textures|Samplers)": (2, lambda c, *a: _numbers(a[1])),
        r"glClearBuffer(f|u?i)v": (2, lambda c, *a: _numbers(4 if a[0] == GL.COLOR else 1)),
        r"gl(Get)?(Tex|Sampler)Parameter\w+v": (
            2,
            lambda c, *a: _numbers(4 if a[1] in _FOUR else 1),
        ),
    }
    return next((rule for pattern, rule in rules.items() if re.fullmatch(pattern, name)), None)


_FOUR = GL.TEXTURE_BORDER_COLOR, GL.TEXTURE_SWIZZLE_RGBA


def require(what: str, data: Any, needed: int, item: int) -> None:
    """Raise ValueError if `data` is too short. A bare pointer or an offset cannot be checked."""
    if (
        data is None
        or is_pointer(data)
        or isinstance(unwrap(data), int | float)
        or hasattr(data, "bind")
    ):
        return
    if isinstance(data, list | tuple):
        room = np.size(data) * (item or 8)
    else:
        values = np.asarray(memoryview(data) if isinstance(data, bytes | bytearray) else data)
        # PyOpenGL converts a numpy array of another type, and takes all else as it is.
        room = values.size * item if item and isinstance(data, np.ndarray) else values.nbytes
    if room < needed:
        raise ValueError(f"{what} needs {needed} bytes, but its buffer has {room}")


def check(context: Context, name: str, args: Sequence[Any]) -> None:
    if (rule := _rule(name)) and len(args) > rule[0]:
        position, need = rule
        if args[position] is not None and all(np.ndim(arg) == 0 for arg in args[:position]):
            require(name, args[position], *need(context, *map(unwrap, args[:position])))
    if name.startswith("glMultiDraw") and len(args) > 3 and "Indirect" not in name:
        for data in args[1:3] if "Arrays" in name else args[1:2]:
            require(name, data, *_numbers(args[3 if "Arrays" in name else 4]))
