"""The facade on a forward-compatible context, beside Mesa's compatibility profile."""

import numpy as np
import OpenGL.GL
import OpenGL.GLU
import pytest
from helpers import (
    FORWARD_COMPATIBLE,
    ROOT,
    Host,
    assert_alike,
    bind_new_framebuffer,
    cli,
    mesa_screenshot,
    older_bindings,
    read_pixels,
    screenshot,
)

import accumgl
import accumgl.gl
import accumgl.glu

pytestmark = pytest.mark.usefixtures("display")


def load(source):
    names = {}
    exec(compile(source, ROOT / "tests/porting/facade/scenes.py", "exec"), names)
    return names["SCENES"]


SOURCE = (ROOT / "tests/porting/facade/scenes.py").read_text()
OURS = load(SOURCE)
MESAS = load(SOURCE.replace("accumgl.glu ", "OpenGL.GLU ").replace("accumgl.gl ", "OpenGL.GL "))


def render(profile, draw):
    with Host(profile=profile, VISIBLE=False):
        bind_new_framebuffer((128, 128), OpenGL.GL.GL_RGBA8, depth=True)
        OpenGL.GL.glClear(OpenGL.GL.GL_COLOR_BUFFER_BIT | OpenGL.GL.GL_DEPTH_BUFFER_BIT)
        draw()
        return read_pixels((128, 128))  # through another library, straight after glEnd


@pytest.mark.parametrize("name", OURS)
@pytest.mark.quick(
    *("primitive 7 GL_SMOOTH", "primitive 9 GL_FLAT", "unfilled 7 GL_LINE", "point_sizes 3"),
    *("wide_lines GL_LINES 5", "argument_forms", "matrices", "random_lighting 0", "fog GL_EXP2"),
    *("materials_change_inside_a_primitive True", "alpha_test", "texture_formats GL_MODULATE"),
)
def test_scenes_match_mesa(name):
    accumgl.configure(strict=True)
    assert_alike(render("forward", OURS[name]), render("compatibility", MESAS[name]))


@pytest.mark.parametrize("name", ["antialias", "teapots", "motion_blur", "trails", "sobel"])
@pytest.mark.slow
def test_whole_programs_match_mesa_under_core(tmp_path, name):
    program = ROOT / f"tools/programs/{name}.py"
    env = FORWARD_COMPATIBLE | (older_bindings() if name == "motion_blur" else {})
    ours = screenshot(tmp_path, "--core", program, frames=3, env=env)
    assert_alike(ours, mesa_screenshot(tmp_path, program, frames=3))


@pytest.mark.parametrize("toolkit", ["glut", "glfw", "pygame"])
@pytest.mark.quick("glut")
def test_core_overrides_what_the_program_asks_for(tmp_path, toolkit):
    opening = {
        "glut": "from OpenGL.GLUT import *; glutInit(); glutInitContextVersion(2, 1);"
        "glutCreateWindow(b'')",
        "glfw": "import glfw; glfw.init(); glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 2);"
        "glfw.make_context_current(glfw.create_window(8, 8, '', None, None))",
        "pygame": "import pygame; pygame.display.set_mode((8, 8), flags=pygame.OPENGL)",
    }
    report = "\nfrom OpenGL.GL import *; print(glGetString(GL_VERSION))"
    (tmp_path / "old.py").write_text(opening[toolkit] + report)
    assert "Core Profile" in cli("run", "--core", tmp_path / "old.py").stdout


@pytest.mark.parametrize("window", ["glut", "pygame"])
@pytest.mark.quick("glut")
def test_glut_shapes_match_freegluts_own(tmp_path, window):
    program = ROOT / "tests/programs/glut_shapes.py"
    assert_alike(
        screenshot(tmp_path, "--core", program, window), mesa_screenshot(tmp_path, program)
    )


