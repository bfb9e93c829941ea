"""Fixed-function scenes. test_against_mesa.py runs each through accumgl and through Mesa itself."""

import ctypes
import math

import numpy as np

from accumgl.gl import *
from accumgl.glu import *

SIZE = 128, 128
MODES = range(GL_POINTS, GL_POLYGON + 1)
SCENES = {}


def scene(*cases):
    """Register a function once for each case, which is its argument or a tuple of them."""

    def register(function):
        for case in cases or [()]:
            args = case if isinstance(case, tuple) else (case,)
            title = " ".join([function.__name__, *(str(a).split()[0] for a in args)])
            SCENES[title] = lambda args=args: function(*args)

    return register


def random(seed=0):
    return np.random.default_rng(seed)


def cells(count):
    """Divide the picture into count × count viewports."""
    side = SIZE[0] // count
    for index in range(count * count):
        glViewport(index % count * side, index // count * side, side, side)
        yield index


def camera():
    glMatrixMode(GL_PROJECTION)
    gluPerspective(45, 1, 1, 20)
    glMatrixMode(GL_MODELVIEW)
    gluLookAt(1.1, 1.7, 3, 0, 0, 0, 0, 1, 0)
    glEnable(GL_DEPTH_TEST)


def light():
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)


def outline(mode):
    """Eight points that make a sensible primitive."""
    if mode in (GL_TRIANGLE_STRIP, GL_QUAD_STRIP):
        return [
            (0.47 * (i // 2) - 0.8 + 0.09 * (i % 2), 0.73 - 1.4 * (i % 2) + 0.02 * i)
            for i in range(8)
        ]
    return [(0.83 * math.cos(0.2 + i * 0.77), 0.87 * math.sin(0.2 + i * 0.77)) for i in range(8)]


def colored(mode, seed=0):
    glBegin(mode)
    for point, color in zip(outline(mode), random(seed).random((8, 4)), strict=True):
        glColor4fv(color)
        glVertex2f(*point)
    glEnd()


def square(extent=1.0):
    glBegin(GL_QUADS)
    for x, y in (-1, -1), (1, -1), (1, 1), (-1, 1):
        glTexCoord2f(0.5 + 0.5 * extent * x, 0.5 + 0.5 * extent * y)
        glVertex2f(0.9 * x, 0.9 * y)
    glEnd()


@scene(*[(mode, shading) for mode in MODES for shading in (GL_FLAT, GL_SMOOTH)])
def primitive(mode, shading):
    glShadeModel(shading)
    glPointSize(9)
    glEnable(GL_CULL_FACE)
    colored(mode)


@scene(
    *[(mode, fill) for mode in range(GL_TRIANGLES, GL_POLYGON + 1) for fill in (GL_LINE, GL_POINT)]
)
def unfilled(mode, fill):
    glPolygonMode(GL_FRONT_AND_BACK, fill)
    glPointSize(7)
    glShadeModel(GL_FLAT if mode in (GL_QUADS, GL_POLYGON) and fill == GL_LINE else GL_SMOOTH)
    colored(mode)


@scene(0, 1, 2, 3)
def unfilled_faces(case):
    glPolygonMode(GL_FRONT if case % 2 else GL_BACK, GL_LINE)
    glFrontFace(GL_CW if case == 3 else GL_CCW)
    if case == 2:
        glEnable(GL_CULL_FACE)
    for index in cells(2):
        glScalef(-1, 1, 1)
        colored(GL_POLYGON, index)


@scene(1, -1)
def faces_with_corners_that_coincide(mirror):
    glPolygonMode(GL_BACK, GL_LINE)
    glScalef(1, mirror, 1)
    gluQuadricTexture(quadric := gluNewQuadric(), True)
    gluSphere(quadric, 0.8, 7, 2)


@scene(*[(mode, width) for mode in (GL_LINES, GL_LINE_LOOP, GL_QUADS) for width in (2, 5)])
def wide_lines(mode, width):
    glLineWidth(width)
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
    glShadeModel(GL_FLAT)
    colored(mode)


@scene(1, 2, 2.4, 3, 4.6, 6)
def point_sizes(size):
    glPointSize(size)
    glOrtho(0, 128, 0, 128, -1, 1)
    glBegin(GL_POINTS)
    for index, point in enumerate(random().uniform(5, 123, (300, 2))):
        glVertex2fv(point.round() if index % 2 else point)
    glEnd()


@scene()
def argument_forms():
    colors = [
        lambda: glColor3ub(250, 20, 90),
        lambda: glColor4usv((60000, 30000, 0, 65535)),
        lambda: glColor3bv(np.int8([20, 127, 60])),
        lambda: glColor3i(2**30, 2**29, 2**31 - 1),
        lambda: glColor((0.2, 0.9, 0.4)),
        lambda: glColor(0.7, 0.1, 0.9, 1),
        lambda: glColor3dv((ctypes.c_double * 3)(0.9, 0.9, 0.1)),
        lambda: glColor3f(ctypes.c_float(0.5), np.float32(2), 0),
        lambda: glColor3ubv(b"\x10\x80\xff"),
    ]
    for index in cells(3):
        colors[index]()
        glBegin(GL_POLYGON)
        glVertex2iv([-1, -1])
        glVertex3d(0.5, -0.9, 0)
        glVertex4fv(np.array([1.8, 0.2, 0, 2]))
        glVertex((0.3, 0.8))
        glVertex2fv((ctypes.c_float * 2)(-0.5, 0.9))
        glVertex2s(-1, 0)
        glEnd()
        glRectdv((0.6, 0.6), (0.9, 0.9))


@scene()
def matrices():
    m = np.identity(4) + random().normal(0, 0.1, (4, 4))
    changes = [glLoadMatrixf, glMultMatrixd, glLoadTransposeMatrixd, glMultTransposeMatrixf]
    glRotate(20, 0.1, 0.2, 1)
    glScale(0.8, 0.6, 1)
    for index in cells(2):
        glPushMatrix()
        changes[index](m)
        glTranslate(0.1, 0.2, 0)
        glLoadMatrixd(glGetDoublev(GL_MODELVIEW_MATRIX))
        colored(GL_POLYGON)
        glPopMatrix()


@scene(*range(16))
def random_lighting(seed):
    r = random(seed)
    camera()
    glEnable(GL_LIGHTING)
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, r.random(4) * 0.4)
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, seed % 2)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, seed // 2 % 2)
    glShadeModel(GL_FLAT if seed % 5 == 4 else GL_SMOOTH)
    glEnable([GL_NORMALIZE, GL_RESCALE_NORMAL, GL_AUTO_NORMAL][seed % 3])
    lights = (GL_LIGHT0 + r.permutation(8)[: 1 + seed % 8]).tolist()
    for name in lights:
        glEnable(name)
        for part, scale in (GL_AMBIENT, 0.2), (GL_DIFFUSE, 1.6), (GL_SPECULAR, 1):
            glLightfv(name, part, r.random(4) * scale / len(lights) ** 0.5)
        position, kind = r.normal((1, 1, 2), 1.5), r.integers(3)
        glLightfv(name, GL_POSITION, [*position, kind > 0])
        glLightf(name, GL_LINEAR_ATTENUATION, r.random() * 0.2)
        glLightf(name, GL_QUADRATIC_ATTENUATION, r.random() * 0.05)
        if kind == 2:
            glLightfv(name, GL_SPOT_DIRECTION, -position)
            glLightf(name, GL_SPOT_CUTOFF, r.uniform(10, 40))
            glLightf(name, GL_SPOT_EXPONENT, r.uniform(0, 30))
    if seed % 4 == 3:
        glColorMaterial(
            int(r.choice([GL_FRONT, GL_FRONT_AND_BACK])), int(r.choice([GL_DIFFUSE, GL_EMISSION]))
        )
        glEnable(GL_COLOR_MATERIAL)
    quadric = gluNewQuadric()
    for index in range(4):
        for face in GL_FRONT, GL_BACK:
            for part, scale in (
                (GL_AMBIENT, 1),
                (GL_DIFFUSE, 1),
                (GL_SPECULAR, 1),
                (GL_EMISSION, 0.1),
            ):
                glMaterialfv(face, part, r.random(4) * scale)
            glMaterialf(face, GL_SHININESS, r.uniform(0, 100))
        glColor4fv(r.random(4))
        glPushMatrix()
        glTranslatef(*r.normal(0, 0.5, 3))
        glRotatef(r.uniform(0, 360), *r.normal(size=3))
        glScalef(*r.uniform(0.6, 1.3, 3))
        gluSphere(quadric, 0.6, 14, 9) if index % 2 else gluCylinder(quadric, 0.6, 0.3, 1, 12, 4)
        glPopMatrix()


