"""Wrappers for a Python binding's GL functions, which send the accumulation calls to accumgl."""

import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from accumgl._accumulation import driver_lists
from accumgl._accumulation.calls import DRIVER, dispatch
from accumgl._accumulation.driver_lists import primitive
from accumgl._host import enums as GL
from accumgl._host import shim
from accumgl._host.context import Reporter
from accumgl._patches import Function
from accumgl._porting.facade.conventions.arguments import (
    GETTERS,
    list_offsets,
    query_result,
    to_int,
    unwrap,
)


def _real(value: Any) -> float:
    return float(unwrap(value))


# For each call, a function that turns its arguments into plain numbers.
_ARGUMENTS: dict[str, Function] = {
    "glAccum": lambda op, value: (unwrap(op), _real(value)),
    "glClear": lambda mask: (to_int(mask),),
    "glClearAccum": lambda red, green, blue, alpha: tuple(map(_real, (red, green, blue, alpha))),
    "glNewList": lambda name, mode: (to_int(name), to_int(mode)),
    "glEndList": lambda: (),
    "glDeleteLists": lambda first, count: (to_int(first), to_int(count)),
}


@cache
def _warn_once(message: str) -> None:
    warnings.warn(f"accumgl: {message}", RuntimeWarning, stacklevel=4)


def wrappers(report: Reporter) -> dict[str, Callable[[Function], Function]]:
    """For each GL name, a function that takes the binding's own and returns the wrapper."""
    if shim.is_preloaded():  # it takes these calls, from Python and from C alike
        return {}
    offer = partial(dispatch, report=report, too_old=_warn_once)

    def simple(name: str, original: Function) -> Function:
        read = _ARGUMENTS[name]
        count = read.__code__.co_argcount

        def offer_call(*args: Any) -> Any:
            if len(args) != count:
                raise TypeError(f"{name} takes {count} arguments, but got {len(args)}")
            result = dispatch(name, read(*args), report, _warn_once)
            return original(*args) if result is DRIVER else result

        return offer_call

    def get(dtype: str, original: Function) -> Function:
        def offer_query(pname: Any, *out: Any) -> Any:
            values = offer("glGet", [unwrap(pname)])
            if values is DRIVER:
                return original(pname, *out)
            return query_result(values, dtype, *out, color=unwrap(pname) == GL.ACCUM_CLEAR_VALUE)

        return offer_query

    def call_list(original: Function) -> Function:
        def offer_list(name: Any) -> None:
            if not driver_lists.needed() or offer("glCallList", [to_int(name)]) is DRIVER:
                original(name)
            driver_lists.note_call(unwrap(name))

        return offer_list

    def call_lists(original: Function) -> Function:
        def offer_lists(*args: Any) -> None:
            if offer("glCallLists", [partial(list_offsets, *args)]) is DRIVER:
                original(*args)

        return offer_lists

    def gen_lists(original: Function) -> Function:
        def lower_names(count: Any) -> Any:
            first = original(count)
            lower = offer("glGenLists", [first, to_int(count)])
            return first if lower is DRIVER else lower

        return lower_names

    return {
        **{name: partial(simple, name) for name in _ARGUMENTS},
        **{name: partial(get, dtype) for name, dtype in GETTERS.items()},
        "glCallList": call_list,
        "glCallLists": call_lists,
        "glGenLists": gen_lists,
        **PRIMITIVES,
    }


def _begin(original: Function) -> Function:
    def begin(mode: int) -> Any:
        result = original(mode)
        primitive.open = primitive.touched = True
        return result

    return begin


def _end(original: Function) -> Function:
    def end() -> Any:
        primitive.open = False
        primitive.touched = True
        return original()

    return end


PRIMITIVES: dict[str, Callable[[Function], Function]] = {"glBegin": _begin, "glEnd": _end}
"""The wrappers that tell whether the driver is between these two calls."""
