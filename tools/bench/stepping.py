"""Prints the seconds that a frame of a moving view takes at 960×540, with a scene of one quad.

It is a frame of `ProgressiveRenderer`, or of `show` in a release that has none.

    python tools/bench/stepping.py SCALE
"""

import sys
import time
from contextlib import redirect_stdout
from importlib import import_module
from unittest.mock import patch

import numpy as np

import accumgl
from accumgl import gl

FRAMES = 30


def draw(shot: accumgl.Shot) -> None:
    gl.glEnable(gl.GL_DEPTH_TEST)
    gl.glLoadMatrixf((shot.projection @ shot.view).T)
    gl.glRectf(-0.3, -0.3, 0.3, 0.3)


def camera(time: float) -> accumgl.Camera:
    return accumgl.Camera((1 + 0.1 * time, 1, 5), focus=3, aperture=0.2)


def main(scale: str) -> None:
    has_renderer = hasattr(accumgl, "ProgressiveRenderer")
    if has_renderer:
        pacer = import_module("accumgl._effects.viewing.pacing").Pacer
    else:
        pacer = import_module("accumgl._rendering.frame_budget").FrameBudget
    ends = []
    with accumgl.window(960, 540) as window, patch.multiple(pacer, scale=float(scale), samples=8):
        swap = window.swap

        def timed() -> None:
            swap()
            ends.append(time.perf_counter())

        vars(window)["swap"] = timed
        if has_renderer:
            renderer = accumgl.ProgressiveRenderer(window, draw, filmic=True)
            for frame in range(FRAMES):
                renderer.step(camera, time=frame / 60)
                window.swap()
        else:
            with redirect_stdout(None):
                accumgl.show(window, draw, camera, play=True, frames=FRAMES, filmic=True)
    print(np.median(np.diff(ends[5:])))


if __name__ == "__main__":
    main(*sys.argv[1:])
