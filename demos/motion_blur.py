"""Motion blur, in the style of 1995: draw many moments of one frame, and glAccum them."""

from collections.abc import Callable
from dataclasses import replace

import moderngl

import accumgl
from accumgl import gl

from . import _billiards

OPTIONS = {"samples": 64, "filter": "tent", "filmic": True}
LOOP = 8

# The radius of each orbit, its laps in a loop, and the numbers of its balls.
ORBITS = (
    (0, 0, [8]),
    (1.35, 1, [3, 10, 1]),
    (2.6, -2, [9, 2, 13, 4, 11]),
    (3.85, 3, [5, 14, 7, 12, 6, 15]),
)


def camera(time: float) -> accumgl.Camera:
    return accumgl.Camera(eye=(0, 5.72, 9.36), target=(0, 0, 0.55), fov=27, shutter=0.09)


def scene(ctx: moderngl.Context) -> Callable[[accumgl.Shot], None]:
    """One moment. In a window, `show` picks as many as the machine has time for."""
    table = _billiards.Table()

    def draw(shot: accumgl.Shot) -> None:
        for mode, matrix in (gl.GL_PROJECTION, shot.projection), (gl.GL_MODELVIEW, shot.view):
            gl.glMatrixMode(mode)
            gl.glLoadMatrixf(matrix.T)
        loops = (shot.time + 0.115) / LOOP
        balls = [
            _billiards.Ball(number, orbit, 360 * (laps * loops + place / len(numbers)) + 50 * orbit)
            for orbit, laps, numbers in ORBITS
            for place, number in enumerate(numbers)
        ]
        table.draw(balls, shot.framebuffer.height)

    return draw


def own_loop(ctx: moderngl.Context, samples: int) -> Callable[[accumgl.Shot], None]:
    """The whole exposure, which is how `accumgl demo` makes a file."""
    draw = scene(ctx)

    def accumulate(shot: accumgl.Shot) -> None:
        gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
        for sample in accumgl.samples(samples, filter="tent", progressive=False):
            projection, _ = sample.camera(shot.projection, shot.view, shot.framebuffer.size)
            time = shot.time + shot.camera.shutter * (sample.time - 0.5)
            draw(replace(shot, projection=projection, time=time))
            gl.glAccum(gl.GL_ACCUM, sample.weight)
        gl.glAccum(gl.GL_RETURN, 1)

    return accumulate
