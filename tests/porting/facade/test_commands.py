"""The table of commands, and the facade's behaviour apart from its pictures."""

import fnmatch
import inspect
import re

import numpy as np
import OpenGL.GL
import OpenGL.GLU
import pytest
from helpers import ROOT
from OpenGL import GLUT
from soak import live_objects

import accumgl
from accumgl import gl, glu
from accumgl._porting.facade.commands.passthrough import MISSING
from accumgl._porting.facade.functions import FUNCTIONS
from accumgl._porting.facade.table import COMMANDS, PLAIN_FUNCTIONS
from accumgl.gl import *

# From the specification, not from the table.
LEGAL_INSIDE = re.compile(
    r"gl((Vertex|Color|Normal|TexCoord)(\d\w+)?|VertexAttrib[ILP]?\d\w+|Material[fi]?v?|CallLists?|ArrayElement|End)"
)
IMAGE = GL_RGBA, GL_UNSIGNED_BYTE, bytes(4)
PIXELS = np.zeros((1, 1, 4))

# Arguments for the commands that look at theirs while a list is compiled.
ARGUMENTS = {
    r"gl(Load|Mult)\w*Matrix.": [np.identity(4)],
    r"glLightModel\w*": [GL_LIGHT_MODEL_TWO_SIDE, [1]],
    r"glLight\w*": [GL_LIGHT0, GL_SPOT_EXPONENT, [1]],
    r"glFog\w*": [GL_FOG_END, [1]],
    r"glTexEnv\w*": [GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, [GL_DECAL]],
    r"glRect.v": [(0, 0), (1, 1)],
    r"glRect.": [0, 0, 1, 1],
    r"gl(Raster|Window)Pos\d.v": [(0, 0, 0, 1)],
    r"gl(Raster|Window)Pos(2.)?": [0, 0],
    r"gl(Raster|Window)Pos3.": [0, 0, 0],
    r"glRasterPos4.": [0, 0, 0, 1],
    r"glDrawPixels": [1, 1, *IMAGE],
    r"glDrawPixels\w+": [GL_RGBA, PIXELS],
    r"glTexImage2D": [GL_TEXTURE_2D, 0, 4, 1, 1, 0, *IMAGE],
    r"glTexSubImage2D": [GL_TEXTURE_2D, 0, 0, 0, 1, 1, *IMAGE],
    r"glTex(Sub)?Image2D\w\w?": [GL_TEXTURE_2D, 0, 0, 0, GL_RGBA, PIXELS],
    r"glDrawElementsu.": [GL_POINTS, [0]],
    r"glDrawArrays": [GL_POINTS, 0, 1],
    r"glDrawElements": [GL_POINTS, 1, GL_UNSIGNED_BYTE, b"\0"],
    r"glDrawRangeElements": [GL_POINTS, 0, 0, 1, GL_UNSIGNED_BYTE, b"\0"],
    r"glBitmap": [0, 0, 0, 0, 0, 0, None],
    r"glClipPlane": [GL_CLIP_PLANE0, (0, 0, 0, 1)],
    r"glTexGen\w+": [GL_S, GL_TEXTURE_GEN_MODE, [GL_SPHERE_MAP]],
    r"glPointParameter\w+": [GL_POINT_SIZE_MIN, [1]],
    r"glPolygonStipple": [bytes(128)],
    r"glut\w+(Cube|Teapot)": [1],
    r"glut\w+Sphere": [1, 3, 3],
    r"glut\w+(Cone|Cylinder|Torus)": [1, 1, 3, 3],
    r"glutBitmap\w+": [GLUT.GLUT_BITMAP_8_BY_13, b"a"],
    r"glutStroke\w+": [GLUT.GLUT_STROKE_ROMAN, b"a"],
    r"gluBuild2DMipmaps": [GL_TEXTURE_2D, 4, 1, 1, *IMAGE],
    r"gluSphere": [glu.gluNewQuadric(), 1, 4, 4],
    r"gluCylinder": [glu.gluNewQuadric(), 1, 1, 1, 4, 4],
    r"glu(Partial)?Disk": [glu.gluNewQuadric(), 0, 1, 4, 4],
}


