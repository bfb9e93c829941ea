"""Accumulation inside the driver's own display lists.

The driver cannot call back into Python. So a list is split wherever it accumulates, and wherever it
calls another list, since that one may be redefined to accumulate. The pieces are compiled under
hidden names, and a script of pieces and accumulation calls is kept here. The program's own list
calls the pieces, so the driver can still run it.

If we did not see a list's glNewList, that list is its own first piece. It ends with a call to a
hidden list, its tail, which calls the other pieces.
"""

import itertools
import struct
import threading
from collections.abc import Callable, Sequence
from ctypes import c_int
from dataclasses import dataclass, field

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl

Operation = Callable[[Context], None]

MAX_NESTING = 64
# GL_BYTE to GL_FLOAT, then GL_2_BYTES to GL_4_BYTES.
_OFFSET_TYPES = dict(enumerate([*"bBhHiIf", "2s", "3s", "4s"], GL.BYTE))

# Hidden names are unique in the process, so a script belongs to whichever contexts know its
# last piece. That is how shared contexts find each other's lists.
_HIDDEN_TOP = 1 << 22


@dataclass
class _Call:
    lists: Sequence[int]
    from_base: bool


@dataclass(eq=False)
class _Script:
    pieces: list[int] = field(default_factory=list)
    between: list[_Call | Operation] = field(default_factory=list)  # what runs between the pieces
    tail: int = 0


class _Registry:
    """What is known about the lists of all contexts in this process."""

    def __init__(self) -> None:
        self.scripts: dict[int, list[_Script]] = {}
        self.compiling: set[DriverLists] = set()
        self.any_accumulates = False
        self.leaves_open: dict[int, bool] = {}
        """For each list that holds a glBegin or glEnd, whether it ends inside a primitive."""
        self._fresh_names = itertools.count(_HIDDEN_TOP, -1)
        self._free_names: list[int] = []

    def hidden_name(self) -> int:
        name = self._free_names.pop() if self._free_names else next(self._fresh_names)
        while gl.IsList(name):
            name = next(self._fresh_names)
        return name

    def find(self, name: int) -> _Script | None:
        """The script of the current context's list."""
        scripts = self.scripts.get(name, ())
        return next((script for script in scripts if gl.IsList(script.pieces[-1])), None)

    def forget(self, name: int) -> None:
        self.leaves_open.pop(name, None)
        script = self.find(name)
        if not script:
            return
        self.scripts[name].remove(script)
        if not self.scripts[name]:
            del self.scripts[name]
        for piece in {*script.pieces, script.tail} - {name, 0}:
            gl.DeleteLists(piece, 1)
            self._free_names.append(piece)


_registry = _Registry()


class _Primitive(threading.local):
    """Whether the driver is between glBegin and glEnd. Asking it would be an error."""

    open = False
    touched = False


primitive = _Primitive()


def needed() -> bool:
    """Whether glCallList has to come through here."""
    return not primitive.open and (_registry.any_accumulates or bool(_registry.compiling))


def any_accumulates() -> bool:
    return _registry.any_accumulates


def offsets(count: int, kind: int, read: Callable[[int], bytes]) -> list[int]:
    """The lists that glCallLists names. `read` gives so many bytes of its array."""
    if kind not in _OFFSET_TYPES:
        raise GLError(GL.INVALID_ENUM, f"{kind:#x} is not a type that glCallLists takes")
    if count < 0:
        raise GLError(GL.INVALID_VALUE, "the number of lists is negative")
    item = struct.Struct(_OFFSET_TYPES[kind])
    if len(data := read(count * item.size)) < count * item.size:
        raise ValueError(f"glCallLists was asked for {count} lists, but got fewer")
    values = (value for (value,) in item.iter_unpack(data[: count * item.size]))
    return [int.from_bytes(v, "big") if isinstance(v, bytes) else int(v) for v in values]


def compiling_primitive() -> bool:
    """Whether a list that is being compiled is inside a primitive, where it cannot be cut."""
    return bool(_registry.compiling) and primitive.open


def is_high(name: int) -> bool:
    return name > _HIDDEN_TOP // 2


def note_call(name: int) -> None:
    if name in _registry.leaves_open:
        primitive.open = _registry.leaves_open[name]
        primitive.touched = True


