"""A small renderer for the demos: models on a floor, under a lamp and the sky.

One pass has hard shadows and a perfect mirror. Each sample moves the lamp, picks another
direction of the sky and tilts the mirror, so their sum has soft shadows, ambient occlusion and
a glossy floor.
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

import accumgl

from ._models import Color, Model
from ._shaders import program

Matrix = NDArray[np.float32]

# How far a surface may stray where it is only a shadow or a blurred reflection, in scene units,
# and where it is seen, in pixels.
_ROUGH, _SEEN = 0.016, 0.4


class Bulb(NamedTuple):
    centre: Color
    radius: float
    light: Color


class Setting(NamedTuple):
    lamp_direction: Color
    lamp: Color
    sky: Color
    backdrop: Color
    tiles: tuple[Color, Color]
    tile_size: float = 1.0
    gloss: float = 0.0
    haze: float = 0.02
    reach: float = 7.0
    """The radius within which models cast shadows."""
    lamp_size: float = 0.3
    """In radians."""
    shadow_size: int = 1024


class Stage:
    def __init__(
        self,
        ctx: moderngl.Context,
        setting: Setting,
        models: Sequence[Model],
        bulbs: Sequence[Bulb] = (),
    ) -> None:
        self._ctx, self._setting, self._models = ctx, setting, models
        self._shade = program(ctx, "stage.vert", "stage.frag")
        self._floor = program(ctx, "floor.vert", "floor.frag")
        self._cast = program(ctx, "shadow.vert", "shadow.frag")
        self._glow = program(ctx, "bulb.vert", "bulb.frag")
        self._vertices = ctx.buffer(np.vstack([_vertices(model) for model in models]).astype("f4"))
        self._meshes: dict[float, moderngl.VertexArray] = {}
        layout = self._vertices, "3f 32x", "position"
        self._casters = ctx.vertex_array(self._cast, [layout], self._mesh(_ROUGH).index_buffer)
        self._ground = ctx.vertex_array(self._floor, [])
        corners = np.array([(*at, radius, *light) for at, radius, light in bulbs], "f4").repeat(
            6, 0
        )
        self._bulbs = bulbs and ctx.vertex_array(self._glow, ctx.buffer(corners), "sphere", "light")
        sides = setting.shadow_size, setting.shadow_size // 2  # the sky's shadows are soft
        self._shadows = [ctx.depth_texture((side, side)) for side in sides]
        self._shadow_targets = [ctx.framebuffer(depth_attachment=map) for map in self._shadows]
        self._lamp_axes = accumgl.look_at(setting.lamp_direction, (0, 0, 0))[:3, :3]
        self._set(
            lamp_shadow=0, sky_shadow=1, dark_tile=setting.tiles[0], light_tile=setting.tiles[1]
        )
        self._set(**setting._asdict())

    def draw(self, shot: accumgl.Shot) -> None:
        """`shot.light` is to be a point of the unit disc."""
        ctx, setting, (x, y) = self._ctx, self._setting, shot.light
        lamp = np.array([x * setting.lamp_size / 2, y * setting.lamp_size / 2, 1]) @ self._lamp_axes
        # Lifting the disc onto the dome weights the sky by the cosine, as a floor sees it.
        sky = np.array([x, math.sqrt(max(1 - x * x - y * y, 0.01)), y])
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
        self._set(
            lamp_matrix=self._shadow(0, lamp),
            sky_matrix=self._shadow(1, sky),
            to_lamp=tuple(lamp / np.linalg.norm(lamp)),
            to_sky=tuple(sky / np.linalg.norm(sky)),
        )
        shot.framebuffer.use()
        shot.framebuffer.clear(color=(*setting.backdrop, 1.0))
        pixel = 2 * math.hypot(*shot.camera.eye) / shot.projection[1, 1] / shot.framebuffer.height
        tolerance = 2.0 ** round(math.log2(_SEEN * pixel))
        self._look(shot.projection, shot.view, tolerance)
        if setting.gloss:
            mirror = np.identity(4, np.float32)
            mirror[:3, 1] = 0.07 * x, -1, 0.07 * y
            ctx.front_face = "cw"
            self._look(shot.projection, shot.view @ mirror, max(tolerance, _ROUGH))
            ctx.front_face = "ccw"
        self._set(camera=_flat(shot.projection @ shot.view), eye=shot.camera.eye)
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA
        self._ground.render(moderngl.TRIANGLE_STRIP, 4)

    def _mesh(self, tolerance: float) -> moderngl.VertexArray:
        if tolerance not in self._meshes:
            starts = accumulate((model.points.size // 3 for model in self._models), initial=0)
            parts = [
                m.triangles(tolerance) + start
                for m, start in zip(self._models, starts, strict=False)
            ]
            layout = self._vertices, "3f 3f 3f 2f", "position", "normal", "color", "finish"
            triangles = self._ctx.buffer(np.vstack(parts).astype("u4"))
            self._meshes[tolerance] = self._ctx.vertex_array(self._shade, [layout], triangles)
        return self._meshes[tolerance]

    def _look(self, projection: Matrix, view: Matrix, tolerance: float) -> None:
        self._set(camera=_flat(projection @ view), eye=tuple(np.linalg.inv(view)[:3, 3]))
        self._mesh(tolerance).render()
        if self._bulbs:
            self._glow["projection"], self._glow["view"] = _flat(projection), _flat(view)
            self._ctx.front_face = "ccw"
            self._bulbs.render()

    def _shadow(self, index: int, direction: Matrix) -> tuple[float, ...]:
        reach = self._setting.reach
        box = accumgl.orthographic(-reach, reach, -reach, reach, -4 * reach, 4 * reach)
        matrix = _flat(box @ accumgl.look_at(direction, (0, 0, 0), up=(0.6, 0, 0.8)))
        self._shadow_targets[index].use()
        self._shadow_targets[index].clear()
        self._cast["camera"] = matrix
        self._casters.render()
        self._shadows[index].use(index)
        return matrix

    def _set(self, **uniforms: object) -> None:
        for shader in self._shade, self._floor:
            for name in uniforms.keys() & set(shader):
                shader[name] = uniforms[name]


def _vertices(model: Model) -> NDArray[np.float64]:
    points, normals, (color, *finish) = model
    paint = np.broadcast_to((*color, *finish), (*points.shape[:2], 5))
    return np.dstack([points, normals, paint]).reshape(-1, 11)


def _flat(matrix: Matrix) -> tuple[float, ...]:
    return tuple(matrix.T.ravel().tolist())
