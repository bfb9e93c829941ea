"""The self-test's cases for large pictures, small budgets, `render` and videos."""

from contextlib import ExitStack

import numpy as np

from accumgl._accumulation.engine.copying import CopyingAccumulator
from accumgl._accumulation.engine.passes import Encoding
from accumgl._accumulation.sizing import new_accumulator
from accumgl._cli.selftest.case import EXACT, SIZE, STEP, Case, Floats, worst
from accumgl._cli.selftest.sequences import linear_to_srgb, srgb_to_linear
from accumgl._effects.rendering.camera import Camera
from accumgl._effects.rendering.film import Colors
from accumgl._effects.rendering.renderer import Renderer
from accumgl._effects.rendering.shots import Shot
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box, Size
from accumgl._runner.inside.frames.averaging import FrameSum
from accumgl._settings import MAX_BATCH
from accumgl._surfaces.surface import Surface

_AMPLE_BUDGET = 2**27


def _accumulator(case: Case, size: Size, budget: int) -> CopyingAccumulator:
    result = CopyingAccumulator(case.context, size, MAX_BATCH, budget)
    case.context.state.on_exit(result.release)
    return result


def _bind_image(case: Case, size: Size) -> pixels.Image:
    image = pixels.Image(case.context, GL.RGBA8, size)
    case.context.state.on_exit(image.release)
    case.context.state.read_from(image.framebuffer)
    return image


def _write_noise(case: Case, image: pixels.Image) -> Floats:
    noise = case.random.integers(0, 256, (*image.size[::-1], 4), np.uint8)
    image.write(case.context, noise.tobytes(), GL.UNSIGNED_BYTE)
    return np.asarray(noise / 255)


def _source(case: Case) -> framebuffer.Source:
    source = framebuffer.read_source(case.context)
    assert source
    return source


def _contents(accumulator: CopyingAccumulator) -> Floats:
    return np.frombuffer(accumulator.read(), np.float32).reshape(*accumulator.size[::-1], 4)


def _bytes_of(case: Case, image: pixels.Image) -> Floats:
    case.context.state.read_from(image.framebuffer)
    data = pixels.read(case.context, image.size)
    return np.frombuffer(data, np.uint8).reshape(*image.size[::-1], 4) / 255


def large_pictures(case: Case) -> float:
    """Each pixel is unlike its neighbours, so a coordinate that lacks precision shows."""
    longest = min(case.context.features.max_size, 16384) - 3
    errors = []
    for size in (longest, 5), (5, longest), (1283, 721):
        with case.context.state:
            image = _bind_image(case, size)
            accumulator = _accumulator(case, size, _AMPLE_BUDGET)
            whole = Box(0, 0, *size)
            expected = np.zeros((*size[::-1], 4))
            for weight in 0.25, 0.625:
                expected += weight * _write_noise(case, image)
                accumulator.sample(whole, _source(case), weight, load=False)
            errors.append(abs(_contents(accumulator) - expected).max() / EXACT)
            accumulator.resolve_into(image, 1, Encoding.NONE, flip=False)
            errors.append(abs(_bytes_of(case, image) - expected).max() / STEP)
    return worst(*errors)


def bands(case: Case) -> float:
    """With room for only a few rows, the bound framebuffer is copied band by band."""
    accumulator = _accumulator(case, case.size, budget=4 * case.size[0] * 21)
    expected: Floats = np.zeros_like(case.model)
    for weight, load in (0.9, False), (0.25, True), (0.5, False):
        expected = (0 if load else expected) + weight * case.paint()
        accumulator.sample(case.box, _source(case), weight, load=load)
    return float(abs(_contents(accumulator) - expected).max() / EXACT)


def hand_over(case: Case) -> float:
    """The contents go through memory when another context takes over a window."""
    accumulator = new_accumulator(case.context, case.size, for_window=not case.context.screen)
    case.context.state.on_exit(accumulator.release)
    expected = case.random.random(case.model.shape, np.float32)
    accumulator.add(case.box, 1)
    accumulator.write(bytearray(expected.tobytes()))
    accumulator.resolve(case.box, 1, 1)
    shown = abs(case.screen() - expected)[..., :3].max() / STEP
    return worst(shown, abs(_contents(accumulator) - expected).max() / EXACT)


def recording(case: Case) -> float:
    """As `accumgl run --samples` sums a program's frames. A frame may count twice, or never."""
    image = _bind_image(case, SIZE)
    frames = FrameSum(case.context)
    case.context.state.on_exit(frames.release)
    expected = np.zeros((*SIZE[::-1], 4))
    for times in [1, 0, 2] * 9:
        light = srgb_to_linear(_write_noise(case, image))
        frames.hold(SIZE)
        for _ in range(times):
            frames.add(1)
            expected += light / 27
    case.context.state.enable(GL.DITHER)
    case.context.state.color_mask(0, (False,) * 4)
    shown = np.frombuffer(frames.finish().pixels, np.uint8).reshape(expected.shape) / 255
    return float(abs(shown - linear_to_srgb(expected)).max() / STEP)


def render(surface: Surface, colors: Colors, case: Case) -> float:
    """The sum of `render`, and the bytes that `record` makes of it."""
    shape = 19, *SIZE[::-1], 4
    frames = case.random.integers(0, 256, shape) / 256  # half floats hold these exactly
    light = frames.copy()
    if colors == "srgb":
        frames = np.rint(255 * frames) / 255
        light = srgb_to_linear(frames)
    else:
        frames[0, :, :9, 0] = np.nan
        light[0, :, :9, :3] = 0
    expected = light.mean(axis=0)
    remaining = iter([*frames, *frames])

    def draw(shot: Shot) -> None:
        shot.write(next(remaining))

    with ExitStack() as stack:
        renderer = Renderer(draw, Camera((0, 0, 1)), SIZE, len(frames), "box", "square")
        stack.enter_context(renderer).open(surface, colors, pictures=2)
        case.context.state.enable(GL.DITHER)
        linear = renderer.linear(0)
        shown = renderer.display_bytes(0, exposure=0, filmic=False) / 255
    # Without EXT_texture_sRGB_decode, the driver's own approximate curve is used.
    return worst(
        abs(linear - expected).max() / 1e-3, abs(shown - linear_to_srgb(expected)).max() / STEP
    )
