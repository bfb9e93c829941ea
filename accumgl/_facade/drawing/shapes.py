"""Ready-made shapes, kept on the GPU between calls."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._facade.drawing.draw import draw
from accumgl._facade.drawing.mesh import Mesh
from accumgl._facade.drawing.topology import Span
from accumgl._facade.state import Action, State
from accumgl._host.context import Context

_MAX_SHAPES = 256


class Geometry(NamedTuple):
    """What `Mesh.load` takes."""

    vertices: NDArray[np.float32]
    spans: Sequence[Span]
    order: NDArray[Any] | None = None


class _Cache(dict[Hashable, Mesh | None]):
    def __init__(self, context: Context) -> None:
        super().__init__()


def shape(state: State, scale: float, build: Callable[..., Geometry], *recipe: Hashable) -> Action:
    """An action that draws `build(*recipe)`, which is called only if it is not cached."""
    cache, key = state.context.part(_Cache), (build, recipe)
    if key in cache:
        mesh = cache.pop(key)
    else:
        vertices, spans, order = build(*recipe)
        mesh = Mesh(state.context).load(vertices.tobytes(), spans, order) if spans else None
    cache[key] = mesh
    if len(cache) > _MAX_SHAPES:
        del cache[next(iter(cache))]
    return lambda state: draw(state, mesh, scale) if mesh else None
