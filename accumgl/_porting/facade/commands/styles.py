"""How points, lines and polygons are drawn."""

from typing import Any

import numpy as np

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.driver import gl
from accumgl._porting.facade.commands.lighting import parameter_family
from accumgl._porting.facade.commands.switches import driver_call
from accumgl._porting.facade.conventions import images
from accumgl._porting.facade.conventions.arguments import query_result, to_int, unwrap
from accumgl._porting.facade.state import Action, State, Values
from accumgl._porting.facade.table import command, deferred, invalid_enum


@parameter_family("glPointParameter")
def point_parameter(state: State, name: int, values: Values) -> None:
    """Set how the size of points follows their distance, or the origin of a sprite."""
    if name not in (GL.POINT_SIZE_MIN, GL.POINT_SIZE_MAX, GL.POINT_DISTANCE_ATTENUATION):
        driver_call(state, gl.PointParameterf, int(name), values[0])
    elif len(values) == 1 and values[0] < 0:
        raise GLError(GL.INVALID_VALUE, "the size is negative")
    else:
        state.set(name, *values)


@command("glLineStipple")
def line_stipple(state: State, factor: int, pattern: int) -> None:
    """Set the 16 bits that dash lines, and how many pixels each lasts."""
    state.set(GL.LINE_STIPPLE_REPEAT, min(max(to_int(factor), 1), 256))
    state.set(GL.LINE_STIPPLE_PATTERN, to_int(pattern) & 0xFFFF)


@deferred("glPolygonStipple")
def polygon_stipple(state: State, mask: Any) -> Action:
    """Set the 32×32 bits that let polygons through."""
    rows = np.packbits(images.unpack_bits(state.context, 32, 32, mask), bitorder="little").tobytes()
    return lambda state: setattr(state, "stipple", rows or state.stipple)


@command("glGetPolygonStipple", "glGetPolygonStippleub", goes_in_lists=False)
def get_polygon_stipple(state: State, out: Any = None) -> Any:
    """The polygon stipple, in tight rows."""
    bits = np.unpackbits(np.frombuffer(state.stipple, "u1"), bitorder="little")
    rows = np.packbits(bits, bitorder="little" if state.host.integer(GL.PACK_LSB_FIRST) else "big")
    return rows.tobytes() if out is None else query_result(rows.tolist(), "uint8", out)


@command("glLineWidth")
def line_width(state: State, width: float) -> None:
    """Set the width of lines, in pixels."""
    width = float(unwrap(width))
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
    set_polygon_modes(state, *modes)


def set_polygon_modes(state: State, front: float, back: float) -> None:
    state.set(GL.POLYGON_MODE, front, back)
    # For the program's own shaders. Core GL has one mode for both faces.
    both = state.host.assumed_polygon_mode = int(front) if front == back else GL.FILL
    gl.PolygonMode(GL.FRONT_AND_BACK, both)
