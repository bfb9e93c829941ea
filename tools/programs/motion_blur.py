"""A ball that flies over a checkered floor. pygame."""

import numpy as np
import pygame
from OpenGL.GL import *
from OpenGL.GLU import *

pygame.display.init()
for bits in range(pygame.GL_ACCUM_RED_SIZE, pygame.GL_ACCUM_ALPHA_SIZE + 1):
    pygame.display.gl_set_attribute(bits, 16)
pygame.display.gl_set_attribute(pygame.GL_DEPTH_SIZE, 24)
pygame.display.set_mode((480, 360), pygame.OPENGL | pygame.DOUBLEBUF)

checks = (np.indices((16, 16)) // 8).sum(axis=0) % 2 * 140 + 80
glBindTexture(GL_TEXTURE_2D, 1)
glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
glTexImage2D(GL_TEXTURE_2D, 0, 1, 16, 16, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, checks)
glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST)
for switch in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_FOG:
    glEnable(switch)
glFogf(GL_FOG_DENSITY, 0.06)
glMatrixMode(GL_PROJECTION)
gluPerspective(45, 4 / 3, 1, 40)
glMatrixMode(GL_MODELVIEW)
gluLookAt(1, 3, 7, 0, 0.5, 0, 0, 1, 0)
glLightfv(GL_LIGHT0, GL_POSITION, (1, 2, 1, 0))
ball = gluNewQuadric()

frame = 0
while not pygame.event.get(pygame.QUIT):
    glClear(GL_ACCUM_BUFFER_BIT)
    for step in range(10):
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        glEnable(GL_TEXTURE_2D)
        glColor3f(1, 1, 0.9)
        glBegin(GL_QUADS)
        glNormal3f(0, 1, 0)
        for x, z in (-1, 1), (1, 1), (1, -1), (-1, -1):
            glTexCoord2f(2 * x, 2 * z)
            glVertex3f(4 * x, 0, 4 * z)
        glEnd()
        glDisable(GL_TEXTURE_2D)
        glPushMatrix()
        glTranslatef(frame % 4 - 2 + step / 10, 1, 0)
        glColor3ub(230, 60, 40)
        gluSphere(ball, 0.8, 24, 16)
        glPopMatrix()
        glAccum(GL_ACCUM, 0.1)
    glAccum(GL_RETURN, 1)
    pygame.display.flip()
    frame += 1
