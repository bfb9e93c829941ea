"""The demos' meshes. All are surfaces of revolution."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Color = tuple[float, float, float]


class Material(NamedTuple):
    color: Color
    roughness: float = 0.4
    metal: float = 0.0


class Model(NamedTuple):
    """A grid of (ring, side, xyz), whose last side is its first again."""

    points: Array
    normals: Array
    material: Material

    def at(self, x: float, y: float, z: float, scale: float = 1) -> "Model":
        return self._replace(points=self.points * scale + (x, y, z))

    def triangles(self, tolerance: float) -> NDArray[np.int64]:
        """Over as few of the points as keep the surface within `tolerance` of its place."""
        count = self.points.shape[1] - 1
        radius = np.linalg.norm(self.points[:, 0] - self.points[:, count // 2], axis=1).max() / 2
        wanted = math.pi * math.sqrt(radius / 2 / tolerance)
        sides = np.linspace(0, count, min(count, max(4, math.ceil(wanted))) + 1).round().astype(int)
        rings = np.array([0, *_corners(self.points[:, 0], tolerance)])
        grid = rings[:, None] * (count + 1) + sides
        a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
        return np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)

    def towards(self, axis: ArrayLike) -> "Model":
        """Turned so that what was up points along `axis`."""
        up = np.array(axis, float) / np.linalg.norm(axis)
        side = np.cross(up, (0.31, 0.11, 0.94))
        side /= np.linalg.norm(side)
        turn = np.array([side, up, np.cross(side, up)])
        return self._replace(points=self.points @ turn, normals=self.normals @ turn)


def _corners(line: Array, tolerance: float) -> list[int]:
    """Simplify a line: the points after the first that are needed to stay within the tolerance."""
    run = line[-1] - line[0]
    offsets = line - line[0]
    along = (offsets @ run / (run @ run + 1e-12)).clip(0, 1)
    distances = np.linalg.norm(offsets - along[:, None] * run, axis=1)
    if distances[worst := int(distances.argmax())] <= tolerance:
        return [len(line) - 1]
    rest = _corners(line[worst:], tolerance)
    return [*_corners(line[: worst + 1], tolerance), *(worst + index for index in rest)]


def lathe(profile: ArrayLike, material: Material, sides: int = 40) -> Model:
    """A solid from its outline: (radius, height) points, from the bottom up."""
    radius, height = np.array(profile, float).T
    angle = np.linspace(0, 2 * np.pi, sides + 1)

    def turned(out: Array, up: Array) -> Array:
        parts = np.outer(out, np.sin(angle)), up[:, None], np.outer(out, np.cos(angle))
        return np.stack(np.broadcast_arrays(*parts), axis=-1)

    normals = turned(np.gradient(height), -np.gradient(radius))
    normals /= np.linalg.norm(normals, axis=2, keepdims=True)
    return Model(turned(radius, height), normals, material)


def rounded(profile: Sequence[tuple[float, float]]) -> Array:
    """An outline with its corners cut."""
    points = np.array(profile)
    cuts = np.stack([3 * points[:-1] + points[1:], points[:-1] + 3 * points[1:]], axis=1) / 4
    return np.vstack([points[0], *cuts, points[-1]])


def arc(radius: float, centre: tuple[float, float], start: float, end: float, steps: int) -> Array:
    """Part of a circle, with 0 degrees at the bottom and 180 at the top."""
    angle = np.radians(np.linspace(start, end, steps + 1))
    return np.stack([centre[0] + radius * np.sin(angle), centre[1] - radius * np.cos(angle)], 1)


def ball(radius: float, material: Material, sides: int = 56) -> Model:
    return lathe(arc(radius, (0, 0), 0, 180, sides // 2), material, sides)


def ring(radius: float, thickness: float, material: Material) -> Model:
    return lathe(arc(thickness, (radius, 0), -90, 270, 20), material, 72)


def drum(radius: float, height: float, material: Material) -> Model:
    edge = arc(0.04, (radius - 0.04, height - 0.04), 90, 180, 3)
    return lathe([(radius, 0), *edge, (0, height)], material, 64)


def rod(start: ArrayLike, end: ArrayLike, radius: float, material: Material) -> Model:
    run = np.subtract(end, start)
    tube = lathe([(radius, 0), (radius, math.hypot(*run))], material, 6)
    return tube.towards(run).at(*np.array(start))
