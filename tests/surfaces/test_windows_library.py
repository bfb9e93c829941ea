"""GLCONTEXT_WIN_LIBGL, by which moderngl's users choose Mesa on a Windows that has no driver."""

import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from helpers import python

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has the variable")

SCRIPT = """if True:
    import accumgl
    from accumgl.gl import *
    with accumgl.{}(4, 4) as surface:
        glColor3f(0.8, 0, 0)
        glRectf(-1, -1, 1, 1)
        glAccum(GL_LOAD, 0.25)
        glAccum(GL_RETURN, 1)
        print(surface.read()[0, 0, 0], surface.ctx.info["GL_VERSION"], sep="\\n")
        print(glGetString(GL_VERSION).decode())
"""


@pytest.fixture
def mesa():
    """Qt brings a build of llvmpipe for Windows."""
    return Path(find_spec("PySide6").origin).with_name("opengl32sw.dll")


@pytest.mark.parametrize("kind", ["headless", "window"])
def test_a_surface_draws_with_the_chosen_library(mesa, tmp_path, kind):
    library = shutil.copy(mesa, tmp_path / "opengl32.dll")
    usual = python("-c", SCRIPT.format(kind)).stdout.splitlines()
    done = python("-c", SCRIPT.format(kind), env={"GLCONTEXT_WIN_LIBGL": str(library)})
    red, version, pyopengls_version = done.stdout.splitlines()
    assert red == "51" and version == pyopengls_version != usual[1]
    assert "GLCONTEXT" not in done.stderr


def test_a_child_does_not_lengthen_the_path_again(mesa, tmp_path):
    env = {"GLCONTEXT_WIN_LIBGL": str(shutil.copy(mesa, tmp_path / "opengl32.dll"))}
    show = "import accumgl, os; print(os.environ['PATH'])"
    path = python("-c", show, env=env).stdout.strip()
    assert path.startswith(str(tmp_path))
    assert python("-c", show, env=env | {"PATH": path}).stdout.strip() == path


def test_pyopengl_is_said_to_miss_the_library_if_it_was_imported_first(mesa, tmp_path):
    env = {"GLCONTEXT_WIN_LIBGL": str(shutil.copy(mesa, tmp_path / "opengl32.dll"))}
    assert "before OpenGL" in python("-c", "import OpenGL.GL, accumgl.gl", env=env).stderr


@pytest.mark.parametrize("name", ["opengl32sw.dll", "absent/opengl32.dll"])
def test_a_library_that_cannot_be_used_is_named(mesa, name):
    env = {"GLCONTEXT_WIN_LIBGL": str(mesa.parent / name)}
    done = python("-c", "import accumgl; accumgl.headless(1, 1)", env=env, check=False)
    assert f"GLCONTEXT_WIN_LIBGL chooses {mesa.parent / name}" in done.stderr
