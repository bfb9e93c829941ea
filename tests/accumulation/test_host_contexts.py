"""Accumulating in contexts that someone else made."""

import itertools
import sys
import threading
from dataclasses import replace

import glfw
import hostile
import model
import numpy as np
import pytest
from helpers import bind_new_framebuffer, noise, read_pixels, steps
from hypothesis import given
from OpenGL import GL
from OpenGL.GL import *

import accumgl
from accumgl import gl
from accumgl._host import context, native

SIZE = 7, 5  # odd, so that row alignment matters


def paint(*color):
    glClearColor(*color)
    glClear(GL_COLOR_BUFFER_BIT)


def returned(window):
    gl.glAccum(GL_RETURN, 1)
    return np.unique(window.read()[..., 0]).tolist()


def show(pixels):
    """Put pixels into the draw buffer, in any profile."""
    size, reading = pixels.shape[1::-1], glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING)
    glBindTexture(GL_TEXTURE_2D, name := glGenTextures(1))
    glTexImage2D(
        GL_TEXTURE_2D, 0, GL_RGBA8, *size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels[::-1].copy()
    )
    glBindFramebuffer(GL_READ_FRAMEBUFFER, glGenFramebuffers(1))
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0)
    glBlitFramebuffer(0, 0, *size, 0, 0, *size, GL_COLOR_BUFFER_BIT, GL_NEAREST)
    glBindFramebuffer(GL_READ_FRAMEBUFFER, reading)


@pytest.mark.parametrize("profile", ["compatibility", "core"])
@pytest.mark.parametrize(
    "place", ["window", "no alpha", "multisampled", "object", "two attachments"]
)
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.quick("0-window-compatibility")
def test_hostile_state_is_kept_and_changes_nothing(host, profile, place, seed):
    hints = {"no alpha": {"ALPHA_BITS": 0}, "multisampled": {"SAMPLES": 4}}.get(place, {})
    window = host(SIZE, profile, **hints)
    if attachments := {"object": 1, "two attachments": 2}.get(place):
        bind_new_framebuffer(SIZE, *[GL_RGBA8] * attachments, depth=True)
    pixels = noise(seed, SIZE)
    show(pixels)
    hostile.scramble(np.random.default_rng(seed), profile == "compatibility")
    names = hostile.answerable()
    window.debug_log.errors.clear()  # finding those names causes errors
    before = hostile.snapshot(names)
    assert len(before) > 400
    calls = [
        (gl.glClear, GL_ACCUM_BUFFER_BIT),
        (gl.glAccum, GL_LOAD, 3),
        *[(gl.glAccum, GL_ACCUM, -0.2)] * 6,
        (gl.glAccum, GL_MULT, -1.5),
        (gl.glAccum, GL_ADD, 3),
        (gl.glAccum, GL_RETURN, 0.25),
        (gl.glAccum, GL_ACCUM, 0),
        (gl.glAccum, GL_RETURN, 0.25),
    ]
    for function, *args in calls:
        function(*args)
        assert hostile.snapshot(names) == before
    hostile.calm(profile == "compatibility")
    expected = np.rint((3 - 2.7 * pixels / 255) * 0.25 * 255)
    channels = 3 if place == "no alpha" else 4
    assert steps(read_pixels(SIZE)[..., :channels], expected[..., :channels]).max() <= 1


@pytest.mark.parametrize("options", [{}, {"budget": 70}], ids=str)
@pytest.mark.parametrize("hints", [{}, {"DOUBLEBUFFER": False}, {"SAMPLES": 4}], ids=str)
@pytest.mark.quick("{}-{}")
def test_installed_programs_agree_with_the_model(host, hints, options):
    host(model.SIZE, **hints)
    accumgl.configure(**options)
    accumgl.install()

    @given(model.programs(max_runs=3))
    def check(ops):
        assert (
            steps(np.array(model.play(GL, ops)), np.array(model.expected_screens(ops))).max() <= 1
        )

    check()


def test_front_and_back(host):
    window = host()
    for buffer, red in (GL_FRONT, 0.2), (GL_BACK, 0.4):
        glDrawBuffer(buffer)
        paint(red, 0, 0, 1)
    gl.glAccum(GL_LOAD, 1)
    glReadBuffer(GL_FRONT)
    gl.glAccum(GL_ACCUM, 2)
    glDrawBuffer(GL_FRONT_AND_BACK)
    assert returned(window) == [204]
    glReadBuffer(GL_BACK)
    assert window.read()[0, 0, 0] == 204


@pytest.mark.parametrize(("converting", "expected"), [(False, 102), (True, 149)])
def test_an_srgb_window(host, converting, expected):
    window = host(SRGB_CAPABLE=True)
    paint(0.8, 0, 0, 1)
    (glEnable if converting else glDisable)(GL_FRAMEBUFFER_SRGB)
    gl.glAccum(GL_LOAD, 0.5)
    assert returned(window) == [pytest.approx(expected, abs=1)]


