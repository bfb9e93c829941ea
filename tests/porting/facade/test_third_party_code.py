"""What other people's programs do: random ones, slips, short buffers, text and tessellation."""

import ctypes
import tracemalloc

import numpy as np
import pytest
from helpers import (
    NO_DISPLAY,
    ROOT,
    cli,
    older_bindings,
    program_text,
    python,
)

import accumgl
from accumgl.gl import *
from accumgl.glu import *


@pytest.mark.slow
def test_random_programs_agree_with_mesa(display):
    assert "the same" in python("-m", "fuzz", 24, 1000, cwd=ROOT / "tools").stdout


def lit():
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0)


def replaced_mipmap():
    glEnable(GL_TEXTURE_2D)
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, bytes(16))
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes(16))


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        (lambda: (lit(), glNormal3f(1, 0, 0), gluDisk(gluNewQuadric(), 0, 1, 4, 1)), 214),
        (lambda: (lit(), glScalef(1, 1, 0)), 214),
        (replaced_mipmap, 255),
        (lambda: gluQuadricNormals(gluNewQuadric(), GL_SMOOTH), 255),
    ],
)
def test_a_rectangle_after(surface, before, expected):
    before()
    glRectf(-1, -1, 1, 1)
    assert surface.read()[3, 4, 0] == expected


def test_a_blended_sphere_is_drawn_from_its_top(surface):
    glEnable(GL_BLEND), glEnable(GL_DEPTH_TEST), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    glOrtho(-1, 1, -1, 1, -2, 2), glColor4f(1, 1, 1, 0.5)
    gluSphere(gluNewQuadric(), 1, 8, 8)
    assert surface.read()[3, 4, 0] == 128


@pytest.mark.parametrize(
    "args",
    [
        *((1, GL_UNSIGNED_BYTE, data) for data in ("A", b"A", [65], 65, np.int64([65]))),
        (1, GL_2_BYTES, b"\0A"),
        (ctypes.c_int(1), GL_FLOAT, (ctypes.c_float * 1)(65)),
        ("A",),
        ([65],),
    ],
)
def test_every_form_of_glcalllists(surface, args):
    glNewList(65, GL_COMPILE), glRectf(-1, -1, 1, 1), glEndList()
    glCallLists(*args)
    assert surface.read().min() == 255


@pytest.mark.parametrize("older", [False, True])
@pytest.mark.slow
def test_the_first_passed_through_call_reports_its_error(older):
    script = "import accumgl; from accumgl.gl import *; s = accumgl.headless(1, 1)\n"
    script += "glDepthFunc(0); print(glGetError())"
    assert python("-c", script, env=older_bindings() if older else None).stdout == "1280\n"


def test_client_arrays_are_switches_and_have_queries(surface):
    glEnable(GL_VERTEX_ARRAY), glVertexPointer(2, GL_SHORT, 8, bytes(64))
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1)
    queries = GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE
    assert list(map(glGetIntegerv, queries)) == [1, 2, GL_SHORT, 8]
    assert glGetTexParameteriv(GL_TEXTURE_2D, GL_GENERATE_MIPMAP) == 1


@pytest.mark.parametrize("port", [False, True])
@pytest.mark.quick("False")
def test_extension_aliases_work_or_are_refused_by_name(display, tmp_path, port):
    (script := tmp_path / "old.py").write_text(program_text("extension_aliases.py"))
    python(script, "port") if port else cli("run", "--core", script)


BIG, SHORT = (4096, 4096), bytes(16)
SHORT_BUFFERS = [
    (glTexImage2D, GL_TEXTURE_2D, 0, GL_RGB, *BIG, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, SHORT),
    (glTexImage2D, GL_TEXTURE_2D, 0, GL_RG8, *BIG, 0, GL_RG, GL_FLOAT, np.zeros(9)),
    (glTexSubImage2D, GL_TEXTURE_2D, 0, 0, 0, *BIG, GL_DEPTH_COMPONENT, GL_FLOAT, [0.0]),
    (glTexImage1D, GL_TEXTURE_1D, 0, GL_RGBA, 4096, 0, GL_RGBA, GL_FLOAT, SHORT),
    (glTexImage3D, GL_TEXTURE_3D, 0, GL_RGBA, 2, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, SHORT),
    (glTexSubImage3D, GL_TEXTURE_3D, 0, 0, 0, 0, 9, 9, 9, GL_RGBA, GL_FLOAT, SHORT),
    (glReadPixels, 0, 0, 8, 6, GL_RGBA, GL_UNSIGNED_BYTE, bytearray(191)),
    (glReadPixels, 0, 0, 8, 6, GL_RGBA, GL_FLOAT, (ctypes.c_float * 191)()),
    (glBitmap, *BIG, 0, 0, 0, 0, SHORT),
    (glPolygonStipple, SHORT),
    (glBufferData, GL_ARRAY_BUFFER, 10**8, SHORT, GL_STATIC_DRAW),
    (glBufferSubData, GL_ARRAY_BUFFER, 0, 17, SHORT),
    (glGetBufferSubData, GL_ARRAY_BUFFER, 0, 17, bytearray(16)),
    (glUniformMatrix4fv, 0, 2, False, np.identity(4)),
    (glUniform3fv, 0, 999, [0, 0, 0]),
    (glGenTextures, 999, (ctypes.c_uint * 2)()),
    (glDeleteBuffers, 999, [1]),
    (glGetIntegerv, GL_VIEWPORT, (ctypes.c_int * 2)()),
    (glGetFloatv, GL_MODELVIEW_MATRIX, np.zeros(4)),
    (glCallLists, 99, GL_INT, SHORT),
]


