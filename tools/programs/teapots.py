"""Depth of field over teapots in a display list. GLUT."""

import math

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *

COLORS = (0.8, 0.1, 0.1), (0.8, 0.6, 0.2), (0.6, 0.6, 0.65), (0.1, 0.6, 0.2), (0.1, 0.4, 0.8)


def display():
    for i in range(8):
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        glLoadIdentity()
        x, y = 0.12 * math.cos(i * math.pi / 4), 0.12 * math.sin(i * math.pi / 4)
        gluLookAt(x, 1.5 + y, 5, 0, 0, 0, 0, 1, 0)
        glCallList(row)
        glAccum(GL_ACCUM if i else GL_LOAD, 1 / 8)
    glAccum(GL_RETURN, 1)
    glutSwapBuffers()


def reshape(width, height):
    glViewport(0, 0, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(35, width / height, 1, 30)
    glMatrixMode(GL_MODELVIEW)


glutInit()
glutInitContextVersion(2, 1)
glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH | GLUT_ACCUM)
glutInitWindowSize(480, 360)
glutCreateWindow(b"teapots")
for switch in GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST, GL_AUTO_NORMAL, GL_NORMALIZE:
    glEnable(switch)
glLightfv(GL_LIGHT0, GL_POSITION, (1, 3, 3, 0))
glMaterialfv(GL_FRONT, GL_SPECULAR, (0.7, 0.7, 0.7, 1))
glMaterialf(GL_FRONT, GL_SHININESS, 60)
row = glGenLists(1)
glNewList(row, GL_COMPILE)
for index, color in enumerate(COLORS):
    glPushMatrix()
    glTranslatef(0.75 * (index - 1), 0, 1.3 * (1 - index))
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (*color, 1))
    glutSolidTeapot(0.5)
    glPopMatrix()
glEndList()
glutDisplayFunc(display)
glutReshapeFunc(reshape)
glutIdleFunc(glutPostRedisplay)
glutMainLoop()