@scene(False, True)
def materials_change_inside_a_primitive(listed):
    light()
    glNewList(1, GL_COMPILE) if listed else None
    glBegin(GL_TRIANGLE_FAN)
    for index, point in enumerate(outline(GL_POLYGON)):
        if index % 3 != 1:
            glMaterialfv(GL_FRONT, GL_DIFFUSE, random(index).random(4))
        glVertex2fv(point)
    glEnd()
    (glEndList(), glCallList(1)) if listed else None
    glRectf(0.7, 0.7, 1, 1)


@scene()
def color_material_outlasts_its_switch():
    light()
    glEnable(GL_COLOR_MATERIAL)
    glColor3f(0.9, 0.3, 0.1)
    glDisable(GL_COLOR_MATERIAL)
    glColor3f(0, 0, 1)
    square()


@scene(GL_LINEAR, GL_EXP, GL_EXP2)
def fog(mode):
    camera()
    glEnable(GL_FOG)
    glFogi(GL_FOG_MODE, mode)
    glFogf(GL_FOG_DENSITY, 0.3)
    glFogf(GL_FOG_START, 2.5)
    glFogf(GL_FOG_END, 5)
    glFogfv(GL_FOG_COLOR, (0.2, 0.5, 0.9, 1))
    glRotatef(-90, 1, 0, 0)
    glScalef(2, 2, 1)
    colored(GL_POLYGON)


