"""A small renderer for the demos: models on a floor, under a lamp and the sky.

One pass has hard shadows and a perfect mirror. Each sample moves the lamp, picks another
direction of the sky and tilts the mirror, so their sum has soft shadows, ambient occlusion and
a glossy floor.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

import accumgl

from ._batch import ModelBatch
from ._models import Array, Color, Model
from ._shaders import program

Matrix = NDArray[np.float32]

# How far a simplified mesh may be from the true surface. For shadows and blurred reflections it is
# in scene units. For what is seen directly it is in pixels, or a share of the defocus blur.
_ROUGH = 0.016
_SEEN = 0.4
_BLURRED = 0.05


class Bulb(NamedTuple):
    centre: Color
    radius: float
    light: Color


class Lighting(NamedTuple):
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


class SceneRenderer:
    def __init__(
        self,
        ctx: moderngl.Context,
        lighting: Lighting,
        models: Sequence[Model],
        bulbs: Sequence[Bulb] = (),
    ) -> None:
        self._ctx = ctx
        self._lighting = lighting
        self._lamp_axes = accumgl.look_at(lighting.lamp_direction, (0, 0, 0))[:3, :3]
        dark, light = lighting.tiles
        bounce = 0.45 * np.multiply(
            light, lighting.sky + self._lamp_axes[2, 1] * np.array(lighting.lamp)
        )
        constants = lighting._asdict() | {"dark_tile": dark, "light_tile": light}
        constants |= {
            "ground": tuple(bounce.tolist()),
            "to_lamp": tuple(self._lamp_axes[2].tolist()),
        }
        self._shade = program(ctx, "model.vert", "model.frag", **constants)
        self._floor = program(ctx, "floor.vert", "floor.frag", **constants)
        self._cast = program(ctx, "shadow.vert", "shadow.frag")
        self._glow = program(ctx, "bulb.vert", "bulb.frag")
        self._centres = np.array([model.points.mean(axis=(0, 1)) for model in models])
        self._seen, self._mirrored = (ModelBatch(ctx, self._shade, models) for _ in range(2))
        self._casters = ModelBatch(ctx, self._cast, models)
        self._ground = ctx.vertex_array(self._floor, [])
        corners = np.array([(*at, radius, *light) for at, radius, light in bulbs], "f4").repeat(
            6, 0
        )
        self._bulbs = bulbs and ctx.vertex_array(self._glow, ctx.buffer(corners), "sphere", "light")
        sides = lighting.shadow_size, lighting.shadow_size // 2  # the sky's shadows are soft
        self._shadows = [ctx.depth_texture((side, side)) for side in sides]
        for shadow in self._shadows:  # the samples soften the edges
            shadow.filter = moderngl.NEAREST, moderngl.NEAREST
            shadow.repeat_x = shadow.repeat_y = False
        self._shadow_targets = [ctx.framebuffer(depth_attachment=map) for map in self._shadows]
        for target in self._shadow_targets:  # an empty rim, so that all beyond it is lit
            target.viewport = 1, 1, target.width - 2, target.height - 2
        self._set(lamp_shadow=0, sky_shadow=1)

    def draw(self, shot: accumgl.Shot) -> None:
        """`shot.light` is to be a point of the unit disc."""
        ctx = self._ctx
        lighting = self._lighting
        x, y = shot.light
        lamp = (
            np.array([x * lighting.lamp_size / 2, y * lighting.lamp_size / 2, 1]) @ self._lamp_axes
        )
        # Projecting the disc onto the hemisphere gives cosine-weighted directions of the sky.
        sky = np.array([x, math.sqrt(max(1 - x * x - y * y, 0.01)), y])
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
        self._set(
            lamp_matrix=self._shadow(0, lamp),
            sky_matrix=self._shadow(1, sky),
            to_sky=tuple(sky / np.linalg.norm(sky)),
        )
        shot.framebuffer.use()
        shot.framebuffer.clear(color=(*lighting.backdrop, 1.0))
        tolerances = self._tolerances(shot)
        self._look(shot.projection, shot.view, self._seen, tolerances)
        self._light_bulbs(shot.projection, shot.view, 1)
        if lighting.gloss:
            mirror = np.diag([1, -1, 1, 1]).astype("f4")
            # Tilting the mirror would need far more samples for bright bulbs, so their reflections
            # are enlarged instead.
            self._light_bulbs(shot.projection, shot.view @ mirror, 1.6)
            mirror[[0, 2], 1] = 0.07 * x, 0.07 * y
            ctx.front_face = "cw"
            self._look(shot.projection, shot.view @ mirror, self._mirrored, tolerances + _ROUGH / 2)
            ctx.front_face = "ccw"
        self._set(camera=_flat(shot.projection @ shot.view), eye=shot.camera.eye)
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA
        self._ground.render(moderngl.TRIANGLE_STRIP, 4)

    def _tolerances(self, shot: accumgl.Shot) -> Array:
        """Far and blurred models need fewer triangles, and those are what a sample costs."""
        camera = shot.camera
        distances = np.linalg.norm(self._centres - camera.eye, axis=1)
        pixels = 2 * distances / shot.projection[1, 1] / shot.framebuffer.height
        blurs = camera.aperture * abs(distances / (camera.focus or 1) - 1)
        return np.asarray(np.maximum(_SEEN * pixels, _BLURRED * blurs))

    def _look(
        self, projection: Matrix, view: Matrix, models: ModelBatch, tolerances: Array
    ) -> None:
        self._set(camera=_flat(projection @ view), eye=tuple(np.linalg.inv(view)[:3, 3]))
        models.render(tolerances)

    def _light_bulbs(self, projection: Matrix, view: Matrix, swell: float) -> None:
        if self._bulbs:
            self._glow["projection"] = _flat(projection)
            self._glow["view"] = _flat(view)
            self._glow["swell"] = swell
            self._bulbs.render()

    def _shadow(self, index: int, direction: Matrix) -> tuple[float, ...]:
        reach = self._lighting.reach
        box = accumgl.orthographic(-reach, reach, -reach, reach, -4 * reach, 4 * reach)
        matrix = box @ accumgl.look_at(direction, (0, 0, 0), up=(0.6, 0, 0.8))
        self._shadow_targets[index].use()
        self._shadow_targets[index].clear()
        self._cast["camera"] = _flat(matrix)
        self._casters.render(np.full(len(self._centres), _ROUGH))
        self._shadows[index].use(index)
        inset = 1 - 2 / self._shadows[index].width
        return _flat(np.diag([inset, inset, 1, 1]) @ matrix)

    def _set(self, **uniforms: object) -> None:
        for shader in self._shade, self._floor:
            for name in uniforms.keys() & set(shader):
                shader[name] = uniforms[name]


def _flat(matrix: Matrix) -> tuple[float, ...]:
    return tuple(matrix.T.ravel().tolist())
