"""Swaps an EGL surface that has a size of 0."""

import ctypes
from ctypes import byref, c_int, c_void_p

from accumgl._host import switching

SURFACE_TYPE, PBUFFER, NONE, OPENGL = 0x3033, 1, 0x3038, 0x30A2

switching.release()
egl = ctypes.CDLL("libEGL.so.1")
for name in "GetDisplay", "CreatePbufferSurface", "CreateContext":
    getattr(egl, "egl" + name).restype = c_void_p
display, config = c_void_p(egl.eglGetDisplay(None)), c_void_p()
egl.eglInitialize(display, None, None)
egl.eglBindAPI(OPENGL)
wanted = (c_int * 3)(SURFACE_TYPE, PBUFFER, NONE)
egl.eglChooseConfig(display, wanted, byref(config), 1, byref(c_int()))
surface = c_void_p(egl.eglCreatePbufferSurface(display, config, None))
context = c_void_p(egl.eglCreateContext(display, config, None, None))
assert egl.eglMakeCurrent(display, surface, surface, context)
for _ in range(9):
    egl.eglSwapBuffers(display, surface)
