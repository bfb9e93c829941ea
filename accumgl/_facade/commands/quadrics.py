"""GLU's spheres, cylinders and disks: each a profile turned about the z axis."""

from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._facade.conventions.binding import GLU_NAMES
from accumgl._facade.drawing.mesh import blank_vertices
from accumgl._facade.drawing.shapes import Geometry, shape
from accumgl._facade.state import Action, State
from accumgl._facade.table import deferred, plain_function
from accumgl._host import enums as GL

_FILL, _LINE, _POINT = GLU_NAMES["GLU_FILL"], GLU_NAMES["GLU_LINE"], GLU_NAMES["GLU_POINT"]
_SILHOUETTE = GLU_NAMES["GLU_SILHOUETTE"]
_SMOOTH, _FLAT, _NONE = GLU_NAMES["GLU_SMOOTH"], GLU_NAMES["GLU_FLAT"], GLU_NAMES["GLU_NONE"]
_OUTSIDE, _INSIDE = GLU_NAMES["GLU_OUTSIDE"], GLU_NAMES["GLU_INSIDE"]

Array = NDArray[Any]


class _Style(NamedTuple):
    drawing: int = _FILL
    normals: int = _SMOOTH
    orientation: int = _OUTSIDE
    textured: bool = False


class Quadric:
    """How the shapes that are drawn with it look."""

    style = _Style()


plain_function("gluNewQuadric")(Quadric)


@plain_function("gluDeleteQuadric")
def delete(quadric: Quadric) -> None:
    """A quadric holds nothing that Python does not free."""
    _style(quadric)


def _style(quadric: Quadric) -> _Style:
    if not isinstance(quadric, Quadric):
        raise TypeError(f"expected a quadric from accumgl.glu.gluNewQuadric, not {quadric!r}")
    return quadric.style


def _enter_setter(name: str, field: str, *choices: int) -> None:
    @plain_function(name)
    def choose(quadric: Quadric, value: Any) -> None:
        """Set how a quadric's shapes are drawn."""
        if value not in choices:
            raise ValueError(f"{name} does not take {value!r}")
        quadric.style = _style(quadric)._replace(**{field: value})


_enter_setter("gluQuadricDrawStyle", "drawing", _FILL, _LINE, _POINT, _SILHOUETTE)
_enter_setter("gluQuadricNormals", "normals", _SMOOTH, _FLAT, _NONE)
_enter_setter("gluQuadricOrientation", "orientation", _OUTSIDE, _INSIDE)
_enter_setter("gluQuadricTexture", "textured", False, True)


def _turned(angles: Array, radius: Any, z: Any) -> Array:
    """(ring, slice, xyz). GLU starts at +y and turns clockwise."""
    radius, z = (np.reshape(value, (-1, 1)) for value in (radius, z))
    return np.stack(np.broadcast_arrays(radius * np.sin(angles), radius * np.cos(angles), z), -1)


def _grid(style: _Style, positions: Array, normals: Array, s: Array, t: Array) -> Array:
    """(ring, slice) vertices. `positions` is complete, and the others broadcast to it."""
    rings, slices, _ = positions.shape
    grid = blank_vertices(rings * slices).reshape(rings, slices, 4, 4)
    grid[..., 0, :3] = positions
    if style.normals != _NONE:
        grid[..., 2, :3] = normals if style.orientation == _OUTSIDE else -normals
    if style.textured:
        grid[..., 3, :] = 0, 0, 0, 1
        grid[..., 3, 0], grid[..., 3, 1] = s, t
    return grid


def _numbers(grid: Array) -> Array:
    return np.arange(grid.shape[0] * grid.shape[1]).reshape(grid.shape[:2])


def _strips(style: _Style, number: Array) -> list[tuple[int, Array]]:
    turn = 1 if style.orientation == _OUTSIDE else -1
    return [(GL.QUAD_STRIP, np.stack(pair[::turn], -1).ravel()) for pair in pairwise(number)]


def _from_runs(grid: Array, runs: list[tuple[int, Array]]) -> Geometry:
    starts = accumulate((len(run) for _, run in runs), initial=0)
    spans = [(mode, start, len(run)) for (mode, run), start in zip(runs, starts, strict=False)]
    return Geometry(grid.reshape(-1, 4, 4), spans, np.concatenate([run for _, run in runs]))


def _geometry(
    style: _Style, grid: Array, rings: Any, spokes: Any, spoke_grid: Array | None = None
) -> Geometry:
    """Strips between the rings of a grid, or lines along the chosen rings and spokes."""
    number = _numbers(grid)
    if style.drawing == _POINT:
        return _from_runs(grid, [(GL.POINTS, number.ravel())])
    if style.drawing == _FILL:
        return _from_runs(grid, _strips(style, number))
    lines = [*number[rings], *(number.T[spokes] + number.size)]
    both = np.vstack([grid, grid if spoke_grid is None else spoke_grid])
    return _from_runs(both, [(GL.LINE_STRIP, line) for line in lines])


