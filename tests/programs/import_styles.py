"""Accumulates through each way of importing PyOpenGL, after turning its checking off."""

import ctypes
import importlib
import sys

import accumgl

accumgl.install(core=bool(sys.argv[2]))

import glfw
import OpenGL

OpenGL.ERROR_CHECKING = False
first = importlib.import_module(sys.argv[1]).glAccum

from OpenGL.GL import *
from OpenGL.GL.VERSION import GL_1_0
from OpenGL.raw.GL.VERSION import GL_1_1 as raw

glfw.init()
glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
for accum in first, glAccum, GL_1_0.glAccum, raw.glAccum:
    accum(GL_ADD, 0.2)
OpenGL.GL.glAccum(GL_RETURN, 1)
bits = ctypes.c_int()
raw.glGetIntegerv(GL_ACCUM_RED_BITS, bits)
print(OpenGL.__version__[0], bits.value, glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE)[0])
glAccum(0, 1)
print(hex(glGetError()))
glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
glAccum(GL_LOAD, 1)
print(hex(glGetError()), hex(glGetError()))
