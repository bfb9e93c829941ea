"""Antialiasing: move the picture by fractions of a pixel. Unlike MSAA, it smooths shading too."""

from collections.abc import Iterator
from dataclasses import replace

import moderngl

import accumgl

from . import _sets
from ._demo import Demo, Shot
from ._film import Film


class Scene(Demo):
    shot = Shot((0, 1.45, 0), yaw=24, pitch=11, distance=8.6, fov=32, samples=128)

    def __init__(self, ctx: moderngl.Context) -> None:
        self.stage = _sets.string_art(ctx)

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        projection, view = shot.camera(film.size, sway=6)
        samples = accumgl.samples(shot.samples, filter="gaussian", light="disc")

        film.buffer.clear()
        for taken, sample in enumerate(samples, 1):
            if not shot.effect:
                sample = replace(sample, offset=(0, 0))
            camera = sample.camera(projection, view, film.size)
            self.stage.draw(film.canvas, camera, sample.light, lamp_size=0.06)
            film.buffer.accum(film.canvas, sample.weight)
            yield len(samples) / taken
