"""Accumulation and errors."""

from accumgl._errors import UnsupportedError
from accumgl._host import enums as GL
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import command


def _refuse_driver_list(state: State, name: str) -> None:
    if state.context.features.compatibility and state.host.integer(GL.LIST_INDEX):
        raise UnsupportedError(
            f"accumgl.gl.{name} cannot go into a display list of the driver's: import glNewList "
            "from accumgl.gl too, or keep PyOpenGL's names and call accumgl.install()"
        )


@command("glAccum", fixed_function=False)
def accum(state: State, op: int, value: float) -> None:
    """Operate on the accumulation buffer: GL_LOAD, GL_ACCUM, GL_ADD, GL_MULT or GL_RETURN."""
    _refuse_driver_list(state, "glAccum")
    state.accumulation.accum(op, float(value))


@command("glClear", fixed_function=False)
def clear(state: State, mask: int) -> None:
    """Clear the buffers in the mask, which may include GL_ACCUM_BUFFER_BIT."""
    mask = int(mask)
    if mask & GL.ACCUM_BUFFER_BIT:
        _refuse_driver_list(state, "glClear")
    state.accumulation.clear(mask)


@command("glClearAccum", fixed_function=False)
def clear_accum(state: State, red: float, green: float, blue: float, alpha: float) -> None:
    """Set the colour that clears the accumulation buffer."""
    state.accumulation.set_clear_value(red, green, blue, alpha)


@command("glGetError", fixed_function=False, goes_in_lists=False, error_result=0)
def get_error(state: State) -> int:
    """The first error since the last call, the facade's or the driver's."""
    return state.context.take_error()
