"""glAccum, glClear, glClearAccum and glGetError in accumgl.gl."""

import ctypes
import math
import pickle
import subprocess
import sys
from dataclasses import replace

import model
import numpy as np
import pytest
from drive import REFERENCE_ENVIRONMENT
from helpers import ROOT, bind_new_framebuffer, environment, read_pixels, steps
from hypothesis import given

import accumgl
from accumgl import gl
from accumgl._host.context import current
from accumgl.gl import *


def paint(*color):
    glClearColor(*color)
    glClear(GL_COLOR_BUFFER_BIT)


def returned(surface, value=1):
    glAccum(GL_RETURN, value)
    return surface.read()[0, 0].tolist()


@pytest.mark.parametrize("batch", [1, 3, 16])
@pytest.mark.quick("1")
def test_programs_agree_with_the_model(surface, batch):
    accumgl.configure(batch=batch)

    @given(model.programs())
    def check(ops):
        assert (
            steps(np.array(model.play(gl, ops)), np.array(model.expected_screens(ops))).max() <= 1
        )

    check()


@pytest.mark.slow
def test_programs_agree_with_mesas_own_glaccum(surface, display):
    command, env = (
        [sys.executable, ROOT / "tests/mesa_server.py"],
        environment(REFERENCE_ENVIRONMENT),
    )
    with subprocess.Popen(command, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as mesa:
        if not pickle.load(mesa.stdout):
            pytest.skip("the driver offers no accumulation bits")

        @given(model.programs(limit=1).map(model.bounded))
        def check(ops):
            pickle.dump(ops, mesa.stdin)
            mesa.stdin.flush()
            assert (
                steps(np.array(model.play(gl, ops)), np.array(pickle.load(mesa.stdout))).max() <= 1
            )

        check()


@pytest.mark.parametrize("accum", [True, False])
@pytest.mark.parametrize("complete", [True, False])
@pytest.mark.parametrize("op", [GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT, GL_ADD, GL_BLEND])
@pytest.mark.parametrize("inside", [True, False])
def test_the_error_table_in_its_order(accum, complete, op, inside):
    rows = (
        (inside, GL_INVALID_OPERATION),
        (op == GL_BLEND, GL_INVALID_ENUM),
        (not accum, GL_INVALID_OPERATION),
        (not complete, GL_INVALID_FRAMEBUFFER_OPERATION),
    )
    expected = next((error for applies, error in rows if applies), GL_NO_ERROR)
    with accumgl.headless(2, 2, accum=accum) as surface:
        if accum:
            glAccum(GL_ADD, 0.2)
        glBindFramebuffer(GL_FRAMEBUFFER, 0 if complete else glGenFramebuffers(1))
        if inside:
            glBegin(GL_POINTS)
        glAccum(op, 0.5)
        if inside:
            glEnd()
        assert [glGetError(), glGetError()] == [expected, GL_NO_ERROR]
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        if expected:
            assert not surface.read().any()
        if expected and accum:
            assert returned(surface) == [51] * 4


@pytest.mark.parametrize(
    ("calls", "error"),
    [
        (lambda: glEnd(), GL_INVALID_OPERATION),
        (lambda: (glBegin(GL_LINES), glBegin(GL_LINES), glEnd()), GL_INVALID_OPERATION),
        (lambda: glBegin(99), GL_INVALID_ENUM),
        (lambda: glClear(GL_COLOR_BUFFER_BIT | 1), GL_INVALID_VALUE),
        (lambda: glScissor(0, 0, -1, 1), GL_INVALID_VALUE),
        (lambda: glEnable(1), GL_INVALID_ENUM),
        (lambda: glPopMatrix(), GL_STACK_UNDERFLOW),
        (lambda: [glPushMatrix() for _ in range(32)], GL_STACK_OVERFLOW),
        (lambda: glFrustum(-1, 1, -1, 1, 0, 1), GL_INVALID_VALUE),
    ],
)
@pytest.mark.parametrize("strict", [False, True])
def test_other_errors(calls, error, strict):
    accumgl.configure(strict=strict)
    with accumgl.headless(2, 2) as surface:
        glClearColor(1, 1, 1, 1)
        if strict:
            assert pytest.raises(accumgl.GLError, calls).match(r"GL_\w+: gl[A-Z]")
        else:
            calls()
            assert [glGetError(), glGetError()] == [error, GL_NO_ERROR]
        assert not surface.read().any()


def test_get_error_inside_a_primitive_returns_zero_and_is_one(surface):
    glBegin(GL_POINTS)
    assert glGetError() == 0
    glEnd()
    assert glGetError() == GL_INVALID_OPERATION


def test_the_first_error_is_kept_and_the_hosts_is_never_swallowed(surface):
    glAccum(0, 1)
    glEnd()
    assert [glGetError(), glGetError()] == [GL_INVALID_ENUM, GL_NO_ERROR]

    surface.ctx.enable_direct(0xBAD)
    glAccum(GL_LOAD, 1)
    glEnd()
    assert glGenTextures(1)
    assert surface.ctx.error == "GL_INVALID_ENUM"

    glEnd()
    surface.ctx.enable_direct(0xBAD)
    assert [glGetError(), glGetError()] == [GL_INVALID_OPERATION, GL_INVALID_ENUM]


def test_clearing_an_absent_buffer_is_no_error():
    with accumgl.headless(2, 2, accum=False) as surface:
        glClearColor(1, 0, 0, 1)
        glClear(GL_ACCUM_BUFFER_BIT | GL_COLOR_BUFFER_BIT)
        assert (glGetError(), glGetIntegerv(GL_ACCUM_RED_BITS)) == (0, 0)
        assert surface.read()[0, 0].tolist() == [255, 0, 0, 255]


def test_queries(surface):
    assert glGetFloatv(GL_ACCUM_CLEAR_VALUE).tolist() == [0] * 4
    glClearAccum(2, -3, 0.5, 0)
    for get in glGetFloatv, glGetFloat, glGetDoublev, glGetDouble:
        assert get(GL_ACCUM_CLEAR_VALUE).tolist() == [1, -1, 0.5, 0]
    assert glGetInteger(GL_ACCUM_CLEAR_VALUE).tolist() == [2**31 - 1, 1 - 2**31, 2**30 - 1, 0]
    assert glGetBooleanv(GL_ACCUM_CLEAR_VALUE).tolist() == [1, 1, 1, 0]
    assert [glGetIntegerv(GL_ACCUM_RED_BITS + channel) for channel in range(4)] == [32] * 4
    one, four = ctypes.c_int(), (ctypes.c_float * 4)()
    glGetIntegerv(GL_ACCUM_RED_BITS, one)
    glGetFloatv(GL_ACCUM_CLEAR_VALUE, ctypes.byref(four))
    assert (one.value, four[:]) == (32, [1, -1, 0.5, 0])


def test_values_beyond_one_are_kept_and_survive_a_swap(surface):
    paint(0.2, 0.4, 0.6, 1)
    glAccum(GL_ACCUM, 10)
    surface.swap()
    assert returned(surface, 0.1) == [51, 102, 153, 255]


@pytest.mark.parametrize("poison", [math.nan, math.inf, 1e300])
@pytest.mark.parametrize("op", [GL_ACCUM, GL_MULT, GL_ADD, GL_LOAD])
def test_load_and_clear_recover_from_nan(surface, poison, op):
    for recover in lambda: glAccum(GL_LOAD, 1), lambda: glClear(GL_ACCUM_BUFFER_BIT):
        glAccum(op, poison)
        for _ in range(2):
            glAccum(GL_RETURN, poison)
        paint(0, 0, 0, 0)
        recover()
        glAccum(GL_ADD, 0.2)
        assert returned(surface) == returned(surface) == [51] * 4


def test_rasterizer_discard_suppresses_everything(surface):
    glAccum(GL_ADD, 0.2)
    glEnable(GL_RASTERIZER_DISCARD)
    for op in GL_LOAD, GL_ADD, GL_MULT, GL_RETURN:
        glAccum(op, 0.5)
    glClear(GL_ACCUM_BUFFER_BIT)
    glDisable(GL_RASTERIZER_DISCARD)
    assert not surface.read().any()
    assert returned(surface) == [51] * 4


def test_gl_none_does_nothing(surface):
    glAccum(GL_ADD, 0.2)
    glReadBuffer(GL_NONE)
    glAccum(GL_LOAD, 1)
    glDrawBuffer(GL_NONE)
    assert returned(surface) == [0] * 4
    glDrawBuffer(GL_BACK)
    assert returned(surface) == [51] * 4


def test_depth_and_stencil_stay(surface):
    glClearDepth(0.25)
    glClearStencil(7)
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
    glEnable(GL_DEPTH_TEST)
    glEnable(GL_STENCIL_TEST)
    glStencilOp(GL_ZERO, GL_ZERO, GL_ZERO)
    glAccum(GL_ADD, 1)
    assert returned(surface) == [255] * 4
    assert glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT).item() == pytest.approx(0.25)
    assert glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE)[0] == 7


