"""The cases of the self-test: each source format, and each kind of state that affects glAccum."""

import itertools
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from accumgl._accumulation.rules import Accumulation
from accumgl._cli.selftest import pictures, scenes, sequences
from accumgl._cli.selftest.case import DISTURBING, EXACT, STEP, Case, Skipped, worst
from accumgl._errors import Error
from accumgl._host import enums as GL
from accumgl._host import framebuffer
from accumgl._host.box import Box
from accumgl._host.context import current
from accumgl._host.driver import delete, generate, gl
from accumgl._surfaces.surface import Surface
from accumgl._surfaces.window import Window

_SEQUENCES = 150
_NOT_OFFERED = "not offered by the driver"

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


def _source(internal: int, samples: int, case: Case) -> float:
    case.target(internal, samples)
    case.picture()
    return case.exact_error() / EXACT


def _scissor(case: Case) -> float:
    case.picture()
    case.context.state.enable(GL.SCISSOR_TEST)
    for index, (operation, value) in enumerate(
        [(GL.MULT, 0.5), (GL.MULT, 0.25), (GL.ACCUM, 0.3)] * 2
    ):
        case.box = Box(21 * index, 5 * index, 40, 30)
        gl.Scissor(*case.box)
        case.accum(operation, value)
    return case.exact_error() / EXACT


def _masks(case: Case) -> float:
    case.picture()
    return worst(case.error((True, False, True, False)), case.error()) / STEP


def _trail(case: Case) -> float:
    errors = []
    for _ in range(4):
        case.accum(GL.MULT, 0.7)
        case.accum(GL.ACCUM, 0.3)
        errors.append(case.error())
    return worst(*errors) / STEP


def _srgb(case: Case) -> float:
    case.target(GL.SRGB8_ALPHA8)
    case.context.state.enable(GL.FRAMEBUFFER_SRGB)
    case.decode = True
    case.picture()
    with case.context.state as state:  # a sample that is not decoded, among those that are
        state.disable(GL.FRAMEBUFFER_SRGB)
        case.decode = False
        case.accum(GL.ACCUM, 0.1)
    case.operate(GL.RETURN, 1)
    error = abs(case.screen() - sequences.linear_to_srgb(case.model))
    return worst(float(error[..., :3].max()) / STEP, case.exact_error() / 1e-3)


def _dark_srgb(case: Case) -> float:
    """The foot of the curve is a straight line, and a fault in it is small beside white."""
    case.target(GL.SRGB8_ALPHA8)
    case.context.state.enable(GL.FRAMEBUFFER_SRGB)
    case.decode = True
    case.picture(brightness=0.003)
    case.accum(GL.MULT, 200)
    return case.exact_error() / 1e-3


def _alpha(case: Case) -> float:
    """A window without alpha reads as 1, which only the buffer itself can show."""
    case.picture()
    return case.exact_error() / EXACT


def _zeros(case: Case) -> float:
    case.picture()
    case.accum(GL.MULT, 0)
    errors = [_trail(case)]
    case.accum(GL.ACCUM, 0.1)
    case.operate(GL.RETURN, 0)
    return worst(*errors, float(case.screen()[..., :3].max()) / STEP)


def _beyond_one(case: Case) -> float:
    case.target(GL.RGBA32F)
    case.picture(brightness=500)
    case.operate(GL.RETURN, 1)
    case.accum(GL.MULT, -3)
    return case.exact_error() / EXACT


def _special_values(case: Case) -> float:
    """A NaN or an infinity is gone after a LOAD, a clear or a MULT by 0, pending or not."""
    case.target(GL.RGBA32F)
    errors = []
    for poison, recovery, is_applied in itertools.product(
        (math.nan, math.inf), (GL.LOAD, GL.MULT, None), (False, True)
    ):
        case.operate(GL.ADD, poison)
        case.operate(GL.ACCUM, poison)
        for _ in range(2 if is_applied else 0):
            case.operate(GL.RETURN, 1)
        case.model[:] = 0
        if recovery:
            case.accum(recovery, 0.5 if recovery == GL.LOAD else 0)
        else:
            case.accumulation.clear(GL.ACCUM_BUFFER_BIT)
        case.accum(GL.ACCUM, 0.25)
        errors += [case.exact_error(), case.exact_error()]  # the second reads A itself
    for factor in 1e-15, 1e15:  # whose products leave float32, unless they are applied in time
        for _ in range(2):
            case.accum(GL.MULT, factor)
    return worst(*errors, case.exact_error()) / EXACT


def _draw_buffers(case: Case) -> float:
    case.target(GL.RGBA8)
    case.picture()
    attachments = [GL.COLOR_ATTACHMENT0 + index for index in range(3)]
    for attachment in attachments[1:]:
        case.attach(attachment, GL.RGBA8)
    framebuffer.select(case.context, attachments)
    _disturb(case)
    case.operate(GL.RETURN, 1)
    errors = []
    for attachment in attachments:
        case.context.state.read_buffer(attachment)
        errors.append(abs(case.screen() - case.model.clip(0, 1)).max())
    return worst(*errors) / STEP


def _growth(case: Case) -> float:
    case.picture()
    with case.context.state:
        case.target(GL.RGBA8, size=(case.size[0] + 7, case.size[1] + 5))
        case.operate(GL.ACCUM, 0)
    return worst(case.error() / STEP, _trail(case))


