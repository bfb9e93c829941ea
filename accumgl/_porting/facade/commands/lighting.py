"""Lights, materials, fog and the alpha test."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._porting.facade import matrix
from accumgl._porting.facade.conventions import arguments
from accumgl._porting.facade.conventions.binding import GL_NAMES
from accumgl._porting.facade.geometry.grids import ATTRIBUTES
from accumgl._porting.facade.state import LIGHTS, Action, Parameters, State, Values, material_slots
from accumgl._porting.facade.table import command, deferred, invalid_enum, unsupported

COLORS = frozenset(
    (
        *(GL.AMBIENT, GL.DIFFUSE, GL.SPECULAR, GL.EMISSION, GL.AMBIENT_AND_DIFFUSE),
        *(GL.LIGHT_MODEL_AMBIENT, GL.FOG_COLOR, GL.TEXTURE_ENV_COLOR),
    )
)

_WHITE_AS_INTEGER = arguments.full_scale("i4")
_RANGES: Mapping[int, tuple[float, float]] = {
    GL.SHININESS: (0, 128),
    GL.SPOT_EXPONENT: (0, 128),
    GL.CONSTANT_ATTENUATION: (0, math.inf),
    GL.LINEAR_ATTENUATION: (0, math.inf),
    GL.QUADRATIC_ATTENUATION: (0, math.inf),
    GL.FOG_DENSITY: (0, math.inf),
}


def _values(name: int, data: Any, suffix: str) -> Values:
    """A parameter's numbers. Python programs often leave out the fourth."""
    if name in COLORS:
        color = arguments.numbers(data, 4, suffix, least=3)
        if suffix == "i":
            color = tuple(part / _WHITE_AS_INTEGER for part in color)
        return color if len(color) == 4 else (*color, 1.0)
    if name == GL.POSITION:
        return (*arguments.numbers(data, 4, suffix, least=3), 0.0)[:4]
    values = arguments.numbers(
        data, 3 if name in (GL.SPOT_DIRECTION, GL.POINT_DISTANCE_ATTENUATION) else 1, suffix
    )
    low, high = _RANGES.get(name, (-math.inf, math.inf))
    if name == GL.SPOT_CUTOFF and values != (180,):
        low, high = 0, 90
    if not low <= values[0] <= high:
        raise GLError(GL.INVALID_VALUE, f"{values[0]} lies outside [{low}, {high}]")
    return values


def parameter_family(stem: str, **traits: Any) -> Callable[[Callable[..., None]], None]:
    """Enter stem{f,i}[v], whose last two arguments are a parameter's name and its value."""

    def register(apply: Callable[..., None]) -> None:
        def one(suffix: str, *names: str) -> None:
            @deferred(*names, about=apply.__doc__, **traits)
            def read(state: State, *args: Any) -> Action:
                *keys, data = args
                values = _values(keys[-1], data, suffix)
                return lambda state: apply(state, *keys, values)

        one("f", stem + "f", stem + "fv", *([stem] if stem in GL_NAMES else []))
        one("i", stem + "i", stem + "iv")

    return register


def _light(state: State, light: int, name: int) -> Parameters:
    if not 0 <= light - GL.LIGHT0 < LIGHTS:
        raise invalid_enum(light, "one of GL_LIGHT0 to GL_LIGHT7")
    if name not in state.lights[0]:
        raise invalid_enum(name, "a parameter of a light")
    return state.lights[light - GL.LIGHT0]


@parameter_family("glLight")
def set_light(state: State, light: int, name: int, values: Values) -> None:
    """Set a parameter of a light."""
    old = _light(state, light, name)
    if name == GL.POSITION:
        values = matrix.transform(state.modelview[-1], *values)
    elif name == GL.SPOT_DIRECTION:
        values = matrix.transform(state.modelview[-1], values[0], values[1], values[2], 0.0)[:3]
    if old[name] != values:
        lights = list(state.lights)
        lights[light - GL.LIGHT0] = {**old, name: values}
        state.lights = tuple(lights)


