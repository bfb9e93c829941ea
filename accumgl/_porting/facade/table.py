"""The one table of commands. `State.execute` enforces what it declares."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any, TypeVar

from accumgl._errors import GLError, UnsupportedError
from accumgl._host import enums as GL

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True, slots=True)
class Command:
    name: str
    run: Callable[..., Any]
    """Called with the state and the program's arguments."""
    in_primitive: bool = False
    """It is legal between glBegin and glEnd."""
    per_vertex: tuple[Callable[..., bytes], Callable[..., None]] | None = None
    """If it only sets an attribute or adds a vertex: what packs its value, and what stores that."""
    goes_in_lists: bool = True
    """It goes into a display list, rather than running at once."""
    capture: Callable[..., "Step"] | None = None
    """Makes the entry for a display list, for commands where copying the arguments is not enough.
    """
    error_result: object = None
    """What it returns after an error."""
    about: str | None = None
    """Its line of help, where that is not the docstring of `run`."""
    fixed_function: bool = True
    """Calling it shows that the program draws through the facade."""
    implemented: bool = True
    """The facade implements it, rather than passing it to the driver."""


Step = tuple[Command, tuple[Any, ...]]

COMMANDS: dict[str, Command] = {}

PLAIN_FUNCTIONS: dict[str, Callable[..., Any]] = {}
"""The helpers of GLU that need no context."""


def command(*names: str, **traits: Any) -> Callable[[F], F]:
    """Register a function in the table under each of the names."""

    def register(function: F) -> F:
        COMMANDS.update((name, Command(name, function, **traits)) for name in names)
        return function

    return register


def plain_function(name: str) -> Callable[[F], F]:
    return lambda function: PLAIN_FUNCTIONS.setdefault(name, function)  # type: ignore[return-value]


def deferred(*names: str, **traits: Any) -> Callable[[F], F]:
    """Register a command in two halves: it copies the program's data at once, and returns an
    action.

    A display list stores the action.
    """

    def register(function: F) -> F:
        @wraps(function)
        def run(state: object, *args: Any, **kwargs: Any) -> Any:
            return function(state, *args, **kwargs)(state)

        def capture(state: object, *args: Any) -> Step:
            try:
                action = function(state, *args)
            except GLError as error:  # errors arise when the list runs
                return replace(COMMANDS[names[0]], run=_fail), (error,)
            return replace(COMMANDS[names[0]], run=action), ()

        command(*names, capture=capture, **traits)(run)
        return function

    return register


def _fail(state: object, error: GLError) -> None:
    raise error


def unsupported(what: str, remedy: str = "") -> UnsupportedError:
    return UnsupportedError(
        f"{what} is not supported by accumgl's core-profile facade; "
        + (f"{remedy}, or " if remedy else "")
        + "use `accumgl run` without --core"
    )


def invalid_enum(value: float, what: str) -> GLError:
    return GLError(GL.INVALID_ENUM, f"{int(value):#x} is not {what}")
