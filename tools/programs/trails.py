"""Trails in a single-buffered window. It never clears the accumulation buffer. GLUT."""

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *


def display():
    glClear(GL_COLOR_BUFFER_BIT)
    glRotatef(7, 0, 0, 1)
    glColor3f(1, 0.6, 0.1)
    glRectf(0.3, -0.1, 0.9, 0.1)
    glColor3f(0.2, 0.7, 1)
    glBegin(GL_LINE_LOOP)
    for corner in (-0.9, 0.03), (-0.4, 0.3), (-0.4, -0.3):
        glVertex2fv(corner)
    glEnd()
    glAccum(GL_MULT, 0.8)
    glAccum(GL_ACCUM, 0.2)
    glAccum(GL_RETURN, 2)
    glFlush()


glutInit()
glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB | GLUT_ACCUM)
glutInitWindowSize(480, 360)
glutCreateWindow(b"trails")
glMatrixMode(GL_PROJECTION)
gluOrtho2D(-4 / 3, 4 / 3, -1, 1)
glMatrixMode(GL_MODELVIEW)
glEnable(GL_BLEND)
glBlendFunc(GL_SRC_ALPHA, GL_ONE)
glLineWidth(3)
glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
glutMainLoop()
