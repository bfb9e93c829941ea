"""The ten primitives as lists of points, lines or triangles.

The vertex that colours a flat-shaded face comes last in each, where core GL looks for it.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from accumgl._host import enums as GL
from accumgl._porting.facade.geometry.grids import Span

Indices = NDArray[np.int64]

SMOOTH_QUADS = -GL.QUADS
"""Quads cut along their other diagonal. GL allows either, and Mesa takes this one for unindexed,
smooth-shaded, unstippled vertices outside display lists."""

# For each mode, what it is drawn as.
KINDS = {
    GL.POINTS: GL.POINTS,
    **dict.fromkeys((GL.LINES, GL.LINE_STRIP, GL.LINE_LOOP), GL.LINES),
    **dict.fromkeys((GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN), GL.TRIANGLES),
    **dict.fromkeys((GL.QUADS, GL.QUAD_STRIP, GL.POLYGON), GL.TRIANGLES),
}

# A pattern repeats every `stride` vertices, for as long as they last.
_PATTERNS = {
    GL.POINTS: (1, [[0]]),
    GL.LINES: (2, [[0, 1]]),
    GL.LINE_STRIP: (1, [[0, 1]]),
    GL.LINE_LOOP: (1, [[0, 1]]),
    GL.TRIANGLES: (3, [[0, 1, 2]]),
    GL.TRIANGLE_STRIP: (1, [[0, 1, 2]]),
    GL.TRIANGLE_FAN: (1, [[0, 1, 2]]),
    GL.QUADS: (4, [[0, 1, 3], [1, 2, 3]]),
    SMOOTH_QUADS: (4, [[0, 1, 2], [0, 2, 3]]),
    GL.QUAD_STRIP: (2, [[2, 0, 3], [0, 1, 3]]),
    GL.POLYGON: (1, [[1, 2, 0]]),
}


def _elements(mode: int, count: int) -> Indices:
    stride, rows = _PATTERNS[mode]
    pattern = np.array(rows, np.int64)
    starts = np.arange(0, count - pattern.max(), stride)
    result: Indices = (starts[:, None, None] + pattern).reshape(-1, pattern.shape[1])
    if mode == GL.LINE_LOOP and count > 1:
        result = np.vstack([result, [count - 1, 0]])
    elif mode == GL.TRIANGLE_STRIP:
        result[1::2] = result[1::2, [1, 0, 2]]
    elif mode == GL.TRIANGLE_FAN:
        result[:, 0] = 0
    elif mode == GL.POLYGON:
        result[:, 2] = 0
    return result


def _edges(mode: int, count: int) -> Indices:
    """For `outline.geom`: each edge's two ends, its face's third corner and provoking vertex.

    They come in their order round each polygon, which a stipple follows.
    """
    mode = abs(mode)
    elements = _elements(mode, count)
    if KINDS[mode] == GL.LINES:
        return elements[:, [0, 1, 1, 1]]
    edges: Indices = elements[:, [[0, 1, 2, 2], [1, 2, 0, 2], [2, 0, 1, 2]]]
    if mode in (GL.QUADS, GL.QUAD_STRIP):
        return edges.reshape(-1, 6, 4)[:, [0, 3, 4, 2]].reshape(-1, 4)
    if mode == GL.POLYGON:
        return np.vstack([edges[:1, 2], edges[:, 0], edges[-1:, 1]])
    return edges.reshape(-1, 4)


_EDGES_PER_PRIMITIVE = {
    GL.LINES: 1,
    **dict.fromkeys((GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN), 3),
    **dict.fromkeys((GL.QUADS, GL.QUAD_STRIP), 4),
}


def stipple_restarts(spans: Sequence[Span]) -> NDArray[np.bool_]:
    """For each edge, whether a stipple starts afresh there."""
    counts = ((abs(mode), len(_edges(mode, count))) for mode, _, count in spans)
    return np.concatenate(
        [np.arange(n) % _EDGES_PER_PRIMITIVE.get(mode, n + 1) == 0 for mode, n in counts]
    )


def _flat(mode: int, count: int, outline: bool) -> Indices:
    return (_edges if outline else _elements)(mode, count).ravel()


_flat_cached = lru_cache(maxsize=256)(_flat)


def indices(spans: Sequence[Span], outline: bool) -> Indices:
    return np.concatenate(
        [
            (_flat_cached if count <= 1024 else _flat)(mode, count, outline) + first
            for mode, first, count in spans
        ]
    )