def _disturb(case: Case) -> None:
    """Set state that would change or drop the fragments of any pass that overlooked it."""
    state = case.context.state
    for capability in DISTURBING:
        state.enable(capability)
    state.viewport(3, 5, 7, 9)
    state.change(gl.BlendFunc, (GL.ONE, GL.ZERO), (GL.ZERO, GL.SRC_ALPHA))
    state.change(gl.BlendEquation, (GL.FUNC_ADD,), (GL.FUNC_REVERSE_SUBTRACT,))
    state.change(gl.CullFace, (GL.BACK,), (GL.FRONT_AND_BACK,))
    state.change(gl.LogicOp, (GL.COPY,), (GL.INVERT,))
    state.change(gl.DepthFunc, (GL.LESS,), (GL.NEVER,))
    state.change(gl.StencilFunc, (GL.ALWAYS, 0, -1), (GL.NEVER, 0, -1))
    state.change(gl.SampleCoverage, (1, False), (0.25, False))
    state.change(gl.PixelStorei, (GL.PACK_ROW_LENGTH, 0), (GL.PACK_ROW_LENGTH, 999))
    if state.knows_polygon_mode:
        state.change(gl.PolygonMode, (GL.FRONT_AND_BACK, GL.FILL), (GL.FRONT_AND_BACK, GL.LINE))
    sampler = generate("Samplers")
    state.on_exit(delete, "Samplers", sampler)
    gl.SamplerParameteri(sampler, GL.TEXTURE_WRAP_S, GL.MIRRORED_REPEAT)
    state.change(gl.BindSampler, (0, 0), (0, sampler))
    state.texture_unit(3)


def _host_state(case: Case) -> float:
    _disturb(case)
    with case.context.state as state:
        state.color_mask(0, (False, True, False, False))  # which must not affect the buffer
        case.picture()
    return worst(case.error((True, False, True, False)) / STEP, _trail(case))


def _other_paths(case: Case) -> float:
    """Those that this driver would take if it lacked a feature, or had Zink's fault."""
    context = case.context
    context.state.on_exit(setattr, context, "features", context.features)
    errors = []
    for stale_blend_color in False, True:
        context.features = replace(
            context.features, framebuffer_fetch=False, stale_blend_color=stale_blend_color
        )
        errors.append(_trail(case))
    return worst(*errors)


def _sequences(case: Case) -> float:
    chosen = sequences.some_sequences(_SEQUENCES, "check")
    if wrong := list(sequences.wrong_sequences(case.context, case.size, chosen)):
        raise Error(f"{len(wrong)} of {len(chosen)}, such as {min(wrong, key=len)}")
    return 0


_ANYWHERE = {
    "scissor": _scissor,
    "masks": _masks,
    "trails": _trail,
    "zeros": _zeros,
    "alpha": _alpha,
    "host state": _host_state,
    "other paths": _other_paths,
    "bands": pictures.bands,
    "hand-over": pictures.hand_over,
    "sequences": _sequences,
    "growth": _growth,
}
_OFFSCREEN: dict[str, Callable[[Case], float]] = {
    **{f"source {name}": partial(_source, internal, 0) for name, internal in _FORMATS.items()},
    "multisampled RGBA8": partial(_source, GL.RGBA8, 4),
    "multisampled RGBA16F": partial(_source, GL.RGBA16F, 4),
    "sRGB": _srgb,
    "dark sRGB": _dark_srgb,
    "values beyond [0, 1]": _beyond_one,
    "NaN and infinity": _special_values,
    "draw buffers": _draw_buffers,
    "large pictures": pictures.large_pictures,
    "recording": pictures.recording,
}


class WindowWithoutAlpha(Window):
    """As GLUT, pygame and pyglet open by default."""

    _alpha_bits = 0


class MultisampledWindow(Window):
    _window_samples = 4


def run(surface: Surface) -> Iterator[tuple[str, str]]:
    """Each case's name and outcome. A window is tested on framebuffer 0, as programs use it."""
    context = surface._context
    cases: dict[str, Callable[[Case], float]] = dict(_ANYWHERE)
    if isinstance(surface, Window):
        context.screen = None
        gl.BindFramebuffer(GL.FRAMEBUFFER, 0)
        if surface._window_samples and not context.state.integer(GL.SAMPLE_BUFFERS):
            yield "multisampling", _NOT_OFFERED
            return
    else:
        cases = _OFFSCREEN | cases
        cases["render and video"] = partial(pictures.render, surface, "linear")
        cases["the same in sRGB"] = partial(pictures.render, surface, "srgb")
        cases["old lighting"] = scenes.lighting
        cases["old texture"] = scenes.texture
        cases["old outline"] = scenes.outline
        cases["moving picture"] = partial(scenes.moving_picture, surface)
        cases["moving lens"] = partial(scenes.lens, surface)
    gl.Disable(GL.DITHER)  # the rules let it change what RETURN writes
    gl.Disable(GL.SCISSOR_TEST)
    for name, case in cases.items():
        try:
            with context.state:
                share = case(Case(context))
            outcome = "ok" if share <= 1 else f"WRONG: {share:.3g} times the allowed error"
        except Skipped:
            outcome = _NOT_OFFERED
        except Error as error:
            outcome = f"WRONG: {error}"
        code = gl.GetError()
        yield name, f"WRONG: GL error {code:#x}" if code else outcome


def seconds_a_sample() -> float:
    """Of clearing the current surface and accumulating it."""
    accumulation = current().part(Accumulation)
    times = []
    for _ in range(4):
        start = time.perf_counter()
        for index in range(16):
            gl.Clear(GL.COLOR_BUFFER_BIT)
            accumulation.accum(GL.ACCUM if index else GL.LOAD, 1 / 16)
        accumulation.accum(GL.RETURN, 1)
        gl.Finish()
        times.append(time.perf_counter() - start)
    return min(times) / 16
