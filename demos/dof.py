"""Depth of field: look through many points of a lens, all aimed at one plane."""

import math
from collections.abc import Callable

import moderngl

import accumgl

from . import _scenes

OPTIONS = {"samples": 256, "filter": "tent", "light": "disc", "filmic": True}
LOOP = 4


def camera(time: float) -> accumgl.Camera:
    sway = 0.8 * math.sin(math.tau * time / LOOP)
    return accumgl.Camera(
        eye=(2.43 + sway, 1.88, 7.67),
        target=(0.1, 0.95, 0.5),
        fov=24,
        focus=7.35,
        aperture=0.32,
        blades=6,
    )


def scene(ctx: moderngl.Context) -> Callable[[accumgl.Shot], None]:
    return _scenes.chess(ctx).draw
