"""A picture test in each toolkit. The left half is red, and the lower left quarter is yellow."""

import os

from OpenGL import GL

SIZE = 160, 120
SAMPLES = int(os.environ.get("SAMPLES", "0"))


def paint():
    GL.glClearColor(0, 0, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glEnable(GL.GL_SCISSOR_TEST)
    for height, green in (120, 0), (60, 1):
        GL.glScissor(0, 0, 80, height)
        GL.glClearColor(1, green, 0, 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    assert bool(GL.glGetIntegerv(GL.GL_SAMPLES)) == bool(SAMPLES)


def points_here(assert_picture, image):
    try:
        assert_picture(image)
    except ValueError as error:
        return "assert_picture() with no picture" in str(error)


def test_glfw(assert_picture):
    import glfw

    glfw.init()
    glfw.window_hint(glfw.SAMPLES, SAMPLES)
    window = glfw.create_window(*SIZE, "", None, None)
    glfw.make_context_current(window)
    paint()
    assert_picture()
    assert points_here(assert_picture, window)


def test_pygame(assert_picture):
    import pygame

    pygame.display.init()
    pygame.display.gl_set_attribute(pygame.GL_MULTISAMPLESAMPLES, SAMPLES)
    screen = pygame.display.set_mode(SIZE, pygame.OPENGL | pygame.DOUBLEBUF)
    paint()
    assert_picture()
    assert points_here(assert_picture, screen)
    assert points_here(assert_picture, pygame.Surface(SIZE))


def test_pyglet(assert_picture):
    import pyglet

    config = pyglet.gl.Config(double_buffer=True, sample_buffers=bool(SAMPLES), samples=SAMPLES)
    window = pyglet.window.Window(*SIZE, config=config)
    paint()
    assert_picture()
    assert points_here(assert_picture, window)
    assert points_here(assert_picture, pyglet.image.ImageData(1, 1, "RGB", b"abc"))


def test_qt(assert_picture):
    from PySide6 import QtGui, QtOpenGLWidgets, QtWidgets

    class Widget(QtOpenGLWidgets.QOpenGLWidget):
        def paintGL(self):
            paint()

    application = QtWidgets.QApplication([])
    (surface_format := QtGui.QSurfaceFormat()).setSamples(SAMPLES)
    (widget := Widget()).setFormat(surface_format)
    widget.resize(*SIZE)
    widget.show()
    application.processEvents()
    widget.makeCurrent()
    widget.paintGL()
    assert_picture()
    assert points_here(assert_picture, widget.grabFramebuffer())