@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("software", [False, True])
def test_a_window_that_calls_itself_linear_is_not_converted(host, monkeypatch, software, samples):
    """Some drivers say so of a window that encodes. Mesa does not, so its answer is changed."""

    def query(state, getter, *args):
        is_encoding = args[-1] == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING
        return GL_LINEAR if is_encoding else real_query(state, getter, *args)

    window, record = host(SRGB_CAPABLE=True, SAMPLES=samples), context.current()
    real_query = type(record.state).query
    monkeypatch.setattr(type(record.state), "query", query)
    record.features = replace(record.features, software=software)
    paint(0.8, 0, 0, 1)
    glEnable(GL_FRAMEBUFFER_SRGB)
    gl.glAccum(GL_LOAD, 0.5)
    assert returned(window) == [pytest.approx(102, abs=1)]


def test_the_window_takes_over_a_buffer_of_its_size(host):
    """From then on, resizing the framebuffer object that made it does not restart it."""
    window = host()
    name = bind_new_framebuffer(window.size, GL_RGBA8)
    gl.glAccum(GL_ADD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    gl.glAccum(GL_ADD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, name)
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 12, 12)
    gl.glAccum(GL_ADD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert returned(window) == [153]


def test_a_window_and_a_framebuffer_that_are_resized_together_restart_once(host):
    window = host((20, 20))
    name = bind_new_framebuffer((30, 30), GL_RGBA8)
    gl.glAccum(GL_ADD, 1)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    gl.glAccum(GL_ADD, 1)
    window.resize(24, 24)
    glBindFramebuffer(GL_FRAMEBUFFER, name)
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 36, 36)
    gl.glAccum(GL_ADD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert returned(window) == [51]


def test_a_resized_window_restarts_from_the_clear_value(host):
    window = host((20, 20))
    for size in (40, 30), (10, 35):
        gl.glAccum(GL_ADD, 1)
        gl.glClearAccum(0.2, 0, 0, 0)
        window.resize(*size)  # the viewport stays as it was
        assert returned(window) == [51]


@pytest.mark.parametrize(("has_returned", "red"), [(False, 102), (True, 0)])
def test_a_replaced_framebuffer_restarts_the_buffer_only_between_pictures(host, has_returned, red):
    host()
    first = bind_new_framebuffer((8, 6), GL_RGBA8)
    paint(0.4, 0, 0, 1)
    gl.glAccum(GL_LOAD, 1)
    if has_returned:
        gl.glAccum(GL_RETURN, 1)
    bind_new_framebuffer((4, 4), GL_RGBA8)
    glDeleteFramebuffers(1, [first])
    gl.glAccum(GL_RETURN, 1)
    assert (read_pixels((4, 4))[..., 0] == red).all()


def test_each_context_has_its_own_buffer_and_error(host):
    first = host()
    gl.glAccum(GL_ADD, 0.2)
    gl.glAccum(0, 0)
    for second in host((5, 5), "core"), host((9, 9), share=first):
        second.use()
        gl.glAccum(GL_ADD, 0.4)
        assert (returned(second), gl.glGetError()) == ([102], 0)
    first.use()
    assert (returned(first), gl.glGetError()) == ([51], GL_INVALID_ENUM)


def test_one_context_for_each_thread(host):
    windows, results = [host() for _ in range(3)], {}
    glfw.make_context_current(None)
    together = threading.Barrier(3, timeout=60)

    def work(index):
        windows[index].use()
        paint(0.2 * (index + 1), 0, 0, 1)
        for _ in range(40):
            gl.glAccum(GL_ACCUM, 1 / 40)
            together.wait()
        results[index] = returned(windows[index])
        glfw.make_context_current(None)

    threads = [threading.Thread(target=work, args=[index]) for index in range(3)]
    for step in threading.Thread.start, threading.Thread.join:
        list(map(step, threads))
    assert results == {0: [51], 1: [102], 2: [153]}


def test_a_context_that_takes_over_a_dead_ones_handle_starts_afresh(host):
    keeper, dead = host(), None
    for _ in range(4):
        window = host(share=keeper)
        if dead:  # Whether a handle comes again is the allocator's whim, so bring it about.
            del context._contexts[dead.handle]
            dead.handle = native.active().current()
            context._contexts[dead.handle] = dead
        for name in glGenVertexArrays(8):
            glBindVertexArray(name)
        gl.glAccum(GL_ADD, 0.2)
        assert returned(window) == [51]
        dead = context.current()
        window.close()


class Alarm(Exception):
    pass


@pytest.mark.parametrize("error", [KeyboardInterrupt, Alarm])
@pytest.mark.parametrize("door", ["glAccum", "the facade", "AccumBuffer"])
def test_a_signals_exception_at_any_call_leaves_the_state_alone(surface, door, error):
    buffer = accumgl.AccumBuffer(surface.ctx, surface.size)
    work = {
        "glAccum": lambda: (gl.glAccum(GL_LOAD, 1), gl.glAccum(GL_RETURN, 1)),
        "the facade": lambda: gl.glRectf(0, 0, 1, 1),
        "AccumBuffer": lambda: (buffer.load(surface.framebuffer), buffer.read()),
    }[door]
    names = GL_CURRENT_PROGRAM, GL_VERTEX_ARRAY_BINDING, GL_DEPTH_TEST, GL_ACTIVE_TEXTURE
    names += GL_DRAW_FRAMEBUFFER_BINDING, GL_READ_FRAMEBUFFER_BINDING, GL_TEXTURE_BINDING_2D_ARRAY
    gl.glEnable(GL_DEPTH_TEST), work()
    before = list(map(glGetIntegerv, names))

    def strike(frame, event, argument):
        if event == "call" and not next(countdown):
            raise error

    for calls in itertools.count():
        countdown = itertools.count(calls, -1)
        try:
            sys.setprofile(strike)
            work()
            break
        except error:
            assert list(map(glGetIntegerv, names)) == before, calls
            assert gl.glGetError() == 0, calls
        finally:
            sys.setprofile(None)
    assert calls > 20


def test_hard_coded_texture_names_cannot_hit_the_buffer(host):
    window = host()
    gl.glAccum(GL_ADD, 0.2)
    for _ in range(2):
        gl.glAccum(GL_ACCUM, 0)
        gl.glAccum(GL_RETURN, 1)
    for name in range(1, 9):
        glBindTexture(GL_TEXTURE_2D, name)
        glTexImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, bytes(4))
    assert returned(window) == [51]


