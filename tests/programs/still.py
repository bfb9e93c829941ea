"""Draws one picture, and then waits for input in its toolkit's loop: still.py TOOLKIT"""

import sys

from OpenGL.GL import *

SIZE = 40, 30


def draw():
    glClearColor(0.2, 0.4, 0.6, 1)
    glClear(GL_COLOR_BUFFER_BIT)


def glut():
    from OpenGL import GLUT

    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE)
    GLUT.glutInitWindowSize(*SIZE)
    GLUT.glutCreateWindow(b"")
    GLUT.glutDisplayFunc(lambda: (draw(), GLUT.glutSwapBuffers()))
    GLUT.glutMainLoop()


def glfw():
    import glfw

    glfw.init()
    glfw.make_context_current(window := glfw.create_window(*SIZE, "", None, None))
    while True:
        draw()
        glfw.swap_buffers(window)
        glfw.wait_events()


def pygame():
    import pygame

    pygame.display.set_mode(SIZE, pygame.OPENGL | pygame.DOUBLEBUF)
    draw()
    pygame.display.flip()
    while pygame.event.wait().type != pygame.QUIT:
        pass


def pyglet():
    import pyglet

    window = pyglet.window.Window(*SIZE)
    draw()
    window.flip()
    pyglet.app.run(None)


def qt():
    from PySide6 import QtOpenGLWidgets, QtWidgets

    class Widget(QtOpenGLWidgets.QOpenGLWidget):
        def paintGL(self):
            draw()

    app = QtWidgets.QApplication([])
    widget = Widget()
    widget.resize(*SIZE)
    widget.show()
    app.exec()


def tk():
    import tkinter

    from pyopengltk import OpenGLFrame

    frame = OpenGLFrame(tkinter.Tk(), width=SIZE[0], height=SIZE[1])
    frame.initgl = lambda: None
    frame.redraw = draw
    frame.pack()
    frame.mainloop()


globals()[sys.argv[1]]()
