"""Motion blur: draw the scene at many moments while the shutter is open, and average."""

import colorsys
import math

import glfw

from accumgl.gl import *
from accumgl.glu import *

SAMPLES = 32
SHUTTER = 1 / 18  # seconds
BALLS = 15


def draw_scene(time):
    """Pendulums of different lengths, which drift into and out of step."""
    glLightfv(GL_LIGHT0, GL_POSITION, (-1, 2, 3, 0))
    for ball in range(BALLS):
        length = 4.3 - 0.15 * ball
        angle = 42 * math.sin((3 + 0.11 * ball) * (time + 5.2))
        glPushMatrix()
        glTranslatef(0, 2.6, 0.5 - 0.45 * ball)
        glRotatef(angle, 0, 0, 1)
        glColor3f(0.35, 0.38, 0.45)
        glNormal3f(0, 0, 1)
        glRectf(-0.008, -length, 0.008, 0)
        glTranslatef(0, -length, 0)
        glColor3f(*colorsys.hsv_to_rgb(0.62 * ball / BALLS, 0.8, 1))
        glutSolidSphere(0.3, 40, 20)
        glPopMatrix()


glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "motion blur", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too

for switch in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
    glEnable(switch)
glMaterialfv(GL_FRONT, GL_SPECULAR, (0.9, 0.9, 0.9, 1))
glMaterialf(GL_FRONT, GL_SHININESS, 50)
glClearColor(0.05, 0.06, 0.1, 1)
gluLookAt(0, 0.3, 9, 0, -0.25, 0, 0, 1, 0)

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    now = glfw.get_time()
    width, height = glfw.get_framebuffer_size(window)
    glViewport(0, 0, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(26, width / max(height, 1), 1, 40)
    glMatrixMode(GL_MODELVIEW)

    for sample in range(SAMPLES):
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        draw_scene(now + SHUTTER * sample / SAMPLES)
        # LOAD replaces what the accumulation buffer holds, and ACCUM adds to it.
        glAccum(GL_ACCUM if sample else GL_LOAD, 1 / SAMPLES)
    glAccum(GL_RETURN, 1)  # copy the sum to the window

    glfw.swap_buffers(window)
    glfw.poll_events()
