"""Soft shadows: hard ones from many points of a wide lamp, and from all over the sky."""

import math
from collections.abc import Callable

import moderngl

import accumgl

from . import _scenes

OPTIONS = {"samples": 256, "filter": "tent", "light": "disc", "filmic": True}
LOOP = 4


def camera(time: float) -> accumgl.Camera:
    sway = 2.0 * math.sin(math.tau * time / LOOP)
    return accumgl.Camera(eye=(1.22 + sway, 5.82, 10.89), target=(0.15, 0.6, 0.7), fov=26)


def scene(ctx: moderngl.Context) -> Callable[[accumgl.Shot], None]:
    return _scenes.still_life(ctx).draw
