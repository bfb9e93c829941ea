"""Antialiasing: move the picture by fractions of a pixel. Unlike MSAA, it smooths shading too."""

import math
from collections.abc import Callable

import moderngl

import accumgl

from . import _scenes

OPTIONS = {"samples": 128, "filter": "gaussian", "light": "disc", "filmic": True}
LOOP = 4


def camera(time: float) -> accumgl.Camera:
    sway = 0.9 * math.sin(math.tau * time / LOOP)
    return accumgl.Camera(eye=(3.43 + sway, 3.09, 7.71), target=(0, 1.45, 0), fov=32)


def scene(ctx: moderngl.Context) -> Callable[[accumgl.Shot], None]:
    return _scenes.string_art(ctx).draw
