"""An edge that moves 300 pixels a second, in the usual shapes of loop: loops.py TOOLKIT [SHAPE]

tests/references has what a release recorded of each. So do not change what they draw.
"""

import select
import sys
import time

from OpenGL import GL

SIZE = 128, 16
start = time.perf_counter()


def draw(seconds=None):
    if seconds is None:
        seconds = time.perf_counter() - start
    GL.glClearColor(0, 0, 0.2, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glEnable(GL.GL_SCISSOR_TEST), GL.glScissor(0, 0, int(300 * seconds + 10.25), 12)
    GL.glClearColor(1, 0.8, 0.6, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glDisable(GL.GL_SCISSOR_TEST)


def glfw(shape):
    import glfw

    glfw.init()
    glfw.make_context_current(window := glfw.create_window(*SIZE, "", None, None))
    while True:
        end = time.perf_counter() + 0.02
        draw(glfw.get_time())
        glfw.swap_buffers(window), glfw.poll_events()
        if shape == "sleep":
            time.sleep(0.02)
        elif shape == "select":
            select.select([], [], [], 0.02)
        while shape == "spin" and time.perf_counter() < end:
            pass


def pygame(shape):
    import pygame

    pygame.display.set_mode(SIZE, pygame.OPENGL | pygame.DOUBLEBUF)
    limiter, seconds = pygame.time.Clock(), 0
    while True:
        pygame.event.pump()
        if shape == "tick-first":
            seconds += limiter.tick(60) / 1000
        draw(seconds)
        pygame.display.flip()
        if shape == "tick-last":
            seconds += limiter.tick(60) / 1000
        elif shape == "counted":
            limiter.tick(60)
            seconds += 1 / 60


def sdl2():
    import sdl2

    sdl2.SDL_Init(sdl2.SDL_INIT_VIDEO)
    window = sdl2.SDL_CreateWindow(b"", 0, 0, *SIZE, sdl2.SDL_WINDOW_OPENGL)
    sdl2.SDL_GL_CreateContext(window)
    while True:
        draw(sdl2.SDL_GetTicks() / 1000), sdl2.SDL_GL_SwapWindow(window), sdl2.SDL_Delay(10)


def glut(shape):
    from OpenGL import GLUT

    def timer(value):
        GLUT.glutPostRedisplay(), GLUT.glutTimerFunc(20, timer, 0)

    GLUT.glutInit(), GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE), GLUT.glutInitWindowSize(*SIZE)
    GLUT.glutCreateWindow(b"")
    GLUT.glutDisplayFunc(lambda: (draw(), GLUT.glutSwapBuffers()))
    timer(0) if shape == "timer" else GLUT.glutIdleFunc(GLUT.glutPostRedisplay)
    GLUT.glutMainLoop()


def pyglet():
    import pyglet

    window = pyglet.window.Window(*SIZE)
    window.on_draw = draw
    pyglet.app.run()


def qt(shape):
    from PySide6 import QtCore, QtOpenGLWidgets, QtWidgets

    class Widget(QtOpenGLWidgets.QOpenGLWidget):
        def paintGL(self):
            draw()

    app, widget, timer = QtWidgets.QApplication([]), Widget(), QtCore.QTimer()
    timer.timeout.connect(widget.update)
    timer.start(20 if shape == "timer" else 0)
    widget.resize(*SIZE), widget.show()
    app.exec()


def tk():
    import tkinter

    from pyopengltk import OpenGLFrame

    frame = OpenGLFrame(tkinter.Tk(), width=SIZE[0], height=SIZE[1])
    frame.initgl, frame.redraw, frame.animate = lambda: None, draw, 20
    frame.pack()
    frame.mainloop()


def wx():
    import wx
    from wx import glcanvas

    def paint(event):
        wx.PaintDC(canvas), canvas.SetCurrent(context), draw(), canvas.SwapBuffers()

    app, frame = wx.App(), wx.Frame(None)
    canvas = glcanvas.GLCanvas(frame)
    context, timer = glcanvas.GLContext(canvas), wx.Timer(frame)
    canvas.Bind(wx.EVT_PAINT, paint)
    frame.Bind(wx.EVT_TIMER, lambda event: canvas.Refresh())
    timer.Start(20)
    frame.SetClientSize(*SIZE), frame.Show()
    app.MainLoop()


globals()[sys.argv[1]](*sys.argv[2:])
