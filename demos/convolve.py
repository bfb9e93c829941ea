"""Convolution: add up shifted copies of a picture. From the left: plain, blur, sharpen, edges."""

import math
from collections.abc import Iterator
from dataclasses import replace

import moderngl
import numpy as np

from . import dof
from ._demo import Shot
from ._film import Film, Screenful

BINOMIAL = np.array([math.comb(10, k) for k in range(11)]) / 2**10
IDENTITY = np.array([[0, 0, 0], [0, 1, 0], [0, 0, 0]])
LAPLACIAN = np.array([[-1, -2, -1], [-2, 12, -2], [-1, -2, -1]]) / 4

# Each with the distance between its taps, in pixels of a picture 720 high.
KERNELS = (
    (IDENTITY, 0),
    (np.outer(BINOMIAL, BINOMIAL), 3),
    (IDENTITY + 0.5 * LAPLACIAN, 2),
    (3 * LAPLACIAN, 2),
)


class Scene(dof.Scene):
    shot = replace(
        dof.Scene.shot,
        target=(0.5, 1.0, 0.5),
        yaw=38,
        pitch=9,
        distance=7,
        focus=7,
        aperture=0.02,
        samples=128,
    )

    def __init__(self, ctx: moderngl.Context) -> None:
        super().__init__(ctx)
        self.shift = Screenful(ctx, "shift.frag")

    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        yield from super().expose(replace(shot, effect=True), film)
        if not shot.effect:
            return
        film.buffer.resolve(film.negative)
        film.buffer.clear()
        width, height = film.size
        for index, (kernel, spacing) in enumerate(KERNELS):
            left, right = (width * edge // len(KERNELS) for edge in (index, index + 1))
            gap = min(right - left, 2 * bool(index))
            panel = left + gap, 0, right - left - gap, height
            step = max(1, round(spacing * height / 720))
            for row, column in np.argwhere(kernel):
                shift = (np.array([column, row]) - len(kernel) // 2) * step
                shift[0] += (width - left - right) // 2  # every panel shows the middle
                self.shift.draw(film.canvas, film.picture, panel, shift=tuple(shift.tolist()))
                film.buffer.accum(film.canvas, kernel[row, column], scissor=panel)
        yield 1.0
