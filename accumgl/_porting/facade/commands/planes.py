"""Clip planes and generated texture coordinates."""

from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._porting.facade import matrix
from accumgl._porting.facade.conventions.arguments import SUFFIXES, numbers, query_result, to_int
from accumgl._porting.facade.state import CLIP_PLANES, Action, State
from accumgl._porting.facade.table import command, deferred, invalid_enum

# Each mode, and how many of the coordinates it can make.
_MODES = {
    GL.OBJECT_LINEAR: 4,
    GL.EYE_LINEAR: 4,
    GL.NORMAL_MAP: 3,
    GL.REFLECTION_MAP: 3,
    GL.SPHERE_MAP: 2,
}


def _plane_index(plane: int) -> int:
    if not 0 <= plane - GL.CLIP_PLANE0 < CLIP_PLANES:
        raise invalid_enum(plane, "a clip plane")
    return to_int(plane) - GL.CLIP_PLANE0


@deferred("glClipPlane")
def clip_plane(state: State, plane: int, equation: Any) -> Action:
    """Set a plane, in object coordinates, behind which nothing is drawn."""
    index = _plane_index(plane)
    values = numbers(equation, 4)

    def action(state: State) -> None:
        planes = list(state.clip_planes)
        planes[index] = matrix.plane_in_eye_space(state.modelview[-1], values)
        state.clip_planes = tuple(planes)

    return action


@command("glGetClipPlane", goes_in_lists=False)
def get_clip_plane(state: State, plane: int, out: Any = None) -> Any:
    """A clip plane, in eye coordinates."""
    return query_result(state.clip_planes[_plane_index(plane)], "f8", out)


def _axis(state: State, coord: int, name: int) -> int:
    if not GL.S <= coord <= GL.Q or name not in state.texgen[0]:
        raise GLError(GL.INVALID_ENUM, f"{coord:#x}, {name:#x} is not a coordinate and a parameter")
    return to_int(coord) - GL.S


def _register_texgen(suffix: str) -> None:
    @deferred(f"glTexGen{suffix}", f"glTexGen{suffix}v")
    def set_texgen(state: State, coord: int, pname: int, param: Any) -> Action:
        """Set the mode or a plane by which a texture coordinate is generated."""
        axis = _axis(state, coord, pname)
        is_mode = pname == GL.TEXTURE_GEN_MODE
        values = numbers(param, 1 if is_mode else 4, suffix)
        if is_mode and axis >= _MODES.get(int(values[0]), 0):
            raise invalid_enum(values[0], "a mode for this coordinate")

        def action(state: State) -> None:
            rules = list(state.texgen)
            in_eye_space = pname == GL.EYE_PLANE
            value = (
                matrix.plane_in_eye_space(state.modelview[-1], values) if in_eye_space else values
            )
            rules[axis] = {**rules[axis], pname: value}
            state.texgen = tuple(rules)

        return action

    @command(f"glGetTexGen{suffix}v", goes_in_lists=False)
    def get_texgen(state: State, coord: int, pname: int, out: Any = None) -> Any:
        """The mode or a plane by which a texture coordinate is generated."""
        return query_result(state.texgen[_axis(state, coord, pname)][pname], SUFFIXES[suffix], out)


for _suffix in "fdi":
    _register_texgen(_suffix)
