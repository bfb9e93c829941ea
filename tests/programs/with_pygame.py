import sys

import bars
import pygame
from OpenGL import GL


def open_window():
    pygame.display.init()
    for flag in range(pygame.GL_ACCUM_RED_SIZE, pygame.GL_ACCUM_ALPHA_SIZE + 1):
        pygame.display.gl_set_attribute(flag, 16 * bars.ASKS)
    pygame.display.gl_set_attribute(pygame.GL_MULTISAMPLESAMPLES, bars.MULTISAMPLES)
    if "ce" in sys.argv:
        return pygame.Window(size=bars.SIZE, opengl=True)
    pygame.display.set_mode(bars.SIZE, pygame.OPENGL | pygame.DOUBLEBUF)
    return pygame.display


if "twice" in sys.argv:
    for size in (40, 40), bars.SIZE:
        pygame.display.set_mode(size, pygame.OPENGL | pygame.DOUBLEBUF)
        GL.glAccum(GL.GL_ADD, 1)
    pygame.display.quit()
window = open_window()
while not pygame.event.get(pygame.QUIT):
    bars.step(GL)
    window.flip()
    while "once" in sys.argv:
        pygame.event.wait()
