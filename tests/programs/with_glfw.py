import bars
import glfw
import OpenGL.GL as gl

glfw.init()
for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(hint, 16 * bars.ASKS)
glfw.window_hint(glfw.SAMPLES, bars.MULTISAMPLES)
window = glfw.create_window(*bars.SIZE, "bars", None, None)
glfw.make_context_current(window)
while not glfw.window_should_close(window):
    bars.step(gl)
    glfw.swap_buffers(window)
    glfw.poll_events()
