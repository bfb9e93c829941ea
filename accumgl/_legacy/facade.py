"""The table's commands as functions that a program calls."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from accumgl._errors import GLError
from accumgl._host.context import Context, DriverBeginError, Reporter, current, presumed
from accumgl._legacy import commands  # noqa: F401  (fills the table)
from accumgl._legacy.binding import GL_NAMES, GLU_NAMES
from accumgl._legacy.state import State
from accumgl._legacy.table import COMMANDS, PLAIN_FUNCTIONS, Command, execute
from accumgl._settings import settings


def record_or_raise(context: Context, name: str, error: GLError) -> None:
    """How `accumgl.gl` reports an error: as C does, unless it is strict."""
    if settings.strict:
        raise GLError(error.err, f"{name}: {error._reason}") from None
    context.record_error(error.err)


def _function(entry: Command, report: Reporter) -> Callable[..., Any]:
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            context = current()
        except DriverBeginError:
            if settings.strict:
                raise
            return entry.refused
        try:
            state = context.parts.get(State) or context.part(State)
            if kwargs:
                return execute(state, replace(entry, run=partial(entry.run, **kwargs)), args)
            return execute(state, entry, args)
        except GLError as error:
            report(context, entry.name, error)
            return entry.refused
        except KeyboardInterrupt:
            context.state.unwind()
            raise

    def call_per_vertex(*args: Any) -> Any:
        """Inside a primitive these are legal, touch no GL state and have no error to report."""
        context = presumed()
        state = context and context.parts.get(State)
        if state and state.primitive and not state.recording:
            return entry.run(state, *args)
        return call(*args)

    function = call_per_vertex if entry.per_vertex else call
    function.__name__ = function.__qualname__ = entry.name
    return function


def functions(report: Reporter) -> dict[str, Callable[..., Any]]:
    """Every GL, GLU and GLUT function that the facade has, by name."""
    return {name: _function(entry, report) for name, entry in COMMANDS.items()} | PLAIN_FUNCTIONS


def namespace(originals: dict[str, Any], ours: dict[str, Callable[..., Any]]) -> dict[str, Any]:
    """The names of a PyOpenGL module, with the facade's functions in place of its own."""
    errors = {name: GLError for name in ("GLError", "GLerror") if name in originals}
    return {name: ours.get(name, value) for name, value in originals.items()} | errors


FUNCTIONS = functions(record_or_raise)
GL_NAMESPACE = namespace(GL_NAMES, FUNCTIONS)
GLU_NAMESPACE = namespace(GLU_NAMES, FUNCTIONS)
