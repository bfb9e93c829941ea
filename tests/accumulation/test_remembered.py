"""Each thing that is remembered between two samples, and an attempt to make it stale."""

import numpy as np
import pytest
from helpers import bind_new_framebuffer, read_pixels
from OpenGL import GL

import accumgl
from accumgl import gl
from accumgl._accumulation import sizing


def paint(red):
    GL.glClearColor(red, 0, 0, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)


def round_trip(size, red, scale=1):
    """The red that LOAD and RETURN give for the bound framebuffer, which is cleared between."""
    paint(red)
    gl.glAccum(GL.GL_LOAD, scale)
    paint(0)
    gl.glAccum(GL.GL_RETURN, 1)
    assert not gl.glGetError()
    return read_pixels(size, np.float32)[..., 0]


def test_a_surface_that_is_resized_again_and_again(display):
    with accumgl.window(40, 30) as window:
        for size in (40, 30), (64, 50), (20, 70), (64, 50):
            window._allocate(size)
            assert round_trip(size, 0.4) == pytest.approx(0.4)


@pytest.mark.parametrize("kind", ["texture", "renderbuffer"])
def test_another_image_in_the_surfaces_framebuffer(surface, kind):
    """A texture may have the very name of the surface's renderbuffer."""
    assert round_trip(surface.size, 0.4) == pytest.approx(0.4)
    ctx = surface.ctx
    place = GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0
    if kind == "texture":
        image = ctx.texture(surface.size, 4, dtype="f4")
        GL.glFramebufferTexture(*place, image.glo, 0)
    else:
        image = ctx.renderbuffer(surface.size, dtype="f4")
        GL.glFramebufferRenderbuffer(*place, GL.GL_RENDERBUFFER, image.glo)
    assert round_trip(surface.size, 3, scale=0.5) == pytest.approx(1.5)


def test_the_surfaces_read_buffer_is_asked_for_each_time(surface):
    paint(0.2)
    surface.swap()
    paint(0.4)
    gl.glClear(GL.GL_ACCUM_BUFFER_BIT)
    for buffer in GL.GL_BACK, GL.GL_FRONT, GL.GL_NONE, GL.GL_FRONT:
        gl.glReadBuffer(buffer)
        gl.glAccum(GL.GL_ACCUM, 1)
    gl.glReadBuffer(GL.GL_BACK)
    gl.glAccum(GL.GL_RETURN, 1)
    assert (surface.read()[..., 0] == 204).all()


def test_a_programs_own_renderbuffer_gets_new_storage(surface):
    bind_new_framebuffer((8, 6), GL.GL_RGBA8)
    assert round_trip((8, 6), 0.4) == pytest.approx(0.4)
    GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, GL.GL_RGBA32F, 20, 10)
    assert round_trip((20, 10), 3) == pytest.approx(3)


@pytest.mark.parametrize("second", [0, 4], ids=["plain", "multisampled"])
def test_surfaces_whose_buffers_have_the_same_names(second):
    for size, samples in ((8, 6), 0), ((30, 20), second), ((5, 40), 0):
        with accumgl.headless(*size, samples=samples) as surface:
            paint(0.4)
            gl.glAccum(GL.GL_LOAD, 0.5)
            gl.glAccum(GL.GL_RETURN, 1)
            assert (surface.read()[..., 0] == 51).all()


def test_a_window_with_alpha_after_one_without(host):
    for bits, alpha in (0, 0.5), (8, 0.2):
        window = host(ALPHA_BITS=bits)
        GL.glClearColor(0, 0, 0, 0.4)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        gl.glAccum(GL.GL_LOAD, 0.5)
        bind_new_framebuffer(window.size, GL.GL_RGBA32F)
        gl.glAccum(GL.GL_RETURN, 1)
        assert read_pixels(window.size, np.float32)[..., 3] == pytest.approx(alpha)


@pytest.mark.parametrize("last_call", ["clear", "mult", "return"])
def test_a_window_that_is_resized_at_once(host, monkeypatch, last_call):
    monkeypatch.setattr(sizing, "_SIZE_CACHE_SECONDS", 1000)
    window = host((20, 10))
    round_trip((20, 10), 0.2)
    if last_call == "clear":
        gl.glClear(GL.GL_ACCUM_BUFFER_BIT)
    elif last_call == "mult":
        gl.glAccum(GL.GL_MULT, 0.5)
    window.resize(40, 30)
    assert round_trip((40, 30), 0.4) == pytest.approx(0.4)


def test_a_moderngl_framebuffer_with_another_attachment(surface):
    ctx = surface.ctx
    source = ctx.framebuffer(ctx.texture((4, 4), 4), ctx.depth_renderbuffer((4, 4)))
    floats = ctx.texture((4, 4), 4, np.full((4, 4, 4), 3, "f4"), dtype="f4")
    with accumgl.AccumBuffer(ctx, (4, 4)) as buffer:
        buffer.load(source)
        source.use()
        GL.glFramebufferTexture(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, floats.glo, 0)
        buffer.load(source)
        assert (buffer.read() == 3).all()
        GL.glFramebufferTexture(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, 0, 0)
        with pytest.raises(ValueError, match="no colour attachment"):
            buffer.load(source)


def test_moderngl_textures_that_follow_each_other(surface):
    """The next may get the name of the last, and its address in memory."""
    with accumgl.AccumBuffer(surface.ctx, (4, 4)) as buffer:
        for dtype, value, expected in [("f1", 255, 1), ("f4", 3, 3)] * 3:
            data = np.full((4, 4, 4), value, dtype.replace("f1", "u1"))
            texture = surface.ctx.texture((4, 4), 4, data, dtype=dtype)
            buffer.load(texture)
            assert (buffer.read() == expected).all()
            texture.release()
            del texture


@pytest.mark.parametrize("in_framebuffer", [False, True])
def test_another_librarys_texture_gets_new_storage(surface, in_framebuffer):
    ctx = surface.ctx
    name = int(GL.glGenTextures(1))

    def fill(internal, value):
        GL.glBindTexture(GL.GL_TEXTURE_2D, name)
        data = np.full((4, 4, 4), value, "f4")
        GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, internal, 4, 4, 0, GL.GL_RGBA, GL.GL_FLOAT, data)

    fill(GL.GL_R8, 0)
    texture = ctx.external_texture(name, (4, 4), 4, 0, "f1")
    source = ctx.framebuffer(texture) if in_framebuffer else texture
    with accumgl.AccumBuffer(ctx, (4, 4)) as buffer:
        buffer.load(source)
        for internal, value in (GL.GL_RGBA8, 0.2), (GL.GL_RGBA32F, 3):
            fill(internal, value)
            buffer.load(source)
            assert buffer.read() == pytest.approx(value)


def test_a_toolkits_framebuffer_gets_new_storage(surface):
    source = surface.ctx.detect_framebuffer(bind_new_framebuffer((4, 4), GL.GL_RGBA8))
    storage = GL.glGetIntegerv(GL.GL_RENDERBUFFER_BINDING)
    with accumgl.AccumBuffer(surface.ctx, (4, 4)) as buffer:
        buffer.load(source)
        GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, storage)
        GL.glRenderbufferStorage(GL.GL_RENDERBUFFER, GL.GL_RGBA32F, 4, 4)
        paint(3)
        buffer.load(source)
        assert (buffer.read()[..., 0] == 3).all()