@scene()
def alpha_test():
    glEnable(GL_ALPHA_TEST)
    for index in cells(3):
        glAlphaFunc(GL_NEVER + index % 8, 0.5)
        for alpha, x in (0.3, -1), (0.5, -0.3), (0.7, 0.4):
            glColor4f(1, alpha, 0, alpha)
            glRectf(x, -0.9, x + 0.5, 0.9)


def texture(internal=GL_RGBA, layout=GL_RGBA, size=4, filter=GL_LINEAR):
    glEnable(GL_TEXTURE_2D)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter)
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter)
    data = random(1).integers(0, 256, size * size * 4, np.uint8)
    glTexImage2D(
        GL_TEXTURE_2D, 0, internal, size, size, 0, layout, GL_UNSIGNED_BYTE, data.tobytes()
    )


@scene(GL_MODULATE, GL_REPLACE, GL_DECAL)
def texture_formats(mode):
    formats = [(3, GL_RGB), (4, GL_BGRA), (GL_RGB, GL_LUMINANCE), (GL_RGBA8, GL_LUMINANCE_ALPHA)]
    if mode != GL_DECAL:  # which GL leaves undefined for these
        formats += [
            (1, GL_LUMINANCE),
            (2, GL_RGBA),
            (GL_ALPHA, GL_ALPHA),
            (GL_INTENSITY8, GL_RED),
            (GL_LUMINANCE8, GL_RGB),
        ]
    glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode)
    glColor4f(1, 0.7, 0.4, 0.6)
    for index in cells(3):
        texture(*formats[index % len(formats)])
        square()


@scene(
    *[
        (wrap, f)
        for wrap in (GL_CLAMP, GL_CLAMP_TO_EDGE, GL_REPEAT)
        for f in (GL_LINEAR, GL_NEAREST)
    ]
)
def texture_wrap(wrap, filter):
    texture(filter=filter)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap)
    glTexParameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP)
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (1, 0, 0, 1))
    glMatrixMode(GL_TEXTURE)
    glRotatef(10, 0, 0, 1)
    square(1.7)


@scene()
def texture_names():
    names = [0, 7, 1, 500]
    for name, internal in zip(names, (3, 4, 1, 2), strict=True):
        glBindTexture(GL_TEXTURE_2D, name)
        texture(internal, size=4 + name % 5)
    glBindTexture(GL_TEXTURE_2D, glGenTextures(1))
    texture(size=16)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR)  # incomplete
    names.append(glGetIntegerv(GL_TEXTURE_BINDING_2D))
    glColor3f(1, 0.8, 0.6)
    for index in cells(3):
        glBindTexture(GL_TEXTURE_2D, names[index % 5])
        square()
        if index == 4:
            glDeleteTextures([7])


@scene()
def texture_updates():
    colored(GL_POLYGON)
    texture()
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 32, 32, 64, 64, 0)
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 40, 20, 20)
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 30)
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3)
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2)
    glTexSubImage2D(
        GL_TEXTURE_2D, 0, 30, 30, 20, 20, GL_LUMINANCE, GL_FLOAT, random().random((30, 30))
    )
    square()