@parameter_family("glLightModel")
def set_light_model(state: State, name: int, values: Values) -> None:
    """Set a parameter that all lights share."""
    if name == GL.LIGHT_MODEL_COLOR_CONTROL:
        if values[0] not in (GL.SINGLE_COLOR, GL.SEPARATE_SPECULAR_COLOR):
            raise invalid_enum(values[0], "GL_SINGLE_COLOR or GL_SEPARATE_SPECULAR_COLOR")
        state.set(name, *values)
    elif name in (GL.LIGHT_MODEL_LOCAL_VIEWER, GL.LIGHT_MODEL_TWO_SIDE):
        state.set(name, int(values[0] != 0))
    elif name == GL.LIGHT_MODEL_AMBIENT:
        state.set(name, *values)
    else:
        raise invalid_enum(name, "a parameter of the light model")


@lru_cache
def _slots(face: int, name: int) -> Sequence[int]:
    if slots := material_slots(face, name):
        return slots
    raise GLError(GL.INVALID_ENUM, f"{face:#x}, {name:#x} is not a face and a material property")


@parameter_family("glMaterial", in_primitive=True)
def set_material(state: State, face: int, name: int, values: Values) -> None:
    """Set a property of the front or back material."""
    before = state.materials
    state.set_materials(_slots(face, name), values * 4 if name == GL.SHININESS else values)
    if (primitive := state.primitive) and primitive.vertices:
        changes = primitive.materials
        if not changes:
            changes.append((0, before))
        changes.append((len(primitive.vertices) // len(ATTRIBUTES), state.materials))


@command("glColorMaterial")
def color_material(state: State, face: int, mode: int) -> None:
    """Choose the properties that follow the current colour."""
    if mode == GL.SHININESS:
        raise invalid_enum(mode, "a colour of a material")
    _slots(face, mode)
    state.apply_color_material()
    state.set(GL.COLOR_MATERIAL_FACE, face)
    state.set(GL.COLOR_MATERIAL_PARAMETER, mode)


@command("glShadeModel")
def shade_model(state: State, mode: int) -> None:
    """Choose flat or smooth shading."""
    if mode not in (GL.FLAT, GL.SMOOTH):
        raise invalid_enum(mode, "GL_FLAT or GL_SMOOTH")
    state.set(GL.SHADE_MODEL, mode)


@parameter_family("glFog")
def set_fog(state: State, name: int, values: Values) -> None:
    """Set a parameter of fog."""
    if name in (GL.FOG_COORD_SRC, GL.FOG_INDEX):
        raise unsupported("glFog with fog coordinates or a colour index")
    if name not in (GL.FOG_MODE, GL.FOG_DENSITY, GL.FOG_START, GL.FOG_END, GL.FOG_COLOR):
        raise invalid_enum(name, "a parameter of fog")
    if name == GL.FOG_MODE and values[0] not in (GL.LINEAR, GL.EXP, GL.EXP2):
        raise invalid_enum(values[0], "GL_LINEAR, GL_EXP or GL_EXP2")
    state.set(name, *(map(arguments.saturate, values) if name == GL.FOG_COLOR else values))


@command("glAlphaFunc")
def alpha_func(state: State, func: int, ref: float) -> None:
    """Set the comparison of the alpha test."""
    if not GL.NEVER <= func <= GL.ALWAYS:
        raise invalid_enum(func, "a comparison")
    state.set(GL.ALPHA_TEST_REF, arguments.saturate(float(arguments.unwrap(ref))))
    state.set(GL.ALPHA_TEST_FUNC, func)


def _register_queries(suffix: str) -> None:
    dtype = arguments.SUFFIXES[suffix]

    @command(f"glGetLight{suffix}v", goes_in_lists=False)
    def get_light(state: State, light: int, name: int, out: Any = None) -> Any:
        """A parameter of a light."""
        return arguments.query_result(
            _light(state, light, name)[name], dtype, out, color=name in COLORS
        )

    @command(f"glGetMaterial{suffix}v", goes_in_lists=False)
    def get_material(state: State, face: int, name: int, out: Any = None) -> Any:
        """A property of a material."""
        slot, *others = _slots(face, name)
        if others:
            raise GLError(GL.INVALID_ENUM, "ask for one property of one face")
        state.apply_color_material()
        values = state.materials[slot][: 4 if name in COLORS else 1]
        return arguments.query_result(values, dtype, out, color=name in COLORS)


_register_queries("f")
_register_queries("i")
