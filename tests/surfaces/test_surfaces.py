import glfw
import numpy as np
import pytest
from helpers import (
    FORWARD_COMPATIBLE,
    LINUX,
    NO_DISPLAY,
    ROOT,
    cli,
    older_bindings,
    picture,
    python,
    wait_until,
)
from PIL import ImageGrab

import accumgl
from accumgl.gl import *

RED, GREEN, BLUE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]


@pytest.fixture(params=["headless", "window"])
def open_surface(request, display):
    return getattr(accumgl, request.param)


def paint(color):
    glClearColor(*np.divide(color, 255))
    glClear(GL_COLOR_BUFFER_BIT)


def both_buffers(surface):
    colors = []
    for buffer in GL_FRONT, GL_BACK:
        glReadBuffer(buffer)
        assert glGetIntegerv(GL_READ_BUFFER) == buffer
        colors.append(surface.read()[0, 0].tolist())
        assert list(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE)) == colors[-1]
    return colors


@pytest.mark.parametrize("samples", [0, 4])
def test_front_back_and_swap(open_surface, samples):
    with open_surface(8, 6, samples=samples) as surface:
        assert [glGetIntegerv(q) for q in (GL_DEPTH_BITS, GL_STENCIL_BITS, GL_SAMPLES)] == [
            24,
            8,
            samples,
        ]
        assert glGetIntegerv(GL_CONTEXT_PROFILE_MASK) == GL_CONTEXT_CORE_PROFILE_BIT
        paint(RED)
        assert both_buffers(surface) == [[0] * 4, RED]
        surface.swap()
        paint(GREEN)
        assert both_buffers(surface) == [RED, GREEN]
        glReadBuffer(GL_FRONT)
        glAccum(GL_LOAD, 1)
        glDrawBuffer(GL_FRONT_AND_BACK)
        glColor3f(0, 0, 1)
        glRectf(-1, -1, 1, 1)
        assert both_buffers(surface) == [BLUE, BLUE]
        glAccum(GL_RETURN, 1)
        assert both_buffers(surface) == [RED, RED]
        glDrawBuffer(GL_FRONT)
        paint(BLUE)
        glFlush()
        assert both_buffers(surface) == [BLUE, RED]
        assert (glGetIntegerv(GL_DRAW_BUFFER), glGetError()) == (GL_FRONT, 0)


def test_a_window_shows_its_front_buffer_and_follows_its_size(display):
    # weston places a window at random, so one that grew could reach beyond the screen.
    with accumgl.window(200, 30) as window:
        paint(RED)
        glAccum(GL_LOAD, 1)
        glClearAccum(0, 0, 1, 1)
        before = window.size
        glfw.set_window_size(window.handle, 150, 20)
        wait_until(lambda: window.swap() or window.size != before)
        glAccum(GL_RETURN, 1)
        window.swap()
        width, height = glfw.get_framebuffer_size(window.handle)

        def shows(color):  # Wayland does not say where
            screen = np.asarray(ImageGrab.grab().convert("RGB"))
            return (screen == color[:3]).all(axis=2).sum() >= width * height

        wait_until(lambda: shows(BLUE))
        glDrawBuffer(GL_FRONT)
        paint(GREEN)
        glFlush()
        wait_until(lambda: shows(GREEN))
        assert window.framebuffer.size == (width, height)
        assert not window.should_close


def test_surfaces_of_both_kinds_side_by_side(display):
    with accumgl.headless(2, 2) as first:
        paint(RED)
        with accumgl.window(2, 2) as second:
            paint(GREEN)
            assert first.read()[0, 0].tolist() == RED
            paint(BLUE)
            first.make_current()
            assert second.read()[0, 0].tolist() == BLUE
        paint(GREEN)
        assert first.read()[0, 0].tolist() == GREEN
    with pytest.raises(accumgl.Error, match="closed"):
        first.read()


def test_read_and_save_put_the_top_row_first(surface, tmp_path):
    surface.framebuffer.clear(1, 0, 0, 0, viewport=(0, 5, 8, 1))
    surface.save(tmp_path / "a.png")
    assert picture(tmp_path / "a.png")[:, 0, 0].tolist() == [255, 0, 0, 0, 0, 0]
    assert np.array_equal(picture(tmp_path / "a.png"), surface.read()[..., :3])


@pytest.mark.parametrize(
    ("size", "options", "message"),
    [
        ((0, 4), {}, "at least 1x1"),
        ((4, -1), {}, "at least 1x1"),
        ((4.5, 4), {}, "whole pixels"),
        ((20000, 4), {}, "too large"),
        ((10**10, 4), {}, "too large"),
        ((4, 4), {"samples": 999}, "too many"),
    ],
)
def test_bad_arguments_leave_the_current_context(surface, open_surface, size, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        open_surface(*size, **options)
    paint(RED)
    assert surface.read()[0, 0].tolist() == RED


@pytest.mark.skipif(not LINUX, reason="the packages are Linux's")
def test_no_opengl_names_the_packages():
    script = """if True:
        import os
        from accumgl._cli.main import main
        # Only the loader sees this, and finds no driver, as if none were installed.
        os.putenv("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json")
        raise SystemExit(main(["info"]))
    """
    no_choice = dict.fromkeys(["GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE"])
    done = python("-c", script, env=no_choice, check=False)
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1
    assert "libgl1-mesa-dri" in done.stderr


def test_importing_accumgl_loads_no_toolkit():
    python("-c", "import accumgl, sys; assert not {'glfw', 'OpenGL', 'PIL'} & set(sys.modules)")


@pytest.mark.slow
def test_the_engine_on_a_forward_compatible_context(pytestconfig):
    env = FORWARD_COMPATIBLE
    assert "3.3 (Core Profile)" in cli("info", env=env | NO_DISPLAY).stdout
    python(
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        f"--stack={pytestconfig.getoption('stack') or ''}",
        ROOT / "tests/accumulation/engine/test_buffer.py",
        env=env,
    )


def test_the_facade_headless_with_pyopengl_3():
    script = """if True:
        import accumgl, OpenGL
        from accumgl.gl import *
        assert OpenGL.__version__ < "4"
        with accumgl.headless(2, 2) as surface:
            glBindVertexArray(glGenVertexArrays(1))
            glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
            glVertexAttribPointer(0, 2, GL_FLOAT, False, 0, None)
            glRectf(-1, -1, 1, 1)
            glAccum(GL_LOAD, 0.2)
            glAccum(GL_RETURN, 1)
            print(glGetError(), *glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE))
    """
    assert python("-c", script, env=older_bindings() | NO_DISPLAY).stdout == "0 51 51 51\n"
