"""What each call of a program's `draw` is to show."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

import moderngl
import numpy as np

from accumgl import _checks as checks
from accumgl._effects.rendering.camera import AnyCamera, Camera, at, focus_distance, matrices
from accumgl._effects.rendering.canvas import Canvas
from accumgl._effects.sampling.lens import through_lens
from accumgl._effects.sampling.matrices import Matrix
from accumgl._effects.sampling.sample import Sample, samples
from accumgl._errors import Error, print_once
from accumgl._host.box import Box, Size
from accumgl._settings import MAX_SAMPLES

Filter = Literal["box", "tent", "gaussian"]
Light = Literal["square", "disc"]

# In degrees. A polygonal highlight looks tipped over if it has a corner at its side.
_BLADE_ROTATION = 12


@dataclass(frozen=True)
class Shot:
    """One sample of a picture.

    The matrices are float32 and row-major, so OpenGL needs them transposed:

        program["view"].write(shot.view.T.tobytes())  # moderngl
        glLoadMatrixf(shot.view.T)  # PyOpenGL
    """

    projection: Matrix
    view: Matrix
    time: float
    """In seconds, from the picture's time until the shutter closes. It never runs backwards."""
    light: tuple[float, float]
    """A point of an area light that spans -1 to 1."""
    camera: Camera
    framebuffer: moderngl.Framebuffer
    """The canvas, for a `draw` that goes to another framebuffer and must come back."""
    _canvas: Canvas | None = field(default=None, repr=False, compare=False)
    _split: tuple[Matrix, Matrix] | None = field(default=None, repr=False, compare=False)
    """The true projection and view, if the camera was given a combined matrix."""
    scale: float = 1.0
    """The canvas's resolution over the picture's. Multiply sizes that are in pixels by it."""

    @property
    def _own_matrices(self) -> tuple[Matrix, Matrix]:
        return self._split or (self.projection, self.view)

    @property
    def eye(self) -> tuple[float, float, float]:
        """This sample's point on the lens, in the world."""
        x, y, z = np.linalg.inv(self._own_matrices[1].astype(float))[:3, 3].tolist()
        return x, y, z

    @property
    def size(self) -> Size:
        """Of the canvas, in pixels."""
        return self.framebuffer.size

    def write(self, image: Any) -> None:
        """Give this sample as pixels, for a renderer that cannot draw to the canvas.

        `image` is a numpy array or a Pillow image of `size`: RGB or RGBA, bytes or floats, with
        the top row first. If the renderer has made its own context current, ours is so again.
        """
        if not self._canvas:
            raise Error("this shot has no canvas: write to the one that `draw` is given")
        self._canvas.write(image)


Draw = Callable[[Shot], object]


@lru_cache(maxsize=32)
def _pattern(n: int, blades: int, filter: Any, light: Any) -> list[Sample]:
    return samples(
        n, filter=filter, blades=blades, rotation=_BLADE_ROTATION, light=light, progressive=False
    )


def pattern(n: int, camera: Camera, filter: str, light: str) -> list[Sample]:
    """The samples of a picture, in the order in which they are drawn."""
    chosen = _pattern(n, camera.blades, str(filter), str(light))
    return sorted(chosen, key=lambda sample: sample.time) if camera.shutter else chosen


def check_scene(
    draw: Draw, camera: AnyCamera, time: float, n: int, filter: str, light: str
) -> None:
    if not callable(draw):
        raise TypeError(f"draw must be a function that takes a shot, not {draw!r}")
    pattern(checks.count("samples", n, MAX_SAMPLES), at(camera, time), filter, light)
    _warn_if_target_is_clipped(at(camera, time))


def _warn_if_target_is_clipped(camera: Camera) -> None:
    """The messages hold no distance, or a camera that moves would repeat them."""
    if camera._given:  # its target is only our guess
        return
    distance = math.dist(camera.eye, camera.target)
    if distance > camera.far:
        print_once(
            f"the camera's target is beyond far={camera.far:g}, where nothing is drawn: "
            "give the Camera a larger `far`"
        )
    elif distance < camera.near:
        print_once(
            f"the camera's target is closer than near={camera.near:g}, where nothing is drawn: "
            "give the Camera a smaller `near`"
        )


def _combined(projection: Matrix, view: Matrix, given_view: Any) -> tuple[Matrix, Matrix]:
    """With all motion in the projection, because a scene may use that combined matrix alone."""
    fixed = np.reshape(given_view, (4, 4))
    return (projection @ view @ np.linalg.inv(fixed)).astype(np.float32), fixed.astype(np.float32)


def shots(
    camera: AnyCamera,
    time: float,
    chosen: Iterable[Sample],
    size: Size,
    tile: Box,
    canvas: Canvas,
    shutter: float,
    full_size: Size | None = None,
) -> Iterator[Shot]:
    """The shots for the part `tile` of a picture of `size`, which may stand for a `full_size`."""
    full_size = full_size or size
    scale = size[1] / full_size[1]
    zoom = size[0] / tile.width, size[1] / tile.height
    centre_x = (2 * tile.x + tile.width) / size[0] - 1
    centre_y = (2 * tile.y + tile.height) / size[1] - 1
    moves = callable(camera) and shutter
    now = None
    for sample in chosen:
        moment = time + shutter * sample.time
        if moves or now is None:
            now = at(camera, moment)
            p, v = matrices(now, full_size)
            focus = focus_distance(now)
            radius = now.aperture / 2
        point = sample.lens[0] * radius, sample.lens[1] * radius
        shift_x = 2 * sample.offset[0] / size[0] - centre_x
        shift_y = 2 * sample.offset[1] / size[1] - centre_y
        values = through_lens(p, v, point, focus, (shift_x, shift_y), zoom)
        both = np.array(values, np.float32).reshape(2, 4, 4)
        projection, view = both[0], both[1]
        split = None
        if now._given and now._given.fixed_view:
            split = projection, view
            projection, view = _combined(projection, view, now._given.fixed_view)
        yield Shot(
            projection, view, moment, sample.light, now, canvas.framebuffer, canvas, split, scale
        )
