"""GLUT's shapes, with the vertices, faces and order that freeglut gives them."""

from itertools import pairwise, product
from typing import Any

import numpy as np

from accumgl._host import enums as GL
from accumgl._porting.facade.geometry.grids import Array, Builder, Geometry, Run, turned, zipped


def _circle(count: int, direction: int = -1) -> tuple[Array, Array]:
    angles = direction * 2 * np.pi * np.arange(count) / count
    return np.cos(angles), np.sin(angles)


def _strip(first: Array, second: Array) -> Run:
    """Between two rings, and closed."""
    return GL.TRIANGLE_STRIP, zipped(np.append(first, first[0]), np.append(second, second[0]))


def _wires(loops: Array, lines: Array, mode: int = GL.LINE_STRIP) -> list[Run]:
    return [*((mode, line) for line in lines), *((GL.LINE_LOOP, loop) for loop in loops)]


def sphere(solid: bool, slices: int, stacks: int) -> Geometry:
    builder = Builder()
    if slices < 1 or stacks < 2:
        return builder.finish([])
    polar = np.linspace(0, np.pi, stacks + 1)
    points = turned(*_circle(slices), np.sin(polar).round(15), np.cos(polar))
    rings = builder.add(points, points)
    if not solid:
        return builder.finish(_wires(rings[1:-1], rings.T))
    return builder.finish(_strip(below, above) for above, below in pairwise(rings))


def _tube(
    solid: bool, pointed: bool, base: float, height: float, slices: int, stacks: int
) -> Geometry:
    builder = Builder()
    if slices < 1 or stacks < 1:
        return builder.finish([])
    circle = _circle(slices)
    along = np.linspace(0, 1, stacks + 1)
    top = 0 if pointed else base
    slant = np.hypot(height, base) or 1
    normals = (
        turned(*circle, 1, 0) if not pointed else turned(*circle, height / slant, base / slant)
    )
    rings = builder.add(turned(*circle, base + (top - base) * along, height * along), normals)
    if not solid:
        return builder.finish(_wires(rings if not pointed else rings[:-1], rings[[0, -1]].T))
    bottom = builder.add(turned(*circle, [0, base], 0), (0, 0, -1))
    lid = builder.add(turned(*circle, [top, 0], height), (0, 0, 1)) if not pointed else ()
    return builder.finish(_strip(*pair) for part in (bottom, rings, lid) for pair in pairwise(part))


def cone(solid: bool, base: float, height: float, slices: int, stacks: int) -> Geometry:
    return _tube(solid, True, base, height, slices, stacks)


def cylinder(solid: bool, radius: float, height: float, slices: int, stacks: int) -> Geometry:
    return _tube(solid, False, radius, height, slices, stacks)


def torus(solid: bool, inner: float, outer: float, sides: int, rings: int) -> Geometry:
    builder = Builder()
    if sides < 2 or rings < 2:
        return builder.finish([])
    circle = _circle(rings, 1)
    out, up = _circle(sides)
    grid = builder.add(turned(*circle, outer + inner * out, inner * up), turned(*circle, out, up))
    if not solid:
        return builder.finish(_wires(grid, grid.T, GL.LINE_LOOP))
    return builder.finish(_strip(*pair) for pair in pairwise([*grid, grid[0]]))


def _sorted(points: Any) -> Array:
    """Each point once. `np.unique` would import numpy's masked arrays, which takes 20 ms."""
    return np.array(sorted(set(map(tuple, points))))


def _mirrored(*points: tuple[float, float, float]) -> Array:
    """The points with every choice of signs, sorted."""
    return _sorted([np.multiply(p, s) + 0.0 for p in points for s in product((1, -1), repeat=3)])


def _about_x(count: int, x: float) -> Array:
    """The point (1, 0, 0), and a regular polygon of the unit sphere at `x`."""
    y, z = np.sqrt(1 - x * x) * np.array(_circle(count))
    return np.array([(1, 0, 0), *zip([x] * count, y, z, strict=True)]).round(12)


_PHI = (1 + 5**0.5) / 2
_ROOT = 0.5**0.5
_CAP = _about_x(5, 5**-0.5)

# The corners in sorted order, and the faces as their numbers in base 36.
POLYHEDRA = {
    "Cube": (_mirrored((0.5, 0.5, 0.5)), "7315 7546 7623 3201 0451 4026"),
    "Tetrahedron": (_sorted(_about_x(3, -1 / 3)), "201 310 302 321"),
    "Octahedron": (_mirrored((1, 0, 0), (0, 1, 0), (0, 0, 1)), "543 524 531 512 034 042 013 021"),
    "Dodecahedron": (
        _mirrored((1, 1, 1), (_PHI, _PHI - 1, 0), (0, _PHI, _PHI - 1), (_PHI - 1, 0, _PHI)),
        "b57dh agc64 9fd73 826ce dfijh 75103 cgjie 62014 jgabh if98e 15ba4 02893",
    ),
    "Icosahedron": (
        _sorted([*_CAP, *-_CAP]),
        "ba9 b97 b76 b68 b8a a59 937 716 628 84a a45 953 731 612 824 042 054 035 013 021",
    ),
    "RhombicDodecahedron": (
        _mirrored((0, 0, 1), (_ROOT, _ROOT, 0), (_ROOT, 0, 0.5), (0, _ROOT, 0.5)),
        "7cd9 7932 7205 75ac d839 3102 04a5 abdc db68 3861 0164 a46b",
    ),
}
# freeglut's normals are shorter than 1 here. Programs were tuned to them, so ours are too.
_NORMAL_LENGTHS: dict[str, Any] = {
    "Icosahedron": 0.95745,
    "RhombicDodecahedron": np.repeat([_ROOT, 1, _ROOT], 4),
}
_TRIANGLES = {3: [0, 1, 2], 4: [0, 1, 2, 0, 2, 3], 5: [0, 1, 2, 0, 2, 4, 4, 2, 3]}


def polyhedron(name: str, solid: bool) -> Geometry:
    builder = Builder()
    corners, faces = POLYHEDRA[name]
    points = corners[np.array([[int(digit, 36) for digit in face] for face in faces.split()])]
    middles = points.mean(axis=1, keepdims=True)
    lengths = np.reshape(_NORMAL_LENGTHS.get(name, 1), (-1, 1, 1))
    rims = builder.add(points, lengths * middles / np.linalg.norm(middles, axis=2, keepdims=True))
    triangles = rims[:, _TRIANGLES[rims.shape[1]]]
    return builder.finish([(GL.TRIANGLES, triangles)] if solid else _wires(rims, rims[:0]))