def test_transform_feedback_records_nothing_of_ours(surface):
    program = surface.ctx.program(
        "#version 330\nout float x; void main() { x = 1.0; }", varyings=["x"]
    )
    buffer = surface.ctx.buffer(bytes(64))
    glUseProgram(program.glo)
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.glo)
    glBeginTransformFeedback(GL_POINTS)
    gl.glAccum(GL_ADD, 0.2)
    assert returned(surface) == [51]
    assert not glGetIntegerv(GL_TRANSFORM_FEEDBACK_PAUSED)
    glEndTransformFeedback()
    assert buffer.read() == bytes(64)


@pytest.mark.causes_gl_errors
def test_the_drivers_own_primitive_is_an_error_and_loses_nothing(host):
    window = host()
    gl.glAccum(GL_ADD, 0.2)
    glBegin(GL_POINTS)
    gl.glAccum(GL_ADD, 0.2)
    assert pytest.raises(GLError, glEnd).value.err == GL_INVALID_OPERATION
    assert returned(window) == [51]


def test_the_drivers_list_is_refused_without_install(host):
    host()
    glNewList(1, GL_COMPILE)
    with pytest.raises(accumgl.UnsupportedError, match=r"accumgl\.install"):
        gl.glAccum(GL_ADD, 1)
    glEndList()


@pytest.mark.parametrize("alpha", [0, 8])
def test_a_trail_in_a_window_through_boxes_masks_and_growth(host, alpha):
    window, buffer = host(SIZE, ALPHA_BITS=alpha), np.zeros((*SIZE[::-1], 4))
    for frame, (x, y, width, height) in enumerate([(0, 0, *SIZE), (1, 0, 4, 2), (2, 3, 5, 1)] * 3):
        glDisable(GL_SCISSOR_TEST)
        if frame == 4:  # a larger framebuffer makes the buffer grow
            bind_new_framebuffer((9, 12), GL_RGBA8)
            gl.glAccum(GL_ACCUM, 0)
            glBindFramebuffer(GL_FRAMEBUFFER, 0)
        show(expected := noise(frame, SIZE))
        glEnable(GL_SCISSOR_TEST)
        glScissor(x, y, width, height)
        glColorMask(*(mask := [True, frame != 7, True, True]))
        for operation, value in (GL_MULT, 0.6), (GL_ACCUM, 0.4), (GL_RETURN, 1):
            gl.glAccum(operation, value)
        glColorMask(1, 1, 1, 1)
        part = np.s_[SIZE[1] - y - height : SIZE[1] - y, x : x + width]
        buffer[part] = 0.6 * buffer[part] + 0.4 * expected[part]
        expected[part] = np.where(mask, np.rint(buffer[part]), expected[part])
        assert steps(window.read()[..., :3], expected[..., :3]).max() <= 1


@pytest.mark.parametrize("direct_state_access", [True, False])
@pytest.mark.parametrize("samples", [0, 4])
def test_a_debug_callback_hears_nothing_when_a_texture_is_attached(
    host, samples, direct_state_access
):
    window = host(SIZE, "core")
    record = context.current()
    can = direct_state_access and record.features.direct_state_access
    record.features = replace(record.features, direct_state_access=can)
    target = GL_TEXTURE_2D_MULTISAMPLE if samples else GL_TEXTURE_RECTANGLE
    glBindTexture(target, name := glGenTextures(1))
    if samples:
        glTexImage2DMultisample(target, samples, GL_RGBA8, *SIZE, True)
    else:
        glTexImage2D(target, 0, GL_RGBA8, *SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, None)
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, name, 0)
    for _ in range(3):
        paint(0.8, 0, 0, 1)
        for operation, value in (GL_MULT, 0.5), (GL_ACCUM, 0.5), (GL_RETURN, 1):
            gl.glAccum(operation, value)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert returned(window) == [pytest.approx(204 * 7 / 8, abs=1)]
    assert window.debug_log.errors == []
