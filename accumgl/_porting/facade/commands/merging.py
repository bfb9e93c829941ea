"""Turning the glBegin/glEnd pairs of a display list into meshes, neighbours sharing one."""

from collections.abc import Sequence

from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._porting.facade.commands import immediate
from accumgl._porting.facade.drawing.draw import draw
from accumgl._porting.facade.drawing.mesh import Mesh
from accumgl._porting.facade.drawing.topology import KINDS
from accumgl._porting.facade.geometry.grids import ATTRIBUTES, INHERITED, Span
from accumgl._porting.facade.state import vec4
from accumgl._porting.facade.table import Command, Step

_SETTERS = immediate.set_color, immediate.set_normal, immediate.set_texcoord
_POSITION = Command("glVertex", immediate.set_position, in_primitive=True)
_DRAW = Command("glBegin", draw)


class _Group:
    """Primitives of one kind, with only attribute changes between them."""

    def __init__(self, kind: int) -> None:
        self.kind = kind
        self._vertices: list[bytes] = []
        self._spans: list[Span] = []
        self._current = dict.fromkeys(_SETTERS, vec4.pack(*[INHERITED] * 4))
        self._last_changes: dict[object, Step] = {}

    def take(self, step: Step) -> None:
        entry, (value,) = step
        if entry.run is immediate.set_position:
            self._vertices += value, *self._current.values()
        else:
            self._current[entry.run] = value
            self._last_changes[entry.run] = step

    def add(self, mode: int, body: Sequence[Step]) -> None:
        first = len(self._vertices) // len(ATTRIBUTES)
        for step in body:
            self.take(step)
        self._spans.append((mode, first, len(self._vertices) // len(ATTRIBUTES) - first))

    def steps(self, context: Context) -> list[Step]:
        mesh = Mesh(context).load(b"".join(self._vertices), self._spans)
        return [(_DRAW, (mesh,)), *self._last_changes.values()]


def _primitive_at(steps: Sequence[Step], index: int) -> tuple[int, Sequence[Step], int] | None:
    """The mode, the body and the end of a whole primitive that holds only per-vertex calls."""
    entry, args = steps[index]
    if entry.run is immediate.rect:
        return GL.QUADS, [(_POSITION, (p,)) for p in immediate.rect_positions(*args)], index + 1
    if entry.run is not immediate.begin or len(args) != 1 or args[0] not in KINDS:
        return None
    for end in range(index + 1, len(steps)):
        run = steps[end][0].run
        if run is immediate.end:
            return args[0], steps[index + 1 : end], end + 1
        if run is not immediate.set_position and run not in _SETTERS:
            break
    return None


def merge_geometry(context: Context, steps: Sequence[Step]) -> tuple[Step, ...]:
    """Any other primitive, one with glMaterial inside for example, is replayed call by call."""
    result: list[Step] = []
    group: _Group | None = None
    index = 0
    while index < len(steps):
        step = steps[index]
        primitive = _primitive_at(steps, index)
        joins = group and (
            KINDS[primitive[0]] == group.kind if primitive else step[0].run in _SETTERS
        )
        if group and not joins:
            result += group.steps(context)
            group = None
        if primitive:
            mode, body, index = primitive
            group = group or _Group(KINDS[mode])
            group.add(mode, body)
        else:
            index += 1
            (group.take if group else result.append)(step)
    return (*result, *(group.steps(context) if group else ()))
