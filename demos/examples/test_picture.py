"""A picture test that needs no display and no GPU: `pytest test_picture.py`.

`pytest --accumgl-update` writes its reference, into `references/` beside this file.
"""

import colorsys

from accumgl.gl import *

SAMPLES = 16
BLADES = 6


def draw_fan(angle):
    glClearColor(0.05, 0.06, 0.1, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    for blade in range(BLADES):
        glLoadIdentity()
        glRotatef(angle + 360 * blade / BLADES, 0, 0, 1)
        glColor3f(*colorsys.hsv_to_rgb(blade / BLADES, 0.7, 1))
        glRectf(0.2, -0.1, 0.85, 0.1)


def test_a_turning_fan_is_blurred(accumgl_surface, assert_picture):
    surface = accumgl_surface(128, 128)
    for sample in range(SAMPLES):
        draw_fan(20 * sample / SAMPLES)
        glAccum(GL_ACCUM, 1 / SAMPLES)
    glAccum(GL_RETURN, 1)
    assert_picture(surface, outliers=0.005)  # another version of Mesa may move a few edges
