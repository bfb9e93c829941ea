"""Scenes for `draw`, in a module that other processes can import."""

import accumgl
from accumgl.gl import *

FLAT = accumgl.Camera((0, 0, 5), height=48)
"""At 64x48, a unit is a pixel."""


def look(shot):
    glMatrixMode(GL_PROJECTION)
    glLoadMatrixf(shot.projection.T)
    glMatrixMode(GL_MODELVIEW)
    glLoadMatrixf(shot.view.T)


def square(shot):
    look(shot)
    glEnable(GL_DEPTH_TEST)
    glColor3f(1, 0.5, 0.1)
    glRectf(-1, -1, 1, 1)


def sliding(shot):
    """A square that moves 8 units a second."""
    look(shot)
    glColor3f(1, 0.5, 0.1)
    glRectf(8 * shot.time - 16, -8, 8 * shot.time, 8)


def video(path, frames):
    with accumgl.headless(64, 48) as surface:
        camera = accumgl.Camera((0, 0, 50), shutter=0.1, focus=20, aperture=1)
        accumgl.record(surface, sliding, camera, path, fps=4, seconds=1.5, samples=9, frames=frames)
