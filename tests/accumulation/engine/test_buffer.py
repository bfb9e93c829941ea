"""AccumBuffer."""

import math
import threading

import model
import moderngl
import numpy as np
import pytest
from helpers import LINUX, bind_new_framebuffer, noise, read_pixels, steps
from hypothesis import given
from model import SIZE
from OpenGL import GL
from soak import live_objects

import accumgl
from accumgl import AccumBuffer
from accumgl._cli.selftest.sequences import linear_to_srgb
from accumgl._host.context import current
from accumgl._host.pixels import Image
from accumgl._runner.inside.frames.averaging import FrameSum


def texture(ctx, pixels, dtype="f1", **options):
    height, width, components = pixels.shape
    return ctx.texture((width, height), components, pixels[::-1].tobytes(), dtype=dtype, **options)


def contents(image):
    return np.frombuffer(image.read(), np.uint8).reshape(image.height, image.width, 4)[::-1]


@pytest.fixture
def acc(surface):
    with AccumBuffer(surface.ctx, SIZE) as acc:
        yield acc


@pytest.mark.parametrize(
    "options", [{"batch": 1}, {"batch": 3}, {"batch": 16}, {"budget": 70}], ids=str
)
@pytest.mark.quick("{'batch': 1}")
def test_programs_agree_with_the_float64_model(surface, options):
    screen = surface.ctx.texture(SIZE, 4)
    target = surface.ctx.framebuffer(screen)

    with AccumBuffer(surface.ctx, SIZE, **options) as acc:

        @given(model.programs())
        def check(ops):
            reference = model.Model()
            acc.clear()
            for op in ops:
                screen.write(model.source(op)[::-1].tobytes())
                target.color_mask = op.mask
                expected = reference.apply(op)
                image = {"load": [screen], "accum": [target], "return": [target]}.get(op.name, [])
                getattr(acc, op.name.replace("return", "resolve"))(
                    *image, op.value, scissor=op.scissor
                )
                assert steps(contents(screen), expected).max() <= (op.name == "return")
            error = abs(acc.read() - reference.buffer) / np.maximum(abs(reference.buffer), 1)
            assert error.max() <= 1e-5

        check()


@pytest.mark.parametrize("factor", [-2, -1, 0, 0.5, 1, 2, 3])
def test_mult_scales_what_a_pass_has_written_already(acc, factor):
    """The blend function depends on the factor, and 0 and 1 have their own."""
    acc.add(0.25)
    acc.read()
    acc.mult(factor)
    assert (acc.read() == 0.25 * factor).all()


@pytest.mark.parametrize("batch", [1, 16])
def test_every_grey_level_survives_4096_samples(batch):
    ramp = np.arange(256, dtype=np.uint8).reshape(16, 16, 1).repeat(4, axis=2)
    with (
        accumgl.headless(16, 16) as surface,
        AccumBuffer(surface.ctx, (16, 16), batch=batch) as acc,
    ):
        source = texture(surface.ctx, ramp)
        for _ in range(4096):
            acc.accum(source, 1 / 4096)
        acc.resolve(surface.framebuffer)
        assert np.array_equal(surface.read(), ramp)


def test_sources_keep_their_precision_when_formats_alternate(surface, acc):
    random, ctx = np.random.default_rng(0), surface.ctx
    floats = random.normal(0, 50, (6, 8, 4)).astype("f4")
    halves = floats.astype("f2")
    shorts = random.integers(0, 65536, (6, 8, 4), np.uint16)
    tens = random.integers(0, [1024, 1024, 1024, 4], (6, 8, 4))
    ten_bit = ctx.texture(SIZE, 4, internal_format=GL.GL_RGB10_A2)
    GL.glBindTexture(GL.GL_TEXTURE_2D, ten_bit.glo)
    packed = (tens << [0, 10, 20, 30]).sum(axis=2).astype("u4")[::-1].copy()
    GL.glTexSubImage2D(
        GL.GL_TEXTURE_2D, 0, 0, 0, *SIZE, GL.GL_RGBA, GL.GL_UNSIGNED_INT_2_10_10_10_REV, packed
    )
    eights = noise(1, SIZE)
    sources = [
        (texture(ctx, eights), eights / 255),
        (ten_bit, tens / [1023, 1023, 1023, 3]),
        (texture(ctx, shorts, "nu2"), shorts / 65535),
        (texture(ctx, halves, "f2"), halves.astype(float)),
        (texture(ctx, floats, "f4"), floats.astype(float)),
        (texture(ctx, eights[..., :3]), np.dstack([eights[..., :3] / 255, np.ones((6, 8))])),
        (texture(ctx, floats[..., :1], "f4"), floats * [1, 0, 0, 0] + [0, 0, 0, 1]),
    ]
    for source, expected in sources:
        acc.load(source)
        np.testing.assert_allclose(acc.read(), expected, rtol=2e-7)
    acc.clear()
    for source, _ in sources * 2:
        acc.accum(source, 0.5)
    np.testing.assert_allclose(acc.read(), sum(expected for _, expected in sources), atol=1e-4)


