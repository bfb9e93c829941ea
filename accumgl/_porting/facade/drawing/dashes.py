"""Line stipple. Its pattern continues from one segment to the next, which a shader cannot know."""

import numpy as np

from accumgl._host import enums as GL
from accumgl._porting.facade import matrix
from accumgl._porting.facade.drawing.mesh import Mesh
from accumgl._porting.facade.drawing.textures import on_second_unit
from accumgl._porting.facade.state import State

_ROW = 1024  # as in outline.geom


def bind_starts(state: State, mesh: Mesh, scale: float) -> None:
    """Tell `outline.geom` how far into the stipple pattern each edge starts."""
    clip, stipple_restarts = mesh.edges(
        matrix.multiply(state.projection[-1], state.modelview[-1]), scale
    )
    with np.errstate(all="ignore"):
        window = clip[..., :2] / clip[..., 3:] * state.host.floats(GL.VIEWPORT, 4)[2:] / 2
        lengths = np.nan_to_num(np.ceil(abs(window[:, 1] - window[:, 0]).max(axis=1)), posinf=0)
    period = 16 * state.get(GL.LINE_STIPPLE_REPEAT)
    before = np.cumsum(lengths % period) - lengths % period
    starts = np.zeros((len(clip) // _ROW + 1, _ROW, 4), np.float32)
    starts.reshape(-1, 4)[: len(clip), 0] = (
        before - np.maximum.accumulate(before * stipple_restarts)
    ) % period
    on_second_unit(state, starts)