@pytest.mark.parametrize("call", SHORT_BUFFERS, ids=lambda call: call[0].__name__)
def test_a_short_buffer_is_refused(surface, call):
    with pytest.raises(ValueError, match=r"needs \d+ bytes|room was given|got fewer"):
        call[0](*call[1:])


@pytest.mark.slow
def test_memory_is_in_proportion_to_the_data(surface):
    image, many = bytes(2000 * 2000 * 3), np.zeros((10**6, 2), np.float32)
    glEnableClientState(GL_VERTEX_ARRAY)
    tracemalloc.start()
    glVertexPointer(2, GL_FLOAT, 0, many)
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, [0, 1, 10**6 - 1])
    with pytest.raises(ValueError, match="outside"):
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, [0, 1, 10**7])
    assert (glGenLists(10**9), glGenLists(1), glIsList(10**8)) == (1, 10**9 + 1, True)
    glDeleteLists(5, 10**8)
    assert [glIsList(name) for name in (4, 5, 10**8 + 5)] == [1, 0, 1]
    assert tracemalloc.get_traced_memory()[1] < 10**6
    gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 2000, 2000, GL_RGB, GL_UNSIGNED_BYTE, image)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6 * len(image)


def test_the_tessellator_fills_a_polygon_with_a_hole():
    with accumgl.headless(8, 8) as surface:
        tess = gluNewTess()
        for event, call in (
            (GLU_TESS_BEGIN, glBegin),
            (GLU_TESS_VERTEX, glVertex3dv),
            (GLU_TESS_END, glEnd),
        ):
            gluTessCallback(tess, event, call)
        gluTessBeginPolygon(tess, None)
        for size in 1, 0.5:
            gluTessBeginContour(tess)
            for x, y in (-1, -1), (1, -1), (1, 1), (-1, 1):
                gluTessVertex(tess, (size * x, size * y, 0), (size * x, size * y, 0))
            gluTessEndContour(tess)
        gluTessEndPolygon(tess)
        assert np.array_equal(
            surface.read()[..., 0], np.pad(np.zeros((4, 4)), 2, constant_values=255)
        )


@pytest.mark.slow
def test_text_has_freegluts_metrics(display):
    script = program_text("text_metrics.py")
    ours, freegluts = (
        np.float64(python("-c", script, *args).stdout.split()) for args in (["ours"], [])
    )
    np.testing.assert_allclose(ours, freegluts, atol=0.05)


def test_shapes_and_text_need_no_display_and_no_glut():
    script = program_text("no_glut.py")
    assert python("-c", script, env=NO_DISPLAY).stdout.split() == ["26", "10", "16"]  # rows


@pytest.mark.parametrize("order", ["GLU GLUT ours", "ours GLU GLUT"])
@pytest.mark.quick("GLU GLUT ours")
def test_a_port_that_changes_one_import_keeps_glu_and_its_multisampling(display, tmp_path, order):
    modules = {"GLU": "OpenGL.GLU", "GLUT": "OpenGL.GLUT", "ours": "accumgl.gl"}
    (script := tmp_path / "old.py").write_text(
        "".join(f"from {modules[name]} import *\n" for name in order.split())
        + """if True:
        quadric = gluNewQuadric()
        glutInit()
        glutInitDisplayMode(GLUT_DOUBLE | GLUT_ACCUM | GLUT_MULTISAMPLE)
        glutCreateWindow(b"")
        gluOrtho2D(0, 8, 0, 8)
        gluDisk(quadric, 0, 2, 9, 1)
        glAccum(GL_LOAD, 0.2), glAccum(GL_RETURN, 1)
        print(glGetIntegerv(GL_SAMPLES), *glReadPixels(9, 9, 1, 1, GL_RED, GL_UNSIGNED_BYTE))
        """
    )
    assert python(script).stdout == "4 51\n"
