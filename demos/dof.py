"""Depth of field: look through many points of a lens, all aimed at one plane."""

from collections.abc import Iterator

import moderngl

import accumgl

from . import _sets
from ._demo import Demo, Shot
from ._film import Film


class Scene(Demo):
    shot = Shot(
        (0.1, 0.95, 0.5),
        yaw=18,
        pitch=7,
        distance=7.6,
        fov=24,
        focus=7.35,
        aperture=0.32,
        samples=512,
    )
    controls = "focus", "aperture"

    def __init__(self, ctx: moderngl.Context) -> None:
        self.stage = _sets.chess(ctx)

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        projection, view = shot.camera(film.size, sway=6)
        aperture = shot.aperture if shot.effect else 0
        samples = accumgl.samples(shot.samples, filter="tent", blades=6, rotation=12, light="disc")

        film.buffer.clear()
        for taken, sample in enumerate(samples, 1):
            camera = sample.camera(projection, view, film.size, focus=shot.focus, aperture=aperture)
            self.stage.draw(film.canvas, camera, sample.light)
            film.buffer.accum(film.canvas, sample.weight)
            yield len(samples) / taken
