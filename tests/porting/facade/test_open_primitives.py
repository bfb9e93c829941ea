"""A glBegin that one context has left open concerns no other."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import read_pixels

import accumgl
from accumgl.gl import *

CORNERS = (-1, -1), (1, -1), (1, 1), (-1, 1)


def square():
    glBegin(GL_QUADS)
    for corner in CORNERS:
        glVertex2f(*corner)
    glEnd()


def listed_square():
    glNewList(1, GL_COMPILE), square(), glEndList(), glCallList(1)


@pytest.mark.parametrize("draw", [square, listed_square])
@pytest.mark.parametrize("first", ["closed", "living", "on another thread"])
def test_another_surface_draws(draw, first):
    with ThreadPoolExecutor(1) as thread:
        failed = accumgl.headless(8, 8)
        glBegin(GL_TRIANGLES)
        if first == "closed":
            failed.close()
        elif first == "on another thread":
            failed.detach()
            thread.submit(failed.make_current).result()
        with accumgl.headless(8, 8) as surface:
            draw()
            assert (surface.read() == 255).all()
        thread.submit(failed.detach).result()
    failed.close()


def test_two_surfaces_take_turns_at_each_vertex():
    with accumgl.headless(8, 8) as first, accumgl.headless(8, 8) as second:
        calls = [(glBegin, GL_QUADS), *((glVertex2fv, corner) for corner in CORNERS), (glEnd,)]
        for function, *arguments in calls:
            for surface in first, second:
                surface.make_current()
                function(*arguments)
        assert (first.read() == 255).all() and (second.read() == 255).all()


def test_a_primitive_goes_on_in_the_thread_that_takes_the_surface(surface):
    glBegin(GL_QUADS)
    surface.detach()
    with ThreadPoolExecutor(1) as thread:
        thread.submit(surface.make_current).result()
        list(thread.map(glVertex2fv, CORNERS))
        thread.submit(surface.detach).result()
    surface.make_current()
    glEnd()
    assert (surface.read() == 255).all()


def test_a_window_that_gets_a_dead_ones_handle_keeps_its_first_colour(host):
    for _ in range(8):  # a handle comes back after a few windows
        window = host(profile="core")
        glColor3f(1, 0, 0), square()
        assert (read_pixels(window.size) == (255, 0, 0, 255)).all()
        glBegin(GL_TRIANGLES)
        window.close()
