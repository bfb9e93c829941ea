"""What each call of a program's `draw` is to show."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import moderngl

from accumgl import _checks as checks
from accumgl._host.box import Box, Size
from accumgl._rendering.camera import AnyCamera, Camera, at, matrices
from accumgl._sampling.matrices import Matrix, orthographic
from accumgl._sampling.sample import Sample, samples
from accumgl._settings import MAX_SAMPLES

# A lens with a corner at its side looks tipped over.
_BLADE_ROTATION = 12


@dataclass(frozen=True)
class Shot:
    """One sample of a picture."""

    projection: Matrix
    view: Matrix
    """Both as on paper: hand GL `matrix.T`."""
    time: float
    """In seconds, from the picture's time until the shutter closes."""
    light: tuple[float, float]
    """A point of an area light that spans -1 to 1."""
    camera: Camera
    framebuffer: moderngl.Framebuffer
    """The canvas, for a `draw` that goes to another framebuffer and must come back."""


Draw = Callable[[Shot], object]


@lru_cache(maxsize=8)
def pattern(n: int, blades: int, filter: Any, light: Any) -> list[Sample]:
    return samples(
        n, filter=filter, blades=blades, rotation=_BLADE_ROTATION, light=light, progressive=False
    )


def check_scene(
    draw: Draw, camera: AnyCamera, time: float, n: int, filter: str, light: str
) -> None:
    if not callable(draw):
        raise TypeError(f"draw must be a function that takes a shot, not {draw!r}")
    pattern(
        checks.count("samples", n, MAX_SAMPLES), at(camera, time).blades, str(filter), str(light)
    )


def shots(
    camera: AnyCamera,
    time: float,
    chosen: list[Sample],
    size: Size,
    tile: Box,
    canvas: moderngl.Framebuffer,
) -> Iterator[Shot]:
    """For the part `tile` of a picture of `size`."""
    left, bottom, right, top = (2 * edge / size[i % 2] - 1 for i, edge in enumerate(tile.corners))
    crop = orthographic(left, right, bottom, top, 1, -1)
    now = at(camera, time)
    shutter, still = now.shutter, matrices(now, size)
    moves = callable(camera) and shutter
    for sample in chosen:
        moment = time + shutter * sample.time
        now = at(camera, moment) if moves else now
        projection, view = matrices(now, size) if moves else still
        projection, view = sample.camera(
            projection, view, size, focus=now.focus, aperture=now.aperture
        )
        yield Shot(crop @ projection, view, moment, sample.light, now, canvas)