def test_every_illegal_command_is_refused_inside_a_primitive(surface):
    illegal = [name for name in COMMANDS if not LEGAL_INSIDE.fullmatch(name)]
    assert len(illegal) > 700
    assert set(illegal) == {name for name, entry in COMMANDS.items() if not entry.in_primitive}
    for name in illegal:
        args = next(
            (args for pattern, args in ARGUMENTS.items() if re.fullmatch(pattern, name)), []
        )
        calls = [lambda: FUNCTIONS[name](*args)]  # noqa: B023
        if COMMANDS[name].goes_in_lists:
            glNewList(1, GL_COMPILE)
            calls[0]()
            glEndList()
            assert glGetError() == GL_NO_ERROR, name
            calls.append(lambda: glCallList(1))
        for call in calls:
            glBegin(GL_POINTS)
            call()
            glEnd()
            assert glGetError() == GL_INVALID_OPERATION, name
    assert not surface.read().any()


@pytest.mark.parametrize(("ours", "theirs"), [(gl, OpenGL.GL), (glu, OpenGL.GLU)])
def test_every_name_of_pyopengl_is_exported(ours, theirs):
    assert {name for name in dir(theirs) if name.lower().startswith("gl")} <= set(ours.__all__)


def test_what_is_missing_says_so_by_name(surface):
    assert {
        "glMap2f",
        "glSelectBuffer",
        "gluNewNurbsRenderer",
        "glMultiTexCoord2f",
        "glInitNames",
    } <= MISSING
    calls = {name: FUNCTIONS[name] for name in MISSING} | {
        "GL_TEXTURE_3D": lambda: glEnable(GL_TEXTURE_3D),
        "glTexImage1D": lambda: glTexImage1D(GL_TEXTURE_1D, 0, 3, 1, 0, *IMAGE),
        "GL_ADD": lambda: glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD),
    }
    for name, call in calls.items():
        with pytest.raises(accumgl.UnsupportedError, match=f"{name}.*`accumgl run` without --core"):
            call()


def test_the_table_in_the_docs_is_true():
    text = (ROOT / "docs/facade.md").read_text()

    def documented(heading):
        section = text.split(f"## {heading}\n")[1].split("\n## ")[0]
        words = re.findall(r"`(gl[\w*]+)`", "".join(re.findall(r"^\|.*", section, re.M)))
        found = {word: fnmatch.filter(FUNCTIONS, word) for word in words}
        assert [word for word, names in found.items() if not names] == []
        return {name for names in found.values() for name in names}

    ours = {name for name, entry in COMMANDS.items() if entry.implemented}
    assert documented("Missing") == MISSING
    assert documented("Supported") - MISSING >= ours | set(PLAIN_FUNCTIONS) - MISSING
    assert not documented("Supported") & MISSING


def test_accumulation_in_lists_and_on_the_attribute_stack(surface):
    glNewList(1, GL_COMPILE)
    glClearAccum(0.2, 0.2, 0.2, 0.2)
    glPushAttrib(GL_ACCUM_BUFFER_BIT)
    glClearAccum(1, 1, 1, 1)
    glPopAttrib()
    glClear(GL_ACCUM_BUFFER_BIT)
    glAccum(0, 1)
    glAccum(GL_RETURN, 2)
    glEndList()
    assert (glGetError(), surface.read().max()) == (0, 0)
    glCallList(1)
    assert (glGetError(), surface.read().min()) == (GL_INVALID_ENUM, 102)


def test_vertices_before_a_lists_first_colour_take_the_current_one(surface):
    glNewList(1, GL_COMPILE)
    glBegin(GL_POINTS)
    glVertex2f(-0.9, 0.9)
    glColor3f(0.2, 0, 0)
    glVertex2f(0.9, 0.9)
    glEnd()
    glEndList()
    glColor3f(0.6, 0, 0)
    glCallList(1)
    assert surface.read()[0, [0, -1], 0].tolist() == [153, 51]
    assert glGetFloatv(GL_CURRENT_COLOR)[0] == pytest.approx(0.2)


def test_a_list_that_calls_itself_stops_at_the_nesting_limit(surface):
    glNewList(1, GL_COMPILE)
    glTranslatef(1, 0, 0)
    glCallList(1)
    glEndList()
    glCallList(1)
    assert glGetFloatv(GL_MODELVIEW_MATRIX)[3, 0] == 64


