"""Measures whether the depth that a scene leaves on the canvas follows the camera.

That of a full-screen quad does not. So one shot is drawn twice, the second time with its depths
moved a little towards the eye. Only true depth moves along, and how far it moves tells its range.
"""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._effects.rendering.shots import Shot

_SHIFT = 1 / 64  # in clip space

ADVICE = (
    "a scene with a framebuffer of its own can copy that one's depth to shot.framebuffer, or "
    "write gl_FragDepth in its last pass"
)


class DepthRange(Enum):
    """The clip-space depths that the buffer's 0 to 1 stand for. Each value is their extent."""

    MINUS_ONE_TO_ONE = 2
    ZERO_TO_ONE = 1

    def to_clip(self, depth: Any) -> Any:
        return 1 - self.value * (1 - depth)


class Depth(NamedTuple):
    """The arrays have their bottom row first."""

    values: NDArray[np.float32]
    follows_camera: NDArray[np.bool_]
    range: DepthRange

    @property
    def is_written(self) -> NDArray[np.bool_]:
        return np.asarray((self.values > 0) & (self.values < 1))

    @property
    def is_mostly_true(self) -> bool:
        return bool(2 * self.follows_camera.sum() > self.is_written.sum())


def _shifted(shot: Shot) -> Shot:
    (scale, offset), (slope, constant) = shot._own_matrices[0][2:, 2:].tolist()
    ahead = 1 if slope > 0 else -1
    grows_with_distance = ahead * (scale * constant - offset * slope) > 0
    projection = shot.projection.copy()
    projection[2] += (-_SHIFT if grows_with_distance else _SHIFT) * projection[3]
    return replace(shot, projection=projection)


def measure(shot: Shot, depth_of: Callable[[Shot], NDArray[np.float32]]) -> Depth:
    """`depth_of` draws a shot, and reads the canvas."""
    values = depth_of(shot)
    change = abs(depth_of(_shifted(shot)) - values)
    results = [
        Depth(values, np.isclose(change * each.value, _SHIFT, rtol=0.05), each)
        for each in DepthRange
    ]
    return max(results, key=lambda depth: depth.follows_camera.sum())


def distance_at(shot: Shot, depth: Depth, column: int, row: int) -> float | None:
    """Of the scene at a pixel, which counts from the bottom left."""
    height, width = depth.values.shape
    x, y = (column + 0.5) / width, (row + 0.5) / height
    if not depth.follows_camera[row, column]:
        return None
    point = 2 * x - 1, 2 * y - 1, depth.range.to_clip(float(depth.values[row, column])), 1
    *_, z, w = np.linalg.solve(shot._own_matrices[0].astype(float), point)
    return max(float(abs(z / w)), 1e-6)
