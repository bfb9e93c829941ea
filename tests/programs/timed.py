"""Animates by a toolkit's timer of 5 s, and prints its clocks in each frame: timed.py TOOLKIT"""

import sys
import time

from OpenGL import GL

PERIOD = 5000
start, ticks = time.perf_counter(), 0


def draw(*milliseconds):
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    print("frame", ticks, *map(int, (1e3 * (time.perf_counter() - start), *milliseconds)))


def tick():
    global ticks
    ticks += 1


def glut():
    from OpenGL import GLUT

    def timer(value):
        tick(), GLUT.glutPostRedisplay(), GLUT.glutTimerFunc(PERIOD, timer, 0)

    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE)
    GLUT.glutCreateWindow(b"")
    GLUT.glutDisplayFunc(
        lambda: (draw(GLUT.glutGet(GLUT.GLUT_ELAPSED_TIME)), GLUT.glutSwapBuffers())
    )
    GLUT.glutTimerFunc(PERIOD, timer, 0)
    GLUT.glutMainLoop()


def glfw(wait=None):
    import glfw

    glfw.init()
    glfw.make_context_current(window := glfw.create_window(8, 8, "", None, None))
    while True:
        draw(glfw.get_time() * 1e3, glfw.get_timer_value() / glfw.get_timer_frequency() * 1e3)
        glfw.swap_buffers(window)
        tick()
        (wait or glfw.wait_events_timeout)(ticks * PERIOD / 1e3 - glfw.get_time())


def sleep():
    glfw(time.sleep)


def spin():
    def wait(seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            pass

    glfw(wait)


def thread():
    import threading

    def wait(seconds):
        (timer := threading.Timer(seconds, lambda: None)).start()
        timer.join()

    glfw(wait)


def asyncio():
    import asyncio

    glfw(lambda seconds: asyncio.run(asyncio.sleep(seconds)))


def pygame(by_event=False):
    import pygame

    pygame.display.set_mode((8, 8), pygame.OPENGL | pygame.DOUBLEBUF)
    limiter = pygame.time.Clock()
    pygame.time.set_timer(pygame.USEREVENT, PERIOD)
    while True:
        draw(pygame.time.get_ticks())
        pygame.display.flip()
        while by_event and pygame.event.wait().type != pygame.USEREVENT:
            pass
        assert limiter.tick(1e3 / PERIOD) == PERIOD
        tick()


def pygame_event():
    pygame(by_event=True)


def pyglet():
    import pyglet

    window = pyglet.window.Window(8, 8)
    window.on_draw = draw
    window.draw(0)
    pyglet.clock.schedule_interval(lambda dt: (tick(), window.draw(dt)), PERIOD / 1e3)
    pyglet.app.run(None)


def qt(core, widgets, base, way):
    class Widget(base):
        def paintGL(self):
            draw(watch.elapsed(), core.QDateTime.currentMSecsSinceEpoch() - epoch)

        def timerEvent(self, event=None):
            tick(), self.update()
            if way == "single":
                core.QTimer.singleShot(PERIOD, self.timerEvent)

    app, widget, watch = widgets.QApplication([]), Widget(), core.QElapsedTimer()
    watch.start()
    epoch, timer = core.QDateTime.currentMSecsSinceEpoch(), core.QTimer()
    timer.timeout.connect(widget.timerEvent)
    {
        "timer": lambda: timer.start(PERIOD),
        "event": lambda: widget.startTimer(PERIOD),
        "single": lambda: core.QTimer.singleShot(PERIOD, widget.timerEvent),
    }[way]()
    widget.show()
    app.exec()


def pyside(way):
    from PySide6 import QtCore, QtOpenGLWidgets, QtWidgets

    qt(QtCore, QtWidgets, QtOpenGLWidgets.QOpenGLWidget, way)


def pyqt(way):
    from PyQt5 import QtCore, QtOpenGL, QtWidgets

    qt(QtCore, QtWidgets, QtOpenGL.QGLWidget, way)


def tk():
    import tkinter

    from pyopengltk import OpenGLFrame

    frame = OpenGLFrame(tkinter.Tk(), width=8, height=8)
    frame.initgl, frame.redraw = lambda: None, draw

    def timer():
        tick(), frame.tkExpose(None), frame.after(PERIOD, timer)

    frame.pack()
    frame.after(PERIOD, timer)
    frame.mainloop()


def wx():
    import wx
    from wx import glcanvas

    def paint(event):
        wx.PaintDC(canvas), canvas.SetCurrent(context), draw(watch.Time()), canvas.SwapBuffers()

    app, frame, watch = wx.App(), wx.Frame(None), wx.StopWatch()
    canvas = glcanvas.GLCanvas(frame)
    context, timer = glcanvas.GLContext(canvas), wx.Timer(frame)
    canvas.Bind(wx.EVT_PAINT, paint)
    frame.Bind(wx.EVT_TIMER, lambda event: (tick(), canvas.Refresh()))
    timer.Start(PERIOD)
    frame.Show()
    app.MainLoop()


globals()[sys.argv[1]](*sys.argv[2:])
