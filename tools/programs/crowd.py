"""Eight samples of 200 lit `quads` or 100 `spheres`, each with calls of its own. glfw.

With `list` they are in a display list, and with `ported` it imports accumgl.gl on a core profile.
"""

import random
import sys

import glfw

if "ported" in sys.argv:
    from accumgl.gl import *
    from accumgl.glu import *
else:
    from OpenGL.GL import *
    from OpenGL.GLU import *

random.seed(1)
CROWD = [[random.random() for _ in range(3)] for _ in range(200)]


def quads():
    for x, y, tint in CROWD:
        glColor3f(x, y, tint)
        glBegin(GL_QUADS)
        glNormal3f(0, 0, 1)
        glVertex3f(x, y, 0)
        glVertex3f(x + 0.04, y, 0)
        glVertex3f(x + 0.04, y + 0.04, 0)
        glVertex3f(x, y + 0.04, 0)
        glEnd()


def spheres():
    for x, y, tint in CROWD[:100]:
        glPushMatrix()
        glTranslatef(x, y, 0)
        glRotatef(90 * tint, 1, 1, 0)
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (x, y, tint, 1))
        gluSphere(quadric, 0.02, 8, 6)
        glPopMatrix()


glfw.init()
if "ported" in sys.argv:
    glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
    glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
    glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
    glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
else:
    for hint in glfw.ACCUM_RED_BITS, glfw.ACCUM_GREEN_BITS, glfw.ACCUM_BLUE_BITS:
        glfw.window_hint(hint, 16)
window = glfw.create_window(480, 360, "crowd", None, None)
glfw.make_context_current(window)
for switch in GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST:
    glEnable(switch)
if "quads" in sys.argv:
    glEnable(GL_COLOR_MATERIAL)
quadric = gluNewQuadric()
scene = quads if "quads" in sys.argv else spheres
if "list" in sys.argv:
    glNewList(stored := glGenLists(1), GL_COMPILE)
    scene()
    glEndList()

while not glfw.window_should_close(window):
    for step in range(8):
        glMatrixMode(GL_PROJECTION)
        glLoadIdentity()
        glOrtho(step / 1000, 1 + step / 1000, 0, 1, -1, 1)
        glMatrixMode(GL_MODELVIEW)
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        if "list" in sys.argv:
            glCallList(stored)
        else:
            scene()
        glAccum(GL_ACCUM if step else GL_LOAD, 1 / 8)
    glAccum(GL_RETURN, 1)
    glfw.swap_buffers(window)
    glfw.poll_events()