def test_resolve_writes_each_attachment_through_its_own_mask(surface, acc):
    images = [surface.ctx.texture(SIZE, 4, bytes(8 * 6 * 16), dtype="f4") for _ in range(2)]
    target = surface.ctx.framebuffer(images)
    target.color_mask = (True, False, True, False), (False, True, True, True)
    acc.clear((1, -2, 3, 0.25))
    acc.resolve(target, 2)
    first, second = (np.frombuffer(image.read(), "f4")[:4].tolist() for image in images)
    assert (first, second) == ([2, 0, 6, 0], [0, -4, 6, 0.5])


def test_multisampled_sources_are_resolved(surface, acc):
    source = surface.ctx.texture(SIZE, 4, samples=4)
    surface.ctx.framebuffer(source).clear(0.2, 0.4, 0.6, 1)
    acc.load(source, scissor=(2, 1, 3, 4))
    expected = np.zeros((6, 8, 4))
    expected[1:5, 2:5] = 0.2, 0.4, 0.6, 1
    np.testing.assert_allclose(acc.read(), expected, atol=1e-6)


def test_huge_factors_do_not_overflow_by_being_folded(acc):
    acc.clear((1e-30, 0, 0, 0))
    acc.read()
    acc.mult(1e25)
    acc.mult(1e25)
    np.testing.assert_allclose(acc.read()[0, 0], [1e20, 0, 0, 0], rtol=1e-6)


def test_the_hosts_bindings_and_pending_error_stay(surface):
    other = bind_new_framebuffer((3, 3), GL.GL_RGBA8)
    GL.glClearBufferfv(GL.GL_COLOR, 0, (0, 1, 0, 1))
    surface.ctx.enable_direct(0xBAD)
    with AccumBuffer(surface.ctx, SIZE) as acc:
        acc.accum(surface.framebuffer)
        acc.resolve(surface.framebuffer)
        acc.read()
    assert surface.ctx.error == "GL_INVALID_ENUM"
    assert GL.glGetIntegerv(GL.GL_DRAW_FRAMEBUFFER_BINDING) == other
    assert read_pixels((3, 3))[0, 0].tolist() == [0, 255, 0, 255]


def test_release_frees_every_object(surface):
    counts = []
    for _ in range(2):  # the first links programs, which stay with the context
        with AccumBuffer(surface.ctx, SIZE) as acc:
            for _ in range(20):
                acc.accum(surface.framebuffer)
            in_use = live_objects()
        acc.release()
        counts.append(live_objects())
    assert counts[0] == counts[1] < in_use


def released(image):
    image.release()
    return image


