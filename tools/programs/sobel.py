"""A Sobel filter of the right half of an image, by shifted accumulation. glfw."""

import glfw
import numpy as np
from OpenGL.GL import *

WIDTH, HEIGHT = 480, 360
TAPS = (-1, -1, -1), (-1, 0, -2), (-1, 1, -1), (1, -1, 1), (1, 0, 2), (1, 1, 1)

y, x = np.mgrid[: HEIGHT // 2, : WIDTH // 2]
rings = np.hypot(x - WIDTH / 4, y - HEIGHT / 4) // 14 % 2
image = np.dstack([200 * rings + 30, x * rings, y + 40 * rings]).astype(np.uint8)


def draw(dx, dy):
    glClear(GL_COLOR_BUFFER_BIT)
    glRasterPos2i(2 + dx, 2 + dy)
    glDrawPixels(WIDTH // 2, HEIGHT // 2, GL_RGB, GL_UNSIGNED_BYTE, image)


glfw.init()
for bits in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(bits, 16)
window = glfw.create_window(WIDTH, HEIGHT, "sobel", None, None)
glfw.make_context_current(window)
glMatrixMode(GL_PROJECTION)
glOrtho(0, WIDTH, 0, HEIGHT, -1, 1)
glPixelZoom(2, 2)
glScissor(WIDTH // 2, 0, WIDTH // 2, HEIGHT)

while not glfw.window_should_close(window):
    draw(0, 0)
    glEnable(GL_SCISSOR_TEST)
    glClear(GL_ACCUM_BUFFER_BIT)
    for dx, dy, weight in TAPS:
        draw(dx, dy)
        glAccum(GL_ACCUM, weight / 8)
    glAccum(GL_ADD, 0.25)
    glAccum(GL_RETURN, 2)
    glDisable(GL_SCISSOR_TEST)
    glfw.swap_buffers(window)
    glfw.poll_events()