@scene((32, 32), (40, 20), (50, 27))
def mipmaps(width, height):
    y, x = np.mgrid[:height, :width]
    image = (127 + 100 * np.dstack([np.sin(x / 5), np.cos(y / 4), np.sin((x + y) / 7)])).astype(
        "u1"
    )
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1)
    gluBuild2DMipmaps(GL_TEXTURE_2D, 3, width, height, GL_RGB, GL_UNSIGNED_BYTE, image)
    glEnable(GL_TEXTURE_2D)
    camera()
    glRotatef(-90, 1, 0, 0)
    glScalef(2, 2, 1)
    square(6)


@scene(
    "arrays", "elements", "typed", "interleaved", "element", "buffers", "list", "raw", "converted"
)
def client_arrays(way):
    points, colors = np.float32(outline(GL_POLYGON)), random().integers(0, 256, (8, 4), np.uint8)
    order = np.uint16([7, 1, 2, 4, 4, 5, 6, 7])
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, points)
    glColorPointer(3, GL_UNSIGNED_BYTE, 4, colors)
    points *= 1.1  # arrays are read when they are drawn
    if way == "elements":
        glDrawElements(GL_QUADS, 8, GL_UNSIGNED_SHORT, order)
    elif way == "typed":
        glVertexPointerf(points.tolist())
        glDisableClientState(GL_COLOR_ARRAY)
        glColor3f(1, 0, 1)
        glDrawElementsui(GL_QUADS, order.tolist())
    elif way == "interleaved":
        data = np.hstack([colors[:, :3] / 255, points, np.zeros((8, 1))]).astype("f4")
        glInterleavedArrays(GL_C3F_V3F, 0, data)
        glDrawArrays(GL_POLYGON, 0, 8)
    elif way == "element":
        glBegin(GL_QUADS)
        for index in order.tolist():
            glArrayElement(index)
        glEnd()
    elif way == "buffers":
        for target, data in (GL_ARRAY_BUFFER, points), (GL_ELEMENT_ARRAY_BUFFER, order - 1):
            glBindBuffer(target, glGenBuffers(1))
            glBufferData(target, data, GL_STATIC_DRAW)
        glVertexPointer(2, GL_FLOAT, 0, ctypes.c_void_p(8))
        glDrawElements(GL_QUADS, 8, GL_UNSIGNED_SHORT, None)
    elif way == "converted":  # once, by the pointer call, and not again for each element
        doubles = points.astype(float)
        glVertexPointer(2, GL_FLOAT, 0, doubles)
        doubles[:] = 0
        glDrawArrays(GL_POLYGON, 0, 8)
    elif way == "raw":
        glVertexPointer(2, GL_FLOAT, 0, points.ctypes.data_as(ctypes.c_void_p))
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, ctypes.create_string_buffer(colors.tobytes()))
        glDrawArrays(GL_QUADS, 0, 8)
    elif way == "list":
        glNewList(1, GL_COMPILE)
        glDrawArrays(GL_QUADS, 0, 8)
        glEndList()
        points[:] = 0
        glCallList(1)
    else:
        glDrawArrays(GL_POLYGON, 1, 6)


