"""From fixed-function state to a variant of the shader pair and its uniforms."""

import math
import operator
from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.program import Program
from accumgl._porting.facade.drawing.mesh import MATERIAL_VECTORS, Mesh, VertexSource
from accumgl._porting.facade.matrix import for_normals
from accumgl._porting.facade.state import CLIP_PLANES, LIGHTS, Parameters, State, vec4

_MATERIALS = tuple(f"materials[{slot}]" for slot in range(MATERIAL_VECTORS))
_MAX_VARIANTS = 128


class Texturing(NamedTuple):
    """How the texture on unit 0 is applied."""

    mode: int
    has_color: bool = True
    has_alpha: bool = True
    clamp_s: bool = False
    clamp_t: bool = False


class Outline(NamedTuple):
    """How `outline.geom` draws edges: as lines or points, and for which faces."""

    mode: int
    front: bool = True
    back: bool = True
    clockwise: bool = False
    wide: bool = False


class Drawing(NamedTuple):
    """What a draw call needs of its shaders, beyond the state."""

    source: VertexSource
    kind: int
    texture: Texturing | None = None
    outline: Outline | None = None
    pixels: int = 0
    """IMAGE or BITMAP, for a rectangle whose pixels are on unit 1."""
    probe: bool = False
    """The vertex is not drawn, but read back."""


IMAGE = 1
BITMAP = 2
_TEXGEN_MODES = GL.OBJECT_LINEAR, GL.EYE_LINEAR, GL.SPHERE_MAP, GL.NORMAL_MAP, GL.REFLECTION_MAP
_PROBED = "Vertex.front", "Vertex.texcoord"


def _defines(state: State, drawing: Drawing) -> dict[str, int]:
    source, kind, texture, outline, pixels, probe = drawing
    on = state.enabled.__contains__
    lit = on(GL.LIGHTING)
    lights = [(1 << i, state.lights[i]) for i in range(LIGHTS) if lit and on(GL.LIGHT0 + i)]
    fog = (GL.LINEAR, GL.EXP, GL.EXP2).index(int(state.get(GL.FOG_MODE))) + 1
    texture = texture or Texturing(0)
    outline = outline or Outline(0)
    faces = kind == GL.TRIANGLES
    points = (kind == GL.POINTS or outline.mode == GL.POINT) and not probe
    texgen = {
        f"GEN_{axis}": _TEXGEN_MODES.index(int(rule[GL.TEXTURE_GEN_MODE][0])) + 1
        if on(GL.TEXTURE_GEN_S + i) and (texture.mode or probe)
        else 0
        for i, (axis, rule) in enumerate(zip("STRQ", state.texgen, strict=True))
    }
    return {
        **texgen,
        "NORMALS": lit or max(texgen.values()) > 2,
        "VERTEX_SOURCE": source,
        "PROBE": probe,
        "PIXELS": pixels,
        "DRAWS_POINTS": points,
        "ROUND": points and on(GL.POINT_SMOOTH) and not on(GL.POINT_SPRITE),
        "SPRITE": points and on(GL.POINT_SPRITE) and bool(state.get(GL.COORD_REPLACE)),
        "CLIPS": sum(1 << i for i in range(CLIP_PLANES) if on(GL.CLIP_PLANE0 + i) and not probe),
        "DASHED": outline.mode == GL.LINE and on(GL.LINE_STIPPLE),
        "STIPPLED": faces and not outline.mode and on(GL.POLYGON_STIPPLE),
        "FLAT": state.get(GL.SHADE_MODEL) == GL.FLAT,
        "LIGHTING": lit,
        "LIGHTS": sum(bit for bit, _ in lights),
        "POSITIONAL": sum(bit for bit, light in lights if light[GL.POSITION][3]),
        "SPOTS": sum(bit for bit, light in lights if light[GL.SPOT_CUTOFF] != (180,)),
        "TRACKED": sum(1 << slot for slot in state.tracked()) if lit else 0,
        "TWO_SIDE": lit and faces and bool(state.get(GL.LIGHT_MODEL_TWO_SIDE)),
        "LOCAL_VIEWER": lit and bool(state.get(GL.LIGHT_MODEL_LOCAL_VIEWER)),
        "SEPARATE_SPECULAR": lit and state.get(GL.LIGHT_MODEL_COLOR_CONTROL) != GL.SINGLE_COLOR,
        "NORMALIZE": on(GL.NORMALIZE),
        "RESCALE": on(GL.RESCALE_NORMAL),
        "TEXTURE": (0, GL.MODULATE, GL.REPLACE, GL.DECAL).index(texture.mode),
        "TEXTURE_COLOR": texture.has_color,
        "TEXTURE_ALPHA": texture.has_alpha,
        "CLAMP_S": texture.clamp_s,
        "CLAMP_T": texture.clamp_t,
        "FOG": fog if on(GL.FOG) else 0,
        # GL's comparisons are bit sets of less, equal and greater.
        "ALPHA_PASSES": int(state.get(GL.ALPHA_TEST_FUNC)) - GL.NEVER if on(GL.ALPHA_TEST) else 7,
        "OUTLINE": (0, GL.LINE, GL.POINT).index(outline.mode),
        "FACES": faces and bool(outline.mode),
        "FRONT": outline.front,
        "BACK": outline.back,
        "CLOCKWISE": outline.clockwise,
        "WIDE": outline.wide,
    }


