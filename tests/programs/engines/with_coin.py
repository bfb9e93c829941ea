"""A sphere that Coin antialiases with glAccum."""

import sys

import glfw

sys.path.append("/usr/lib/python3/dist-packages")
from OpenGL.GL import *
from pivy import coin

glfw.init()
for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(hint, 16)
glfw.make_context_current(window := glfw.create_window(64, 64, "", None, None))
root, camera, model = coin.SoSeparator(), coin.SoPerspectiveCamera(), coin.SoLightModel()
model.model = coin.SoLightModel.BASE_COLOR
for node in camera, model, coin.SoSphere():
    root.addChild(node)
camera.viewAll(root, region := coin.SbViewportRegion(64, 64))
(action := coin.SoGLRenderAction(region)).setNumPasses(8)
glClear(GL_COLOR_BUFFER_BIT), action.apply(root)
glfw.swap_buffers(window)
