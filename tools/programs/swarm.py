"""5,000 small Begin/End pairs a frame, or as many cubes with the argument `shapes`. GLUT."""

import random
import sys

from OpenGL.GL import *
from OpenGL.GLUT import *

random.seed(1)
SWARM = [[random.random() for _ in range(3)] for _ in range(5000)]


def quads():
    for x, y, tint in SWARM:
        glColor3f(x, y, tint)
        glBegin(GL_QUADS)
        glVertex2f(x, y)
        glVertex2f(x + 0.01, y)
        glVertex2f(x + 0.01, y + 0.01)
        glVertex2f(x, y + 0.01)
        glEnd()


def shapes():
    for x, y, tint in SWARM:
        glColor3f(x, y, tint)
        glPushMatrix()
        glTranslatef(x, y, 0)
        glutSolidCube(0.01)
        glPopMatrix()


def display():
    glClear(GL_COLOR_BUFFER_BIT)
    (shapes if "shapes" in sys.argv else quads)()
    glAccum(GL_MULT, 0.5)
    glAccum(GL_ACCUM, 0.5)
    glAccum(GL_RETURN, 1)
    glutSwapBuffers()


glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_ACCUM)
glutInitWindowSize(480, 360)
glutCreateWindow(b"swarm")
glMatrixMode(GL_PROJECTION)
glOrtho(0, 1, 0, 1, -1, 1)
glMatrixMode(GL_MODELVIEW)
glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
glutMainLoop()
