"""The GL calls that accumgl handles in a program whose other calls go to the driver.

The Python bindings and the preloaded library both turn their arguments into plain numbers and call
`dispatch`.
"""

from collections.abc import Callable, Sequence
from typing import Any

from accumgl._accumulation import driver_lists, rules
from accumgl._accumulation.driver_lists import DriverLists
from accumgl._accumulation.rules import Accumulation
from accumgl._errors import ContextError, GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context, DriverBeginError, current
from accumgl._host.features import OldContextError

DRIVER = object()
"""The result that leaves a call to the driver."""


def _accum(context: Context, op: int, value: float) -> None:
    context.part(DriverLists).perform(lambda context: context.part(Accumulation).accum(op, value))


def _clear(context: Context, mask: int) -> None:
    context.part(DriverLists).perform(lambda context: context.part(Accumulation).clear(mask))


def _clear_accum(context: Context, *color: float) -> None:
    context.part(Accumulation).set_clear_value(*color)


def _get(context: Context, pname: int) -> object:
    if pname == GL.LIST_INDEX:
        name = context.part(DriverLists).name
        return (name,) if name else DRIVER
    return context.part(Accumulation).query(pname)


def _new_list(context: Context, name: int, mode: int) -> object:
    lists = context.part(DriverLists)
    compiling = context.state.integer(GL.LIST_INDEX)
    if compiling or name <= 0 or mode not in (GL.COMPILE, GL.COMPILE_AND_EXECUTE):
        return DRIVER  # the driver sets the right error
    lists.begin(name, mode)
    return None


def _end_list(context: Context) -> object:
    lists = context.part(DriverLists)
    if not lists.name:
        return DRIVER
    lists.end()
    return None


def _delete_lists(context: Context, first: int, count: int) -> object:
    context.part(DriverLists).forget_range(first, count)
    return DRIVER


def _call_list(context: Context, name: int) -> None:
    context.part(DriverLists).call([name], from_base=False)


def _call_lists(context: Context, offsets: Callable[[], Sequence[int]]) -> None:
    context.part(DriverLists).call(offsets(), from_base=True)


def _lower_names(context: Context, first: int, count: int) -> int:
    return context.part(DriverLists).lower(first, count)


def _not_compiling_primitive(*args: Any) -> bool:
    """False inside a glBegin that is being compiled into a display list.

    Inside any other glBegin it is true: our first query then fails, and sets the right GL error.
    """
    return not driver_lists.compiling_primitive()


# For each call: a cheap test of whether it concerns us, and its handler.
_Table = dict[str, tuple[Callable[..., object], Callable[..., object]]]
_ACCUMULATION: _Table = {
    "glAccum": (_not_compiling_primitive, _accum),
    "glClear": (lambda mask: mask & GL.ACCUM_BUFFER_BIT and _not_compiling_primitive(), _clear),
    "glClearAccum": (_not_compiling_primitive, _clear_accum),
    "glGet": (lambda pname: pname in rules.QUERIES or pname == GL.LIST_INDEX, _get),
}
_CALLS: _Table = {
    **_ACCUMULATION,
    "glNewList": (_not_compiling_primitive, _new_list),
    "glEndList": (lambda: True, _end_list),
    "glDeleteLists": (_not_compiling_primitive, _delete_lists),
    "glCallList": (lambda name: driver_lists.needed(), _call_list),
    "glCallLists": (lambda offsets: driver_lists.needed(), _call_lists),
    # Sent before glCallList or glCallLists, inside a list whose glNewList we did not see.
    "adopt": (lambda: True, lambda context: context.part(DriverLists).adopt()),
    # Sent after the driver's glGenLists, with the first name that it returned.
    "glGenLists": (lambda first, count: driver_lists.is_high(first), _lower_names),
}


def dispatch(
    name: str,
    args: Sequence[Any],
    report: Callable[[Context, str, GLError], object],
    too_old: Callable[[str], object],
) -> Any:
    """Handle a call. Returns its result, or DRIVER if the driver is to make the call.

    `report` delivers a GL error, and `too_old` gets a message if the context is older than 3.3.
    """
    is_ours, handle = _CALLS[name]
    if not is_ours(*args):
        return DRIVER
    try:
        context = current()
    except OldContextError as error:
        if name in _ACCUMULATION:
            too_old(error.consequence)
        return DRIVER
    except (DriverBeginError, ContextError):  # no context, or one of OSMesa's
        return DRIVER
    if name not in _ACCUMULATION and not context.features.compatibility:
        return DRIVER
    try:
        return handle(context, *args)
    except GLError as error:
        report(context, name, error)
        return None
    except BaseException:  # a signal handler may raise anything, anywhere
        context.state.unwind()
        raise
