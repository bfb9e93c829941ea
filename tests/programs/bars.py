"""What every toolkit's program draws: a moving bar that leaves a trail. `gl` is its binding."""

import sys

SIZE = WIDTH, HEIGHT = 128, 64
ASKS = "ask" in sys.argv
"""Whether the program requests accumulation bits."""
MULTISAMPLES = 4 * ("multisample" in sys.argv)
frame = 0


def draw_fixed(gl, x):
    gl.glEnable(gl.GL_BLEND)
    gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE)
    gl.glColor3f(1, 0.6, 0.2)
    gl.glBegin(gl.GL_QUADS)
    for dx, y in (0, -1), (16, -1), (16, 0.5), (0, 0.5):
        gl.glVertex2f(2 * (x + dx) / WIDTH - 1, y)
    gl.glEnd()


def draw_by_clearing(gl, x):
    gl.glEnable(gl.GL_SCISSOR_TEST)
    gl.glScissor(x, 0, 16, 48)
    gl.glClearColor(1, 0.6, 0.2, 1)
    gl.glClear(gl.GL_COLOR_BUFFER_BIT)
    gl.glDisable(gl.GL_SCISSOR_TEST)


def step(gl, draw=draw_fixed):
    global frame
    if frame == 2 and "fail" in sys.argv:
        raise ZeroDivisionError("on purpose")
    if ASKS and not frame:  # Zink's own buffer does not start at zero
        gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
    gl.glClearColor(0, 0, 0, 1)
    gl.glClear(gl.GL_COLOR_BUFFER_BIT)
    draw(gl, 8 * frame)
    gl.glAccum(gl.GL_MULT, 0.6)
    gl.glAccum(gl.GL_ACCUM, 0.4)
    gl.glAccum(gl.GL_RETURN, 1.5)
    frame += 1
    if MULTISAMPLES:
        samples = gl.GLint()
        gl.glGetIntegerv(gl.GL_SAMPLES, samples)
        assert samples.value == MULTISAMPLES
