"""Keeps the driver busy, and prints how often another thread has ticked."""

import threading
import time

import glfw
from OpenGL.GL import *

glfw.init()
glfw.make_context_current(window := glfw.create_window(640, 480, "", None, None))
ticks = []


def tick():
    while True:
        time.sleep(0.001), ticks.append(1)


threading.Thread(target=tick, daemon=True).start()
glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE)
while True:
    for _ in range(200):
        glRectf(-1, -1, 1, 1)
    glFinish(), print(len(ticks), flush=True)
    glfw.swap_buffers(window)