@scene(GL_COMPILE, GL_COMPILE_AND_EXECUTE)
def lists(mode):
    first = glGenLists(3)
    tint = [0.2, 0.9, 0.3, 1]
    glNewList(first, GL_COMPILE)
    glCallList(first + 1)
    glRotatef(25, 0, 0, 1)
    glCallLists([first + 2, first + 1])
    glEndList()
    glNewList(first + 1, mode)
    glRectf(-0.9, 0.6, -0.6, 0.9)  # in whatever colour is current
    glTranslatef(0.02, 0, 0)
    glColor4fv(tint)
    glBegin(GL_TRIANGLES)
    glVertex2f(-0.9, -0.9)
    glVertex2f(0, -0.9)
    glVertex2f(-0.5, -0.1)
    glEnd()
    glColor3f(1, 0.5, 0)
    glRectf(0.1, 0.1, 0.5, 0.4)
    if mode == GL_COMPILE:  # in the other mode Mesa reports an error after this
        colored(GL_LINE_STRIP)
    glColor3f(0, 0.4, 1)
    glEndList()
    tint[0] = 1
    glNewList(first + 2, GL_COMPILE)
    glScalef(0.8, 0.8, 1)
    glEndList()
    for index in cells(2):
        glColor3f(1, index / 3, 1)
        glCallList(first)
        glRectf(0.7, -0.9, 0.9, -0.5)
        glDeleteLists(first + 2 - index // 2, 1)


@scene()
def lists_inside_a_primitive():
    glNewList(9, GL_COMPILE)
    for point in outline(GL_POLYGON)[:5]:
        glColor3f(*np.abs(point), 1)
        glVertex2fv(point)
    glEndList()
    glBegin(GL_POLYGON)
    glCallList(9)
    glVertex2f(0.2, -0.8)
    glEnd()


@scene(
    *(GL_ALL_ATTRIB_BITS, GL_ENABLE_BIT, GL_CURRENT_BIT, GL_LIGHTING_BIT, GL_TEXTURE_BIT),
    *(GL_COLOR_BUFFER_BIT, GL_POLYGON_BIT, GL_VIEWPORT_BIT, GL_SCISSOR_BIT),
)
def attribute_stack(mask):
    glColor4f(0.9, 0.5, 0.2, 0.7)
    glPushAttrib(mask)
    glColor4f(0.2, 0.6, 1, 0.9)
    if mask != GL_CURRENT_BIT:  # Mesa's material would not follow the restored colour
        light()
    glEnable(GL_COLOR_MATERIAL)
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (1, 0.5, 0.5, 1))
    glBindTexture(GL_TEXTURE_2D, 5)
    texture()
    glEnable(GL_BLEND)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE)
    glPolygonMode(GL_BACK, GL_LINE)
    glViewport(10, 10, 100, 90)
    glEnable(GL_SCISSOR_TEST)
    glScissor(0, 0, 90, 128)
    glPopAttrib()
    square()
    glScalef(-0.7, 1.05, 1)
    square()


@scene((1, 1), (2, 3), (-1.8, 0.6), (1, -1))
def draw_pixels(zoom_x, zoom_y):
    glPixelZoom(zoom_x, zoom_y)
    glViewport(20, 20, 80, 80)
    glEnable(GL_BLEND)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    light()
    glRasterPos2f(0.11, 0.12)
    glDrawPixels(
        30, 20, GL_RGBA, GL_UNSIGNED_BYTE, random().integers(0, 256, (20, 30, 4), np.uint8)
    )
    glWindowPos2i(40, 30)
    glBitmap(0, 0, 0, 0, -10.1, 3.2, b"")
    glDrawPixels(9, 9, GL_LUMINANCE, GL_FLOAT, random().random((9, 9), np.float32))
    glRasterPos2f(-1.1, 0)  # not valid
    glDrawPixels(9, 9, GL_RGB, GL_FLOAT, np.ones((9, 9, 3)))


@scene(1, 2)
def copy_pixels(zoom):
    colored(GL_POLYGON)
    glEnable(GL_DEPTH_TEST)
    glRectf(0, 0, 0.5, 1)
    glPixelZoom(zoom, zoom)
    glRasterPos3f(-0.5, -0.25, 0.5)
    glCopyPixels(10, 20, 60, 50, GL_COLOR)


@scene(
    *[
        (GLU_FILL, normals, side)
        for normals in (GLU_SMOOTH, GLU_FLAT)
        for side in (GLU_OUTSIDE, GLU_INSIDE)
    ],
    *[(style, GLU_SMOOTH, GLU_OUTSIDE) for style in (GLU_LINE, GLU_SILHOUETTE, GLU_POINT)],
    (GLU_FILL, GLU_NONE, GLU_OUTSIDE),
)
def quadrics(style, normals, side):
    quadric = gluNewQuadric()
    gluQuadricDrawStyle(quadric, style)
    gluQuadricNormals(quadric, normals)
    gluQuadricOrientation(quadric, side)
    if style == GLU_FILL and normals == GLU_SMOOTH:
        gluQuadricTexture(quadric, GL_TRUE)
        texture()
    if normals == GLU_FLAT:
        glShadeModel(GL_FLAT)
    camera()
    light()
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)
    glMaterialfv(GL_BACK, GL_DIFFUSE, (1, 0.2, 0.1, 1))
    glRotatef(-40, 1, 0, 0)
    shapes = [
        lambda: gluSphere(quadric, 1.2, 9, 7),
        lambda: gluCylinder(quadric, 1, 0.4, 1.2, 9, 3),
        lambda: gluDisk(quadric, 0, 1.2, 9, 2),
        lambda: gluPartialDisk(quadric, 0.4, 1.2, 7, 2, 20, 250),
    ]
    for index in cells(2):
        shapes[index]()
    gluDeleteQuadric(quadric)
