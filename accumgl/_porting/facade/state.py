"""The fixed-function state of one context.

Values are replaced, never changed in place. So the attribute stack can save them as they are,
and a shader can tell by identity whether its uniforms are up to date.
"""

import struct
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from accumgl._accumulation.rules import Accumulation
from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._porting.facade.conventions.arguments import copy_for_list
from accumgl._porting.facade.matrix import IDENTITY, Matrix
from accumgl._porting.facade.table import Command, Step

Action = Callable[["State"], Any]
"""The second half of a command, to be run after it has copied the program's data."""
Values = tuple[float, ...]
Parameters = Mapping[int, Values]
Materials = tuple[Values, ...]
"""The properties in MATERIAL_PROPERTIES of the front face, then of the back."""

vec4 = struct.Struct("4f")

LIGHTS = 8
MATERIAL_PROPERTIES = GL.AMBIENT, GL.DIFFUSE, GL.SPECULAR, GL.EMISSION, GL.SHININESS
STACK_DEPTHS = {GL.MODELVIEW: 32, GL.PROJECTION: 32, GL.TEXTURE: 10}
_BLACK = 0.0, 0.0, 0.0, 1.0
_WHITE = 1.0, 1.0, 1.0, 1.0

# For each glGet name: the attribute group that saves it, and its initial value.
PARAMETERS: dict[int, tuple[int, Values]] = {
    GL.SHADE_MODEL: (GL.LIGHTING_BIT, (GL.SMOOTH,)),
    GL.LIGHT_MODEL_AMBIENT: (GL.LIGHTING_BIT, (0.2, 0.2, 0.2, 1.0)),
    GL.LIGHT_MODEL_LOCAL_VIEWER: (GL.LIGHTING_BIT, (0,)),
    GL.LIGHT_MODEL_TWO_SIDE: (GL.LIGHTING_BIT, (0,)),
    GL.LIGHT_MODEL_COLOR_CONTROL: (GL.LIGHTING_BIT, (GL.SINGLE_COLOR,)),
    GL.COLOR_MATERIAL_FACE: (GL.LIGHTING_BIT, (GL.FRONT_AND_BACK,)),
    GL.COLOR_MATERIAL_PARAMETER: (GL.LIGHTING_BIT, (GL.AMBIENT_AND_DIFFUSE,)),
    GL.FOG_MODE: (GL.FOG_BIT, (GL.EXP,)),
    GL.FOG_DENSITY: (GL.FOG_BIT, (1.0,)),
    GL.FOG_START: (GL.FOG_BIT, (0.0,)),
    GL.FOG_END: (GL.FOG_BIT, (1.0,)),
    GL.FOG_COLOR: (GL.FOG_BIT, (0.0, 0.0, 0.0, 0.0)),
    GL.ALPHA_TEST_FUNC: (GL.COLOR_BUFFER_BIT, (GL.ALWAYS,)),
    GL.ALPHA_TEST_REF: (GL.COLOR_BUFFER_BIT, (0.0,)),
    GL.TEXTURE_ENV_MODE: (GL.TEXTURE_BIT, (GL.MODULATE,)),
    GL.TEXTURE_ENV_COLOR: (GL.TEXTURE_BIT, (0.0, 0.0, 0.0, 0.0)),
    GL.POLYGON_MODE: (GL.POLYGON_BIT, (GL.FILL, GL.FILL)),
    GL.LINE_WIDTH: (GL.LINE_BIT, (1.0,)),
    GL.ZOOM_X: (GL.PIXEL_MODE_BIT, (1.0,)),
    GL.ZOOM_Y: (GL.PIXEL_MODE_BIT, (1.0,)),
    GL.CURRENT_RASTER_POSITION: (GL.CURRENT_BIT, (0.0, 0.0, 0.0, 1.0)),
    GL.CURRENT_RASTER_POSITION_VALID: (GL.CURRENT_BIT, (1,)),
    GL.CURRENT_RASTER_COLOR: (GL.CURRENT_BIT, _WHITE),
    GL.CURRENT_RASTER_TEXTURE_COORDS: (GL.CURRENT_BIT, _BLACK),
    GL.CURRENT_RASTER_DISTANCE: (GL.CURRENT_BIT, (0.0,)),
    GL.LINE_STIPPLE_PATTERN: (GL.LINE_BIT, (0xFFFF,)),
    GL.LINE_STIPPLE_REPEAT: (GL.LINE_BIT, (1,)),
    GL.POINT_DISTANCE_ATTENUATION: (GL.POINT_BIT, (1.0, 0.0, 0.0)),
    GL.POINT_SIZE_MIN: (GL.POINT_BIT, (0.0,)),
    GL.POINT_SIZE_MAX: (GL.POINT_BIT, (255.0,)),
    GL.COORD_REPLACE: (GL.POINT_BIT, (0,)),
    GL.LIST_BASE: (GL.LIST_BIT, (0,)),
    GL.PERSPECTIVE_CORRECTION_HINT: (GL.HINT_BIT, (GL.DONT_CARE,)),
    GL.POINT_SMOOTH_HINT: (GL.HINT_BIT, (GL.DONT_CARE,)),
    GL.FOG_HINT: (GL.HINT_BIT, (GL.DONT_CARE,)),
    GL.GENERATE_MIPMAP_HINT: (GL.HINT_BIT, (GL.DONT_CARE,)),
}


