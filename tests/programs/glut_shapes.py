"""Every GLUT shape, solid and wire, directly and from a list. With `pygame`, in its window."""

import sys

import numpy as np
from OpenGL import GLUT
from OpenGL.GL import *

SHAPES = {
    "Sphere": (0.8, 10, 7),
    "Cube": (1,),
    "Teapot": (0.6,),
    "Cone": (0.6, 1, 9, 3),
    "Cylinder": (0.5, 0.8, 9, 2),
    "Torus": (0.2, 0.6, 7, 11),
    "Tetrahedron": (),
    "Octahedron": (),
    "Dodecahedron": (),
    "Icosahedron": (),
    "RhombicDodecahedron": (),
}


def shapes():
    for row, kind in enumerate(["Solid", "Wire"]):
        for column, (name, args) in enumerate(SHAPES.items()):
            (glEnable if kind + name == "SolidTeapot" else glDisable)(GL_TEXTURE_2D)
            glPushMatrix()
            glTranslatef(2.4 * column + 1.5, 2.4 * row + 1.3, 0)
            glRotatef(-50, 1, 0.4, 0.1)
            getattr(GLUT, f"glut{kind}{name}")(*args)
            glPopMatrix()


def display():
    for switch in GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST:
        glEnable(switch)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
    glTexImage2D(
        GL_TEXTURE_2D, 0, 3, 2, 2, 0, GL_RGB, GL_FLOAT, np.random.default_rng(0).random((2, 2, 3))
    )
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    glOrtho(0, 27, 0, 10, -3, 3)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glNewList(1, GL_COMPILE)
    shapes()
    glEndList()
    shapes()
    glTranslatef(0, 5, 0)
    glCallList(1)


GLUT.glutInit()
if "pygame" in sys.argv:
    import pygame

    pygame.display.init()
    pygame.display.gl_set_attribute(pygame.GL_DEPTH_SIZE, 24)
    pygame.display.set_mode((648, 240), pygame.OPENGL | pygame.DOUBLEBUF)
    display()
    pygame.display.flip()
else:
    GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE | GLUT.GLUT_DEPTH)
    GLUT.glutInitWindowSize(648, 240)
    GLUT.glutCreateWindow(b"shapes")
    GLUT.glutDisplayFunc(lambda: (display(), GLUT.glutSwapBuffers()))
    GLUT.glutMainLoop()
