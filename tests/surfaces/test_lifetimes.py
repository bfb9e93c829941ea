"""Surfaces and buffers that are dropped, nested, forked and handed over."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor

import glfw
import numpy as np
import pytest
from helpers import LINUX, bind_new_framebuffer, python, wait_until
from soak import live_objects

import accumgl
from accumgl import AccumBuffer
from accumgl.gl import *

linux = pytest.mark.skipif(not LINUX, reason="it needs fork and /proc")


def shows(surface, red):
    """Whether calls reach this surface."""
    glClearColor(red / 255, 0, 0, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glAccum(GL_LOAD, 0.5)
    glAccum(GL_RETURN, 2)
    return surface.read()[0, 0, 0] == red


POOL = """if True:
    import accumgl, multiprocessing, sys

    def render(red):
        with accumgl.headless(4, 4) as surface:
            surface.framebuffer.clear(red, 0, 0)
            return int(surface.read()[0, 0, 0])

    if __name__ == "__main__":
        if "before" in sys.argv:
            render(0)
        with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
            print(pool.map_async(render, [0.2, 0.4]).get(100))
"""


@linux
@pytest.mark.parametrize("how", ["fork", "spawn before", "fork before"])
def test_a_pool_works_or_names_spawn(tmp_path, how):
    (script := tmp_path / "pool.py").write_text(POOL)
    done = python(script, *how.split(), check=False)
    if how == "fork before":
        assert 'get_context("spawn")' in done.stderr.splitlines()[-1]
    else:
        assert done.stdout == "[51, 102]\n"


@pytest.mark.parametrize("size", [(60, 50), (20, 10)])
def test_a_frame_finishes_though_the_window_is_resized(display, size):
    with accumgl.window(40, 30) as window, AccumBuffer(window.ctx, window.size) as acc:
        ctx, before = window.ctx, window.size
        ctx.screen.clear(0.4, 0, 0)
        acc.accum(ctx.screen, 0.5)
        glfw.set_window_size(window.handle, *size)
        wait_until(lambda: window.swap() or window.size != before)
        ctx.screen.clear(0.8, 0, 0)
        acc.accum(ctx.screen, 0.5)
        acc.resolve(ctx.screen)
        assert window.read()[-1, 0, 0] == 153


@linux
def test_dropped_surfaces_are_freed():
    script = """if True:
        import accumgl
        def resident():
            return int(open("/proc/self/statm").read().split()[1]) * 4096 / 1e6
        for count in range(14):
            s = accumgl.headless(1280, 720)
            s.read()
            before = resident() if count == 3 else before if count > 3 else 0
        print(resident() - before)
    """
    assert float(python("-c", script).stdout) < 88  # as much as one of them takes


def test_a_dropped_surface_lives_while_it_is_current_or_its_ctx_is_held():
    dropped = weakref.ref(accumgl.headless(2, 2))
    gc.collect()
    assert shows(dropped(), 51)
    ctx = dropped().ctx
    texture = ctx.texture((1, 1), 4, b"abcd")
    for _ in range(2):
        accumgl.headless(2, 2).close()
        gc.collect()
    with accumgl.headless(2, 2) as other:
        other.detach()
        with ctx:
            assert texture.read() == b"abcd"


def test_dropped_buffers_are_freed(surface):
    def objects_after(count):
        for _ in range(count):
            AccumBuffer(surface.ctx, surface.size).accum(surface.framebuffer)
        gc.collect()
        AccumBuffer(surface.ctx, surface.size).release()
        return live_objects()

    assert objects_after(1) == objects_after(5)


@pytest.mark.parametrize("inner", ["headless", "window"])
@pytest.mark.parametrize("outer", ["headless", "window"])
def test_the_outer_surface_is_current_after_an_inner_one(display, outer, inner):
    with getattr(accumgl, outer)(8, 8) as first:
        with getattr(accumgl, inner)(8, 8) as second:
            assert shows(second, 51)
        assert shows(first, 102)


@pytest.mark.parametrize("kind", ["headless", "window"])
def test_a_surface_is_handed_to_another_thread_and_back(display, kind):
    with getattr(accumgl, kind)(8, 8) as surface, ThreadPoolExecutor(1) as thread:
        with pytest.raises(accumgl.ContextError, match=r"detach\(\)"):
            thread.submit(surface.make_current).result()
        assert shows(surface, 51)
        surface.detach()
        thread.submit(surface.make_current).result()
        assert thread.submit(shows, surface, 102).result()
        thread.submit(surface.detach).result()
        surface.make_current()
        assert shows(surface, 153)


def test_a_surface_outlives_the_thread_that_made_it():
    with ThreadPoolExecutor(1) as thread:
        surface = thread.submit(accumgl.headless, 8, 8).result()
    with surface:
        surface.make_current()
        assert shows(surface, 51)


@pytest.mark.parametrize("first", ["surface", "object"])
def test_deleting_a_larger_source_keeps_the_buffer(surface, first):
    def accumulate(operation, size=None):
        name = bind_new_framebuffer(size, GL_RGBA8) if size else 0
        glClearColor(0.2, 0, 0, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        glAccum(operation, 1)
        return name

    accumulate(GL_LOAD, (8, 6) if first == "object" else None)
    glDeleteFramebuffers(1, [accumulate(GL_ACCUM, (20, 20))])
    accumulate(GL_ACCUM, (4, 4))
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    glAccum(GL_RETURN, 1)
    assert (surface.read()[-1, 0, 0], surface.read()[0, -1, 0]) == (153, 102)


@pytest.mark.parametrize("batch", [1, 16])
@pytest.mark.parametrize("factors", [[0], [1e-30] * 2])
def test_an_infinite_source_does_not_depend_on_batching(surface, batch, factors):
    source = surface.ctx.texture((1, 1), 4, np.full(4, np.inf, "f4").tobytes(), dtype="f4")
    with AccumBuffer(surface.ctx, (1, 1), batch=batch) as acc:
        acc.accum(source)
        for factor in factors:
            acc.mult(factor)
        assert acc.read().tolist() == [[[0 if factors == [0] else np.inf] * 4]]


def test_samples_are_rounded_up():
    with accumgl.headless(8, 8, samples=3):
        assert glGetIntegerv(GL_SAMPLES) == 4
