"""Calls OpenGL by the names of its extensions. With an argument, as a port."""

import sys
from functools import partial

import glfw
import pytest

if sys.argv[1:]:
    from accumgl.gl import *
else:
    from OpenGL.GL import *
from OpenGL.GL import shaders
from OpenGL.GL.ARB import multitexture, shader_objects, transpose_matrix, vertex_program

glfw.init()
glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
transpose_matrix.glLoadTransposeMatrixfARB(list(range(16)))
assert glGetFloatv(GL_MODELVIEW_MATRIX)[0, 1] == 4
stage = shaders.compileShader("void main() { gl_Position = vec4(0); }", GL_VERTEX_SHADER)
for use in shader_objects.glUseProgramObjectARB, shaders.glUseProgram:
    use(shaders.compileProgram(stage) if use.__name__[-1] == "B" else 0)
    if glGetIntegerv(GL_CURRENT_PROGRAM):
        pytest.raises(NotImplementedError, glRectf, 0, 0, 1, 1).match("shader")
glRectf(0, 0, 1, 1)
refused = partial(pytest.raises, NotImplementedError)
refused(multitexture.glMultiTexCoord2fARB, 0, 0, 0).match("glMultiTexCoord2f")
refused(vertex_program.glBindProgramARB, 0, 0).match("glBindProgramARB")
