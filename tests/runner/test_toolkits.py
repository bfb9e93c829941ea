"""Old programs under `accumgl run`, in the real toolkits."""

import numpy as np
import pytest
from helpers import (
    NO_DISPLAY,
    ROOT,
    assert_alike,
    bindings,
    cli,
    mesa_screenshot,
    picture,
    python,
    screenshot,
    steps,
)
from model import bars

PROGRAMS = ROOT / "tests/programs"

pytestmark = pytest.mark.usefixtures("display")


def command(case):
    """From "glut single older" to the arguments and the environment."""
    toolkit, *options = case.split()
    return [PROGRAMS / f"with_{toolkit}.py", *options], bindings(toolkit, *options)


@pytest.mark.parametrize(
    "case", ["glut", "glut single", "glut older", "glfw", "pygame", "pyglet older"]
)
@pytest.mark.quick("glut", "pygame")
def test_pictures_match_mesas_own(tmp_path, case):
    args, env = command(case + " ask")
    ours = screenshot(tmp_path, *args, frames=4, env=env)
    assert steps(ours, mesa_screenshot(tmp_path, *args, frames=4, env=env)).max() <= 2
    assert steps(ours, bars(4)).max() <= 1


@pytest.mark.parametrize(
    "case",
    [
        *("glut", "glfw older", "pygame twice", "pyglet", "pyglet older", "qt"),
        *("qt window", "qt pyqt5", "qt pyqt5 qglwidget ask", "pygame ce", "tk", "wx", "sdl2"),
        *(f"{toolkit} ask multisample" for toolkit in ("glut", "glfw", "pygame", "pyglet")),
    ],
)
@pytest.mark.quick("qt", "pyglet")
def test_programs_that_mesa_cannot_run_match_the_model(tmp_path, case):
    args, env = command(case)
    assert steps(screenshot(tmp_path, *args, frames=4, env=env), bars(4)).max() <= 1


@pytest.mark.slow
def test_glfw_resized_at_the_screens_own_pixel_density(tmp_path):
    ours = screenshot(tmp_path, PROGRAMS / "with_glfw.py", "resize", frames=12)
    # The window system decides when the new size arrives.
    assert min(steps(ours, bars(frames)).max() for frames in range(1, 12)) <= 1


@pytest.mark.slow
def test_qt_resized_at_twice_the_pixel_density(tmp_path):
    ours = screenshot(
        tmp_path, PROGRAMS / "with_qt.py", "resize", frames=8, env={"QT_SCALE_FACTOR": "2"}
    )
    # Qt decides how many frames it paints at the first size.
    assert min(steps(ours, bars(frames)).max() for frames in range(1, 8)) <= 1


@pytest.mark.parametrize(
    ("case", "env"), [("pygame", {"SDL_VIDEODRIVER": "offscreen"}), ("pyglet headless", {})]
)
@pytest.mark.slow
def test_toolkits_that_need_no_display(tmp_path, case, env):
    ours = screenshot(tmp_path, *command(case)[0], frames=4, env=env | NO_DISPLAY)
    assert steps(ours, bars(4)).max() <= 1


@pytest.mark.parametrize("name", ["own_shaders", "moderngl"])
@pytest.mark.quick("own_shaders")
def test_modern_programs(tmp_path, name):
    python(PROGRAMS / f"with_{name}.py", tmp_path / "out.npy")
    assert steps(np.load(tmp_path / "out.npy"), bars(4)).max() <= 1


@pytest.mark.parametrize(
    ("case", "options", "frames"),
    [("glut once", [], 1), ("pygame once", ["--frames", 9], 1), ("glut leave", [], 4)],
)
@pytest.mark.slow
def test_the_screenshot_is_saved_however_the_program_ends(tmp_path, case, options, frames):
    cli("run", "--idle", 1, *options, "--screenshot", tmp_path / "a.png", *command(case)[0])
    assert steps(picture(tmp_path / "a.png"), bars(frames)).max() <= 1


