"""Trails: fade what is there with MULT, then add the present with ACCUM, for ever."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import moderngl
import numpy as np

import accumgl

from ._shaders import program

OPTIONS = {"samples": 96, "filmic": True}
LOOP = 8

SPARKS = 750
NIGHT = np.array([0.002, 0.003, 0.012, 1])
TAIL = 5  # a trail is drawn until it has faded for this many shutter times


def camera(time: float) -> accumgl.Camera:
    return accumgl.Camera(eye=(0, 11.05, 7.15), target=(0, -0.4, 0), fov=32, shutter=0.4)


@dataclass
class Trails:
    buffer: accumgl.AccumBuffer
    view: object = None
    time: float = 0


def own_loop(ctx: moderngl.Context, samples: int) -> Callable[[accumgl.Shot], None]:
    shader = program(ctx, "sparks.vert", "sparks.frag")
    seeds = np.random.default_rng(2).random((SPARKS, 4), np.float32)
    sparks = ctx.vertex_array(shader, ctx.buffer(seeds.repeat(6, axis=0)), "seed")

    @lru_cache(maxsize=4)  # a window asks for a few sizes
    def trails_of(size: tuple[int, int]) -> Trails:
        return Trails(accumgl.AccumBuffer(ctx, size))

    def draw(shot: accumgl.Shot) -> None:
        canvas = shot.framebuffer
        fading = shot.camera.shutter or 0.012
        trails = trails_of(canvas.size)
        matrix = tuple((shot.projection @ shot.view).T.ravel())
        span = TAIL * fading
        step = span / samples
        # If only time has moved on, the buffer still holds the trails so far.
        if trails.view == (matrix, fading) and 0 < shot.time - trails.time < span:
            span = shot.time - trails.time
        else:
            trails.buffer.clear()
        trails.view = matrix, fading
        trails.time = shot.time
        steps = math.ceil(span / step - 1e-6) or 1
        step = span / steps

        shader["camera"] = matrix
        shader["size"] = canvas.size
        ctx.enable_only(moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, moderngl.ONE
        for ago in range(steps, 0, -1):
            shader["interval"] = (shot.time - ago * step) / LOOP % 1, step / LOOP
            canvas.clear(color=tuple(NIGHT * step / fading))
            sparks.render()
            trails.buffer.mult(math.exp(-step / fading))
            trails.buffer.accum(canvas)
        trails.buffer.resolve(canvas)

    return draw
