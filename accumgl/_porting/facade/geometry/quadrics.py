"""GLU's spheres, cylinders and disks, with their primitives in libGLU's order.

The order shows wherever faces are blended, and in the normal that stays current afterwards.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from accumgl._host import enums as GL
from accumgl._porting.facade.geometry.grids import (
    INHERITED,
    Array,
    Builder,
    Geometry,
    Run,
    turned,
    zipped,
)

SMOOTH, FLAT, NONE = NORMALS = range(100000, 100003)
POINT, LINE, FILL, SILHOUETTE = DRAWINGS = range(100010, 100014)
OUTSIDE, INSIDE = ORIENTATIONS = range(100020, 100022)


class Style(NamedTuple):
    drawing: int = FILL
    normals: int = SMOOTH
    orientation: int = OUTSIDE
    textured: bool = False

    @property
    def sign(self) -> int:
        return 1 if self.orientation == OUTSIDE else -1

    @property
    def lag(self) -> float:
        """A flat normal belongs to the face half a step before its vertex."""
        return 0.5 if self.normals == FLAT else 0


class _Builder(Builder):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style

    def grid(self, positions: Array, normals: ArrayLike, *st: ArrayLike) -> Array:
        shaded = self._style.normals != NONE
        textured = self._style.textured
        return self.add(positions, normals if shaded else None, st if textured else ())


def _circle(slices: int, lag: float = 0) -> tuple[Array, Array]:
    """GLU starts at +y and turns clockwise."""
    angles = 2 * np.pi * (np.arange(slices + 1) % slices - lag) / slices
    return np.sin(angles), np.cos(angles)


def _lines(*groups: Array) -> Iterator[Run]:
    return ((GL.LINE_STRIP, line) for group in groups for line in group)


def sphere(style: Style, slices: int, stacks: int) -> Geometry:
    """Of radius 1."""
    builder = _Builder(style)
    sign = style.sign
    circle = _circle(slices)
    polar = np.linspace(0, np.pi, stacks + 1)
    radii = np.sin(polar)
    radii[[0, -1]] = 0
    positions = turned(*circle, radii, np.cos(polar))
    st = np.linspace(1, 0, slices + 1), np.linspace(1, 0, stacks + 1)[:, None]

    def normals(lag_around: float, lag_down: float) -> Array:
        tilt = polar - lag_down * np.pi / stacks
        return sign * turned(*_circle(slices, lag_around), np.sin(tilt), np.cos(tilt))

    if style.drawing == POINT:
        return builder.finish([(GL.POINTS, builder.grid(positions, normals(0, 0), *st)[:, :-1])])
    if style.drawing != FILL:
        rings = builder.grid(positions, normals(style.lag, 0), *st)[1:-1]
        meridians = builder.grid(positions, normals(0, style.lag), *st).T[:-1]
        return builder.finish(_lines(rings, meridians))

    grid = builder.grid(positions, normals(0, 0), *st)
    runs: list[Run] = []
    faces: list[Array] = []  # for each vertex of each run, its flat normal, or NaN to keep the last
    flat = normals(0.5, 0.5)
    keep = np.full((slices + 1, 3), np.nan)
    for pole, ring, turn in () if style.textured else ((0, 1, -sign), (stacks, stacks - 1, sign)):
        runs.append((GL.TRIANGLE_FAN, np.append(grid[pole, 0], grid[ring, ::turn])))
        around = flat[max(pole, 1)]
        faces += [keep[:1], around] if turn > 0 else [keep[:2], around[:0:-1]]
    for top in range(stacks) if style.textured else range(1, stacks - 1):
        first, second = (top + 1, top)[::sign]
        runs.append((GL.QUAD_STRIP, zipped(grid[first], grid[second])))
        faces.append(np.stack([keep, flat[top + 1]], axis=1).reshape(-1, 3))
    result = builder.finish(runs)
    return _with_normals(result, np.vstack(faces)) if style.normals == FLAT else result


def _with_normals(geometry: Geometry, normals: Array) -> Geometry:
    """Give each vertex the normal that is current when it is sent. Earlier ones inherit theirs."""
    vertices = geometry.vertices[geometry.order]
    given = ~np.isnan(normals[:, 0])
    latest = np.maximum.accumulate(np.where(given, np.arange(len(given)), -1))
    vertices[:, 2, :3] = np.where(latest[:, None] < 0, INHERITED, normals[latest])
    return Geometry(vertices, geometry.spans, np.arange(len(vertices)))


def cylinder(
    style: Style, base: float, top: float, height: float, slices: int, stacks: int
) -> Geometry:
    builder = _Builder(style)
    along = np.linspace(0, 1, stacks + 1)
    positions = turned(*_circle(slices), base + (top - base) * along, height * along)
    slant = np.hypot(base - top, height)

    def grid(lag: float, rise: float) -> Array:
        # GLU turns only the radial part of a normal inward.
        normals = turned(*_circle(slices, lag), style.sign * height / slant, rise / slant)
        return builder.grid(positions, normals, np.linspace(1, 0, slices + 1), along[:, None])

    if style.drawing == POINT:
        return builder.finish([(GL.POINTS, grid(0, base - top).T[:-1])])
    rings = grid(style.lag, base - top)
    if style.drawing == FILL:
        return builder.finish(
            (GL.QUAD_STRIP, zipped(*pair[:: style.sign])) for pair in pairwise(rings)
        )
    inner = rings[1:-1] if style.drawing == LINE else rings[:0]
    return builder.finish(_lines(inner, rings[[0, -1]], grid(0, 0).T[:-1]))


def disk(
    style: Style, inner: float, outer: float, slices: int, loops: int, start: float, sweep: float
) -> Geometry:
    sweep = 360 if abs(sweep) > 360 else sweep
    start, sweep = (start + sweep, -sweep) if sweep < 0 else (start, sweep)
    angles = np.radians(np.linspace(start, start + sweep, slices + 1))
    if to_int := sweep == 360:
        angles[-1] = angles[0]
    builder = _Builder(style)
    positions = turned(np.sin(angles), np.cos(angles), np.linspace(outer, inner, loops + 1), 0)
    s, t, _ = np.moveaxis(positions / (2 * outer) + 0.5, -1, 0)
    rings = builder.grid(positions, (0, 0, style.sign), s, t)
    spokes = rings.T[: -1 if to_int else None]
    if style.drawing == POINT:
        return builder.finish([(GL.POINTS, spokes)])
    if style.drawing == LINE:
        return builder.finish(_lines(rings[:1]) if inner == outer else _lines(rings, spokes))
    if style.drawing == SILHOUETTE:
        ends = [] if to_int else [0, -1]
        return builder.finish(_lines(spokes[ends], rings[[0] if inner == outer else [0, -1]]))
    runs: list[Run] = []
    if not inner:
        runs.append((GL.TRIANGLE_FAN, np.append(rings[-1, 0], rings[-2, :: -style.sign])))
        rings = rings[:-1]
    strips = ((GL.QUAD_STRIP, zipped(*pair[:: style.sign])) for pair in pairwise(rings))
    return builder.finish([*runs, *strips])
