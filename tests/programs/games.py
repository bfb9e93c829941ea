"""An edge that moves 300 pixels a second on a display, in games that mislead a measurement."""

import random
import sys

import pygame
from OpenGL.GL import *

game = sys.argv[1]
pygame.display.init()
pygame.display.set_mode((600, 16), pygame.OPENGL | pygame.DOUBLEBUF)
glOrtho(0, 600, 0, 16, -1, 1)
if game == "title":
    pygame.display.flip()
    pygame.time.wait(200)

limiter = pygame.time.Clock()
edge = frames = seconds = 0
while True:
    step = limiter.tick(60) / 1000
    frames += 1
    seconds += step
    glClear(GL_COLOR_BUFFER_BIT)
    if game == "snake":
        edge = 75 * (frames // 15)
    elif game == "stars":
        edge = 300 * seconds
        for star in range(40):
            glColor3f(*[random.random()] * 3), glRectf(15 * star, 10, 15 * star + 12, 16)
    elif game == "menu" and seconds < 0.4:
        glRectf(600 * seconds, 10, 600 * seconds + 20, 16)
    else:
        edge += 5
    glColor3f(1, 1, 1), glRectf(0, 0, edge, 8)
    pygame.display.flip()
