"""Accumulation and errors."""

from accumgl._errors import UnsupportedError
from accumgl._legacy.arguments import plain, whole
from accumgl._legacy.binding import GL
from accumgl._legacy.state import State
from accumgl._legacy.table import command


def _refuse_driver_list(state: State, name: str) -> None:
    if state.context.features.compatibility and state.context.state.integer(GL.LIST_INDEX):
        raise UnsupportedError(
            f"accumgl.gl.{name} cannot go into a display list of the driver's: import glNewList "
            "from accumgl.gl too, or keep PyOpenGL's names and call accumgl.install()"
        )


@command("glAccum")
def accum(state: State, op: int, value: float) -> None:
    _refuse_driver_list(state, "glAccum")
    state.accumulation.accum(plain(op), float(plain(value)))


@command("glClear")
def clear(state: State, mask: int) -> None:
    mask = whole(mask)
    if mask & GL.ACCUM_BUFFER_BIT:
        _refuse_driver_list(state, "glClear")
    state.accumulation.clear(mask)


@command("glClearAccum")
def clear_accum(state: State, red: float, green: float, blue: float, alpha: float) -> None:
    state.accumulation.set_clear_value(*map(plain, (red, green, blue, alpha)))


@command("glGetError", listed=False, refused=0)
def get_error(state: State) -> int:
    return state.context.take_error()
