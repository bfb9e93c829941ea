"""A ProgressiveRenderer in a core-profile QOpenGLWidget that is resized: qt_renderer.py BINDING

For each size it prints the width, the GL error, and whether the picture is render's.
"""

import importlib
import sys

import moderngl
import numpy as np

import accumgl
from accumgl.gl import *

QtGui, QtWidgets = (importlib.import_module(f"{sys.argv[1]}.Qt{n}") for n in ("Gui", "Widgets"))
widgets = (
    QtWidgets if sys.argv[1] == "PyQt5" else importlib.import_module("PySide6.QtOpenGLWidgets")
)
CAMERA = accumgl.Camera((0, 0, 5), aperture=0.2, focus=3)


def draw(shot):
    glLoadMatrixf((shot.projection @ shot.view).T), glRectf(-1, -1, 1, 1)


class View(widgets.QOpenGLWidget):
    renderer = None

    def paintGL(self):
        if not self.renderer:
            self.ctx = moderngl.create_context()
            self.renderer = accumgl.ProgressiveRenderer(self.ctx, draw, samples=4)
        size = self.width(), self.height()
        self.renderer.step(CAMERA, size)
        shown = np.frombuffer(glReadPixels(0, 0, *size, GL_RGBA, GL_UNSIGNED_BYTE), "u1")
        expected = accumgl.render(self.ctx, draw, CAMERA, size=size, samples=4).pixels[::-1]
        difference = abs(shown.reshape(expected.shape).astype(int) - expected)[..., :3]
        self.result = self.width(), glGetError(), difference.max() <= 1


form = QtGui.QSurfaceFormat()
form.setVersion(3, 3), form.setProfile(QtGui.QSurfaceFormat.OpenGLContextProfile.CoreProfile)
QtGui.QSurfaceFormat.setDefaultFormat(form)
app, view = QtWidgets.QApplication([]), View()
for width in 64, 90, 40:
    view.resize(width, 48), view.show(), app.processEvents()
    view.grabFramebuffer()
    print(*view.result)
