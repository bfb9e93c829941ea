"""A script's compiled code gets what a compiled program gets."""

import re

import pytest
from glut_program import run  # noqa: F401
from helpers import ROOT, cli, python

from accumgl._runner.inside import clock
from accumgl._runner.protocol import schedule

pytestmark = pytest.mark.usefixtures("display")

CALLS_C = """
import ctypes, sys
{install}
import glfw
glfw.init()
for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
    glfw.window_hint(hint, 16)
glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
library = ctypes.CDLL(sys.argv[1])
print(library.grey(), library.bits())
"""


@pytest.fixture
def library(build):
    return build("library.c", "gl", "-shared")


@pytest.mark.parametrize("options", [[], ["--repeatable"]], ids=str)
@pytest.mark.quick("[]")
def test_a_scripts_c_library_accumulates_in_our_buffer(library, tmp_path, options):
    (script := tmp_path / "a.py").write_text(CALLS_C.format(install=""))
    assert cli("run", *options, script, library).stdout == "128 32\n"


@pytest.mark.parametrize("way", ["install", "no preload"])
@pytest.mark.quick("install")
def test_where_nothing_is_preloaded_c_code_keeps_the_drivers_buffer(library, tmp_path, way):
    (plain := tmp_path / "plain.py").write_text(CALLS_C.format(install=""))
    (ours := tmp_path / "a.py").write_text(
        CALLS_C.format(install="import accumgl; accumgl.install()")
    )
    if way == "install":
        done = python(ours, library)
    else:
        done = cli("run", plain, library, env={"ACCUMGL_NO_PRELOAD": "1"})
    assert done.stdout == python(plain, library).stdout
    assert done.stdout.endswith(" 16\n")


def test_qts_own_table_of_functions_has_a_buffer(tmp_path):
    (script := tmp_path / "a.py").write_text(
        """if True:
        from PyQt5 import QtGui, QtWidgets
        app = QtWidgets.QApplication([])
        class Widget(QtWidgets.QOpenGLWidget):
            def paintGL(self):
                (profile := QtGui.QOpenGLVersionProfile()).setVersion(2, 0)
                gl = self.context().versionFunctions(profile)
                gl.glClearColor(1, 1, 1, 1), gl.glClear(gl.GL_COLOR_BUFFER_BIT)
                gl.glAccum(gl.GL_LOAD, 0.2), gl.glAccum(gl.GL_RETURN, 1)
        print(Widget().grabFramebuffer().pixelColor(0, 0).red())"""
    )
    assert cli("run", script).stdout == "51\n"


@pytest.mark.slow
def test_a_scripts_c_code_is_on_the_repeatable_clock(run):
    before = "libc = ctypes.CDLL(None); libc.sleep(100); print(libc.time(None), int(time.time()))"
    assert run("--repeatable --frames 1", before=before).stdout == "946728100 946728100\n"


@pytest.mark.parametrize("ours", ["import accumgl.gl", "import accumgl; accumgl.install()"])
@pytest.mark.slow
def test_a_lazy_module_stays_unloaded(tmp_path, ours):
    (tmp_path / "lazy.py").write_text("import a_dependency_that_is_missing")
    code = f"""if True:
        import importlib.util, sys, OpenGL.GL, OpenGL.GLU
        spec = importlib.util.find_spec("lazy")
        spec.loader = importlib.util.LazyLoader(spec.loader)
        sys.modules["lazy"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["lazy"])
        {ours}
        print(type(sys.modules["lazy"]).__name__)"""
    assert python("-c", code, cwd=tmp_path).stdout == "_LazyModule\n"


@pytest.mark.quick("preloaded")
def test_verbose_tells_each_decision(run, either_clock):
    log = run("--verbose --repeatable --frames 2").stderr
    for topic in "route:", "display:", "frames: from swaps", "context: GLX", "all of --frames":
        assert topic in log
    assert f"clock: the {either_clock}" in log
    assert run("--repeatable --frames 2").stderr == ""


def test_a_file_that_is_given_twice_is_not_dropped_in_silence(run):
    done = run("--expect a.png --expect b.png")
    assert (done.returncode, "--expect is given twice" in done.stderr) == (2, True)
    assert "a.png is not written" in run("--frames 1 --screenshot a.png --screenshot b.png").stderr


@pytest.mark.slow
def test_a_large_share_of_outliers_needs_its_percent_sign(run):
    assert "lets 50% of the picture be wrong" in run("--frames 1 --outliers 0.5").stderr
    assert run("--frames 1 --outliers 50%").stderr == ""


def test_both_clocks_have_the_same_constants():
    header = (ROOT / "accumgl/_runner/inside/clock/native/clock.h").read_text()
    block = header.partition("holds the two together. */")[2].partition("\n\n")[0]
    in_c = {
        name: eval(value, vars(schedule))
        for name, value in re.findall(r"#define (\w+) (\(.*?\)|\d+)", block)
    }
    units = vars(schedule)
    assert in_c == {k: v for k, v in vars(clock).items() if k.isupper() and k not in units}
