"""Soft shadows: hard ones from many points of a wide lamp, and from all over the sky."""

from collections.abc import Iterator

import moderngl

import accumgl

from . import _sets
from ._demo import Demo, Shot
from ._film import Film


class Scene(Demo):
    shot = Shot(
        (0.15, 0.6, 0.7), yaw=6, pitch=27, distance=11.5, fov=26, aperture=0.22, samples=256
    )
    controls = ("aperture",)  # here the width of the lamp

    def __init__(self, ctx: moderngl.Context) -> None:
        self.stage = _sets.still_life(ctx)

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        projection, view = shot.camera(film.size, sway=10)
        samples = accumgl.samples(shot.samples, filter="tent", light="disc")

        film.buffer.clear()
        for taken, sample in enumerate(samples, 1):
            light = sample.light if shot.effect else (0, 0)
            camera = sample.camera(projection, view, film.size)
            self.stage.draw(film.canvas, camera, light, lamp_size=shot.aperture)
            film.buffer.accum(film.canvas, sample.weight)
            yield len(samples) / taken
