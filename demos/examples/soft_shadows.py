"""Soft shadows and antialiasing: for each sample, move the lamp and the picture a little."""

import glfw

import accumgl
from accumgl.gl import *

SAMPLES = accumgl.samples(64, light="disc")
LAMP_RADIUS = 2.4
FLOOR = 0.94, 0.9, 0.83
SHADOW = 0.46, 0.47, 0.58
SHAPES = [  # a colour, a place, and what to draw there
    ((0.9, 0.3, 0.22), (0, 0.6, 0.3), lambda: glutSolidTeapot(0.8)),
    ((0.15, 0.55, 0.7), (-2.4, 0.9, -0.3), lambda: glutSolidTorus(0.22, 0.68, 24, 64)),
    ((0.98, 0.72, 0.2), (2.1, 0.5, 1.1), lambda: glutSolidSphere(0.5, 48, 24)),
]


def draw_shapes(color=None):
    for own_color, place, draw in SHAPES:
        glPushMatrix()
        glTranslatef(*place)
        glColor3f(*(color or own_color))
        draw()
        glPopMatrix()


def draw_scene(x, y, z):
    """With the lamp at that point. The shadows are the shapes, projected from it onto the floor."""
    glDisable(GL_LIGHTING)
    glPushMatrix()
    glMultMatrixf([y, 0, 0, 0, -x, 0, -z, -1, 0, 0, y, 0, 0, 0, 0, y])
    draw_shapes(SHADOW)
    glPopMatrix()
    glClear(GL_DEPTH_BUFFER_BIT)
    glEnable(GL_LIGHTING)
    glLightfv(GL_LIGHT0, GL_POSITION, (x, y, z, 1))
    draw_shapes()


glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "soft shadows", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too

for switch in GL_DEPTH_TEST, GL_LIGHT0, GL_COLOR_MATERIAL:
    glEnable(switch)
glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (0.45, 0.45, 0.5, 1))
glLightfv(GL_LIGHT0, GL_DIFFUSE, (0.7, 0.68, 0.62, 1))
glMaterialfv(GL_FRONT, GL_SPECULAR, (0.5, 0.5, 0.5, 1))
glMaterialf(GL_FRONT, GL_SHININESS, 80)
glClearColor(*FLOOR, 1)

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    width, height = glfw.get_framebuffer_size(window)
    size = max(width, 1), max(height, 1)
    projection = accumgl.perspective(24, size[0] / size[1], 1, 40)
    view = accumgl.look_at(eye=(0.8, 4.6, 9), target=(0.1, 0.4, 0))
    glViewport(0, 0, *size)

    glClear(GL_ACCUM_BUFFER_BIT)
    for sample in SAMPLES:
        matrices = sample.camera(projection, view, size)  # shifted by a part of a pixel
        for mode, matrix in zip((GL_PROJECTION, GL_MODELVIEW), matrices, strict=True):
            glMatrixMode(mode)
            glLoadMatrixf(matrix.T)
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        across, along = sample.light
        draw_scene(-6 + LAMP_RADIUS * across, 6.5, 2 + LAMP_RADIUS * along)
        glAccum(GL_ACCUM, 1 / len(SAMPLES))  # add this sample to the accumulation buffer
    glAccum(GL_RETURN, 1)  # copy the sum to the window

    glfw.swap_buffers(window)
    glfw.poll_events()
