"""Prints the metrics of GLUT's fonts: freeglut's, or with an argument ours."""

import sys

from OpenGL import GLUT as g
from OpenGL.GL import *

g.glutInit(), g.glutCreateWindow(b"")
if sys.argv[1:]:
    from accumgl.gl import *
text = bytes(range(32, 127)) + b"\nA second line"
for name in sorted(n for n in dir(g) if n.startswith(("GLUT_BITMAP_", "GLUT_STROKE_"))):
    font, kind = getattr(g, name), name.split("_")[1].title()
    glLoadIdentity(), glRasterPos2f(0, 0)
    for code in text[:95]:
        getattr(g, f"glut{kind}Character")(font, code)
    getattr(g, f"glut{kind}String")(font, text)
    print(*glGetFloatv(GL_CURRENT_RASTER_POSITION), *glGetFloatv(GL_MODELVIEW_MATRIX)[3])
    print(*(getattr(g, f"glut{kind}Width")(font, code) for code in range(1, 256)))
glFinish()  # or newer versions of Mesa draw at exit, when the window has gone
