"""Depth of field: look through many points of a lens, all aimed at one plane, and average."""

import colorsys

import glfw

import accumgl
from accumgl.gl import *

SAMPLES = accumgl.samples(48)
FOCUS = 8.4  # the distance that is sharp
APERTURE = 0.3  # the diameter of the lens
SKY = 0.93, 0.9, 0.85, 1


def draw_scene():
    glLightfv(GL_LIGHT0, GL_POSITION, (-2, 4, 3, 0))
    for row in range(-2, 12):
        for column in range(-7, 4):
            glPushMatrix()
            glTranslatef(2 * column, 0, -2 * row)
            glColor3f(*[(0.72, 0.68, 0.62), (0.3, 0.32, 0.36)][(row + column) % 2])
            glNormal3f(0, 1, 0)
            glBegin(GL_QUADS)
            for x, z in (-1, -1), (-1, 1), (1, 1), (1, -1):
                glVertex3f(x, 0, z)
            glEnd()
            if column == 0:
                glTranslatef(0, 0.45, 0)
                glColor3f(*colorsys.hsv_to_rgb((0.09 * row + 1) % 1, 0.75, 0.85))
                glutSolidTeapot(0.6)
            glPopMatrix()


glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "depth of field", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too

for switch in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_FOG:
    glEnable(switch)
glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (0.35, 0.35, 0.38, 1))
glMaterialfv(GL_FRONT, GL_SPECULAR, (0.8, 0.8, 0.8, 1))
glMaterialf(GL_FRONT, GL_SHININESS, 60)
glFogi(GL_FOG_MODE, GL_EXP2)
glFogf(GL_FOG_DENSITY, 0.05)
glFogfv(GL_FOG_COLOR, SKY)
glClearColor(*SKY)
scene = glGenLists(1)
glNewList(scene, GL_COMPILE)
draw_scene()
glEndList()

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    width, height = glfw.get_framebuffer_size(window)
    size = max(width, 1), max(height, 1)
    projection = accumgl.perspective(22, size[0] / size[1], 0.5, 60)
    view = accumgl.look_at(eye=(5, 2, 6.6), target=(0, 0.35, -0.4))
    glViewport(0, 0, *size)

    glClear(GL_ACCUM_BUFFER_BIT)
    for sample in SAMPLES:
        matrices = sample.camera(projection, view, size, focus=FOCUS, aperture=APERTURE)
        for mode, matrix in zip((GL_PROJECTION, GL_MODELVIEW), matrices, strict=True):
            glMatrixMode(mode)
            glLoadMatrixf(matrix.T)
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        glCallList(scene)
        glAccum(GL_ACCUM, 1 / len(SAMPLES))  # add this sample to the accumulation buffer
    glAccum(GL_RETURN, 1)  # copy the sum to the window

    glfw.swap_buffers(window)
    glfw.poll_events()
