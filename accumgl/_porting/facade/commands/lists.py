"""Display lists."""

from collections.abc import Iterable
from typing import Any

from accumgl._accumulation.driver_lists import MAX_NESTING
from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._porting.facade.commands.merging import merge_geometry
from accumgl._porting.facade.conventions import arguments
from accumgl._porting.facade.conventions.arguments import to_int
from accumgl._porting.facade.state import Action, OpenList, State
from accumgl._porting.facade.table import command, deferred, invalid_enum


def _defined(state: State, names: range) -> list[int]:
    candidates = names if len(names) < len(state.lists) else state.lists
    return [name for name in candidates if name in names and name in state.lists]


@command("glGenLists", goes_in_lists=False, error_result=0)
def generate(state: State, count: int) -> int:
    """Reserve consecutive names for display lists, and return the first."""
    if (count := to_int(count)) < 0:
        raise GLError(GL.INVALID_VALUE, "the range is negative")
    if not count:
        return 0
    reserved = state.reserved_lists  # in order
    first = reserved[-1].stop if reserved else 1
    while taken := _defined(state, range(first, first + count)):
        first = max(taken) + 1
    if first + count > 2**32:
        return 0
    start = reserved.pop().start if reserved and reserved[-1].stop == first else first
    reserved.append(range(start, first + count))
    return first


@command("glIsList", goes_in_lists=False, error_result=0)
def is_list(state: State, name: int) -> int:
    """Whether a display list has this name."""
    name = to_int(name)
    return int(name in state.lists or any(name in names for names in state.reserved_lists))


@command("glDeleteLists", goes_in_lists=False)
def delete(state: State, first: int, count: int) -> None:
    """Delete consecutive display lists."""
    if (count := to_int(count)) < 0:
        raise GLError(GL.INVALID_VALUE, "the range is negative")
    gone = range(to_int(first), to_int(first) + count)
    for name in _defined(state, gone):
        del state.lists[name]
    state.reserved_lists = [
        part
        for old in state.reserved_lists
        for part in (
            range(old.start, min(old.stop, gone.start)),
            range(max(old.start, gone.stop), old.stop),
        )
        if part
    ]
    state.context.collect()


@command("glNewList", goes_in_lists=False)
def new_list(state: State, name: int, mode: int) -> None:
    """Start to compile a display list."""
    if to_int(name) <= 0:
        raise GLError(GL.INVALID_VALUE, "a list's name must be positive")
    if mode not in (GL.COMPILE, GL.COMPILE_AND_EXECUTE):
        raise invalid_enum(mode, "GL_COMPILE or GL_COMPILE_AND_EXECUTE")
    if state.open_list:
        raise GLError(GL.INVALID_OPERATION, "another list is being compiled")
    state.open_list = OpenList(to_int(name), execute=mode == GL.COMPILE_AND_EXECUTE)


@command("glEndList", goes_in_lists=False)
def end_list(state: State) -> None:
    """Finish the display list."""
    open_list = state.open_list
    state.open_list = None
    if open_list is None:
        raise GLError(GL.INVALID_OPERATION, "there was no glNewList")
    state.lists[open_list.name] = merge_geometry(state.context, open_list.steps)


@command("glListBase")
def list_base(state: State, base: int) -> None:
    """Set what glCallLists adds to each name."""
    state.set(GL.LIST_BASE, to_int(base))


@command("glCallList", in_primitive=True)
def call_list(state: State, name: int) -> None:
    """Run a display list."""
    _run(state, [to_int(name)])


@deferred("glCallLists", in_primitive=True)
def call_lists(state: State, *args: Any) -> Action:
    """Run display lists: (lists) or (count, type, lists)."""
    offsets = arguments.list_offsets(*args)
    return lambda state: _run(state, [int(state.get(GL.LIST_BASE)) + offset for offset in offsets])


def _run(state: State, names: Iterable[int]) -> None:
    if state.list_depth == MAX_NESTING:
        return
    first_error = None
    state.list_depth += 1
    try:
        for name in names:
            for entry, args in state.lists.get(name, ()):
                try:
                    state.execute(entry, args)
                except GLError as error:  # the rest of the list runs all the same
                    reason = f"{entry.name} in list {name}: {error._reason}"
                    first_error = first_error or GLError(error.err, reason)
    finally:
        state.list_depth -= 1
    if first_error:
        raise first_error
