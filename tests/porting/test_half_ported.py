"""A program of several files, of which only some import accumgl.gl."""

import pytest
from helpers import python

MAIN = """
{first}
from accumgl.gl import *
import accumgl, glfw, shapes
{window}
{calls}
print(glGetError())
"""
WINDOW = 'glfw.init(); glfw.make_context_current(glfw.create_window(8, 8, "", None, None))'
CORE = "surface = accumgl.headless(8, 8)"
STAR = "from OpenGL.GL import *\ndef draw(): "
TWICE = "glColor3f(1, 0, 0); shapes.draw(); shapes.draw()"


@pytest.fixture
def messages(display, tmp_path):
    def run(shapes, calls=TWICE, first="", window=WINDOW, options=None):
        (tmp_path / "shapes.py").write_text(shapes)
        (tmp_path / "main.py").write_text(MAIN.format(first=first, window=window, calls=calls))
        runner = [] if options is None else ["-m", "accumgl", "run", *options]
        done = python(*runner, tmp_path / "main.py", check=False)
        assert done.stdout == "0\n" or window == CORE, done.stderr
        return [line for line in done.stderr.splitlines() if line.startswith("accumgl:")]

    return run


NAMED = {
    "star import": {"shapes": STAR + "glRectf(0, 0, 1, 1)"},
    "imported first": {"shapes": STAR + "glRectf(0, 0, 1, 1)", "first": "import shapes"},
    "attribute": {"shapes": "import OpenGL.GL as gl\ndef draw(): gl.glColor3f(1, 1, 1)"},
    "in a function": {"shapes": "def draw():\n from OpenGL.GL import glScalef; glScalef(1, 1, 1)"},
    "primitive": {"shapes": STAR + "glBegin(GL_POINTS); glVertex2f(0, 0); glEnd()"},
    "switch": {"shapes": STAR + "glEnable(GL_LIGHTING)"},
    "before the facade": {
        "shapes": STAR + "glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 1)",
        "calls": "shapes.draw(); glRectf(0, 0, 1, 1)",
    },
    "core": {"shapes": STAR + "glRectf(0, 0, 1, 1)", "calls": "shapes.draw()", "window": CORE},
    "accumgl run": {"shapes": STAR + "glBegin(GL_POINTS); glEnd()", "options": []},
}
SILENT = {
    "core calls": {"shapes": STAR + "glEnable(GL_BLEND); glColorMask(1, 1, 1, 1); glClear(0)"},
    "never called": {"shapes": STAR + "pass\ndef unused(): glRectf(0, 0, 1, 1)"},
    "only glAccum is ours": {
        "shapes": STAR + "glBegin(GL_POINTS); glVertex2f(0, 0); glEnd()",
        "calls": "shapes.draw(); glAccum(GL_LOAD, 1); shapes.draw()",
    },
    "GLU": {"shapes": "from OpenGL.GLU import *\ndef draw(): gluSphere(gluNewQuadric(), 1, 4, 4)"},
    "--core": {"shapes": STAR + "glRectf(0, 0, 1, 1)", "options": ["--core"]},
}


@pytest.mark.parametrize("case", NAMED)
@pytest.mark.quick("imported first")
def test_the_module_is_named_once(messages, case):
    (message,) = messages(**NAMED[case])
    assert "shapes.py still takes gl" in message and "import accumgl.gl there" in message


@pytest.mark.parametrize("case", SILENT)
@pytest.mark.quick("core calls")
def test_nothing_is_said_where_the_picture_is_right(messages, case):
    assert messages(**SILENT[case]) == []