@pytest.mark.parametrize("older", [False, True])
@pytest.mark.parametrize("options", [[], ["--core"]])
@pytest.mark.slow
def test_two_windows_with_ext_framebuffers_and_vbos(options, older):
    program = ROOT / "tests/programs/two_windows.py"
    done = cli("run", *options, program, env=older_bindings() if older else None)
    assert done.stdout.split() == ["51", "102", "102", "204"]


@pytest.mark.parametrize("glut_first", [False, True])
@pytest.mark.quick("False")
def test_a_port_changes_only_the_imports(tmp_path, glut_first):
    original = ROOT / "tools/programs/teapots.py"
    source = (
        original.read_text()
        .replace("OpenGL.GLU ", "accumgl.glu ")
        .replace("OpenGL.GL ", "accumgl.gl ")
    )
    if glut_first:
        source = "from OpenGL.GLUT import *\n" + source.replace("from OpenGL.GLUT import *", "")
    (tmp_path / "ported.py").write_text(
        source.replace("(2, 1)", "(3, 3); glutInitContextProfile(GLUT_CORE_PROFILE)")
    )
    assert_alike(
        mesa_screenshot(tmp_path, tmp_path / "ported.py", env={"MESA_EXTENSION_OVERRIDE": None}),
        mesa_screenshot(tmp_path, original),
    )


def test_points_on_pixel_corners_fall_as_mesas_do_in_a_window():
    pictures = []
    for profile, scenes in ("forward", OURS), ("compatibility", MESAS):
        with Host((128, 128), profile) as window:
            OpenGL.GL.glClear(OpenGL.GL.GL_COLOR_BUFFER_BIT)
            scenes["point_sizes 1"]()
            pictures.append(window.read())
    assert_alike(*pictures)


def test_queries_match_mesa():
    def answers(gl, glu):
        gl.glMatrixMode(gl.GL_PROJECTION)
        glu.gluPerspective(40, 1.5, 1, 9)
        gl.glPushMatrix()
        gl.glMatrixMode(gl.GL_MODELVIEW)
        glu.gluLookAt(1, 2, 3, 0, 0, 0, 0, 1, 0)
        gl.glLightfv(gl.GL_LIGHT2, gl.GL_POSITION, (1, 2, 3, 1))
        gl.glMaterialiv(gl.GL_BACK, gl.GL_SPECULAR, (2**30, 0, 0, 2**31 - 1))
        gl.glColor3ub(255, 51, 0)
        gl.glNormal3b(127, 127, 127)
        gl.glRasterPos3f(0.1, 0.2, 0.3)
        gl.glEnable(gl.GL_LIGHT3)
        gl.glLineWidth(3)
        names = (
            "MODELVIEW_MATRIX PROJECTION_MATRIX TEXTURE_MATRIX PROJECTION_STACK_DEPTH MATRIX_MODE "
            "MAX_TEXTURE_STACK_DEPTH CURRENT_COLOR CURRENT_NORMAL CURRENT_RASTER_POSITION LIGHT3 "
            "LIGHT_MODEL_AMBIENT FOG_MODE SHADE_MODEL LINE_WIDTH MAX_LIGHTS "
            "RED_BITS DEPTH_BITS VIEWPORT"
        )
        results.append(
            [
                *(gl.glGetDoublev(getattr(gl, "GL_" + name)) for name in names.split()),
                gl.glGetLightfv(gl.GL_LIGHT2, gl.GL_POSITION),
                gl.glGetMaterialfv(gl.GL_BACK, gl.GL_SPECULAR),
                glu.gluProject(0.1, 0.2, 0.3),
                glu.gluUnProject(10, 20, 0.5),
                list(glu.gluErrorString(gl.GL_INVALID_ENUM)),
            ]
        )

    results = []
    render("forward", lambda: answers(accumgl.gl, accumgl.glu))
    render("compatibility", lambda: answers(OpenGL.GL, OpenGL.GLU))
    for ours, mesas in zip(*results, strict=True):
        assert np.shape(ours) == np.shape(mesas)
        np.testing.assert_allclose(ours, mesas, rtol=1e-4, atol=1e-5)
