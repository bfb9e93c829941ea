"""glEnable, hints, and how points, lines and polygons are drawn."""

from collections.abc import Callable
from typing import Any

from accumgl._errors import GLError
from accumgl._facade.conventions.arguments import plain
from accumgl._facade.conventions.binding import constant, forward
from accumgl._facade.state import LIGHTS, PARAMETERS, State
from accumgl._facade.table import command, invalid_enum, unsupported
from accumgl._host import enums as GL
from accumgl._host.driver import gl

# The switches that the facade keeps, and the attribute group of each besides GL_ENABLE_BIT.
SWITCHES = {
    GL.LIGHTING: GL.LIGHTING_BIT,
    GL.COLOR_MATERIAL: GL.LIGHTING_BIT,
    **dict.fromkeys(range(GL.LIGHT0, GL.LIGHT0 + LIGHTS), GL.LIGHTING_BIT),
    GL.NORMALIZE: GL.TRANSFORM_BIT,
    GL.RESCALE_NORMAL: GL.TRANSFORM_BIT,
    GL.FOG: GL.FOG_BIT,
    GL.ALPHA_TEST: GL.COLOR_BUFFER_BIT,
    GL.TEXTURE_2D: GL.TEXTURE_BIT,
    # These affect nothing that the facade draws.
    GL.AUTO_NORMAL: GL.EVAL_BIT,
    GL.INDEX_LOGIC_OP: GL.COLOR_BUFFER_BIT,
    GL.COLOR_SUM: GL.FOG_BIT,
    GL.VERTEX_PROGRAM_TWO_SIDE: 0,
    GL.POINT_SPRITE: GL.POINT_BIT,
    **dict.fromkeys(range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4 + 1), GL.EVAL_BIT),
    **dict.fromkeys(range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4 + 1), GL.EVAL_BIT),
}

# These would change the picture, so they can only be off.
MISSING_SWITCHES = {
    constant(name): "GL_" + name
    for name in (
        *("POINT_SMOOTH", "LINE_STIPPLE", "POLYGON_STIPPLE"),
        *("TEXTURE_1D", "TEXTURE_3D", "TEXTURE_CUBE_MAP", "TEXTURE_RECTANGLE"),
        *("TEXTURE_GEN_S", "TEXTURE_GEN_T", "TEXTURE_GEN_R", "TEXTURE_GEN_Q"),
    )
}


def driver_call(state: State, function: Callable[..., object], *args: Any) -> None:
    if code := state.context.attempt(function, *args):
        raise GLError(code, "the driver refused the call")


def switch(state: State, capability: int, on: bool) -> None:
    if capability in MISSING_SWITCHES:
        if on:
            raise unsupported(f"glEnable({MISSING_SWITCHES[capability]})")
    elif capability not in SWITCHES:
        driver_call(state, gl.Enable if on else gl.Disable, int(capability))
    elif (
        capability == GL.TEXTURE_2D
        and state.context.state.integer(GL.ACTIVE_TEXTURE) != GL.TEXTURE0
    ):
        if on:
            raise unsupported(
                "glEnable(GL_TEXTURE_2D) on a second unit (if moderngl left that one active, "
                "call glActiveTexture(GL_TEXTURE0))"
            )
    elif on != (capability in state.enabled):
        if capability == GL.COLOR_MATERIAL:
            state.settle_materials()
        state.enabled ^= {capability}


@command("glEnable")
def enable(state: State, cap: int) -> None:
    """Turn a capability on."""
    switch(state, cap, True)


@command("glDisable")
def disable(state: State, cap: int) -> None:
    """Turn a capability off."""
    switch(state, cap, False)


@command("glHint")
def hint(state: State, target: int, mode: int) -> None:
    """Prefer speed or quality."""
    if PARAMETERS.get(target, (0,))[0] != GL.HINT_BIT:
        driver_call(state, gl.Hint, int(target), int(mode))
    elif mode in (GL.FASTEST, GL.NICEST, GL.DONT_CARE):
        state.set(target, mode)
    else:
        raise invalid_enum(mode, "GL_FASTEST, GL_NICEST or GL_DONT_CARE")


@command("glLineWidth")
def line_width(state: State, width: float) -> None:
    """Set the width of lines, in pixels."""
    width = float(plain(width))
    if not width > 0:
        raise GLError(GL.INVALID_VALUE, "the width must be positive")
    state.set(GL.LINE_WIDTH, width)
    gl.LineWidth(min(width, 1.0) if state.context.features.forward_compatible else width)


@command("glPolygonMode")
def polygon_mode(state: State, face: int, mode: int) -> None:
    """Draw front or back faces filled, as outlines or as points."""
    if face not in (GL.FRONT, GL.BACK, GL.FRONT_AND_BACK):
        raise invalid_enum(face, "a face")
    if mode not in (GL.POINT, GL.LINE, GL.FILL):
        raise invalid_enum(mode, "GL_POINT, GL_LINE or GL_FILL")
    front, back = state.parameters[GL.POLYGON_MODE]
    modes = front if face == GL.BACK else mode, back if face == GL.FRONT else mode
    state.set(GL.POLYGON_MODE, *modes)
    # For the program's own shaders. Core GL has one mode for both faces.
    gl.PolygonMode(GL.FRONT_AND_BACK, int(mode) if modes[0] == modes[1] else GL.FILL)


@command("glUseProgram")
def use_program(state: State, program: int) -> None:
    """Draw with a shader program, or with the fixed functions if it is 0."""
    forward(state.context, "glUseProgram", program)
    state.own_program = bool(state.context.state.integer(GL.CURRENT_PROGRAM))