@pytest.mark.slow
def test_an_old_context_keeps_the_drivers_buffer_with_one_warning(tmp_path):
    env = {"MESA_GL_VERSION_OVERRIDE": "2.1", "MESA_EXTENSION_OVERRIDE": "-GL_EXT_framebuffer_sRGB"}
    done = cli(
        "run", "--frames", 4, "--screenshot", tmp_path / "a.png", *command("glut ask")[0], env=env
    )
    assert done.stderr.count("older than OpenGL 3.3") == 1
    assert steps(picture(tmp_path / "a.png"), bars(4)).max() <= 2

    script = """if True:
        import glfw, accumgl.gl
        glfw.init()
        glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
        accumgl.gl.glAccum(accumgl.gl.GL_ADD, 1)
    """
    assert (
        "needs desktop OpenGL 3.3, but the current context is 2.1"
        in python("-c", script, env=env, check=False).stderr
    )


@pytest.mark.parametrize(
    "case", ["glut", "glut older", "glfw", "pygame", "pyglet", "qt", "qt pyqt5", "tk", "wx"]
)
@pytest.mark.quick("glut")
def test_an_exception_in_any_toolkit_fails_the_run(tmp_path, case):
    args, env = command(case + " fail")
    options = "--frames", 9, "--screenshot", tmp_path / "a.png"
    done = cli("run", *options, *args, env=env, check=False)
    assert (done.returncode, done.stderr.count("Traceback")) == (1, 1), done.stderr
    assert done.stderr.endswith("on purpose\n")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
def test_a_qt_program_on_an_old_context(tmp_path):
    (tmp_path / "old.py").write_text(
        (PROGRAMS / "with_qt.py").read_text().replace("step(GL)", "draw_by_clearing(GL, 8)")
    )
    env = {"MESA_GL_VERSION_OVERRIDE": "2.1", "PYTHONPATH": str(PROGRAMS)}
    ours = screenshot(tmp_path, tmp_path / "old.py", frames=2, env=env)
    assert (ours[16:, 8:24] == (255, 153, 51)).all()
    assert not ours[:16].any()


@pytest.mark.parametrize("case", ["qt", "tk", "pyglet older"])
@pytest.mark.quick("qt")
def test_where_core_cannot_apply_it_says_so_once(tmp_path, case):
    args, env = command(case)
    done = cli("run", "--core", "--frames", 4, "--screenshot", tmp_path / "a.png", *args, env=env)
    assert done.stderr.count("--core does not apply") == 1
    assert steps(picture(tmp_path / "a.png"), bars(4)).max() <= 1


@pytest.mark.slow
def test_core_leaves_a_pyglet_programs_glut_shapes_where_they_are(tmp_path):
    (script := tmp_path / "old.py").write_text(
        """if True:
        import pyglet
        from OpenGL import GLUT
        GLUT.glutInit()
        window = pyglet.window.Window(64, 64)
        window.on_resize(64, 64), window.clear()
        pyglet.gl.glTranslatef(10, 20, 0), pyglet.gl.glScalef(1, 1, 0)
        GLUT.glutSolidCube(8)
        window.flip()"""
    )
    cli("run", "--core", "--screenshot", tmp_path / "a.png", script, env=bindings("older"))
    ours = picture(tmp_path / "a.png")
    assert ours[40:48, 6:14].min() == 255
    assert ours.any(axis=2).sum() == 64


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tk", "glfw", "glut", "pygame"])
def test_core_ignores_a_call_before_the_window_as_the_driver_does(display, tmp_path, name):
    programs = ROOT / "tests/programs"
    (script := tmp_path / "early.py").write_text(
        ("import tkinter\n" if name == "tk" else "")
        + "import runpy, sys\nfrom OpenGL import GL\nGL.glClearColor(1, 0, 0, 1)\n"
        f"GL.glColor3f(1, 0, 0); sys.path.insert(0, {str(programs)!r})\n"
        f"runpy.run_path({str(programs / f'with_{name}.py')!r})"
    )
    frames = []
    for options in [], ["--core"]:
        cli("run", *options, "--frames", 3, "--screenshot", tmp_path / "a.png", script)
        frames.append(picture(tmp_path / "a.png"))
    assert_alike(*frames)
