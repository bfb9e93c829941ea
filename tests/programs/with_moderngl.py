"""Plain moderngl in a window of its own."""

import sys

import glfw
import moderngl
import numpy as np

import accumgl

glfw.init()
glfw.make_context_current(glfw.create_window(128, 64, "bars", None, None))
ctx = moderngl.create_context()
with accumgl.AccumBuffer(ctx, ctx.screen.size) as acc:
    for frame in range(4):
        ctx.clear()
        ctx.clear(1, 0.6, 0.2, viewport=(8 * frame, 0, 16, 48))
        acc.mult(0.6)
        acc.accum(ctx.screen, 0.4)
    acc.resolve(ctx.screen, 1.5)
assert ctx.error == "GL_NO_ERROR"
np.save(sys.argv[1], np.frombuffer(ctx.screen.read(), np.uint8).reshape(64, 128, 3)[::-1])
