"""Geometry on the GPU."""

import weakref
from collections.abc import Sequence
from ctypes import c_void_p
from enum import IntEnum
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import delete, generate, gl
from accumgl._porting.facade.drawing import topology
from accumgl._porting.facade.drawing.topology import Indices
from accumgl._porting.facade.geometry.grids import ATTRIBUTES, Span
from accumgl._porting.facade.matrix import Matrix, to_rows
from accumgl._porting.facade.state import vec4

MAX_UNIFORM_VERTICES = 12
MATERIAL_VECTORS = 10


def _free(vertex_array: int, *buffers: int) -> None:
    delete("VertexArrays", vertex_array)
    delete("Buffers", *buffers)


class VertexSource(IntEnum):
    """Where a mesh's attributes come from. `fixed.vert` has the same numbers."""

    BUFFER = 0
    INHERITING = 1
    """A buffer in which an attribute may be INHERITED: it then takes the current value."""
    WITH_MATERIALS = 2
    """A buffer in which each vertex also has its materials."""
    UNIFORM = 3
    """For up to MAX_UNIFORM_VERTICES: far cheaper than writing to a buffer for every draw."""


class Mesh:
    def __init__(self, context: Context, source: VertexSource = VertexSource.INHERITING) -> None:
        context.collect()
        self.source = source
        self.kind = GL.POINTS
        self.uniform_vertices = b""
        self.vertex_array = generate("VertexArrays")
        self._vertices = generate("Buffers")
        self._elements = generate("Buffers")
        self._host = context.state
        self._spans: Sequence[Span] = ()
        self._order: Indices | None = None
        # The first index and the count, for the outline (True) and for the filled mesh (False).
        self._places: dict[bool, tuple[int, int]] = {}
        self._data = b""
        names = self.vertex_array, self._vertices, self._elements
        weakref.finalize(self, context.garbage.append, partial(_free, *names))

        self._vectors = vectors = len(ATTRIBUTES) + (
            MATERIAL_VECTORS if source is VertexSource.WITH_MATERIALS else 0
        )
        with self._host as host:
            host.vertex_array(self.vertex_array)
            host.bind(gl.BindBuffer, GL.ARRAY_BUFFER, self._vertices)
            gl.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, self._elements)
            # Some compatibility drivers draw nothing unless attribute 0 is enabled.
            for index in range(1 if source is VertexSource.UNIFORM else vectors):
                offset = c_void_p(index * vec4.size)
                gl.VertexAttribPointer(index, 4, GL.FLOAT, False, vectors * vec4.size, offset)
                gl.EnableVertexAttribArray(index)

    def load(
        self,
        vertices: bytes,
        spans: Sequence[Span],
        order: NDArray[Any] | None = None,
        usage: int = GL.STATIC_DRAW,
    ) -> "Mesh":
        """Take vertices. The spans, all of one kind, count through `order` if it is given."""
        if order is not None or self._order is not None or spans != self._spans:
            self._spans = spans
            self._order = order
            self._places = {}
            self.kind = topology.KINDS[abs(spans[0][0])]
        self._data = vertices
        with self._host as host:
            host.bind(gl.BindBuffer, GL.ARRAY_BUFFER, self._vertices)
            gl.BufferData(GL.ARRAY_BUFFER, len(vertices), vertices, usage)
        return self

    def edges(self, matrix: Matrix, scale: float) -> tuple[NDArray[Any], NDArray[np.bool_]]:
        """The outline as (edge, corner, xyzw) times `matrix`, and which edges begin a figure."""
        vertices = np.frombuffer(self.uniform_vertices or self._data, np.float32)
        corners = topology.indices(self._spans, True).reshape(-1, 4)[:, :3]
        corners = corners if self._order is None else self._order[corners]
        positions = vertices.reshape(-1, self._vectors, 4)[corners, 0] * (scale, scale, scale, 1)
        return positions @ to_rows(matrix).T, topology.stipple_restarts(self._spans)

    def draw(self, outline: bool, part: range | None = None) -> None:
        """Draw with the program in use: all, or a `part` of its edges or else its triangles.

        The mesh's vertex array is bound.
        """
        if outline not in self._places:
            kinds = [*self._places, outline]
            blocks = [topology.indices(self._spans, kind) for kind in kinds]
            indices = np.concatenate(blocks)
            data = (indices if self._order is None else self._order[indices]).astype("u4").tobytes()
            gl.BufferData(GL.ELEMENT_ARRAY_BUFFER, len(data), data, GL.STATIC_DRAW)
            self._places[outline] = len(indices) - len(blocks[-1]), len(blocks[-1])
        first, count = self._places[outline]
        if part is not None:
            corners = 4 if outline else 3
            first = first + corners * part.start
            count = corners * len(part)
        mode = GL.LINES_ADJACENCY if outline else self.kind
        gl.DrawElements(mode, count, GL.UNSIGNED_INT, c_void_p(4 * first) if first else None)