@pytest.mark.parametrize("converting", [False, True])
@pytest.mark.parametrize("samples", [0, 4])
def test_srgb_converts_only_while_it_is_on(surface, converting, samples):
    srgb = bind_new_framebuffer((8, 6), GL_SRGB8_ALPHA8, samples=samples)
    paint(0.6, 0.6, 0.6, 0.6)
    (glEnable if converting else glDisable)(GL_FRAMEBUFFER_SRGB)
    glAccum(GL_LOAD, 1)
    bind_new_framebuffer((8, 6), GL_RGBA32F)
    glAccum(GL_RETURN, 1)
    linear = ((0.6 + 0.055) / 1.055) ** 2.4 if converting else 0.6
    tolerance = 5e-3 if samples and converting else 1e-6  # the driver's resolve converts too
    np.testing.assert_allclose(
        read_pixels((8, 6), np.float32)[0, 0], [*[linear] * 3, 0.6], atol=tolerance
    )
    if not samples:
        glBindFramebuffer(GL_FRAMEBUFFER, srgb)
        glAccum(GL_RETURN, 0.5 / linear)
        assert read_pixels((8, 6))[0, 0, 0] == pytest.approx(188 if converting else 128, abs=1)


def test_several_draw_buffers_of_several_kinds(surface):
    bind_new_framebuffer((8, 6), GL_RGB8, GL_RGBA8, GL_RGBA16F)
    paint(0.2, 0.2, 0.2, 0)
    glAccum(GL_LOAD, 2)  # with no alpha, which reads as 1
    glDrawBuffers([GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2])
    glColorMaski(2, True, False, True, True)
    glAccum(GL_RETURN, -1.5)
    results = []
    for attachment in range(3):
        glReadBuffer(GL_COLOR_ATTACHMENT0 + attachment)
        results.append(read_pixels((8, 6), np.float32)[0, 0])
    np.testing.assert_allclose(
        results, [[0, 0, 0, 1], [0.2, 0.2, 0.2, 0], [-0.6, 0.2, -0.6, -3]], atol=1e-3
    )