def _angles(style: _Style, slices: int) -> tuple[Array, Array]:
    """The angles of the vertices and of their normals. A flat one faces the slice before it."""
    angles = np.arange(slices + 1) % slices * 2 * np.pi / slices
    return angles, angles - np.pi / slices * (style.normals == _FLAT)


def _sphere(style: _Style, slices: int, stacks: int) -> Geometry:
    around, facing = _angles(style, slices)
    polar = np.linspace(np.pi, 0, stacks + 1)
    radii = np.sin(polar)
    radii[[0, -1]] = 0
    tilt = polar + np.pi / stacks / 2 * (style.normals == _FLAT) * (
        1 if style.orientation == _OUTSIDE else -1
    )
    grid = _grid(
        style,
        _turned(around, radii, np.cos(polar)),
        _turned(facing, np.sin(tilt), np.cos(tilt)),
        np.linspace(1, 0, slices + 1),
        np.linspace(0, 1, stacks + 1)[:, None],
    )
    if style.drawing != _FILL or style.textured or style.normals == _FLAT or stacks < 2:
        return _geometry(style, grid, slice(1, -1), slice(-1))
    # GLU makes the caps of fans, so a pole is never the vertex that colours a flat face.
    number = _numbers(grid)
    turn = 1 if style.orientation == _OUTSIDE else -1
    fans = [np.r_[number[0, 0], number[1, ::turn]], np.r_[number[-1, 0], number[-2, ::-turn]]]
    strips = _strips(style, number[1:-1])
    return _from_runs(grid, [(GL.TRIANGLE_FAN, fan) for fan in fans] + strips)


def _cylinder(
    style: _Style, base: float, top: float, height: float, slices: int, stacks: int
) -> Geometry:
    around, facing = _angles(style, slices)
    along = np.linspace(0, 1, stacks + 1)
    slant = np.hypot(base - top, height) or 1.0
    normals = _turned(facing, height / slant, (base - top) / slant)
    if style.orientation == _INSIDE:
        normals[..., 2] *= -1  # GLU turns only the radial part inward
    positions = _turned(around, base + (top - base) * along, height * along)
    s, t = np.linspace(1, 0, slices + 1), along[:, None]
    # GLU's lines along the side have level normals.
    grid, level = (_grid(style, positions, n, s, t) for n in (normals, normals * (1, 1, 0)))
    rings = [0, -1] if style.drawing == _SILHOUETTE else slice(None)
    return _geometry(style, grid, rings, slice(-1), level)


def _disk(
    style: _Style, inner: float, outer: float, slices: int, loops: int, start: float, sweep: float
) -> Geometry:
    sweep = min(max(sweep, -360), 360)
    start, sweep = (start + sweep, -sweep) if sweep < 0 else (start, sweep)
    around = np.radians(np.linspace(start, start + sweep, slices + 1))
    if sweep == 360:
        around[-1] = around[0]
    positions = _turned(around, np.linspace(outer, inner, loops + 1), 0.0)
    s, t, _ = np.moveaxis(positions / (2 * outer) + 0.5, -1, 0)
    grid = _grid(style, positions, np.array([0.0, 0.0, 1.0]), s, t)
    if style.drawing == _SILHOUETTE:
        return _geometry(style, grid, [0, -1], [] if sweep == 360 else [0, -1])
    return _geometry(style, grid, slice(None), slice(None))


def _counts(name: str, slices: int, rings: int, *lengths: float) -> tuple[int, int]:
    if slices < 2 or rings < 1 or min(lengths) < 0:
        raise ValueError(f"{name} needs 2 slices and 1 stack or more, and no negative length")
    return int(slices), int(rings)


@deferred("gluSphere")
def sphere(state: State, quadric: Quadric, radius: float, slices: int, stacks: int) -> Action:
    """Draw a sphere about the origin."""
    counts = _counts("gluSphere", slices, stacks, radius)
    return shape(state, float(radius), _sphere, _style(quadric), *counts)


@deferred("gluCylinder")
def cylinder(
    state: State, quadric: Quadric, base: float, top: float, height: float, slices: int, stacks: int
) -> Action:
    """Draw a cylinder or cone along the z axis."""
    counts = _counts("gluCylinder", slices, stacks, base, top, height)
    return shape(state, 1.0, _cylinder, _style(quadric), *map(float, (base, top, height)), *counts)


@deferred("gluDisk", "gluPartialDisk")
def disk(
    state: State,
    quadric: Quadric,
    inner: float,
    outer: float,
    slices: int,
    loops: int,
    start: float = 0,
    sweep: float = 360,
) -> Action:
    """Draw a disk or ring, or a sector of one, in the plane z = 0."""
    counts = _counts("gluDisk", slices, loops, inner, outer - inner)
    if not outer:
        return lambda state: None
    return shape(
        state,
        1.0,
        _disk,
        _style(quadric),
        float(inner),
        float(outer),
        *counts,
        float(start),
        float(sweep),
    )
