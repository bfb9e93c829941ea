"""Accumulates in a bare EGL context, with every third-party package out of reach."""

import ctypes
import importlib
import pkgutil
import sys

sys.modules.update(dict.fromkeys(["numpy", "moderngl", "OpenGL", "PIL", "glfw"]))

from accumgl._accumulation.rules import Accumulation
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.context import current
from accumgl._host.driver import gl

for layer in "accumgl._accumulation", "accumgl._accumulation.engine", "accumgl._host":
    for module in pkgutil.iter_modules(importlib.import_module(layer).__path__):
        importlib.import_module(f"{layer}.{module.name}")

egl, pointer = ctypes.CDLL("libEGL.so.1"), ctypes.c_void_p
egl.eglGetPlatformDisplay.restype = egl.eglCreateContext.restype = pointer
display = pointer(egl.eglGetPlatformDisplay(0x31DD, None, None))  # surfaceless
egl.eglInitialize(display, None, None)
egl.eglBindAPI(0x30A2)  # desktop OpenGL
egl.eglMakeCurrent(display, None, None, pointer(egl.eglCreateContext(display, None, None, None)))

context = current()
gl.BindFramebuffer(GL.FRAMEBUFFER, pixels.Image(context, GL.RGBA8, (1, 1)).framebuffer)
gl.ClearColor(0.4, 0.8, 0.4, 1)
gl.Clear(GL.COLOR_BUFFER_BIT)
context.part(Accumulation).accum(GL.LOAD, 0.5)
gl.ClearColor(0, 0, 0.8, 1)
gl.Clear(GL.COLOR_BUFFER_BIT)
context.part(Accumulation).accum(GL.ACCUM, 0.5)
context.part(Accumulation).accum(GL.RETURN, 1)
print(*pixels.read(context, (1, 1)))
