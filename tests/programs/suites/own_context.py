"""A project that has its own context, between tests that use ours. BACKEND says which kind."""

import os

import glfw
import moderngl
import pytest

from accumgl.gl import *


@pytest.fixture(scope="module")
def ctx():
    if os.environ["BACKEND"] != "glfw":
        options = {"backend": "egl"} if os.environ["BACKEND"] == "egl" else {}
        return moderngl.create_context(standalone=True, **options)
    glfw.init()
    glfw.make_context_current(glfw.create_window(8, 6, "own", None, None))
    return moderngl.create_context()


@pytest.fixture(scope="module")
def target(ctx):
    return ctx.simple_framebuffer((8, 6))


@pytest.fixture(scope="module")
def shared(accumgl_surface_factory):
    return accumgl_surface_factory(8, 6)


def test_before(target, assert_picture):
    target.clear(0.2, 0, 0)
    assert_picture(target)


def test_ours(accumgl_surface, assert_picture):
    accumgl_surface(4, 4)
    (surface := accumgl_surface(8, 6)).framebuffer.clear(0.4, 0, 0)
    assert_picture(surface)


def test_after(ctx, target, assert_picture):
    assert moderngl.get_context() is ctx
    target.use()
    ctx.clear(0.6, 0, 0)
    assert_picture(ctx)


def test_fails_for_an_error_in_its_own_context(ctx, target, assert_picture):
    ctx.enable_direct(0xBAD)
    assert_picture(target)


def test_fails_for_an_error_at_its_end(shared):
    shared.ctx.enable_direct(0xBAD)


def test_fails_at_once(shared):
    glEnd()


def test_shared(shared, assert_picture):
    shared.framebuffer.clear(0.8, 0, 0)
    assert_picture(shared)