class DriverLists:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._script = _Script()
        self._mode = 0
        self._next_low = 1
        self.name = 0
        """The list that is being compiled, or 0."""

    def begin(self, name: int, mode: int) -> None:
        self.name = name
        self._mode = mode
        self._script = _Script()
        _registry.compiling.add(self)
        primitive.open = primitive.touched = False
        self._open_piece()

    def adopt(self) -> None:
        """Take over the list that the driver is compiling, if we did not begin it."""
        state = self._context.state
        if self.name or not state.features.compatibility or not state.integer(GL.LIST_INDEX):
            return
        self.name = state.integer(GL.LIST_INDEX)
        self._mode = state.integer(GL.LIST_MODE)
        self._script = _Script([self.name], tail=_registry.hidden_name())
        _registry.compiling.add(self)
        gl.CallList(self._script.tail)

    def end(self) -> None:
        name = self.name
        script = self._script
        self.name = 0
        _registry.compiling.discard(self)
        gl.EndList()
        _registry.forget(name)
        if primitive.touched:
            _registry.leaves_open[name] = primitive.open
        primitive.open = False
        _link(name, script)
        _registry.scripts.setdefault(name, []).append(script)

    def forget_range(self, first: int, count: int) -> None:
        names: Sequence[int] = range(first, first + count)
        if count > len(_registry.scripts):  # a program may delete billions at once
            names = [name for name in _registry.scripts if name in names]
        for name in names:
            _registry.forget(name)

    def lower(self, first: int, count: int) -> int:
        """Exchange names from glGenLists for low ones.

        Mesa counts on from the highest name in use, which is one of our hidden ones. Old programs
        expect small names.
        """
        if self.name:
            return first
        gl.DeleteLists(first, count)
        first = self._next_low
        while taken := [name for name in range(first, first + count) if gl.IsList(name)]:
            first = taken[-1] + 1
        for name in range(first, first + count):
            gl.NewList(name, GL.COMPILE)
            gl.EndList()
        self._next_low = first + count if not is_high(first) else 1
        return first

    def call(self, lists: Sequence[int], *, from_base: bool) -> None:
        self.perform(_Call(lists, from_base))

    def perform(self, step: _Call | Operation) -> None:
        """Compile the step, run it, or both."""
        self.adopt()
        if not self.name:
            primitive.open = False  # the driver has just answered a query, so no glBegin is open
            self._run(step, 0)
            return
        _registry.any_accumulates |= not isinstance(step, _Call)
        self._script.between.append(step)
        gl.EndList()
        try:
            if self._mode == GL.COMPILE_AND_EXECUTE:
                self._run(step, 0)
        finally:
            self._open_piece()

    def _open_piece(self) -> None:
        self._script.pieces.append(piece := _registry.hidden_name())
        gl.NewList(piece, self._mode)

    def _run(self, step: _Call | Operation, depth: int) -> None:
        if not isinstance(step, _Call):
            step(self._context)
            return
        if not _registry.any_accumulates:
            _driver_call(step)
            return
        base = self._context.state.integer(GL.LIST_BASE) if step.from_base else 0
        errors: list[GLError] = []
        for name in step.lists if depth < MAX_NESTING else ():
            script = _registry.find(base + name)
            if script is None or not script.between:
                gl.CallList(base + name)
                continue
            for piece, after in itertools.zip_longest(script.pieces, script.between):
                if piece == base + name:
                    _call_alone(piece, script)
                else:
                    gl.CallList(piece)
                try:
                    if after:
                        self._run(after, depth + 1)
                except GLError as error:  # the rest of a list runs all the same
                    errors.append(error)
        if errors:
            raise errors[0]


def _link(name: int, script: _Script) -> None:
    """Compile what the driver runs when it calls the list by itself."""
    gl.NewList(script.tail or name, GL.COMPILE)
    for piece, step in itertools.zip_longest(script.pieces, script.between):
        if piece != name:
            gl.CallList(piece)
        if isinstance(step, _Call):
            _driver_call(step)
        # These two calls have no effect, but inside glBegin they are an error, as glAccum would be.
        elif step:
            gl.PushAttrib(0)
            gl.PopAttrib()
    gl.EndList()


def _call_alone(name: int, script: _Script) -> None:
    """Run the first piece of an adopted list without its tail."""
    gl.NewList(script.tail, GL.COMPILE)
    gl.EndList()
    gl.CallList(name)
    _link(name, script)


def _driver_call(call: _Call) -> None:
    if call.from_base:
        gl.CallLists(len(call.lists), GL.INT, (c_int * len(call.lists))(*call.lists))
    else:
        gl.CallList(call.lists[0])