CLIP_PLANES = 8
TexGen = Mapping[int, Values]


def _texgen(plane: Values) -> TexGen:
    return {GL.TEXTURE_GEN_MODE: (GL.EYE_LINEAR,), GL.OBJECT_PLANE: plane, GL.EYE_PLANE: plane}


def _light(color: Values) -> Parameters:
    # In the order of the shader's array.
    return {
        GL.AMBIENT: _BLACK,
        GL.DIFFUSE: color,
        GL.SPECULAR: color,
        GL.POSITION: (0.0, 0.0, 1.0, 0.0),
        GL.SPOT_DIRECTION: (0.0, 0.0, -1.0),
        GL.SPOT_EXPONENT: (0.0,),
        GL.CONSTANT_ATTENUATION: (1.0,),
        GL.LINEAR_ATTENUATION: (0.0,),
        GL.QUADRATIC_ATTENUATION: (0.0,),
        GL.SPOT_CUTOFF: (180.0,),
    }


@dataclass(slots=True)
class Primitive:
    """What has been given since glBegin."""

    mode: int
    vertices: list[bytes]
    """Position, colour, normal and texture coordinate of each, one after another."""
    materials: list[tuple[int, Materials]]
    """The vertices at which the material changes."""


@dataclass
class OpenList:
    """A display list between glNewList and glEndList."""

    name: int
    execute: bool
    steps: list[Step] = field(default_factory=list)


class ClientArray(NamedTuple):
    size: int
    type: int
    stride: int
    data: Any
    buffer: int = 0
    offset: int = 0


