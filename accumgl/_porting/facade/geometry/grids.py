"""Vertices in rings, and the primitives that run through them."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Span = tuple[int, int, int]
"""One glBegin to glEnd: the mode, the first vertex and the number of vertices."""
Run = tuple[int, Array]
"""A mode, and the numbers of its vertices."""

ATTRIBUTES = "position", "color", "normal", "texcoord"
"""A vertex is one vec4 of each."""
INHERITED = 3e38
"""Marks an attribute that takes the current value when it is drawn. See `fixed.vert`."""


class Geometry(NamedTuple):
    """What `Mesh.load` takes."""

    vertices: NDArray[np.float32]
    spans: Sequence[Span]
    order: Array


def blank_vertices(count: int) -> NDArray[np.float32]:
    """(count, attribute, component), at the origin and with all else inherited."""
    vertices = np.full((count, len(ATTRIBUTES), 4), INHERITED, np.float32)
    vertices[:, 0] = 0, 0, 0, 1
    return vertices


def turned(x: Array, y: Array, radius: ArrayLike, z: ArrayLike) -> Array:
    """(ring, slice, xyz): the circle (x, y), at each radius and height."""
    radius, z = (np.reshape(value, (-1, 1)) for value in (radius, z))
    return np.stack(np.broadcast_arrays(radius * x, radius * y, z), axis=-1)


def zipped(first: ArrayLike, second: ArrayLike) -> Array:
    """Interleave two rows of vertex numbers, as a strip needs them."""
    return np.stack(np.broadcast_arrays(first, second), axis=-1).ravel()


class Builder:
    def __init__(self) -> None:
        self._blocks: list[Array] = []

    def add(
        self, positions: Array, normals: ArrayLike | None, st: Sequence[ArrayLike] = ()
    ) -> Array:
        """Add vertices, and return their numbers in the shape of `positions`."""
        first = sum(map(len, self._blocks))
        shape = positions.shape[:-1]
        self._blocks.append(block := blank_vertices(positions.size // 3))
        grid = block.reshape(*shape, 4, 4)
        grid[..., 0, :3] = positions
        if normals is not None:
            grid[..., 2, :3] = normals
            grid[..., 2, 3] = 1
        if st:
            grid[..., 3, 0], grid[..., 3, 1] = st
        grid[..., 3, 2:] = 0, 1
        return np.arange(first, first + len(block)).reshape(shape)

    def finish(self, runs: Iterable[Run]) -> Geometry:
        runs = [(mode, np.ravel(run)) for mode, run in runs]
        starts = accumulate((len(run) for _, run in runs), initial=0)
        spans = [(mode, start, len(run)) for (mode, run), start in zip(runs, starts, strict=False)]
        order = np.concatenate([np.zeros(0, int), *(run for _, run in runs)])
        return Geometry(np.concatenate([blank_vertices(0), *self._blocks]), spans, order)
