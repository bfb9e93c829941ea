"""One case of the self-test: it does each operation twice, on the driver and on an array."""

from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from accumgl._accumulation.rules import Accumulation
from accumgl._cli.selftest import sequences
from accumgl._errors import Error
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import delete, generate, gl

SIZE = 192, 64
Floats = NDArray[Any]
"""RGBA, with the bottom row first."""

# A case returns its error as a share of one of these.
EXACT = 2e-5
STEP = 1.01 / 255

DISTURBING = (
    *(GL.BLEND, GL.DEPTH_TEST, GL.STENCIL_TEST, GL.CULL_FACE, GL.COLOR_LOGIC_OP),
    *(GL.SAMPLE_COVERAGE, GL.SAMPLE_ALPHA_TO_COVERAGE, GL.CLIP_DISTANCE0),
)
_COMPARED = (
    *DISTURBING,
    *(GL.SCISSOR_TEST, GL.COLOR_WRITEMASK, GL.BLEND_SRC_RGB, GL.BLEND_DST_RGB),
    *(GL.CURRENT_PROGRAM, GL.VERTEX_ARRAY_BINDING, GL.ACTIVE_TEXTURE, GL.PACK_ROW_LENGTH),
    *(GL.DRAW_FRAMEBUFFER_BINDING, GL.READ_FRAMEBUFFER_BINDING, GL.FRAMEBUFFER_SRGB),
)


class Skipped(Exception):
    pass


class Case:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.accumulation = context.part(Accumulation)
        self.size = SIZE if context.screen else context.system.window_size()  # it may be scaled
        self.model = np.zeros((*self.size[::-1], 4))
        self.box = Box(0, 0, *self.size)
        self.decode = False
        self.random = np.random.default_rng(0)
        self.accumulation.clear(GL.ACCUM_BUFFER_BIT)

    def target(self, internal: int, samples: int = 0, size: Size | None = None) -> None:
        """Bind a new framebuffer, until the case ends."""
        state = self.context.state
        name = generate("Framebuffers")
        state.on_exit(delete, "Framebuffers", name)
        state.draw_to(name)
        state.read_from(name)
        self.attach(GL.COLOR_ATTACHMENT0, internal, samples, size)

    def attach(self, point: int, internal: int, samples: int = 0, size: Size | None = None) -> None:
        image = generate("Renderbuffers")
        self.context.state.on_exit(delete, "Renderbuffers", image)
        self.context.state.bind(gl.BindRenderbuffer, GL.RENDERBUFFER, image)
        gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, internal, *(size or self.size))
        gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, point, GL.RENDERBUFFER, image)
        if gl.GetError() or gl.CheckFramebufferStatus(GL.FRAMEBUFFER) != GL.FRAMEBUFFER_COMPLETE:
            raise Skipped

    def screen(self) -> Floats:
        with self.context.state as state:
            state.disable(GL.FRAMEBUFFER_SRGB)
            data = pixels.read(self.context, self.size, GL.FLOAT)
        return np.frombuffer(data, np.float32).reshape(self.model.shape).astype(float)

    def paint(self, brightness: float = 1) -> Floats:
        """Boxes of random colours, as they were stored."""
        with self.context.state as state:
            state.enable(GL.SCISSOR_TEST)
            state.color_mask(0, (True,) * 4)
            state.on_exit(gl.Scissor, *self.box)
            for x, y in (0, 0), *self.random.integers(self.size, size=(3, 2)).tolist():
                color = (self.random.random(4) * brightness).astype("f4")
                gl.Scissor(x, y, *self.size)
                gl.ClearBufferfv(GL.COLOR, 0, color.ctypes)
        return self.screen()

    def accum(self, operation: int, value: float, brightness: float = 1) -> None:
        reads = operation in (GL.LOAD, GL.ACCUM)
        color = self.paint(brightness) if reads else self.model
        if self.decode and reads:
            color = sequences.srgb_to_linear(color)
        self.operate(operation, value)
        x0, y0, x1, y1 = self.box.corners
        inside = np.s_[y0:y1, x0:x1]
        if operation == GL.ADD:
            self.model[inside] += value
        elif operation == GL.ACCUM:
            self.model[inside] += value * color[inside]
        else:
            self.model[inside] = value * color[inside]

    def operate(self, operation: int, value: float) -> None:
        before = self._host_state()
        self.accumulation.accum(operation, value)
        if before != self._host_state():
            raise Error("the host's state has changed")

    def _host_state(self) -> list[int]:
        state = self.context.state
        return [*state.integers(GL.VIEWPORT, 4), *map(state.integer, _COMPARED)]

    def picture(self, brightness: float = 1) -> None:
        """More than a full batch of unequal weights, and every other operation on what it left."""
        self.accum(GL.LOAD, 0.1, brightness)
        for weight in self.random.permutation(np.linspace(0.01, 0.085, 18)):
            self.accum(GL.ACCUM, float(weight), brightness)
        self.operate(GL.RETURN, 1)
        for operation, value in (GL.MULT, 0.8), (GL.ADD, 0.05), (GL.ACCUM, -0.04):
            self.accum(operation, value, brightness)

    def error(self, mask: tuple[bool, ...] = (True,) * 4) -> float:
        """How far RETURN to the bound fixed-point framebuffer is off."""
        before = self.paint()
        with self.context.state as state:
            state.color_mask(0, mask)
            self.operate(GL.RETURN, 1)
        wrong = abs(self.screen() - np.where(mask, self.model.clip(0, 1), before))
        has_alpha = before[..., 3].min() < 1
        return float(wrong[..., : 4 if has_alpha else 3].max())

    def exact_error(self) -> float:
        """The same for the buffer itself, in proportion to its values."""
        with self.context.state as state:
            self.target(GL.RGBA32F)
            state.disable(GL.SCISSOR_TEST)
            state.color_mask(0, (True,) * 4)
            self.operate(GL.RETURN, 1)
            return float(abs(self.screen() - self.model).max() / max(1, abs(self.model).max()))


def worst(*errors: SupportsFloat) -> float:
    """Python's `max` would overlook a NaN."""
    return float(np.max([float(error) for error in errors]))
