"""Which context is current once a surface has been closed."""

import re
from concurrent.futures import ThreadPoolExecutor

import glfw
import pytest
from helpers import LINUX, NO_DISPLAY, ROOT, python

import accumgl
from accumgl._host import native

pytestmark = pytest.mark.skipif(not LINUX, reason="it is about GLX and EGL")
START = """
import accumgl, glfw, moderngl
def open_window():
    glfw.init()
    glfw.make_context_current(window := glfw.create_window(8, 8, "", None, None))
    return window
"""
STANDALONE = "own = moderngl.create_standalone_context(backend='egl')\n"


@pytest.mark.parametrize("before", ["EGL window", "GLX window", "surface"])
def test_a_worker_is_not_given_the_main_threads_context(host, before):
    api = glfw.EGL_CONTEXT_API if before == "EGL window" else glfw.NATIVE_CONTEXT_API
    own = accumgl.headless(8, 8) if before == "surface" else host(CONTEXT_CREATION_API=api)
    handle = native.active().current()
    surface = accumgl.headless(8, 8)
    surface.detach()
    with ThreadPoolExecutor(1) as worker:
        worker.submit(surface.make_current).result()
        with worker.submit(accumgl.headless, 8, 8).result() as inner:
            worker.submit(surface.close).result()
            worker.submit(inner.close).result()
        assert worker.submit(native.active).result() is None
        own.make_current() if before == "surface" else own.use()
        assert native.active().current() == handle
    own.close()


def test_a_window_opens_after_a_standalone_context(display):
    python("-c", f"{START}{STANDALONE}accumgl.headless(8, 8).close(); open_window()")


@pytest.mark.parametrize("has_display", [False, True])
def test_a_standalone_context_goes_on_drawing(display, has_display):
    code = f"""{START}{STANDALONE}accumgl.headless(8, 8).close()
with {"own" if has_display else "open(accumgl.__file__)"}:
    (target := own.simple_framebuffer((1, 1))).clear(0.2)
    print(target.read()[0])"""
    assert python("-c", code, env={} if has_display else NO_DISPLAY).stdout == "51\n"


def test_a_glfw_window_is_destroyed_beside_a_surface(display):
    code = "window = open_window()\nwith accumgl.headless(8, 8) as surface:\n"
    done = python("-c", f"{START}{code} glfw.destroy_window(window); print(surface.read().size)")
    assert (done.stdout, done.stderr) == ("256\n", "")


def test_the_manual_has_the_words_of_the_x_error_that_remains(display):
    if glfw.init() and glfw.get_platform() != glfw.PLATFORM_X11:
        pytest.skip("only X11 has that error")
    code = f"{START}window = open_window(); surface = accumgl.headless(8, 8)\n"
    report = python("-c", code + "glfw.make_context_current(window)", check=False).stderr
    manual = (ROOT / "docs/symptoms.md").read_text()
    assert " ".join(re.search("X Error.*", report)[0].split()) in manual
    assert re.search(r"X_GLXMake\w+", report)[0] in manual
    python("-c", code + "surface.detach(); glfw.make_context_current(window)")
