"""Helpers for the programs of faults.py."""

import os
import subprocess
import sys

import glfw
from OpenGL.GL import *


def window(size=(8, 6), **hints):
    glfw.init()
    for name, value in hints.items():
        glfw.window_hint(getattr(glfw, name), value)
    if not (handle := glfw.create_window(*size, "", None, None)):
        raise RuntimeError("no window")
    glfw.make_context_current(handle)
    return handle


def paint(red):
    glClearColor(red / 255, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT)


def red():
    return glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE)[0]