def _light_uniforms(light: Parameters) -> list[float]:
    *values, cutoff = chain.from_iterable(light.values())
    length = math.hypot(*light[GL.SPOT_DIRECTION]) or 1.0
    values[16:19] = (component / length for component in light[GL.SPOT_DIRECTION])
    return [*values, math.cos(math.radians(cutoff))]


class Variant(Program):
    """A program that remembers which values its uniforms hold."""

    def __init__(self, context: Context, defines: Mapping[str, int]) -> None:
        stages = ["fixed.vert", "fixed.frag"]
        if defines["OUTLINE"]:
            stages.append("outline.geom")
        super().__init__(context, stages, defines, _PROBED if defines["PROBE"] else ())
        self._lit = defines["LIGHTING"]
        self._normals = defines["NORMALS"]
        self._reads_place = defines["PIXELS"] or defines["STIPPLED"] or defines["DASHED"]
        self._inherits = defines["VERTEX_SOURCE"] == VertexSource.INHERITING
        self._current = b""
        self._modelview: object = None
        self._materials: tuple[object, ...] = (None,) * MATERIAL_VECTORS
        self._rare_state: tuple[object, ...] = (None,) * 7

    def update(self, state: State, mesh: Mesh, scale: float) -> None:
        if vertices := mesh.uniform_vertices:
            gl.Uniform4fv(self.locations["vertices"], len(vertices) // 16, vertices)
        elif self._inherits:
            current = (
                vec4.pack(scale, scale, scale, 1) + state.color + state.normal + state.texcoord
            )
            if current != self._current:
                gl.Uniform4fv(self.locations["current"], 4, current)
                self._current = current
        if self._reads_place:
            self.set("target", (0, 0, state.host.integer(GL.DRAW_FRAMEBUFFER_BINDING), 0))
        if (modelview := state.modelview[-1]) is not self._modelview:
            both = modelview + for_normals(modelview) if self._normals else modelview
            self.set_matrix("modelview", both)
            self._modelview = modelview
        if self._lit and state.materials is not self._materials:
            for slot, values in enumerate(state.materials):
                if values is not self._materials[slot]:
                    self.set(_MATERIALS[slot], values)
            self._materials = state.materials
        rare_state = (
            state.projection[-1],
            state.texture_matrix[-1],
            state.parameters,
            state.lights,
            state.clip_planes,
            state.texgen,
            state.stipple,
        )
        if rare_state != self._rare_state:
            self._update_rare_state(state, *map(operator.is_not, rare_state, self._rare_state))
            self._rare_state = rare_state

    def _update_rare_state(self, state: State, *changed: bool) -> None:
        projection, texture_matrix, parameters, lights, *rare = changed
        if any(rare):
            self.set("clip_planes", [*chain.from_iterable(state.clip_planes)])
            planes = (
                rule[name] for name in (GL.OBJECT_PLANE, GL.EYE_PLANE) for rule in state.texgen
            )
            self.set("texgen_planes", [*chain.from_iterable(planes)])
            gl.Uniform1uiv(self.locations["stipple"], 32, state.stipple)
            gl.Uniform1i(self.locations["extra"], 1)
        if projection or texture_matrix:
            self.set_matrix("projection", state.projection[-1])
            self.set_matrix("texture_matrix", state.texture_matrix[-1])
        if parameters:
            values = state.parameters
            start, end = values[GL.FOG_START][0], values[GL.FOG_END][0]
            slope = 1 / (end - start) if end != start else 1.0
            self.set("scene_ambient", values[GL.LIGHT_MODEL_AMBIENT])
            dashes = *values[GL.LINE_STIPPLE_PATTERN], *values[GL.LINE_STIPPLE_REPEAT]
            self.set("limits", (*dashes, *values[GL.POINT_SIZE_MIN], *values[GL.POINT_SIZE_MAX]))
            self.set("attenuation", (*values[GL.POINT_DISTANCE_ATTENUATION], 0))
            self.set("fog_color", values[GL.FOG_COLOR])
            self.set("fog", (*values[GL.FOG_DENSITY], end, slope, 0))
            self.set("alpha_reference", (*values[GL.ALPHA_TEST_REF], 0, 0, 0))
        if self._lit and lights:
            self.set("lights", [*chain.from_iterable(map(_light_uniforms, state.lights))])


class Variants:
    """A context's compiled variants.

    When there are too many, the least recently used is deleted.
    """

    def __init__(self, context: Context) -> None:
        self._context = context
        self._variants: dict[tuple[int, ...], Variant] = {}
        self._last: tuple[object, Variant] | None = None

    def select(self, state: State, drawing: Drawing) -> Variant:
        inputs = state.enabled, state.parameters, state.lights, state.texgen, drawing
        if self._last is None or self._last[0] != inputs:
            defines = _defines(state, drawing)
            key = tuple(defines.values())
            variant = self._variants.pop(key, None) or Variant(self._context, defines)
            self._variants[key] = variant
            if len(self._variants) > _MAX_VARIANTS:
                least_recently_used = next(iter(self._variants))
                gl.DeleteProgram(self._variants.pop(least_recently_used).name)
            self._last = inputs, variant
        return self._last[1]
