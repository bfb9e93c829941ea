"""Accumulates on the front buffer: one_picture.py SECONDS_A_PASS [second | habit]

The finished picture's red is 128. With `second` it is drawn twice, and only the second time slowly.
With `habit` the buffer is cleared but never used, and the picture is red.
"""

import sys
import time

from OpenGL.GL import *
from OpenGL.GLUT import *


def picture(seconds):
    glClear(GL_ACCUM_BUFFER_BIT)
    for step in range(10):
        glClearColor(1 - step % 2, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT), glFlush()
        if "habit" in sys.argv:
            return
        time.sleep(seconds)
        glAccum(GL_ACCUM, 0.1)
    glAccum(GL_RETURN, 1), glFlush()


def display():
    if "second" in sys.argv:
        picture(0)
    picture(float(sys.argv[1]))


glutInit(), glutInitDisplayMode(GLUT_SINGLE | GLUT_ACCUM), glutInitWindowSize(8, 8)
glutCreateWindow(b""), glutDisplayFunc(display), glutMainLoop()
