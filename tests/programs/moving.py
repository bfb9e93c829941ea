"""An edge that moves 300 pixels a second. The argument says how the program paces itself."""

import sys
import time

from OpenGL.GL import *

way = sys.argv[1]


def draw(seconds):
    glClearColor(0, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT)
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, int(300 * seconds + 10.5), 8)
    glClearColor(1, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), glDisable(GL_SCISSOR_TEST)


if way == "timer":
    from OpenGL.GLUT import *

    def tick(steps):
        glutDisplayFunc(lambda: (draw(steps * 0.02), glutSwapBuffers()))
        glutPostRedisplay(), glutTimerFunc(20, tick, steps + 1)

    glutInit(), glutInitDisplayMode(GLUT_DOUBLE), glutInitWindowSize(128, 8), glutCreateWindow(b"")
    tick(0), glutMainLoop()

import pygame

pygame.display.init()
pygame.display.gl_set_attribute(pygame.GL_MULTISAMPLESAMPLES, 4 if way == "multisample" else 0)
pygame.display.set_mode((128, 8), pygame.OPENGL | pygame.DOUBLEBUF)
limiter, start = pygame.time.Clock(), time.perf_counter()
frames = earlier = 0
while True:
    now = time.perf_counter() - start
    if way == "menu" and now < 0.1:
        draw(0)
    elif way in ("counted", "counted-free", "menu"):
        draw(frames / 60)
        frames += 1
    else:
        draw(earlier if way == "late" else now)
    earlier = now
    pygame.display.flip()
    if way == "sleep":
        time.sleep(1 / 60)
    elif way != "counted-free":
        limiter.tick(60)