def test_framebuffers_of_other_sizes_lose_nothing(surface):
    paint(0.2, 0.2, 0.2, 0.2)
    glAccum(GL_LOAD, 1)
    for size in (16, 3), (2, 2):
        name = bind_new_framebuffer(size, GL_RGBA8)
        paint(0.2, 0.2, 0.2, 0.2)
        glAccum(GL_ACCUM, 1)
        glDeleteFramebuffers(1, [name])
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    glAccum(GL_RETURN, 1)
    assert surface.read()[::-1, :, 0][:4, :3].tolist() == [
        [153, 153, 102],
        [153, 153, 102],
        [102] * 3,
        [51] * 3,
    ]


@pytest.mark.parametrize("larger", [(40, 2), (2, 40), (40, 40)])
def test_the_buffer_grows_to_cover_a_larger_framebuffer(surface, larger):
    width, height = surface.size
    glAccum(GL_ADD, 0.25)
    glClearAccum(0.5, 0, 0, 0)
    bind_new_framebuffer(larger, GL_RGBA32F)
    paint(2, 0, 0, 0)
    glAccum(GL_ACCUM, 1)
    glAccum(GL_RETURN, 1)
    expected = np.full(larger[::-1], 2.5)
    expected[:height, :width] = 2.25
    assert np.array_equal(read_pixels(larger, np.float32)[::-1, :, 0], expected)