def test_a_list_keeps_its_geometry_in_one_mesh_until_it_is_deleted(surface):
    glRectf(0, 0, 1, 1)
    before = live_objects()
    glNewList(1, GL_COMPILE)
    for index in range(100):
        glColor3ub(index, 0, 0)
        glRectf(-1, -1, 1, 1)
    glEndList()
    assert live_objects() == before + 3  # a vertex array and two buffers
    glDeleteLists(1, 1)
    assert live_objects() == before


def test_no_geometry_is_dropped():
    with accumgl.headless(400, 300) as surface:
        glOrtho(0, 400, 0, 300, -1, 1)
        glBegin(GL_POINTS)
        for index in range(400 * 300):
            glVertex2f(index % 400 + 0.5, index // 400 + 0.5)
        glEnd()
        assert surface.read().min() == 255


def test_drawing_mixes_with_moderngl_and_own_shaders(surface):
    vertex = (ROOT / "demos/shaders/screen.vert").read_text()
    program = surface.ctx.program(
        vertex, "#version 330\nout vec4 c; void main() { c = vec4(0.2); }"
    )
    triangle = surface.ctx.vertex_array(program, [])
    triangle.render(vertices=3)
    glRectf(-1, -1, 0, 1)
    assert surface.read()[0, :, 0].tolist() == [255] * 4 + [51] * 4
    glUseProgram(program.glo)
    glDrawArrays(GL_TRIANGLES, 0, 3)
    assert surface.read().max() == 51
    with pytest.raises(accumgl.UnsupportedError, match="glUseProgram"):
        glRectf(-1, -1, 0, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: glVertex3f(1, 2), "glVertex3f takes 3 numbers"),
        (lambda: glColor3fv((1, 2)), "expected 3 numbers"),
        (lambda: glTranslatef(1, 2), "glTranslate takes 3 numbers"),
        (lambda: glDrawPixels(3, 3, GL_RGB, GL_UNSIGNED_BYTE, bytes(27)), "GL_UNPACK_ALIGNMENT"),
        (
            lambda: (
                glEnableClientState(GL_VERTEX_ARRAY),
                glVertexPointerf([[0, 0]]),
                glDrawArrays(GL_POINTS, 0, 2),
            ),
            "outside",
        ),
    ],
)
def test_bad_arguments_are_explained(surface, call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_our_commands_have_a_signature_and_a_line_of_help(surface):
    assert [name for name, function in FUNCTIONS.items() if not function.__doc__] == []
    for function, expected in {
        glAccum: "(op, value)",
        glVertex3f: "(x, y, z)",
        glLightfv: "(light, pname, params)",
        glRotatef: "(angle, x, y, z)",
        glu.gluPerspective: "(fovy, aspect, zNear, zFar)",
    }.items():
        assert str(inspect.signature(function)) == expected
    glNewList(1, mode=GL_COMPILE)
    glTranslatef(1, z=3, y=2)
    glEndList()
    glCallList(1)
    assert glGetFloatv(GL_MODELVIEW_MATRIX)[3].tolist() == [1, 2, 3, 1]


@pytest.mark.parametrize("second_begins", ["before", "after", "once the first has ended"])
def test_vertices_and_colours_go_to_the_context_that_is_current(second_begins):
    def half(x):
        for corner in (x, -1), (x + 1, -1), (x + 1, 1), (x, 1):
            glVertex2f(*corner)

    with accumgl.headless(2, 1) as first, accumgl.headless(2, 1) as second:
        if second_begins == "before":
            glBegin(GL_QUADS)
        first.make_current()
        glBegin(GL_QUADS), glColor3f(1, 0, 0)
        second.make_current()
        glColor3f(0, 1, 0)
        if second_begins == "after":
            glBegin(GL_QUADS)
        first.make_current()
        half(-1), glEnd()
        second.make_current()
        if second_begins.startswith("once"):
            glBegin(GL_QUADS)
        half(0), glEnd()
        assert first.read()[0, :, :3].tolist() == [[255, 0, 0], [0, 0, 0]]
        assert second.read()[0, :, :3].tolist() == [[0, 0, 0], [0, 255, 0]]
