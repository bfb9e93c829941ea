import sys

import bars
import glfw
import OpenGL.GL as gl

glfw.init()
for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(hint, 16 * bars.ASKS)
glfw.window_hint(glfw.SAMPLES, bars.MULTISAMPLES)
glfw.window_hint(glfw.SCALE_FRAMEBUFFER, "resize" in sys.argv)
window = glfw.create_window(*((90, 90) if "resize" in sys.argv else bars.SIZE), "bars", None, None)
glfw.make_context_current(window)
while not glfw.window_should_close(window):
    if (pixels := glfw.get_framebuffer_size(window)) == bars.SIZE:
        gl.glViewport(0, 0, *pixels)
        bars.step(gl)
    else:  # the resize that follows must wipe this
        gl.glClear(gl.GL_COLOR_BUFFER_BIT)
        gl.glAccum(gl.GL_ADD, 1)
        bars.frame = 0
        scale = pixels[0] // glfw.get_window_size(window)[0]
        glfw.set_window_size(window, bars.WIDTH // scale, bars.HEIGHT // scale)
    glfw.swap_buffers(window)
    glfw.poll_events()