@pytest.mark.parametrize(
    ("function", "arguments", "red"),
    [
        (glAccum, (GL_ADD, 0.2), 153),
        (glAccum, (GL_MULT, 0.5), 51),
        (glClear, (GL_ACCUM_BUFFER_BIT,), 0),
    ],
    ids=["add", "mult", "clear"],
)
def test_what_reads_no_pixels_reaches_beyond_a_smaller_framebuffer(
    surface, function, arguments, red
):
    glAccum(GL_ADD, 0.4)
    bind_new_framebuffer((2, 2), GL_RGBA8)
    function(*arguments)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    glAccum(GL_RETURN, 1)
    assert (surface.read()[..., 0] == red).all()


def test_a_passing_framebuffer_of_the_windows_size_does_not_take_the_buffer_along(surface):
    glAccum(GL_ADD, 0.2)
    passing = bind_new_framebuffer(surface.size, GL_RGBA8)
    glAccum(GL_ACCUM, 0)
    bind_new_framebuffer((2, 2), GL_RGBA8)
    glDeleteFramebuffers(1, [passing])
    glAccum(GL_ACCUM, 0)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert returned(surface) == [51] * 4


@pytest.mark.parametrize("target", [GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_CUBE_MAP])
def test_textures_as_attachments(surface, target):
    name = glGenTextures(1)
    glBindTexture(target, name)
    glTexStorage2D(target, 1, GL_RGBA8, 5, 5)
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y if target == GL_TEXTURE_CUBE_MAP else target
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, name, 0)
    paint(1, 1, 1, 1)
    glAccum(GL_LOAD, 0.2)
    glAccum(GL_RETURN, 1)
    assert (read_pixels((5, 5)) == 51).all()


@pytest.mark.parametrize("fetch", [True, False])
@pytest.mark.parametrize("samples", [0, 4])
def test_trails_with_and_without_framebuffer_fetch(fetch, samples):
    with accumgl.headless(4, 4, samples=samples) as surface:
        context = current()
        context.features = replace(
            context.features, framebuffer_fetch=fetch and context.features.framebuffer_fetch
        )
        glEnable(GL_BLEND)
        glBlendFunc(GL_ZERO, GL_ZERO)
        expected = 0
        for shade in 1, 0.2, 0.6, 0:
            glColorMask(1, 1, 1, 1)
            paint(shade, shade, 0, 0)
            glColorMask(1, 0, 1, 1)
            glAccum(GL_MULT, 0.75)
            glAccum(GL_ACCUM, 0.25)
            expected = 0.75 * expected + 0.25 * shade
            assert returned(surface, 2)[:2] == pytest.approx(
                [510 * expected, 255 * shade], abs=0.51
            )
        assert glGetError() == 0


def test_no_context_is_an_exception():
    with pytest.raises(accumgl.ContextError, match=r"accumgl\.headless"):
        glAccum(GL_ACCUM, 1)


@pytest.mark.parametrize("op", [GL_LOAD, GL_ACCUM, GL_RETURN])
def test_an_integer_colour_buffer_is_an_error(surface, op):
    bind_new_framebuffer((8, 6), GL_RGBA8UI)
    glAccum(op, 1)
    assert glGetError() == GL_INVALID_OPERATION


@pytest.mark.parametrize("box", [(2, 2, 0, 0), (20, 20, 3, 3), (-9, 1, 3, 3)])
def test_an_empty_scissor_box_changes_nothing(surface, box):
    glAccum(GL_ADD, 0.2)
    glEnable(GL_SCISSOR_TEST), glScissor(*box)
    glClear(GL_ACCUM_BUFFER_BIT)
    for op in GL_LOAD, GL_ACCUM, GL_MULT, GL_ADD, GL_RETURN:
        glAccum(op, 0.5)
    glDisable(GL_SCISSOR_TEST)
    assert not surface.read().any()
    glAccum(GL_RETURN, 1)
    assert (surface.read() == 51).all()


def test_clearing_an_incomplete_framebuffer_is_an_error(surface):
    bind_new_framebuffer((8, 6))
    glClear(GL_ACCUM_BUFFER_BIT)
    assert glGetError() == GL_INVALID_FRAMEBUFFER_OPERATION
