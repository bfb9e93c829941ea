"""A small GLUT program. A test puts its own lines into the two pairs of braces."""

import ctypes
import os
import random
import sys
import threading
import time

from OpenGL.GL import *
from OpenGL.GLUT import *

glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(40, 30)
glutCreateWindow(b"")


def display():
    glClearColor(0.2, 0.4, 0.6, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    {draw}
    glutSwapBuffers()


glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
{before}
glutMainLoop()
