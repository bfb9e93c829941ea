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

import accumgl

from ._demo import Matrix
from ._film import program
from ._models import Color, Model

_SHADOW_SIZE = 1024, 1024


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


def _mesh(
    ctx: moderngl.Context, models: Sequence[Model]
) -> tuple[moderngl.Buffer, moderngl.Buffer]:
    vertices, triangles, count = [], [], 0
    for points, normals, corners, (color, *finish) in models:
        vertices.append(np.hstack([points, normals, np.tile((*color, *finish), (len(points), 1))]))
        triangles.append(corners + count)
        count += len(points)
    return ctx.buffer(np.vstack(vertices).astype("f4")), ctx.buffer(
        np.vstack(triangles).astype("u4")
    )


class Stage:
    def __init__(self, ctx: moderngl.Context, setting: Setting, models: Sequence[Model]) -> None:
        self._ctx = ctx
        self._setting = setting
        vertices, triangles = _mesh(ctx, models)
        self._shade = program(ctx, "stage.vert", "stage.frag")
        self._floor = program(ctx, "floor.vert", "floor.frag")
        self._cast = program(ctx, "shadow.vert", "shadow.frag")
        layout = vertices, "3f 3f 3f 3f", "position", "normal", "color", "finish"
        self._models = ctx.vertex_array(self._shade, [layout], triangles)
        self._ground = ctx.vertex_array(self._floor, [])
        self._casters = ctx.vertex_array(self._cast, [(vertices, "3f 36x", "position")], triangles)
        self._shadows = [ctx.depth_texture(_SHADOW_SIZE) for _ in range(2)]
        self._shadow_targets = [ctx.framebuffer(depth_attachment=map) for map in self._shadows]
        self._set(
            lamp_shadow=0, sky_shadow=1, dark_tile=setting.tiles[0], light_tile=setting.tiles[1]
        )
        self._set(**setting._asdict())

    def draw(
        self,
        canvas: moderngl.Framebuffer,
        camera: tuple[Matrix, Matrix],
        light: tuple[float, float],
        lamp_size: float = 0.3,
    ) -> None:
        """One sample. `light` is a point of the unit disc, and `lamp_size` in radians."""
        ctx, (projection, view), (x, y) = self._ctx, camera, light
        lamp_axes = accumgl.look_at(self._setting.lamp_direction, (0, 0, 0))[:3, :3]
        lamp = np.array([x * lamp_size / 2, y * lamp_size / 2, 1]) @ lamp_axes
        # Lifting the disc onto the dome weights the sky by the cosine, as a floor sees it.
        sky = np.array([x, math.sqrt(max(1 - x * x - y * y, 0.01)), y])
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
        self._set(
            lamp_matrix=self._shadow(0, lamp),
            sky_matrix=self._shadow(1, sky),
            to_lamp=tuple(lamp / np.linalg.norm(lamp)),
            to_sky=tuple(sky),
        )
        canvas.use()
        canvas.clear(color=(*self._setting.backdrop, 1.0))
        eye = np.linalg.inv(view)[:, 3]
        if self._setting.gloss:
            mirror = np.identity(4)
            mirror[:3, 1] = 0.07 * x, -1, 0.07 * y
            ctx.front_face = "cw"
            self._set(camera=_flat(projection @ view @ mirror), eye=(eye[0], -eye[1], eye[2]))
            self._models.render()
            ctx.front_face = "ccw"
        self._set(camera=_flat(projection @ view), eye=tuple(eye[:3]))
        self._models.render()
        ctx.enable_only(moderngl.DEPTH_TEST | moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA
        self._ground.render(moderngl.TRIANGLE_STRIP, 4)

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


def _flat(matrix: Matrix) -> tuple[float, ...]:
    return tuple(matrix.T.ravel().tolist())
