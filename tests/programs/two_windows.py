"""Two GLUT windows take turns to accumulate from a framebuffer object of the old extension."""

import numpy as np
from OpenGL.arrays import vbo
from OpenGL.GL import *
from OpenGL.GL.EXT.framebuffer_object import *
from OpenGL.GLUT import *


def accumulate(shade):
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, glGenFramebuffersEXT(1))
    glBindTexture(GL_TEXTURE_2D, 3)
    glTexImage2D(GL_TEXTURE_2D, 0, 3, 100, 100, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, GL_TEXTURE_2D, 3, 0)
    glColor3f(shade, 0, 0)
    corners = vbo.VBO(np.float32([[9, 9], [-1, -1], [3, -1], [-1, 3]]))
    with corners:
        glEnableClientState(GL_VERTEX_ARRAY)
        glVertexPointer(2, GL_FLOAT, 0, corners + 8)
        glDrawArrays(GL_TRIANGLES, 0, 3)
    glAccum(GL_ACCUM, 1)
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0)
    glAccum(GL_RETURN, 1)
    print(glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE)[0])


glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(100, 100)
windows = {glutCreateWindow(b"window"): shade for shade in (0.2, 0.4)}
for _ in range(2):
    for window, shade in windows.items():
        glutSetWindow(window)
        accumulate(shade)
