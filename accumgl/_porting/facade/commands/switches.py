"""glEnable, hints and glUseProgram."""

from collections.abc import Callable
from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.driver import gl
from accumgl._porting.facade import mixing
from accumgl._porting.facade.commands import arrays
from accumgl._porting.facade.conventions.binding import constant, forward
from accumgl._porting.facade.state import CLIP_PLANES, LIGHTS, PARAMETERS, State
from accumgl._porting.facade.table import command, invalid_enum, unsupported

_CLIP_PLANES = range(GL.CLIP_PLANE0, GL.CLIP_PLANE0 + CLIP_PLANES)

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
    GL.POINT_SMOOTH: GL.POINT_BIT,
    GL.POINT_SPRITE: GL.POINT_BIT,
    GL.LINE_STIPPLE: GL.LINE_BIT,
    GL.POLYGON_STIPPLE: GL.POLYGON_BIT,
    **dict.fromkeys(range(GL.TEXTURE_GEN_S, GL.TEXTURE_GEN_Q + 1), GL.TEXTURE_BIT),
    **dict.fromkeys(_CLIP_PLANES, GL.TRANSFORM_BIT),
    # These affect nothing that the facade draws.
    GL.AUTO_NORMAL: GL.EVAL_BIT,
    GL.INDEX_LOGIC_OP: GL.COLOR_BUFFER_BIT,
    GL.COLOR_SUM: GL.FOG_BIT,
    GL.VERTEX_PROGRAM_TWO_SIDE: 0,
    **dict.fromkeys(range(GL.MAP1_COLOR_4, GL.MAP1_VERTEX_4 + 1), GL.EVAL_BIT),
    **dict.fromkeys(range(GL.MAP2_COLOR_4, GL.MAP2_VERTEX_4 + 1), GL.EVAL_BIT),
}

# These would change the picture, so they can only be off.
MISSING_SWITCHES = {
    constant(name): "GL_" + name
    for name in (
        *("TEXTURE_1D", "TEXTURE_3D", "TEXTURE_CUBE_MAP", "TEXTURE_RECTANGLE"),
        *("COLOR_TABLE", "CONVOLUTION_1D", "CONVOLUTION_2D", "SEPARABLE_2D", "HISTOGRAM", "MINMAX"),
    )
} | {0x8620: "GL_VERTEX_PROGRAM_ARB", 0x8804: "GL_FRAGMENT_PROGRAM_ARB"}


def driver_call(state: State, function: Callable[..., object], *args: Any) -> None:
    if code := state.context.attempt(function, *args):
        raise GLError(code, "the driver refused the call")


def switch(state: State, capability: int, on: bool) -> None:
    if capability in MISSING_SWITCHES:
        if on:
            raise unsupported(f"glEnable({MISSING_SWITCHES[capability]})")
    elif capability in arrays.ARRAYS or capability in arrays.MISSING_ARRAYS:  # as Mesa allows
        (arrays.enable if on else arrays.disable)(state, capability)
    elif capability not in SWITCHES:
        driver_call(state, gl.Enable if on else gl.Disable, int(capability))
    elif capability == GL.TEXTURE_2D and state.host.integer(GL.ACTIVE_TEXTURE) != GL.TEXTURE0:
        if on:
            raise unsupported(
                "glEnable(GL_TEXTURE_2D) on a second unit (if moderngl left that one active, "
                "call glActiveTexture(GL_TEXTURE0))"
            )
    elif on != (capability in state.enabled):
        if capability == GL.COLOR_MATERIAL:
            state.apply_color_material()
        state.enabled ^= {capability}
    if capability in _CLIP_PLANES:  # which are core GL's clip distances too
        (gl.Enable if on else gl.Disable)(int(capability))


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


@command("glUseProgram")
def use_program(state: State, program: int) -> None:
    """Draw with a shader program, or with the fixed functions if it is 0."""
    forward(state.context, "glUseProgram", program)
    in_use = state.host.integer(GL.CURRENT_PROGRAM)
    state.own_program = bool(in_use)
    if in_use:
        mixing.check_program(state, in_use)