BAD_CALLS = {
    "same size": lambda acc, ctx: acc.accum(ctx.texture((4, 4), 4)),
    "target is 4x4": lambda acc, ctx: acc.resolve(ctx.simple_framebuffer((4, 4))),
    "integer format": lambda acc, ctx: acc.load(ctx.texture(SIZE, 4, dtype="u1")),
    "has an integer": lambda acc, ctx: acc.resolve(ctx.simple_framebuffer(SIZE, dtype="i4")),
    "depth texture": lambda acc, ctx: acc.load(ctx.depth_texture(SIZE)),
    "source has no colour": lambda acc, ctx: acc.load(
        ctx.framebuffer(depth_attachment=ctx.depth_texture(SIZE))
    ),
    "target has no colour": lambda acc, ctx: acc.resolve(
        ctx.framebuffer(depth_attachment=ctx.depth_texture(SIZE))
    ),
    "been released": lambda acc, ctx: acc.load(released(ctx.texture(SIZE, 4))),
    "Texture or Framebuffer": lambda acc, ctx: acc.load(np.zeros((6, 8, 4))),
    "wrap a texture": lambda acc, ctx: acc.resolve(ctx.texture(SIZE, 4)),
    "not nan": lambda acc, ctx: acc.mult(math.nan),
    "not inf": lambda acc, ctx: acc.load(ctx.texture(SIZE, 4), math.inf),
    "not -inf": lambda acc, ctx: acc.clear((0, 0, 0, -math.inf)),
    "finite float32": lambda acc, ctx: acc.add(1e300),
    "red, green": lambda acc, ctx: acc.clear((0, 0)),
    "negative width": lambda acc, ctx: acc.add(1, scissor=(0, 0, -1, 1)),
    "whole pixels": lambda acc, ctx: acc.add(1, scissor=(0, 0, 1.5, 1)),
    "at least 1x1": lambda acc, ctx: AccumBuffer(ctx, (0, 4)),
    "too large": lambda acc, ctx: AccumBuffer(ctx, (10**6, 4)),
    "from 1 to 16": lambda acc, ctx: AccumBuffer(ctx, SIZE, batch=0),
    "number of bytes": lambda acc, ctx: AccumBuffer(ctx, SIZE, budget=-1),
    "moderngl.Context": lambda acc, ctx: AccumBuffer(None, SIZE),
}


@pytest.mark.parametrize("message", BAD_CALLS)
def test_bad_input_is_named_and_changes_nothing(surface, acc, message):
    pixels = noise(0, SIZE)
    acc.load(texture(surface.ctx, pixels))
    with pytest.raises((ValueError, TypeError), match=message):
        BAD_CALLS[message](acc, surface.ctx)
    np.testing.assert_allclose(acc.read(), pixels / 255, atol=1e-6)


def test_other_contexts_are_refused(surface, acc):
    acc.add(0.5)
    with accumgl.headless(*SIZE) as other:
        with pytest.raises(accumgl.ContextError, match="not the current one"):
            acc.add(1)
        with pytest.raises(accumgl.ContextError, match="not the current one"):
            AccumBuffer(surface.ctx, SIZE)
        surface.make_current()
        with pytest.raises(ValueError, match="another context"):
            acc.load(other.framebuffer)
    assert (acc.read() == 0.5).all()


def test_no_current_context(acc):
    failures = []
    thread = threading.Thread(
        target=lambda: failures.append(pytest.raises(accumgl.ContextError, acc.read))
    )
    thread.start()
    thread.join()
    assert failures[0].match("no OpenGL context is current")


def test_use_after_release_or_close():
    with accumgl.headless(*SIZE) as surface:
        first, second = AccumBuffer(surface.ctx, SIZE), AccumBuffer(surface.ctx, SIZE)
        first.release()
        with pytest.raises(accumgl.Error, match="released"):
            first.read()
    with accumgl.headless(*SIZE), pytest.raises(accumgl.ContextError):
        second.read()
    second.release()


def test_a_context_that_moderngl_made():
    ctx = moderngl.create_context(standalone=True, **{"backend": "egl"} if LINUX else {})
    with AccumBuffer(ctx, SIZE) as acc:
        acc.load(texture(ctx, noise(3, SIZE)), 255)
        np.testing.assert_allclose(acc.read(), noise(3, SIZE), atol=1e-4)
    ctx.__exit__(None, None, None)
    ctx.release()


@pytest.mark.parametrize("internal", [GL.GL_RGBA8, GL.GL_RGBA16])
def test_a_recordings_curve_is_within_a_third_of_a_step(surface, internal):
    """Bytes take a polynomial, and deeper sources the exact curve."""
    size, levels = (256, 1), np.arange(256).repeat(4).reshape(1, 256, 4) / 255
    context = current()
    image = Image(context, int(internal), size)
    image.write(context, levels.astype("f4").tobytes())
    GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, image.framebuffer)
    frames = FrameSum(context)
    with context.state:
        frames.hold(size)
    frames.add(1)
    light = np.frombuffer(frames._total.read(), "f4").reshape(levels.shape)
    error = 255 * abs(linear_to_srgb(light) - levels).max()
    assert 0.01 < error < 0.3 if internal == GL.GL_RGBA8 else error < 0.01
