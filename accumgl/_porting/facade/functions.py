"""The table's commands as functions that a program calls."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial, wraps
from inspect import Parameter, Signature, signature
from typing import Any

from accumgl._errors import GLError
from accumgl._host.context import Context, DriverBeginError, Reporter, current, current_unchecked
from accumgl._host.driver import gl
from accumgl._porting.facade.commands.immediate import set_position
from accumgl._porting.facade.conventions.arguments import SCALAR, unwrap_number
from accumgl._porting.facade.conventions.binding import GL_NAMES, GLU_NAMES
from accumgl._porting.facade.leftovers import Leftovers
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import COMMANDS, PLAIN_FUNCTIONS, Command, Step
from accumgl._settings import settings

_ANY_COUNT = "glNormal", "glTexCoord", "glGenTextures"
_PLAIN_TYPES = frozenset((int, float, tuple))
_OUTPUTS = "out", "array"


def record_or_raise(context: Context, name: str, error: GLError) -> None:
    """How `accumgl.gl` reports an error: as C does, unless it is strict."""
    if settings.strict:
        raise GLError(error.err, f"{name}: {error._reason}") from None
    context.record_error(error.err)


@cache
def _parameters(run: Callable[..., Any]) -> list[Parameter]:
    """Without `state`. Commands share their `run`, and each is made into two functions."""
    return [p.replace(annotation=p.empty) for p in signature(run).parameters.values()][1:]


def _signature(entry: Command) -> Signature:
    """The public signature: that of `run` without its `state` argument.

    Where several commands share one `run(*args)`, the argument names come from PyOpenGL.
    """
    parameters = _parameters(entry.run)
    names = getattr(GL_NAMES.get(entry.name) or GLU_NAMES.get(entry.name), "argNames", None)
    if (
        names
        and entry.name not in _ANY_COUNT
        and any(p.kind is p.VAR_POSITIONAL and p.name != "out" for p in parameters)
    ):
        known = [p for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
        rest = names[len(known) :]
        parameters = [*known, *(Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in rest)]
    return Signature(parameters)


def _count_inputs(entry: Command) -> int:
    """How many arguments come before the first that may be a ctypes number to write into."""
    if not entry.implemented:
        return 0  # PyOpenGL takes them as they are
    names = [parameter.name for parameter in _parameters(entry.run)]
    if entry.name == "glGenTextures":
        return 1
    if entry.name.startswith("glReadPixels"):
        return 6
    return names.index("out") if "out" in names else sys.maxsize


def _with_keywords(
    entry: Command, own: Signature | None, args: tuple[Any, ...], kwargs: dict[str, Any]
) -> Step:
    kwargs = {k: v if k in _OUTPUTS else unwrap_number(v) for k, v in kwargs.items()}
    if entry.goes_in_lists and own:  # a list keeps only positional arguments
        return entry, own.bind(*args, **kwargs).args
    return replace(entry, run=partial(entry.run, **kwargs)), args


def _function(entry: Command, report: Reporter) -> Callable[..., Any]:
    own = _signature(entry) if entry.implemented else None
    inputs = _count_inputs(entry)

    def execute(*args: Any, **kwargs: Any) -> Any:
        for arg in args:
            if type(arg) not in _PLAIN_TYPES and isinstance(arg, SCALAR):
                args = *map(unwrap_number, args[:inputs]), *args[inputs:]
                break
        try:
            context = current()
        except DriverBeginError:
            if settings.strict:
                raise
            return entry.error_result
        state = context.parts[State]
        if entry.fixed_function and not state.in_use:
            state.in_use = True
            context.part(Leftovers).facade_has_begun()
        outside = state.primitive is None
        try:
            if kwargs:
                return state.execute(*_with_keywords(entry, own, args, kwargs))
            if outside and state.open_list is None:  # then no rule of the table applies
                return entry.run(state, *args)
            return state.execute(entry, args)
        except GLError as error:
            report(context, entry.name, error)
            return entry.error_result
        except BaseException:  # a signal handler may raise anything, anywhere
            context.state.unwind()
            if outside:  # the exception interrupted a shape or a display list
                state.primitive = None
            raise

    execute.__name__ = execute.__qualname__ = entry.name
    if own:
        execute.__doc__ = entry.about or entry.run.__doc__
        vars(execute)["__signature__"] = own
    else:
        execute.__doc__ = "Passed to the driver, as PyOpenGL's function of this name."
    return execute


def with_fast_path(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """Add a fast path to a per-vertex call such as glVertex3f.

    These calls are always legal, touch no GL state and report no error, so the usual checks can be
    skipped.
    """
    halves = COMMANDS[name].per_vertex if name in COMMANDS else None
    if not halves:
        return function
    pack, store = halves

    def vertex(*args: Any, **kwargs: Any) -> Any:
        context = current_unchecked()
        state = context and context.parts.get(State)
        if not state or not state.primitive or state.open_list or kwargs:
            return function(*args, **kwargs)
        return set_position(state, pack(args))

    def attribute(*args: Any, **kwargs: Any) -> Any:
        context = current_unchecked()
        state = context and context.parts.get(State)
        if not context or not state or not state.in_use or state.open_list or kwargs:
            return function(*args, **kwargs)
        if not gl.IsVertexArray(context.vertex_array):  # a dead context had this handle
            return function(*args, **kwargs)
        return store(state, pack(args))

    return wraps(function)(vertex if store is set_position else attribute)


def reporting_to(report: Reporter) -> dict[str, Callable[..., Any]]:
    """Every GL, GLU and GLUT function that the facade has, by name."""
    return {name: _function(entry, report) for name, entry in COMMANDS.items()} | PLAIN_FUNCTIONS


def namespace(originals: dict[str, Any], ours: dict[str, Callable[..., Any]]) -> dict[str, Any]:
    """The names of a PyOpenGL module, with the facade's functions in place of its own."""
    errors = {name: GLError for name in ("GLError", "GLerror") if name in originals}
    return {name: ours.get(name, value) for name, value in originals.items()} | errors


FUNCTIONS = {
    name: with_fast_path(name, call) for name, call in reporting_to(record_or_raise).items()
}
GL_NAMESPACE = namespace(GL_NAMES, FUNCTIONS)
GLU_NAMESPACE = namespace(GLU_NAMES, FUNCTIONS)
