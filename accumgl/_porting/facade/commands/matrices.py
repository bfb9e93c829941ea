"""The modelview, projection and texture stacks."""

from collections.abc import Callable
from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._porting.facade import matrix
from accumgl._porting.facade.conventions.arguments import numbers
from accumgl._porting.facade.matrix import Matrix
from accumgl._porting.facade.state import STACK_DEPTHS, Action, State
from accumgl._porting.facade.table import command, deferred, invalid_enum


@command("glMatrixMode")
def matrix_mode(state: State, mode: int) -> None:
    """Choose the stack that the matrix calls change."""
    if mode not in STACK_DEPTHS:
        raise invalid_enum(mode, "GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE")
    state.matrix_mode = mode


@command("glPushMatrix")
def push(state: State) -> None:
    """Save the current matrix."""
    stack = state.stacks[state.matrix_mode]
    if len(stack) == STACK_DEPTHS[state.matrix_mode]:
        raise GLError(GL.STACK_OVERFLOW, f"the stack holds {len(stack)} matrices at most")
    stack.append(stack[-1])


@command("glPopMatrix")
def pop(state: State) -> None:
    """Restore the saved matrix."""
    stack = state.stacks[state.matrix_mode]
    if len(stack) == 1:
        raise GLError(GL.STACK_UNDERFLOW, "there was no glPushMatrix")
    stack.pop()


@command("glLoadIdentity")
def load_identity(state: State) -> None:
    """Replace the current matrix with the identity."""
    load(state, matrix.IDENTITY)


def load(state: State, value: Matrix) -> None:
    state.stacks[state.matrix_mode][-1] = value


def multiply(state: State, value: Matrix) -> None:
    stack = state.stacks[state.matrix_mode]
    stack[-1] = matrix.multiply(stack[-1], value)


def _register_array_form(name: str, apply: Callable[[State, Matrix], None]) -> None:
    @deferred(name)
    def read(state: State, data: Any) -> Action:
        """Load, or multiply by, 16 numbers: column by column, or row by row if transposed."""
        value = numbers(data, 16, name[-1])
        value = matrix.transposed(value) if "Transpose" in name else value
        return lambda state: apply(state, value)


def _register_transform(stem: str, count: int, change: Callable[..., Matrix]) -> None:
    @command(stem, stem + "f", stem + "d")
    def run(state: State, *args: Any) -> None:
        """Move, scale or turn what is drawn next. Angles are in degrees."""
        if len(args) != count:
            raise TypeError(f"{stem} takes {count} numbers, but got {len(args)}")
        stack = state.stacks[state.matrix_mode]
        stack[-1] = change(stack[-1], *numbers(args, count))


for _form in "Matrixf", "Matrixd", "TransposeMatrixf", "TransposeMatrixd":
    _register_array_form("glLoad" + _form, load)
    _register_array_form("glMult" + _form, multiply)
_register_transform("glTranslate", 3, matrix.translated)
_register_transform("glScale", 3, matrix.scaled)
_register_transform("glRotate", 4, matrix.rotated)


def _volume(planes: tuple[Any, ...]) -> tuple[float, ...]:
    values = numbers(planes, 6)
    if any(values[i] == values[i + 1] for i in (0, 2, 4)):
        raise GLError(GL.INVALID_VALUE, "two opposite planes coincide")
    return values


@command("glOrtho")
def ortho(state: State, *planes: float) -> None:
    """Multiply by a parallel projection."""
    multiply(state, matrix.ortho(*_volume(planes)))


@command("glFrustum")
def frustum(state: State, *planes: float) -> None:
    """Multiply by a perspective projection."""
    values = _volume(planes)
    if min(values[4:]) <= 0:
        raise GLError(GL.INVALID_VALUE, "near and far must be positive")
    multiply(state, matrix.frustum(*values))
