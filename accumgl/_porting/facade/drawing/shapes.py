"""Ready-made shapes, kept on the GPU between calls."""

from collections.abc import Callable, Hashable

from accumgl._host.context import Context
from accumgl._porting.facade.drawing.draw import draw
from accumgl._porting.facade.drawing.mesh import Mesh
from accumgl._porting.facade.geometry.grids import INHERITED, Geometry
from accumgl._porting.facade.state import Action, State

_MAX_SHAPES = 256


class _Cache(dict[Hashable, tuple[Mesh | None, dict[str, bytes]]]):
    """Each shape's mesh, and the attributes of its last vertex."""

    def __init__(self, context: Context) -> None:
        super().__init__()


def _load(context: Context, geometry: Geometry) -> tuple[Mesh | None, dict[str, bytes]]:
    vertices, spans, order = geometry
    if not len(order):
        return None, {}
    last = dict(zip(("normal", "texcoord"), vertices[order[-1], 2:], strict=True))
    given = {name: value.tobytes() for name, value in last.items() if value[0] < INHERITED / 2}
    return Mesh(context).load(vertices.tobytes(), spans, order), given


def shape(
    state: State,
    scale: float,
    build: Callable[..., Geometry],
    *parameters: Hashable,
    keeps_attributes: bool = False,
) -> Action:
    """An action that draws `build(*parameters)`, which is called only if it is not cached.

    With `keeps_attributes`, its last normal and texture coordinate stay current, as after glEnd.
    """
    cache: _Cache = state.context.parts[_Cache]
    key = build, parameters
    found = cache.pop(key, None) or _load(state.context, build(*parameters))
    mesh, last = cache[key] = found
    if len(cache) > _MAX_SHAPES:
        least_recently_used = next(iter(cache))
        del cache[least_recently_used]

    def action(state: State) -> None:
        if mesh:
            draw(state, mesh, scale)
        if keeps_attributes:
            state.normal = last.get("normal", state.normal)
            state.texcoord = last.get("texcoord", state.texcoord)

    return action
