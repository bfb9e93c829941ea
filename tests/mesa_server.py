"""Plays pickled programs from standard input on the driver's own accumulation buffer."""

import pickle
import sys

import glfw
import model
from OpenGL import GL


def send(value):
    pickle.dump(value, sys.stdout.buffer)
    sys.stdout.flush()


glfw.init()
for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(hint, 16)
glfw.make_context_current(glfw.create_window(*model.SIZE, "mesa", None, None))
send(int(GL.glGetIntegerv(GL.GL_ACCUM_RED_BITS)))
while sys.stdin.buffer.peek(1):
    send(model.play(GL, pickle.load(sys.stdin.buffer)))
