"""Draws GLUT's shapes and text with no GLUT library, and prints how many rows each covers."""

from OpenGL import platform

type(platform.PLATFORM).GLUT = None
import accumgl
from accumgl.gl import *

# isort: split
from OpenGL.GLUT import *  # after accumgl, which gives the fonts their numbers

with accumgl.headless(64, 64) as surface:
    for draw in (
        lambda: glutSolidTeapot(0.5),
        lambda: (glWindowPos2i(2, 9), glutBitmapString(GLUT_BITMAP_9_BY_15, b"Hello")),
        lambda: (glScalef(0.005, 0.005, 1), glutStrokeCharacter(GLUT_STROKE_ROMAN, 65)),
    ):
        glClear(GL_COLOR_BUFFER_BIT), draw()
        print(surface.read()[..., 0].any(axis=1).sum())
