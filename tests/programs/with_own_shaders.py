"""A core-profile program that takes three names from accumgl, and never calls install()."""

import ctypes
import sys

import glfw
import numpy as np
from OpenGL.GL import *
from OpenGL.GL import shaders

from accumgl.gl import glAccum, glClear, glClearAccum

VERTEX = """#version 330 core
uniform float x;
in vec2 corner;
void main() { gl_Position = vec4(corner.x + x, corner.y, 0, 1); }"""
FRAGMENT = "#version 330 core\nout vec4 color; void main() { color = vec4(1, 0.6, 0.2, 1); }"

glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.make_context_current(glfw.create_window(128, 64, "bars", None, None))
glBindVertexArray(glGenVertexArrays(1))
glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
glBufferData(GL_ARRAY_BUFFER, np.float32([-1, -1, -0.75, -1, -1, 0.5, -0.75, 0.5]), GL_STATIC_DRAW)
glVertexAttribPointer(0, 2, GL_FLOAT, False, 0, ctypes.c_void_p())
glEnableVertexAttribArray(0)
stages = (
    shaders.compileShader(VERTEX, GL_VERTEX_SHADER),
    shaders.compileShader(FRAGMENT, GL_FRAGMENT_SHADER),
)
glUseProgram(shaders.compileProgram(*stages))

glClearAccum(0, 0, 0, 0)
glClear(GL_ACCUM_BUFFER_BIT)
for frame in range(4):
    glClear(GL_COLOR_BUFFER_BIT)
    glUniform1f(0, frame / 8)
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4)
    glAccum(GL_MULT, 0.6)
    glAccum(GL_ACCUM, 0.4)
glAccum(GL_RETURN, 1.5)
data = glReadPixels(0, 0, 128, 64, GL_RGB, GL_UNSIGNED_BYTE)
np.save(sys.argv[1], np.frombuffer(data, np.uint8).reshape(64, 128, 3)[::-1])
