"""Programs that know nothing of accumgl.h, ported with no edit, against `accumgl run`."""

import re
import subprocess
from pathlib import Path

import model
import numpy as np
import pytest
from drive import REFERENCE_ENVIRONMENT
from helpers import ROOT, cli, environment, picture, steps

import accumgl

pytestmark = pytest.mark.usefixtures("display")

INCLUDE = Path(accumgl.get_include())
PROGRAMS = ROOT / "tests/programs/c"


def ported(build, folder, source, *flags):
    compiled = folder / "accumgl.o"
    subprocess.run(["cc", "-fPIC", *flags, "-c", INCLUDE / source, "-o", compiled], check=True)
    return lambda program, packages, *more: build(program, packages, *flags, compiled, *more)


@pytest.fixture(scope="module")
def port(build, tmp_path_factory):
    """Builds a program with accumgl_everywhere.c."""
    return ported(build, tmp_path_factory.mktemp("header"), "accumgl_everywhere.c")


@pytest.fixture(scope="module")
def port_by_including(build, tmp_path_factory):
    """The same with accumgl_everywhere.h, which a Makefile gives to our own file too."""
    flags = "-Werror", "-include", INCLUDE / "accumgl_everywhere.h"
    return ported(build, tmp_path_factory.mktemp("header"), "accumgl.c", *flags)


def output(*command, env=None):
    done = subprocess.run(
        command, env=environment(env), capture_output=True, text=True, timeout=100
    )
    assert done.returncode == 0 and "accumgl" not in done.stderr, done.stderr
    return re.sub(r"Warning: .*\n", "", done.stdout)  # Mesa's, about an extension that is hidden


def assert_same_rows(ours, theirs):
    assert [len(row.split()) for row in ours.splitlines()] == [
        len(row.split()) for row in theirs.splitlines()
    ]
    ours, theirs = (np.array(text.split(), int) for text in (ours, theirs))
    assert len(set(theirs)) > 2 and abs(ours - theirs).max() <= 1


@pytest.mark.parametrize(
    "words",
    ["resize", "egl resize", "multisample resize", "two", "egl shared", "again", "egl again"],
)
@pytest.mark.quick("resize")
def test_windows_that_change(build, port, words):
    ours = output(port("drawables.c", "glfw3 gl"), *words.split())
    assert_same_rows(ours, cli("run", build("drawables.c", "glfw3 gl"), *words.split()).stdout)


@pytest.mark.slow
@pytest.mark.parametrize("version", ["4.5", "3.3"])
def test_a_qt_widget_at_scale_2(build, port, version):
    env = {"QT_SCALE_FACTOR": "2"}
    theirs = cli("run", build("widget.cpp", "Qt5Widgets gl"), env=env).stdout
    if version == "3.3":  # which cannot be asked for a texture's size
        env["MESA_GL_VERSION_OVERRIDE"] = "3.3COMPAT"
        env["MESA_EXTENSION_OVERRIDE"] = "-GL_ARB_direct_state_access"
    assert len(theirs.splitlines()[-1].split()) == 128 // 4
    assert_same_rows(output(port("widget.cpp", "Qt5Widgets gl"), env=env), theirs)


def last_frame(program, folder, frames, *arguments):
    cli("run", "--frames", frames, "--screenshot", folder / "a.png", program, *arguments)
    return picture(folder / "a.png")


@pytest.mark.parametrize("words", ["", "core", "multisample"])
@pytest.mark.quick("")
def test_glut(port, tmp_path, words):
    program = port("glut.c", "glut gl")
    assert b"glAccum" not in subprocess.check_output(["nm", "-Du", program])
    assert steps(last_frame(program, tmp_path, 6, *words.split()), model.bars(6)).max() <= 1


@pytest.mark.slow
def test_the_orrery(build, port, tmp_path):
    source = ROOT / "tools/programs/orrery.c"
    programs = [make(source, "glut glu gl", "-Wl,--no-as-needed", "-lm") for make in (build, port)]
    theirs, ours = (last_frame(program, tmp_path, 1, "still") for program in programs)
    assert theirs.std() > 20 and steps(ours, theirs).max() <= 1


def test_names_of_the_programs_own_choosing(port):
    assert output(port("own_names.c", "glut gl", "-ansi")) == "102 0\n"


def test_an_old_context_keeps_the_drivers_buffer_or_is_named(port, capfd):
    program = port("own_names.c", "glut gl", "-ansi")
    assert output(program, "with bits", env=REFERENCE_ENVIRONMENT) == "102 0\n"
    subprocess.run([program], env=environment(REFERENCE_ENVIRONMENT), check=True)
    assert capfd.readouterr().err.count("does nothing: the context is 2.1") == 1


def test_osmesa_whose_size_is_not_asked_for(port):
    assert output(port("osmesa.c", "osmesa"), "0") == "32 0\n"


def test_a_new_pbuffer_starts_at_zero_whatever_its_handle(port):
    assert output(port("pbuffers.c", "egl gl")).split() == ["51"] * 12


def test_including_a_header_everywhere_still_works(port_by_including, capfd):
    assert output(port_by_including("own_names.c", "glut gl", "-ansi")) == "102 0\n"
    with pytest.raises(subprocess.CalledProcessError):
        port_by_including("glut.c", "glut epoxy", "-DEPOXY")
    assert "poisoned" in capfd.readouterr().err
