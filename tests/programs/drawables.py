"""Pairs contexts with drawables in the way that the arguments name, and prints what each shows.

Every case leaves a trail of four frames, which reaches 15/16 of its colour.
"""

import ctypes
import sys
import time

import glfw

import accumgl

accumgl.install()

from OpenGL.GL import *

system, case = sys.argv[1:]
SIZE = 16, 16


def bind(library, name, result=ctypes.c_void_p):
    function = ctypes.CFUNCTYPE(result)((name, ctypes.CDLL(library)))
    return lambda *args: function(*(ctypes.c_void_p(a) if isinstance(a, int) else a for a in args))


class Windows:
    """glfw makes a context with each window, and the window system's own call pairs them anew."""

    def __init__(self):
        glfw.init()
        glfw.window_hint(glfw.DECORATED, False)
        self.windows = {}
        if system == "GLX":
            names = "glXGetCurrentContext", "glXGetCurrentDrawable", "glXGetCurrentDisplay"
            self.context, self.drawable, display = (bind("libGL.so.1", name) for name in names)
            make = bind("libGL.so.1", "glXMakeContextCurrent")
            self.use = lambda context, draw, read=None: make(display(), draw, read or draw, context)
        else:
            names = "wglGetCurrentContext", "wglGetCurrentDC", "wglMakeCurrent"
            self.context, self.drawable, make = (bind("opengl32", name) for name in names)
            self.use = lambda context, drawable: make(drawable, context)

    def new(self):
        glfw.make_context_current(window := glfw.create_window(*SIZE, "", None, None))
        self.windows[self.drawable()] = window
        return self.context(), self.drawable()

    def destroy(self, drawable):
        context, current = self.context(), self.drawable()
        glfw.make_context_current(self.windows[current])  # or glfw would release the context
        glfw.destroy_window(self.windows.pop(drawable))
        self.use(context, current)


class Pbuffers:
    def __init__(self):
        from OpenGL import EGL

        self.egl, self.config = EGL, EGL.EGLConfig()
        self.display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
        EGL.eglInitialize(self.display, None, None)
        EGL.eglBindAPI(EGL.EGL_OPENGL_API)
        wanted = self.list(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RED_SIZE, 8)
        EGL.eglChooseConfig(self.display, wanted, ctypes.pointer(self.config), 1, EGL.EGLint())

    def list(self, *values):
        return (self.egl.EGLint * (len(values) + 1))(*values, self.egl.EGL_NONE)

    def new(self):
        egl = self.egl
        size = self.list(egl.EGL_WIDTH, SIZE[0], egl.EGL_HEIGHT, SIZE[1])
        context = egl.eglCreateContext(self.display, self.config, egl.EGL_NO_CONTEXT, None)
        return context, egl.eglCreatePbufferSurface(self.display, self.config, size)

    def use(self, context, draw, read=None):
        self.egl.eglMakeCurrent(self.display, draw, read or draw, context)

    def destroy(self, drawable):
        self.egl.eglDestroySurface(self.display, drawable)


def frame(context, drawable, *color):
    place.use(context, drawable)
    glClearColor(*color, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glAccum(GL_MULT, 0.5), glAccum(GL_ACCUM, 0.5), glAccum(GL_RETURN, 1)
    return list(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE)[:3])


def textures():
    return sum(map(bool, map(glIsTexture, range(1, 4000))))


place = Pbuffers() if system == "EGL" else Windows()
(context, drawable), (other_context, other_drawable) = place.new(), place.new()
if case == "two drawables":
    for _ in range(4):
        shown = frame(context, drawable, 1, 0, 0), frame(context, other_drawable, 0, 0, 1)
    print(*shown)
elif case == "two contexts":
    print([frame(each, drawable, 1, 0, 0) for each in (context, other_context) * 2][-1])
elif case == "every pair":
    for each in (context, other_context) * 2:
        shown = frame(each, drawable, 1, 0, 0), frame(each, other_drawable, 0, 0, 1)
    print(*shown)
elif case == "destroyed":
    counts, firsts = [], set()
    for _ in range(6):
        passing = place.new()[1]
        firsts.add(frame(context, passing, 0.8, 0, 0)[0])
        frame(context, drawable, 0, 0, 1)
        counts.append(textures())
        place.destroy(passing)
    print(firsts, counts[-1] - counts[1])
elif case == "destroyed, with no successor":
    frame(context, other_drawable, 1, 0, 0)
    frame(context, drawable, 0, 0, 1)
    with_both = textures()
    place.destroy(other_drawable)
    time.sleep(0.3)  # longer than accumgl waits between two looks for dead drawables
    print(frame(context, drawable, 0, 0, 1), textures() < with_both)
elif case == "read from another":
    place.use(context, drawable, other_drawable)
    try:
        glAccum(GL_ACCUM, 1)
    except GLError as error:
        print(hex(error.err))
