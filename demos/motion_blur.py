"""Motion blur, in the style of 1995: draw many moments of one frame, and glAccum them."""

from collections.abc import Iterator

import moderngl

import accumgl
from accumgl import gl

from . import _billiards
from ._demo import Demo, Shot
from ._film import Film

# The radius of each orbit, its laps in a loop, and the numbers of its balls.
ORBITS = (
    (0, 0, [8]),
    (1.35, 1, [3, 10, 1]),
    (2.6, -2, [9, 2, 13, 4, 11]),
    (3.85, 3, [5, 14, 7, 12, 6, 15]),
)
RADIUS = 0.5


class Scene(Demo):
    shot = Shot((0, 0, 0.55), pitch=33, distance=10.5, fov=27, shutter=0.09, samples=64, time=0.02)
    controls = ("shutter",)
    period = 8.0

    def __init__(self, ctx: moderngl.Context) -> None:
        self.table = _billiards.Table(RADIUS)
        # A software renderer takes too few samples in a frame, so it starts with a still.
        self.plays = "llvmpipe" not in ctx.info["GL_RENDERER"]

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        projection, view = shot.camera(film.size)
        shutter = shot.shutter / self.period if shot.effect else 0
        samples = accumgl.samples(shot.samples, filter="tent")

        film.canvas.use()
        gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
        for taken, sample in enumerate(samples, 1):
            film.canvas.use()
            matrices = sample.camera(projection, view, film.size)
            for mode, matrix in zip((gl.GL_PROJECTION, gl.GL_MODELVIEW), matrices, strict=True):
                gl.glMatrixMode(mode)
                gl.glLoadMatrixf(matrix.T)
            self.draw(shot.time + shutter * (sample.time - 0.5))
            gl.glAccum(gl.GL_ACCUM, sample.weight)
            yield len(samples) / taken

    def develop(self, film: Film, gain: float) -> None:
        film.negative.use()
        gl.glAccum(gl.GL_RETURN, gain)

    def draw(self, time: float) -> None:
        gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT)
        gl.glPushAttrib(gl.GL_ENABLE_BIT)
        self.table.draw_cloth()
        for draw_part in self.table.draw_shadow, self.table.draw_ball:
            for orbit, laps, numbers in ORBITS:
                for place, number in enumerate(numbers):
                    angle = 360 * (laps * time + place / len(numbers)) + 50 * orbit
                    gl.glPushMatrix()
                    gl.glRotatef(angle, 0, 1, 0)
                    gl.glTranslatef(0, 0, orbit)
                    # Whole turns a lap, so that the loop closes.
                    draw_part(number, roll=-angle * round(orbit / RADIUS))
                    gl.glPopMatrix()
        gl.glPopAttrib()
