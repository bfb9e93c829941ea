"""Trails: fade what is there with MULT, then add the present with ACCUM, for ever."""

import math
from collections.abc import Iterator
from dataclasses import replace

import moderngl
import numpy as np

from ._demo import Demo, Shot
from ._film import Film, program

SPARKS = 750
NIGHT = np.array([0.002, 0.003, 0.012, 1])
TAIL = 5  # a trail is drawn until it has faded for this many shutter times


class Scene(Demo):
    shot = Shot((0, -0.4, 0), pitch=58, distance=13.5, fov=32, shutter=0.4, samples=96)
    controls = ("shutter",)
    period = 8.0
    plays = True

    def __init__(self, ctx: moderngl.Context) -> None:
        self.ctx = ctx
        self.shader = program(ctx, "sparks.vert", "sparks.frag")
        seeds = np.random.default_rng(2).random((SPARKS, 4), np.float32)
        self.sparks = ctx.vertex_array(self.shader, [(ctx.buffer(seeds), "4f/i", "seed")])
        self.view: tuple[Shot, Film] | None = None
        self.time = 0.0

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        span = TAIL * shot.shutter / self.period
        step = span / shot.samples
        # If only time has moved on, the buffer still holds the trails so far.
        view = replace(shot, time=0), film
        if shot.effect and view == self.view and self.time < shot.time:
            span = min(span, shot.time - self.time)
        else:
            film.buffer.clear()
        steps = max(1, math.ceil(span / step))
        step = span / steps
        fade = math.exp(-step * self.period / shot.shutter)

        for ago in range(steps if shot.effect else 1, 0, -1):
            self.draw(shot, film, shot.time - ago * step, step)
            film.buffer.mult(fade)
            film.buffer.accum(film.canvas, 1.0)
            self.view, self.time = view, shot.time - (ago - 1) * step
            yield 1.0

    def draw(self, shot: Shot, film: Film, time: float, step: float) -> None:
        """The stretch that each spark covers in one step."""
        projection, view = shot.camera(film.size)
        self.shader["camera"] = tuple((projection @ view).T.ravel())
        self.shader["interval"] = time % 1, step
        self.shader["size"] = film.size
        film.canvas.use()
        film.canvas.clear(color=tuple(NIGHT * step * self.period / shot.shutter))
        self.ctx.enable_only(moderngl.BLEND)
        self.ctx.blend_func = moderngl.ONE, moderngl.ONE
        self.sparks.render(moderngl.TRIANGLE_STRIP, 4, instances=SPARKS)
