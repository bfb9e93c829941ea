"""The cases of the self-test: each source format, and each kind of state that affects glAccum."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._accumulation.rules import Accumulation
from accumgl._errors import Error
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box
from accumgl._host.context import Context, current
from accumgl._host.driver import delete, generate, gl
from accumgl._selftest import sequences
from accumgl._surfaces.surface import Surface
from accumgl._surfaces.window import Window

SIZE = 192, 64
_SEQUENCES = 300
Floats = NDArray[Any]

_FORMATS = {
    "RGBA8": GL.RGBA8,
    "RGB8": GL.RGB8,
    "RG8": GL.RG8,
    "R8": GL.R8,
    "RGB10_A2": GL.RGB10_A2,
    "RGBA16": GL.RGBA16,
    "R11F_G11F_B10F": GL.R11F_G11F_B10F,
    "RGBA16F": GL.RGBA16F,
    "RGBA32F": GL.RGBA32F,
}
_DISTURBING = GL.BLEND, GL.DEPTH_TEST, GL.STENCIL_TEST, GL.CULL_FACE, GL.COLOR_LOGIC_OP
_COMPARED = (
    *_DISTURBING,
    *(GL.SCISSOR_TEST, GL.COLOR_WRITEMASK, GL.BLEND_SRC_RGB, GL.BLEND_DST_RGB),
    *(GL.CURRENT_PROGRAM, GL.VERTEX_ARRAY_BINDING, GL.ACTIVE_TEXTURE, GL.PACK_ROW_LENGTH),
    *(GL.DRAW_FRAMEBUFFER_BINDING, GL.READ_FRAMEBUFFER_BINDING, GL.FRAMEBUFFER_SRGB),
)


class _Skipped(Exception):
    pass


class _Case:
    """Does each operation twice: on the driver, and on an array."""

    def __init__(self, context: Context) -> None:
        self.context, self.accumulation = context, context.part(Accumulation)
        self.size = SIZE if context.screen else context.system.window_size()  # it may be scaled
        self.model = np.zeros((*self.size[::-1], 4))
        self.box = Box(0, 0, *self.size)
        self.decode = False
        self._random = np.random.default_rng(0)
        self.accumulation.clear(GL.ACCUM_BUFFER_BIT)

    def target(self, internal: int, samples: int = 0) -> None:
        """Bind a new framebuffer, until the case ends."""
        state, name, image = self.context.state, generate("Framebuffers"), generate("Renderbuffers")
        state.on_exit(delete, "Framebuffers", name)
        state.on_exit(delete, "Renderbuffers", image)
        state.draw_to(name)
        state.read_from(name)
        state.bind(gl.BindRenderbuffer, GL.RENDERBUFFER, image)
        gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, internal, *self.size)
        gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.RENDERBUFFER, image)
        if gl.GetError() or gl.CheckFramebufferStatus(GL.FRAMEBUFFER) != GL.FRAMEBUFFER_COMPLETE:
            raise _Skipped

    def screen(self) -> Floats:
        with self.context.state as state:
            state.disable(GL.FRAMEBUFFER_SRGB)
            data = pixels.read(self.context, self.size, GL.FLOAT)
        return np.frombuffer(data, np.float32).reshape(self.model.shape).astype(float)

    def paint(self, brightness: float = 1) -> Floats:
        """Boxes of random colours, as they were stored."""
        with self.context.state as state:
            state.enable(GL.SCISSOR_TEST)
            state.on_exit(gl.Scissor, *self.box)
            for x, y in (0, 0), *self._random.integers(self.size, size=(3, 2)).tolist():
                gl.Scissor(x, y, *self.size)
                gl.ClearBufferfv(
                    GL.COLOR, 0, (self._random.random(4) * brightness).astype("f4").ctypes
                )
        return self.screen()

    def accum(self, operation: int, value: float, brightness: float = 1) -> None:
        color = self.paint(brightness) if operation in (GL.LOAD, GL.ACCUM) else self.model.copy()
        if self.decode and operation in (GL.LOAD, GL.ACCUM):
            color = sequences.srgb_to_linear(color)
        self.call(operation, value)
        results = {GL.ACCUM: self.model + value * color, GL.ADD: self.model + value}
        x0, y0, x1, y1 = self.box.corners
        self.model[y0:y1, x0:x1] = results.get(operation, value * color)[y0:y1, x0:x1]

    def call(self, operation: int, value: float) -> None:
        before = self._host_state()
        self.accumulation.accum(operation, value)
        if before != self._host_state():
            raise Error("the host's state has changed")

    def _host_state(self) -> list[int]:
        state = self.context.state
        return [*state.integers(GL.VIEWPORT, 4), *map(state.integer, _COMPARED)]

    def picture(self, brightness: float = 1) -> None:
        """A long batch, and then every other operation on what it left."""
        self.accum(GL.LOAD, 0.1, brightness)
        for _ in range(18):
            self.accum(GL.ACCUM, 0.05, brightness)
        self.call(GL.RETURN, 1)
        for operation, value in (GL.MULT, 0.8), (GL.ADD, 0.05), (GL.ACCUM, -0.04):
            self.accum(operation, value, brightness)

    def error(self, mask: tuple[bool, ...] = (True,) * 4) -> float:
        """How far RETURN to the bound fixed-point framebuffer is off."""
        before = self.paint()
        with self.context.state as state:
            state.color_mask(0, mask)
            self.call(GL.RETURN, 1)
        wrong = abs(self.screen() - np.where(mask, self.model.clip(0, 1), before))
        has_alpha = before[..., 3].min() < 1
        return float(wrong[..., : 3 + has_alpha].max())

    def exact_error(self) -> float:
        """The same for the buffer itself, in proportion to its values."""
        self.target(GL.RGBA32F)
        self.context.state.disable(GL.SCISSOR_TEST)
        self.call(GL.RETURN, 1)
        return float(abs(self.screen() - self.model).max() / max(1, abs(self.model).max()))


# Each returns its error as a share of what is allowed.
_EXACT, _STEP = 2e-5, 1.01 / 255


def _source(internal: int, samples: int, case: _Case) -> float:
    case.target(internal, samples)
    case.picture()
    return case.exact_error() / _EXACT


def _scissor(case: _Case) -> float:
    case.picture()
    case.context.state.enable(GL.SCISSOR_TEST)
    for index, (operation, value) in enumerate(
        [(GL.MULT, 0.5), (GL.MULT, 0.25), (GL.ACCUM, 0.3)] * 2
    ):
        case.box = Box(21 * index, 5 * index, 40, 30)
        gl.Scissor(*case.box)
        case.accum(operation, value)
    return case.exact_error() / _EXACT


def _masks(case: _Case) -> float:
    case.picture()
    return max(case.error((True, False, True, False)), case.error()) / _STEP


def _trail(case: _Case) -> float:
    errors = []
    for _ in range(4):
        case.accum(GL.MULT, 0.7)
        case.accum(GL.ACCUM, 0.3)
        errors.append(case.error())
    return max(errors) / _STEP


def _srgb(case: _Case) -> float:
    case.target(GL.SRGB8_ALPHA8)
    case.context.state.enable(GL.FRAMEBUFFER_SRGB)
    case.decode = True
    case.picture()
    case.call(GL.RETURN, 1)
    error = abs(case.screen() - sequences.linear_to_srgb(case.model))
    return max(float(error[..., :3].max()) / _STEP, case.exact_error() / 1e-3)


def _beyond_one(case: _Case) -> float:
    case.target(GL.RGBA32F)
    case.picture(brightness=500)
    case.call(GL.RETURN, 1)
    case.accum(GL.MULT, -3)
    return case.exact_error() / _EXACT


def _host_state(case: _Case) -> float:
    state = case.context.state
    for capability in _DISTURBING:
        state.enable(capability)
    state.viewport(3, 5, 7, 9)
    state.texture_unit(3)
    state.change(gl.CullFace, (GL.BACK,), (GL.FRONT_AND_BACK,))
    state.change(gl.LogicOp, (GL.COPY,), (GL.INVERT,))
    state.change(gl.DepthFunc, (GL.LESS,), (GL.NEVER,))
    state.change(gl.PixelStorei, (GL.PACK_ROW_LENGTH, 0), (GL.PACK_ROW_LENGTH, 999))
    return _masks(case)


def _sequences(case: _Case) -> float:
    chosen = sequences.some_sequences(_SEQUENCES, "check")
    if wrong := list(sequences.wrong_sequences(case.context, case.size, chosen)):
        raise Error(f"{len(wrong)} of {len(chosen)}, such as {min(wrong, key=len)}")
    return 0


_ANYWHERE = {
    "scissor": _scissor,
    "masks": _masks,
    "trails": _trail,
    "host state": _host_state,
    "sequences": _sequences,
}
_OFFSCREEN: dict[str, Callable[[_Case], float]] = {
    **{f"source {name}": partial(_source, internal, 0) for name, internal in _FORMATS.items()},
    "multisampled RGBA8": partial(_source, GL.RGBA8, 4),
    "multisampled RGBA16F": partial(_source, GL.RGBA16F, 4),
    "sRGB": _srgb,
    "values beyond [0, 1]": _beyond_one,
}


def run(surface: Surface) -> Iterator[tuple[str, str]]:
    """Each case's name and outcome. A window is tested on framebuffer 0, as programs use it."""
    context, in_window = surface._context, isinstance(surface, Window)
    if in_window:
        context.screen = None
        gl.BindFramebuffer(GL.FRAMEBUFFER, 0)
    gl.Disable(GL.DITHER)
    gl.Disable(GL.SCISSOR_TEST)
    for name, case in (_ANYWHERE if in_window else _OFFSCREEN | _ANYWHERE).items():
        try:
            with context.state:
                share = case(_Case(context))
            outcome = "ok" if share <= 1 else f"WRONG: {share:.3g} times the allowed error"
        except _Skipped:
            outcome = "not offered by the driver"
        except Error as error:
            outcome = f"WRONG: {error}"
        code = gl.GetError()
        yield name, f"WRONG: GL error {code:#x}" if code else outcome


def seconds_a_sample() -> float:
    """Of clearing the current surface and accumulating it."""
    accumulation, times = current().part(Accumulation), []
    for _ in range(4):
        start = time.perf_counter()
        for index in range(16):
            gl.Clear(GL.COLOR_BUFFER_BIT)
            accumulation.accum(GL.ACCUM if index else GL.LOAD, 1 / 16)
        accumulation.accum(GL.RETURN, 1)
        gl.Finish()
        times.append(time.perf_counter() - start)
    return min(times) / 16