class State:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.host = context.state
        """What the driver holds, as against the fixed-function state that is kept here."""
        self.accumulation = context.part(Accumulation)
        self.primitive: Primitive | None = None
        self.open_list: OpenList | None = None

        self.color = vec4.pack(*_WHITE)
        self.normal = vec4.pack(0, 0, 1, 1)
        self.texcoord = vec4.pack(*_BLACK)

        self.enabled: frozenset[int] = frozenset()
        self.parameters: Parameters = {name: value for name, (_, value) in PARAMETERS.items()}
        self.lights = (_light(_WHITE), *[_light(_BLACK)] * (LIGHTS - 1))
        face = (0.2, 0.2, 0.2, 1.0), (0.8, 0.8, 0.8, 1.0), _BLACK, _BLACK, (0.0,) * 4
        self.materials: Materials = face * 2

        self.clip_planes: tuple[Values, ...] = ((0.0,) * 4,) * CLIP_PLANES
        self.texgen = tuple(map(_texgen, (IDENTITY[:4], IDENTITY[4:8], (0.0,) * 4, (0.0,) * 4)))
        self.stipple = b"\xff" * 128
        """Of polygons: 32 rows of 32 bits, the leftmost lowest."""

        self.stacks: dict[int, list[Matrix]] = {mode: [IDENTITY] for mode in STACK_DEPTHS}
        self.modelview, self.projection, self.texture_matrix = self.stacks.values()
        self.matrix_mode = GL.MODELVIEW

        self.client_enabled: frozenset[int] = frozenset()
        self.client_arrays: Mapping[int, ClientArray] = {}
        self.vertex_array = 0
        """The vertex array object that the program has bound, and that owns those two."""
        self.vertex_arrays: dict[int, tuple[frozenset[int], Mapping[int, ClientArray]]] = {}
        """The same two of each of the others."""
        self.lists: dict[int, tuple[Step, ...]] = {}
        self.reserved_lists: list[range] = []
        """The names from glGenLists, which count as empty lists."""
        self.list_depth = 0
        self.attribute_stack: list[Any] = []
        self.client_stack: list[Any] = []
        self.own_program = False
        """The program has asked the facade for a shader program of its own."""
        self.in_use = False
        """The program draws through the facade, rather than only accumulating."""

    def execute(self, entry: Command, args: tuple[Any, ...]) -> Any:
        """Compile a command, run it, or both."""
        open_list = self.open_list
        if open_list is not None and entry.goes_in_lists:
            entry, args = (
                entry.capture(self, *args)
                if entry.capture
                else (entry, tuple(map(copy_for_list, args)))
            )
            open_list.steps.append((entry, args))
            if open_list.execute:
                self.open_list = None  # what the command calls in turn is not compiled again
                try:
                    self.execute(entry, args)
                finally:
                    self.open_list = open_list
            return None
        if self.primitive is not None and not entry.in_primitive:
            raise GLError(GL.INVALID_OPERATION, "not allowed between glBegin and glEnd")
        return entry.run(self, *args)

    def cancel_drawing(self) -> str:
        missing = "glEnd" if self.primitive else "glEndList" if self.open_list else ""
        self.primitive = self.open_list = None
        return missing

    def get(self, name: int) -> float:
        return self.parameters[name][0]

    def set(self, name: int, *values: float) -> None:
        if self.parameters[name] != values:
            self.parameters = {**self.parameters, name: values}

    def tracked(self) -> Sequence[int]:
        """The indices in `materials` that follow the current colour."""
        if GL.COLOR_MATERIAL not in self.enabled:
            return []
        return material_slots(
            self.get(GL.COLOR_MATERIAL_FACE), self.get(GL.COLOR_MATERIAL_PARAMETER)
        )

    def apply_color_material(self) -> None:
        """Write the current colour into the tracked properties. Drawing does so in the shader."""
        if slots := self.tracked():
            self.set_materials(slots, vec4.unpack(self.color))

    def set_materials(self, slots: Sequence[int], value: Values) -> None:
        materials = list(self.materials)
        for slot in slots:
            materials[slot] = value
        self.materials = tuple(materials)


def material_slots(face: float, name: float) -> Sequence[int]:
    """The indices in `State.materials` for a face and property. Empty if either is unknown."""
    faces = {GL.FRONT: [0], GL.BACK: [1], GL.FRONT_AND_BACK: [0, 1]}.get(int(face), [])
    names = (GL.AMBIENT, GL.DIFFUSE) if name == GL.AMBIENT_AND_DIFFUSE else (name,)
    count = len(MATERIAL_PROPERTIES)
    return [f * count + i for f in faces for i, p in enumerate(MATERIAL_PROPERTIES) if p in names]
