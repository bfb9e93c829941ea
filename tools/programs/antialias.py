"""Flat-shaded, lit shapes, antialiased by jittering the frustum. GLUT."""

from OpenGL.GL import *
from OpenGL.GLUT import *

WIDTH, HEIGHT = 480, 360
JITTER = [((i + 0.5) / 8 - 0.5, (i * 3 % 8 + 0.5) / 8 - 0.5) for i in range(8)]
SHAPES = (
    ((-1.1, 0.7), (0.9, 0.3, 0.2), lambda: glutSolidTorus(0.22, 0.55, 12, 20)),
    ((1.1, 0.7), (0.2, 0.6, 0.9), lambda: glutSolidSphere(0.7, 16, 12)),
    ((-1.2, -0.8), (0.9, 0.8, 0.3), lambda: glutSolidCube(0.8)),
    ((0.0, -0.6), (0.7, 0.4, 0.9), lambda: glutSolidCone(0.4, 1.0, 14, 3)),
    ((1.2, -0.8), (0.3, 0.8, 0.4), glutSolidOctahedron),
)


def display():
    glClear(GL_ACCUM_BUFFER_BIT)
    for x, y in JITTER:
        dx, dy = 0.8 * x / WIDTH, 0.6 * y / HEIGHT
        glMatrixMode(GL_PROJECTION)
        glLoadIdentity()
        glFrustum(dx - 0.4, dx + 0.4, dy - 0.3, dy + 0.3, 1, 20)
        glMatrixMode(GL_MODELVIEW)
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        for place, color, draw in SHAPES:
            glPushMatrix()
            glTranslatef(*place, -6.5)
            glRotatef(-52, 1, 0.6, 0.2)
            glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (*color, 1))
            draw()
            glPopMatrix()
        glAccum(GL_ACCUM, 1 / len(JITTER))
    glAccum(GL_RETURN, 1)
    glutSwapBuffers()


glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH | GLUT_ACCUM)
glutInitWindowSize(WIDTH, HEIGHT)
glutCreateWindow(b"antialias")
for switch in GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST:
    glEnable(switch)
glLightfv(GL_LIGHT0, GL_POSITION, (2, 3, 1, 1))
glMaterialfv(GL_FRONT, GL_SPECULAR, (0.6, 0.6, 0.6, 1))
glMaterialf(GL_FRONT, GL_SHININESS, 30)
glShadeModel(GL_FLAT)
glClearColor(0.1, 0.1, 0.15, 1)
glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
glutMainLoop()
