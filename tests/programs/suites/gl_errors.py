"""Picture tests that make GL errors."""

import accumgl
from accumgl.gl import *


def test_facade(accumgl_surface, assert_picture):
    surface = accumgl_surface(2, 2)
    glEnd()
    assert_picture(surface)


def test_moderngl(accumgl_surface, assert_picture):
    surface = accumgl_surface(2, 2, samples=4)
    surface.ctx.enable_direct(0xBAD)
    assert_picture(surface)


def test_afterwards():
    with accumgl.headless(1, 1):
        glEnd()
        assert glGetError()
