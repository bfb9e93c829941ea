"""Martin Newell's teapot, placed and divided as freeglut does it."""

import numpy as np

from accumgl._host import enums as GL
from accumgl._porting.facade.geometry.grids import Array, Builder, Geometry, Run

# The Bézier outlines of the rim, body, lid and bottom, as (radius, height).
_OUTLINES = (
    ((1.4, 2.4), (1.3375, 2.53125), (1.4375, 2.53125), (1.5, 2.4)),
    ((1.5, 2.4), (1.75, 1.875), (2, 1.35), (2, 0.9)),
    ((2, 0.9), (2, 0.45), (1.5, 0.225), (1.5, 0.15)),
    ((0, 3.15), (0.8, 3.15), (0, 2.85), (0.2, 2.7)),
    ((0.2, 2.7), (0.4, 2.55), (1.3, 2.55), (1.3, 2.4)),
    ((0, 0), (1.425, 0), (1.5, 0.075), (1.5, 0.15)),
)
# Those of the handle and the spout: each rib's two ends as (x, height), and its half width.
_RIBS = (
    (
        ((-1.6, 2.025), (-1.5, 2.25), 0.3),
        ((-2.3, 2.025), (-2.5, 2.25), 0.3),
        ((-2.7, 2.025), (-3, 2.25), 0.3),
        ((-2.7, 1.8), (-3, 1.8), 0.3),
    ),
    (
        ((-2.7, 1.8), (-3, 1.8), 0.3),
        ((-2.7, 1.575), (-3, 1.35), 0.3),
        ((-2.5, 1.125), (-2.65, 0.9375), 0.3),
        ((-2, 0.9), (-1.9, 0.6), 0.3),
    ),
    (
        ((1.7, 1.425), (1.7, 0.6), 0.66),
        ((2.6, 1.425), (3.1, 0.825), 0.66),
        ((2.3, 2.1), (2.4, 2.025), 0.25),
        ((2.7, 2.4), (3.3, 2.4), 0.25),
    ),
    (
        ((2.7, 2.4), (3.3, 2.4), 0.25),
        ((2.8, 2.475), (3.525, 2.49375), 0.25),
        ((2.9, 2.475), (3.45, 2.5125), 0.15),
        ((2.8, 2.4), (3.2, 2.4), 0.15),
    ),
)
_QUARTER = np.array([(1, 0), (1, -0.56), (0.56, -1), (0, -1)])


def _patches() -> Array:
    """(patch, along, across, xyz), with z up."""
    patches = []
    for outline in _OUTLINES:
        patch = np.array([[(*(r * point), z) for point in _QUARTER] for r, z in outline])
        patch = patch[:, ::-1] if outline is _OUTLINES[-1] else patch  # which runs upward
        for _ in range(4):
            patches.append(patch)
            patch = patch[..., [1, 0, 2]] * (-1, 1, 1)
    for ribs in _RIBS:
        half = [[(x, 0, z), (x, -y, z), (a, -y, b), (a, 0, b)] for (x, z), (a, b), y in ribs]
        patches += [np.array(half), np.array(half)[::-1] * (1, -1, 1)]
    return np.array(patches)


def teapot(solid: bool) -> Geometry:
    """Of size 1."""
    t = np.linspace(0, 1, 8 if solid else 10)
    control = (_patches() - (0, 0, 1.575))[..., [0, 2, 1]] * (0.5, 0.5, -0.5)

    def basis(t: Array) -> tuple[Array, Array]:
        s = 1 - t
        slopes = -s * s, s * s - 2 * s * t, 2 * s * t - t * t, t * t
        return np.array([s**3, 3 * s * s * t, 3 * s * t * t, t**3]), np.array(slopes)

    def surface(along: Array, across: Array) -> Array:
        return np.asarray(np.einsum("iu,jv,pijc->puvc", along, across, control, optimize=True))

    # At a pole one tangent is zero, so normals are computed slightly away from the ends.
    weights, _ = basis(t)
    near, slopes = basis(t.clip(1e-6, 1 - 1e-6))
    normals = np.cross(surface(near, slopes), surface(slopes, near))
    normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
    builder = Builder()
    grid = builder.add(surface(weights, weights), normals, (t[:, None], t) if solid else ())
    if not solid:
        lines = np.concatenate([grid.swapaxes(1, 2), grid]).reshape(-1, len(t))
        runs: list[Run] = [(GL.LINE_STRIP, line) for line in lines]
        return builder.finish(runs)
    a, b, c, d = grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]
    return builder.finish([(GL.TRIANGLES, np.stack([a, b, c, a, c, d], axis=-1))])
