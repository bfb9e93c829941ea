"""`assert_picture()` with no picture."""

import numpy as np
import pytest
from helpers import LINUX, NO_DISPLAY, bind_new_framebuffer, picture
from OpenGL import GL
from projects import run, suite  # noqa: F401

from accumgl import ContextError
from accumgl._testing.comparing.sources import BOUND, take

STATE = (
    *(GL.GL_READ_FRAMEBUFFER_BINDING, GL.GL_DRAW_FRAMEBUFFER_BINDING, GL.GL_READ_BUFFER),
    *(GL.GL_DRAW_BUFFER0, GL.GL_RENDERBUFFER_BINDING, GL.GL_PACK_ROW_LENGTH, GL.GL_SCISSOR_TEST),
    *(GL.GL_BLEND_SRC_RGB, GL.GL_BLEND_DST_RGB, GL.GL_PIXEL_PACK_BUFFER_BINDING, GL.GL_VIEWPORT),
)


def clear(red):
    GL.glClearColor(red, 0, 0, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)


def state():
    return [np.ravel(GL.glGetIntegerv(name)).tolist() for name in STATE]


@pytest.mark.skipif(not LINUX, reason="--headless needs Linux")
@pytest.mark.parametrize("samples", ["0", "4"])
@pytest.mark.parametrize("toolkit", ["glfw", "pygame", "pyglet", "qt"])
@pytest.mark.slow
def test_a_toolkits_window(run, tmp_path, toolkit, samples):
    output = run(
        *("--accumgl-update", "-k", f"test_{toolkit}"),
        code=suite("toolkits"),
        env=NO_DISPLAY | {"SAMPLES": samples},
        before=("-m", "accumgl", "run", "--headless"),
    )
    assert "1 passed" in output
    expected = np.full((120, 160, 3), (0, 0, 255))
    expected[:, :80] = 255, 0, 0
    expected[60:, :80] = 255, 255, 0
    assert np.array_equal(picture(*tmp_path.glob("tests/references/*")), expected)


@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("internal", [GL.GL_RGBA8, GL.GL_SRGB8_ALPHA8, GL.GL_RGBA32F])
@pytest.mark.parametrize("profile", ["core", "compatibility", "es"])
def test_a_framebuffer_object_at_its_own_size(host, profile, internal, samples):
    host(profile=profile)
    clear(1)
    name = bind_new_framebuffer((20, 10), internal, internal, samples=samples)
    clear(0)
    GL.glDrawBuffers([GL.GL_NONE, GL.GL_COLOR_ATTACHMENT1])
    clear(0.4)
    red = 170 if profile == "es" and internal == GL.GL_SRGB8_ALPHA8 else 102  # ES always encodes
    GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, 0)
    GL.glBindBuffer(GL.GL_PIXEL_PACK_BUFFER, GL.glGenBuffers(1))
    GL.glPixelStorei(GL.GL_PACK_ROW_LENGTH, 50)
    GL.glEnable(GL.GL_SCISSOR_TEST)
    GL.glScissor(1, 1, 2, 2)
    GL.glViewport(1, 1, 3, 3)
    before = state()
    pixels = take(BOUND).actual
    assert pixels.shape == (10, 20, 4) and state() == before and not GL.glGetError()
    assert pixels[..., 0] == pytest.approx(0.4 if internal == GL.GL_RGBA32F else red)
    GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, name)
    assert GL.glGetIntegerv(GL.GL_READ_BUFFER) == GL.GL_COLOR_ATTACHMENT0
    GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, 0)
    pixels = take(BOUND).actual
    assert pixels.shape == (6, 8, 4) and (pixels[..., 0] == 255).all()


@pytest.mark.skipif(not LINUX, reason="the variable is Mesa's")
@pytest.mark.slow
def test_an_old_context(run, display):
    env = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
    assert "1 passed" in run("--accumgl-update", "-k", "glfw", code=suite("toolkits"), env=env)
    assert "1 passed" in run("-k", "glfw")


def test_what_has_no_picture_is_named(surface):
    surface.framebuffer.clear(0.4)
    assert (take(BOUND).actual[..., 0] == 102).all()
    bind_new_framebuffer((4, 4), depth=True)
    GL.glDrawBuffer(GL.GL_NONE)
    with pytest.raises(ValueError, match="no colour buffer"):
        take(BOUND)
    with pytest.raises(ValueError, match="from a NoneType"):
        take(None)
    surface.detach()
    with pytest.raises(ContextError, match="no OpenGL context is current"):
        take(BOUND)
