"""The calls that accumgl takes over in any binding while the driver goes on drawing."""

import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from accumgl._accumulation import driver_lists, rules
from accumgl._accumulation.driver_lists import DriverLists, primitive
from accumgl._accumulation.rules import Accumulation
from accumgl._errors import ContextError, GLError
from accumgl._facade.conventions.arguments import GETTERS, answer, list_offsets, plain, whole
from accumgl._hooks.patches import Function
from accumgl._host import enums as GL
from accumgl._host.context import Context, DriverBeginError, Reporter, current
from accumgl._host.features import OldContextError

_DRIVER = object()
"""A handler returns this to leave the call to the driver."""


@cache
def _warn_once() -> None:
    message = "this context is older than OpenGL 3.3, so the driver's own glAccum stays in use"
    warnings.warn(f"accumgl: {message}", RuntimeWarning, stacklevel=4)


def _accum(context: Context, op: int, value: float) -> None:
    op, value = plain(op), float(plain(value))
    context.part(DriverLists).perform(lambda context: context.part(Accumulation).accum(op, value))


def _clear(context: Context, mask: int) -> None:
    mask = whole(mask)
    context.part(DriverLists).perform(lambda context: context.part(Accumulation).clear(mask))


def _clear_accum(context: Context, *color: float) -> None:
    context.part(Accumulation).set_clear_value(*map(plain, color))


def _get(dtype: str, context: Context, pname: int, *out: Any) -> Any:
    pname = plain(pname)
    if pname == GL.LIST_INDEX:
        name = context.part(DriverLists).name
        return answer([name], dtype, *out) if name else _DRIVER
    values = context.part(Accumulation).query(pname)
    return answer(values, dtype, *out, color=pname == GL.ACCUM_CLEAR_VALUE)


def _new_list(context: Context, name: int, mode: int) -> object:
    lists, name, mode = context.part(DriverLists), whole(name), whole(mode)
    if lists.name or name <= 0 or mode not in (GL.COMPILE, GL.COMPILE_AND_EXECUTE):
        return _DRIVER  # which has the right error
    lists.begin(name, mode)
    return None


def _end_list(context: Context) -> object:
    lists = context.part(DriverLists)
    if not lists.name:
        return _DRIVER
    lists.end()
    return None


def _delete_lists(context: Context, first: int, count: int) -> object:
    context.part(DriverLists).forget_range(whole(first), whole(count))
    return _DRIVER


def _call_list(context: Context, name: int) -> None:
    context.part(DriverLists).call([whole(name)], from_base=False)


def _call_lists(context: Context, *args: Any) -> None:
    context.part(DriverLists).call(list_offsets(*args), from_base=True)


def _is_our_query(pname: Any, *out: Any) -> bool:
    pname = plain(pname)
    return pname in rules.QUERIES or pname == GL.LIST_INDEX


def _outside_primitive(*args: Any) -> bool:
    """Outside a list the driver is asked instead. That sets the error that such a call deserves."""
    return not driver_lists.compiling_primitive()


def _clears_accum(mask: Any) -> bool:
    return bool(plain(mask) & GL.ACCUM_BUFFER_BIT) and _outside_primitive()


# For each call: a cheap test of whether it concerns us, and its handler.
_ACCUMULATION: dict[str, tuple[Function, Function]] = {
    "glAccum": (_outside_primitive, _accum),
    "glClear": (_clears_accum, _clear),
    "glClearAccum": (_outside_primitive, _clear_accum),
    **{name: (_is_our_query, partial(_get, dtype)) for name, dtype in GETTERS.items()},
}
_LISTS: dict[str, tuple[Function, Function]] = {
    "glNewList": (_outside_primitive, _new_list),
    "glEndList": (lambda: True, _end_list),
    "glDeleteLists": (_outside_primitive, _delete_lists),
    "glCallList": (lambda name: driver_lists.needed(), _call_list),
    "glCallLists": (lambda *args: driver_lists.needed(), _call_lists),
}


def _taken_over(name: str, report: Reporter, original: Function) -> Function:
    concerns_us, handle = (_ACCUMULATION | _LISTS)[name]

    def call(*args: Any) -> Any:
        if not concerns_us(*args):
            return original(*args)
        try:
            context = current()
        except DriverBeginError:
            return original(*args)
        except OldContextError:
            if name in _ACCUMULATION:
                _warn_once()
            return original(*args)
        except ContextError:  # none, or one of OSMesa's
            return original(*args)
        if name in _LISTS and not context.features.compatibility:
            return original(*args)
        try:
            result = handle(context, *args)
        except GLError as error:
            return report(context, name, error)
        except KeyboardInterrupt:
            context.state.unwind()
            raise
        return original(*args) if result is _DRIVER else result

    def call_list(name: int) -> None:
        call(name)
        driver_lists.note_call(plain(name))

    return call_list if name == "glCallList" else call


def _begin(original: Function) -> Function:
    def call(mode: int) -> Any:
        result = original(mode)
        primitive.open = primitive.touched = True
        return result

    return call


def _end(original: Function) -> Function:
    def call() -> Any:
        primitive.open, primitive.touched = False, True
        return original()

    return call


def _gen_lists(original: Function) -> Function:
    def call(count: int) -> int:
        first: int = original(count)
        if driver_lists.is_high(first):
            return current().part(DriverLists).lower(first, whole(count))
        return first

    return call


def wrappers(report: Reporter) -> dict[str, Callable[[Function], Function]]:
    """For each name, what makes our function out of the binding's own."""
    taken = {name: partial(_taken_over, name, report) for name in _ACCUMULATION | _LISTS}
    return {**taken, "glBegin": _begin, "glEnd": _end, "glGenLists": _gen_lists}
