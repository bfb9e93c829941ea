import importlib
import sys

import bars
from OpenGL import GL

package = "PyQt5" if "pyqt5" in sys.argv else "PySide6"
QtWidgets = importlib.import_module(package + ".QtWidgets")
if "qglwidget" in sys.argv:
    from PyQt5.QtOpenGL import QGLFormat
    from PyQt5.QtOpenGL import QGLWidget as Base
elif "window" in sys.argv:
    from PySide6.QtOpenGL import QOpenGLWindow as Base
elif package == "PyQt5":
    Base = QtWidgets.QOpenGLWidget
else:
    from PySide6.QtOpenGLWidgets import QOpenGLWidget as Base


class Painting:
    def paintGL(self):
        if self.width() == bars.WIDTH // self.devicePixelRatio():
            GL.glViewport(0, 0, *bars.SIZE)
            bars.step(GL)
        else:  # the resize that follows must wipe this
            GL.glAccum(GL.GL_ADD, 1)
        GL.glFlush()  # which is no frame
        self.update()


class Widget(Painting, Base):
    pass


sys.excepthook = lambda *error: print("the program's own hook")
app = QtWidgets.QApplication(sys.argv)
if "qglwidget" in sys.argv:
    request = QGLFormat()
    request.setAccum(bars.ASKS)
    request.setSampleBuffers(bool(bars.MULTISAMPLES))
    widget = Widget(request)
    assert widget.format().accum() and widget.format().accumBufferSize() == 32
else:
    widget = Widget()
final = [round(length / app.primaryScreen().devicePixelRatio()) for length in bars.SIZE]
widget.resize(*([90, 90] if "resize" in sys.argv else final))
if "resize" in sys.argv:
    widget.frameSwapped.connect(lambda: widget.resize(*final))
widget.show()
app.exec()
