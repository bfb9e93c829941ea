import sys

import bars
from OpenGL import GL
from OpenGL.GLUT import *

single = "single" in sys.argv


def display():
    bars.step(GL)
    glFlush() if single else glutSwapBuffers()
    if "leave" in sys.argv and bars.frame == 4:
        glutLeaveMainLoop()
    elif "once" not in sys.argv:
        glutPostRedisplay()


glFlush = GL.glFlush
glutInit()
mode = (GLUT_SINGLE if single else GLUT_DOUBLE) | GLUT_MULTISAMPLE * bool(bars.MULTISAMPLES)
glutInitDisplayMode(mode | GLUT_ACCUM * bars.ASKS)
glutInitWindowSize(*bars.SIZE)
glutCreateWindow(b"bars")
assert glutGet(GLUT_WINDOW_ACCUM_RED_SIZE)
glutDisplayFunc(display)
glutMainLoop()
