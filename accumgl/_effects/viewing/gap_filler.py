"""Fills the gaps between a few lens samples, for the view in a window.

With few samples, a defocused highlight is a ring of dots. A blur that is about as wide as the gaps
joins them. Its radius follows from the depth, and shrinks as samples come in.
"""

import math
from contextlib import ExitStack

import numpy as np

from accumgl._accumulation.engine.passes import Encoding
from accumgl._effects.rendering.camera import focus_distance
from accumgl._effects.rendering.canvas import Canvas
from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing.depth import DepthRange
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.program import fill_viewport, shared_program

_RADIUS = 0.75  # times the circle of confusion's, divided by the root of the number of samples


def taps_for(samples: float) -> int:
    """Each sample's copy of a highlight gets so many, or it would look like a flower."""
    return 48 if samples < 2 else 16 if samples < 5 else 8


class GapFiller(ExitStack):
    def __init__(self, context: Context, canvas: Canvas) -> None:
        super().__init__()
        self._context = context
        self._canvas = canvas
        size = canvas.framebuffer.size
        self._depth = pixels.Image(context, GL.DEPTH24_STENCIL8, size, order=GL.DEPTH_STENCIL)
        self.callback(self._depth.release)
        self.result = pixels.Image(context, GL.RGBA8, size)
        self.callback(self.result.release)
        self._defocus = shared_program(context, ("viewport.vert", "defocus.frag"), {})

    def fill(
        self,
        mean: pixels.Image,
        last: Shot,
        count: float,
        depth_range: DepthRange,
        encoding: Encoding,
    ) -> pixels.Image:
        """`mean` is that of `count` samples, and the canvas holds the depth of the `last`.

        The result is in display colours.
        """
        context = self._context
        box = self._canvas.box
        stages = "viewport.vert", "fill_gaps.frag", "tone_map.frag"
        fill = shared_program(context, stages, {"ENCODING": encoding, "TAPS": taps_for(count)})
        share = _RADIUS / math.sqrt(count) if count >= 2 else 1  # one sample has no lens at all
        near = share * _blur_radius(last, depth_range.to_clip(0))
        halfway = share * _blur_radius(last, depth_range.to_clip(0.5))  # 1 may be at infinity
        uniforms = {
            "near_radius": [near],
            "radius_per_depth": [2 * (halfway - near)],
            "pixel_size": [1 / box.width, 1 / box.height],
        }
        with context.state as state:
            state.plain_fragments()
            state.switch_indexed(GL.BLEND, 0, False)
            state.viewport(*box)
            state.read_from(self._canvas.framebuffer.glo)
            state.draw_to(self._depth.framebuffer)
            state.change(gl.DepthMask, (state.integer(GL.DEPTH_WRITEMASK),), (True,))
            gl.BlitFramebuffer(*box.corners, *box.corners, GL.DEPTH_BUFFER_BIT, GL.NEAREST)
            for program, source, target, writes_rgb in (
                (self._defocus, self._depth, mean, False),
                (fill, mean, self.result, True),
            ):
                state.draw_to(target.framebuffer)
                state.color_mask(0, (writes_rgb, writes_rgb, writes_rgb, True))
                state.sample(GL.TEXTURE_2D, source.texture)
                fill_viewport(context, program, **uniforms)
        return self.result


def _blur_radius(shot: Shot, clip_depth: float) -> float:
    """Of the circle of confusion, in pixels. It is linear in the depth, and 0 at the focus."""
    projection = shot._own_matrices[0].astype(float)
    *_, z, inverse_w = np.linalg.solve(projection, [0, 0, clip_depth, 1])
    defocus = abs(z) / focus_distance(shot.camera) - inverse_w
    return float(defocus * shot.camera.aperture * projection[1, 1] * shot.size[1] / 4)
