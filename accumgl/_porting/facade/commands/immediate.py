"""glBegin, glEnd and what goes between them."""

import struct
from collections.abc import Callable, Sequence
from ctypes import c_float
from dataclasses import replace
from typing import Any

import numpy as np

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._porting.facade.conventions import arguments
from accumgl._porting.facade.drawing.draw import draw, stream
from accumgl._porting.facade.drawing.mesh import VertexSource
from accumgl._porting.facade.drawing.topology import KINDS
from accumgl._porting.facade.geometry.grids import ATTRIBUTES
from accumgl._porting.facade.state import Primitive, State, vec4
from accumgl._porting.facade.table import COMMANDS, Command, Step, command, invalid_enum

Packer = Callable[[Sequence[Any]], bytes]


@command("glBegin")
def begin(state: State, mode: int) -> None:
    """Start a primitive."""
    if mode not in KINDS:
        raise invalid_enum(mode, "a primitive")
    state.primitive = Primitive(mode, [], [])


@command("glEnd", in_primitive=True)
def end(state: State) -> None:
    """Draw the vertices given since glBegin."""
    primitive = state.primitive
    state.primitive = None
    if primitive is None:
        raise GLError(GL.INVALID_OPERATION, "there was no glBegin")
    count = len(primitive.vertices) // len(ATTRIBUTES)
    if not count:
        return
    vertices = b"".join(primitive.vertices)
    if not primitive.materials:
        draw(state, stream(state, primitive.mode, count, vertices))
    else:
        starts, materials = zip(*primitive.materials, strict=True)
        table = np.array(materials, np.float32).reshape(len(starts), -1)
        extra = np.repeat(table, np.diff([*starts, count]), axis=0)
        vertices = np.hstack([np.frombuffer(vertices, "f4").reshape(count, -1), extra]).tobytes()
        draw(state, stream(state, primitive.mode, count, vertices, VertexSource.WITH_MATERIALS))


def set_position(state: State, position: bytes) -> None:
    """Add a vertex to the primitive."""
    if state.primitive is not None:  # outside glBegin, GL ignores a vertex
        state.primitive.vertices += position, state.color, state.normal, state.texcoord


def set_color(state: State, color: bytes) -> None:
    """Set the current colour."""
    state.color = color


def set_normal(state: State, normal: bytes) -> None:
    """Set the current normal."""
    state.normal = normal


def set_texcoord(state: State, texcoord: bytes) -> None:
    """Set the current texture coordinate."""
    state.texcoord = texcoord


def packer(name: str, count: int, suffix: str, vector: bool, normalized: bool = False) -> Packer:
    """From the arguments of a call like glVertex3fv to a vec4, completed from (0, 0, 0, 1)."""
    pack = struct.Struct(f"{count}f").pack
    rest = struct.pack(f"{4 - count}f", *(0, 0, 0, 1)[count:])
    dtype = arguments.SUFFIXES[suffix]
    scale = arguments.full_scale(dtype) if normalized else 1

    def pack_checked(args: Sequence[Any]) -> bytes:
        if len(args) != (1 if vector else count):
            expected = f"one sequence of {count} numbers" if vector else f"{count} numbers"
            raise TypeError(f"{name} takes {expected}, but got {len(args)} arguments")
        values = arguments.numbers(args[0] if vector else args, count, suffix)
        return bytes((c_float * count)(*[value / scale for value in values])) + rest

    def pack_fast(args: Sequence[Any]) -> bytes:
        try:
            return pack(*args) + rest
        except (struct.error, OverflowError):
            return pack_checked(args)

    def pack_vector_fast(args: Sequence[Any]) -> bytes:
        try:
            (values,) = args
            if type(values) is np.ndarray:
                return pack(*values.tolist()) + rest
            if type(values) in (tuple, list):
                return pack(*values) + rest
        except (struct.error, OverflowError, TypeError, ValueError):
            pass
        return pack_checked(args)

    return pack_checked if scale != 1 else pack_vector_fast if vector else pack_fast


def family(stem: str, counts: str, suffixes: str, normalized: bool = False) -> dict[str, Packer]:
    """Packers for stem{counts}{suffixes}[v], and for the bare stem, which takes any count."""
    packers = {
        (name := f"{stem}{count}{suffix}{v}"): packer(name, int(count), suffix, bool(v), normalized)
        for count in counts
        for suffix in suffixes.split()
        for v in ("", "v")
    }

    def by_count(args: Sequence[Any]) -> bytes:
        vector = len(args) == 1 and np.ndim(args[0]) > 0
        count = np.size(args[0]) if vector else len(args)
        if str(count) not in counts:
            raise TypeError(f"{stem} takes {' or '.join(counts)} numbers, not {count}")
        return packers[f"{stem}{count}fv" if vector else f"{stem}{count}f"](args)

    return packers | {stem: by_count}


def register(
    packers: dict[str, Packer], setter: Callable[[State, bytes], None], per_vertex: bool = False
) -> None:
    """Put a family in the table. A display list keeps the packed value."""

    def one(name: str, pack: Packer) -> Command:
        packed = Command(name, setter, in_primitive=per_vertex)

        def run(state: State, *args: Any) -> None:
            setter(state, pack(args))

        def capture(state: State, *args: Any) -> Step:
            return packed, (pack(args),)

        halves = (pack, setter) if per_vertex else None
        return replace(packed, run=run, about=setter.__doc__, capture=capture, per_vertex=halves)

    COMMANDS.update((name, one(name, pack)) for name, pack in packers.items())


register(family("glVertex", "234", "s i f d"), set_position, per_vertex=True)
register(family("glColor", "34", "b ub s us i ui f d", True), set_color, per_vertex=True)
register(family("glNormal", "3", "b s i f d", True), set_normal, per_vertex=True)
register(family("glTexCoord", "1234", "s i f d"), set_texcoord, per_vertex=True)


def rect_positions(corners: bytes) -> list[bytes]:
    x1, y1, x2, y2 = vec4.unpack(corners)
    return [vec4.pack(x, y, 0, 1) for x, y in ((x1, y1), (x2, y1), (x2, y2), (x1, y2))]


def rect(state: State, corners: bytes) -> None:
    """Draw the rectangle between two corners."""
    begin(state, GL.QUADS)
    for position in rect_positions(corners):
        set_position(state, position)
    end(state)


def _two_corners(suffix: str) -> Packer:
    corner = packer(f"glRect{suffix}v", 2, suffix, vector=True)

    def pack(args: Sequence[Any]) -> bytes:
        if len(args) != 2:
            raise TypeError(f"glRect{suffix}v takes two corners, but got {len(args)} arguments")
        return corner(args[:1])[:8] + corner(args[1:])[:8]

    return pack


register({f"glRect{s}": packer(f"glRect{s}", 4, s, vector=False) for s in "sifd"}, rect)
register({f"glRect{s}v": _two_corners(s) for s in "sifd"}, rect)
