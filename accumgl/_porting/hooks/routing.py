"""The rule for whether the facade draws, or the driver, when a program calls a binding."""

import sys
from collections.abc import Mapping
from typing import Any

from accumgl._accumulation import driver_lists
from accumgl._errors import ContextError
from accumgl._host.context import current, current_unchecked
from accumgl._host.features import OldContextError
from accumgl._patches import Function
from accumgl._porting.facade.commands.quadrics import Quadric
from accumgl._porting.facade.conventions.binding import forwarding
from accumgl._porting.facade.functions import FUNCTIONS
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import PLAIN_FUNCTIONS
from accumgl._porting.hooks import context_requests
from accumgl._porting.hooks.toolkit import all_toolkits

OURS = "accumgl", "OpenGL"


def calling_module() -> Mapping[str, Any]:
    """The globals of the program's code that is calling."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in OURS:
        frame = frame.f_back
    return frame.f_globals


def _caller_has_facade() -> bool:
    return calling_module().get("glMatrixMode") is FUNCTIONS["glMatrixMode"]


def _core_window_will_come() -> bool:
    keepers = (name for toolkit in all_toolkits() for name in toolkit.own_context_in)
    return context_requests.asks_for_core and not any(name in sys.modules for name in keepers)


def _is_in_drivers_primitive() -> bool:
    """An exception may have left another context's glBegin open. A core profile has none."""
    if not driver_lists.primitive.open:
        return False
    context = current_unchecked()
    return not context or context.features.compatibility


def _facade_draws(args: tuple[Any, ...], needs_context: bool) -> bool:
    """It does on a core profile, where it has drawn before, and for code that imported it."""
    if args and isinstance(args[0], Quadric):
        return True
    if _is_in_drivers_primitive():  # where no query is allowed
        return False
    try:
        context = current()
        state = context.parts.get(State)
        if not context.features.compatibility or (state and state.in_use):
            return True
    except OldContextError:
        pass
    except ContextError:
        if needs_context:  # the driver ignores such a call, and programs count on that
            return _caller_has_facade()
        if _core_window_will_come():  # such as for a quadric that is made before the window
            return True
    if _caller_has_facade():
        return True
    if context_requests.asks_for_core:
        context_requests.say_core_does_not_apply()
    return False


def routed(ours: Function, theirs: Function) -> Function:
    """The facade's function where the facade draws, and the binding's elsewhere."""
    needs_context = ours not in PLAIN_FUNCTIONS.values()

    def choose(*args: Any, **kwargs: Any) -> Any:
        if forwarding.active:  # the facade itself is calling the binding
            return theirs(*args, **kwargs)
        if context_requests.core_window_made or _facade_draws(args, needs_context):
            return ours(*args, **kwargs)
        return theirs(*args, **kwargs)

    choose.__doc__ = ours.__doc__
    vars(choose)["__wrapped__"] = ours
    return choose
