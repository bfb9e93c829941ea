import sys

import bars
from OpenGL import GL
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication


class Widget(QOpenGLWidget):
    def paintGL(self):
        if self.width() == bars.WIDTH // self.devicePixelRatio():
            bars.step(GL)
        else:  # the resize that follows must wipe this
            GL.glAccum(GL.GL_ADD, 1)
        self.update()


app = QApplication(sys.argv)
widget = Widget()
final = [round(length / widget.devicePixelRatio()) for length in bars.SIZE]
widget.resize(*([90, 90] if "resize" in sys.argv else final))
widget.frameSwapped.connect(lambda: widget.resize(*final))
widget.show()
app.exec()
