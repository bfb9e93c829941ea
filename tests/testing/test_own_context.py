"""Picture tests in a project that brings its own context."""

import io

import glfw
import moderngl
import numpy as np
import pytest
from helpers import LINUX, Host, noise, picture
from OpenGL import GL
from PIL import Image
from projects import run, suite  # noqa: F401

import accumgl
from accumgl._host import native
from accumgl.testing import assert_matches

PIXELS = noise(0, (8, 6))


@pytest.mark.skipif(not LINUX, reason="the back ends are Linux's")
@pytest.mark.parametrize("backend", ["egl", "glx", "glfw"])
@pytest.mark.quick("glx")
def test_its_tests_and_ours_take_turns(run, tmp_path, backend, display):
    before = ("-m", "accumgl", "run", "--headless") if backend == "glfw" else ()
    env = {"BACKEND": backend, **({"DISPLAY": None} if before else {})}
    output = run("--accumgl-update", code=suite("own_context"), env=env, before=before)
    assert "3 failed, 4 passed" in output
    assert output.count("FAILED tests/test_a.py::test_fails") == 3
    reds = {file.stem: picture(file)[0, 0, 0] for file in tmp_path.glob("tests/references/*")}
    names = "before", "ours", "after", "shared"
    assert reds == {f"test_a.test_{name}": 51 * number for number, name in enumerate(names, 1)}
    assert "llvmpipe" in (tmp_path / "accumgl-report/index.html").read_text()


@pytest.mark.parametrize("kind", [accumgl.headless, accumgl.window])
@pytest.mark.parametrize("api", [glfw.NATIVE_CONTEXT_API, glfw.EGL_CONTEXT_API][: 1 + LINUX])
def test_closing_gives_back_the_context_if_it_still_exists(display, kind, api):
    with Host(CONTEXT_CREATION_API=api) as host:
        handle = native.active().current()
        first, second = kind(4, 4), kind(4, 4)
        first.close()
        second.close()
        assert native.active().current() == handle
        kind(4, 4).close()
        assert native.active().current() == handle and glfw.get_current_context()
        with kind(4, 4) as surface:
            surface.detach()  # GLX refuses every call while EGL has a current context
            host.close()
            surface.make_current()
        assert not native.active()


def test_a_display_that_has_been_closed_is_left_alone(display):
    Host()
    with accumgl.headless(4, 4) as surface:
        surface.detach()
        glfw.terminate()
        surface.make_current()
    assert not native.active()


@pytest.fixture
def reference(tmp_path):
    Image.fromarray(PIXELS[..., :3]).save(tmp_path / "a.png")
    return tmp_path / "a.png"


@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("dtype", ["f1", "f2", "f4"])
@pytest.mark.parametrize("kind", ["texture", "framebuffer", "context"])
def test_what_moderngl_has_drawn(surface, reference, kind, dtype, samples):
    ctx = surface.ctx
    texture = ctx.texture((8, 6), 4, dtype=dtype, samples=samples)
    target = ctx.framebuffer(texture)
    for y, x in np.ndindex(6, 8):
        target.clear(*PIXELS[y, x] / 255, viewport=(x, 5 - y, 1, 1))
    (target if kind == "context" else surface.framebuffer).use()
    actual = {"texture": texture, "framebuffer": target, "context": ctx}[kind]
    names = GL.GL_READ_FRAMEBUFFER_BINDING, GL.GL_DRAW_FRAMEBUFFER_BINDING, GL.GL_TEXTURE_BINDING_2D
    bindings = [GL.glGetInteger(name) for name in names]
    with accumgl.headless(1, 1) as other:
        assert_matches(actual, reference, tolerance=0)
        assert other._context.is_current()
    assert_matches(actual, reference, tolerance=0)
    assert [GL.glGetInteger(name) for name in names] == bindings
    target.clear()
    with pytest.raises(AssertionError, match="48 of 48"):
        assert_matches(actual, reference)


def test_a_windows_own_framebuffer(host, reference):
    host()
    GL.glWindowPos2i(0, 0)
    GL.glDrawPixels(8, 6, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, PIXELS[::-1].copy())
    moderngl.init_context()
    assert_matches(ctx := moderngl.get_context(), reference, tolerance=0)
    ctx.release()


def test_light_beyond_white_is_kept(surface, tmp_path):
    light = np.full((6, 8, 4), (3, 2, 1, 1), "f4")
    np.save(tmp_path / "a.npy", light)
    assert_matches(surface.ctx.texture((8, 6), 4, light, dtype="f4"), tmp_path / "a.npy")


def test_what_holds_no_picture_is_named(surface, reference):
    ctx = surface.ctx
    (released := ctx.texture((8, 6), 4)).release()
    cases = {
        "released": released,
        "depth texture": ctx.depth_texture((8, 6)),
        "integer format": ctx.texture((8, 6), 4, dtype="u1"),
        "raw pixels": PIXELS.tobytes(),
        "No such file": "missing.png",
        "from a Buffer": ctx.buffer(b"1"),
    }
    for message, actual in cases.items():
        with pytest.raises(ValueError, match=message):
            assert_matches(actual, reference)


def test_a_path_and_a_files_bytes(reference, tmp_path):
    np.save(tmp_path / "b.npy", PIXELS)
    Image.fromarray(PIXELS).save(stream := io.BytesIO(), "TIFF")
    for actual in reference, str(reference), tmp_path / "b.npy", stream.getvalue():
        assert_matches(actual, reference, tolerance=0)
    np.save(tmp_path / "b.npy", PIXELS[::-1])
    with pytest.raises(AssertionError):
        assert_matches(tmp_path / "b.npy", reference)


@pytest.mark.slow
def test_a_failure_between_glbegin_and_glend_fails_no_other_test(run):
    code = """
import pytest
from accumgl.gl import *
@pytest.fixture(scope="module")
def shared(accumgl_surface_factory): return accumgl_surface_factory(2, 2)
def test_first(shared): glBegin(GL_POINTS), {}[0]
def test_second(shared): glRectf(-1, -1, 1, 1); assert shared.read().all()
"""
    assert "1 failed, 1 passed" in run(code=code)
