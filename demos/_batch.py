"""Many models in one draw call, each with no more triangles than it needs."""

from collections.abc import Sequence
from functools import cache

import moderngl
import numpy as np

from ._models import Array, Model


class ModelBatch:
    def __init__(
        self, ctx: moderngl.Context, program: moderngl.Program, models: Sequence[Model]
    ) -> None:
        starts = np.cumsum([0, *(model.points.size // 3 for model in models)])
        self._triangles = cache(lambda i, level: models[i].triangles(2**level) + starts[i])
        self._levels: list[float] = []
        self._indices = ctx.buffer(reserve=4 * 6 * starts[-1].item())
        vertices = ctx.buffer(np.vstack([_vertices(model) for model in models]).astype("f4"))
        layout = vertices, "3f 3f 3f 2f", "position", "normal", "color", "finish"
        self._array = ctx.vertex_array(program, [layout], self._indices, skip_errors=True)

    def render(self, tolerances: Array) -> None:
        """Draw the models, each simplified so that its surface is off by about its tolerance."""
        if (levels := (np.round(2 * np.log2(tolerances + 1e-6)) / 2).tolist()) != self._levels:
            indices = np.vstack([self._triangles(*pair) for pair in enumerate(levels)])
            self._indices.write(indices.astype("u4"))
            self._array.vertices = indices.size
            self._levels = levels
        self._array.render()


def _vertices(model: Model) -> Array:
    points, normals, (color, *finish) = model
    paint = np.broadcast_to((*color, *finish), (*points.shape[:2], 5))
    return np.dstack([points, normals, paint]).reshape(-1, 11)
