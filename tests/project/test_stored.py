"""Pictures that release 7cb0ad7 wrote go on matching. Never update `tests/references`."""

import numpy as np
import pytest
from helpers import ROOT, bindings, cli

import accumgl
from accumgl.gl import *

REFERENCES = ROOT / "tests/references"
LOOPS = [
    *("glfw free", "glfw sleep", "glfw spin", "glfw select"),
    *("pygame tick-first", "pygame tick-last", "pygame counted"),
    *("glut idle", "glut timer", "qt idle", "qt timer", "sdl2", "pyglet", "tk", "wx"),
    *("c++ free", "c++ limiter", "c++ timer", "c++ counted"),
]
OPTIONS = {"plain": "--repeatable --frames 8", "blurred": "--fps 20 --samples 8 --frames 4"}


@pytest.mark.parametrize("kind", OPTIONS)
@pytest.mark.parametrize("loop", LOOPS)
@pytest.mark.quick("glfw free-blurred", "pygame tick-first-plain", "glut timer-plain")
def test_a_loop_gives_the_same_frame(display, build, loop, kind):
    words = loop.split()
    command = [ROOT / "tests/programs/loops.py", *words]
    if words[0] == "c++":
        command = [build("moving.cpp", "glfw3 gl"), words[1]]
    reference = REFERENCES / f"{'-'.join(words)}-{kind}.png"
    cli("run", *OPTIONS[kind].split(), "--expect", reference, *command, env=bindings(*words))


def draw(shot):
    for switch in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
        glEnable(switch)
    for mode, matrix in (GL_PROJECTION, shot.projection), (GL_MODELVIEW, shot.view):
        glMatrixMode(mode), glLoadMatrixf(matrix.T)
    for n in range(3):
        glTranslatef(shot.time, 0, -2 if n else 2), glColor3f(1 - n / 3, 0.3, n / 3)
        glutSolidSphere(0.7, 16, 12)


@pytest.mark.parametrize("colors", ["linear", "srgb"])
def test_render_gives_the_same_picture(colors):
    camera = accumgl.Camera((4, 1.6, 6), (0, 0, 0), fov=30, aperture=0.4, shutter=0.3)
    with accumgl.headless(64, 40) as surface:
        picture = accumgl.render(surface, draw, camera, samples=24, colors=colors)
    assert picture.linear.std() > 0.03
    accumgl.testing.assert_matches(picture, REFERENCES / f"render-{colors}.png", outliers=0.005)


class TestThePlugin:
    @pytest.mark.parametrize("case", ["plain", "Odd / name", 1.5])
    def test_finds_its_references(self, accumgl_surface, assert_picture, case):
        surface = accumgl_surface(8, 8)
        surface.ctx.clear(0.2, 0.4, len(str(case)) / 16)
        assert_picture(surface)
        assert_picture(surface.read()[:4])
        assert_picture(np.full((4, 4, 3), 2.5, np.float32), "light.npy")
