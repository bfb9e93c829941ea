"""What a script and its children do apart from drawing works as it does without accumgl."""

import datetime
import subprocess
import sys

import numpy as np
import pytest
from helpers import ROOT, cli, picture

pytestmark = pytest.mark.usefixtures("display")
PROGRAMS = ROOT / "tests/programs"


def script(folder, text):
    (file := folder / "script.py").write_text(text)
    return file


@pytest.mark.parametrize(
    "arguments", ["launcher.py", pytest.param("--idle 1 launcher.py late", marks=pytest.mark.slow)]
)
def test_the_scripts_frames_replace_its_helpers(tmp_path, arguments):
    files = "--screenshot", tmp_path / "a.png", "--record", tmp_path / "a.npy"
    done = cli("run", "--frames", 3, *files, *arguments.split(), cwd=PROGRAMS)
    assert (picture(tmp_path / "a.png") == (255, 0, 0)).all()
    assert np.load(tmp_path / "a.npy")[:, 0, 0, :3].tolist() == [[255, 0, 0]] * 3
    assert done.stdout == "the helper has finished\n" and "come from" not in done.stderr


@pytest.mark.slow
def test_a_launched_program_gives_the_frames_and_is_named(build, tmp_path):
    program = build("moving.cpp", "glfw3 gl")
    launcher = script(tmp_path, f"import subprocess; subprocess.run([{str(program)!r}, 'date'])")
    options = "--repeatable", "--idle", 1, "--frames", 4, "--screenshot", tmp_path / "a.png"
    done = cli("run", *options, launcher)
    assert done.stdout.splitlines()[:4] == [f"946728000 {n * 1000 // 60}" for n in range(4)]
    assert (picture(tmp_path / "a.png")[0, :, 0] > 0).sum() == 25
    assert f"a process that the program has started: {program.name} date" in done.stderr


@pytest.mark.slow
def test_a_launched_still_program_is_stopped(build, tmp_path):
    command = [str(build("still.c", "glut gl"))]
    launcher = script(tmp_path, f"import subprocess; subprocess.run({command}); print('after')")
    assert cli("run", "--frames", 1, "--idle", 1, launcher).stdout == "after\n"


@pytest.mark.slow
def test_a_launched_script_has_the_clock(tmp_path):
    command = [sys.executable, str(PROGRAMS / "loops.py"), "glfw", "free"]
    launcher = script(tmp_path, f"import subprocess; subprocess.run({command})")
    reference = ROOT / "tests/references/glfw-free-blurred.png"
    cli("run", "--fps", 20, "--samples", 8, "--frames", 4, "--expect", reference, launcher)


def test_children_that_do_not_draw_keep_the_real_date(tmp_path):
    code = """if True:
        import os, subprocess, sys, time
        print(time.strftime("%Y"), flush=True)
        os.system("date +%Y")
        subprocess.run([sys.executable, "-c", "import time; print(time.localtime().tm_year)"])
        os.system("git init -q; git -c user.name=a -c user.email=a@example.invalid commit -q "
                  "--allow-empty -m a; git log --format=%ad --date=format:%Y")"""
    done = cli("run", "--repeatable", script(tmp_path, code), cwd=tmp_path)
    assert done.stdout.split() == ["2000", *[str(datetime.date.today().year)] * 3]


def test_a_certificate_of_today_is_valid(tmp_path):
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert"
    subprocess.run(request.split(), cwd=tmp_path, check=True, capture_output=True)
    done = cli("run", "--repeatable", PROGRAMS / "handshake.py", "cert", "key", cwd=tmp_path)
    assert done.stdout == "hello\n"


@pytest.mark.slow
def test_waiting_for_a_child_is_work(either_clock):
    assert cli("run", "--repeatable", PROGRAMS / "waits_for_child.py").stdout.split() == ["0.0"] * 3


@pytest.mark.parametrize("kind", ["own OpenGL", "variable", "static C++", "dynamic C++"])
@pytest.mark.quick("own OpenGL")
def test_an_extension_reaches_what_it_would_without_us(build, tmp_path, kind):
    if kind == "own OpenGL":
        own = build("own_gl.c", "", "-shared", "-DLIBRARY")
        extension = build("own_gl.c", "", "-shared", "-Wl,--no-as-needed", own)
    elif kind == "variable":
        extension = build("own_gl.c", "", "-shared", "-DVARIABLE")
    else:
        flags = ["-static-libstdc++"] if kind == "static C++" else []
        extension = build("stream.cpp", "", "-shared", *flags)
    code = f"""if True:
        import ctypes, subprocess, sys
        print(ctypes.CDLL({str(extension)!r}).call(), flush=True)
        if not sys.argv[1:]:
            subprocess.run([sys.executable, __file__, "child"], check=True)"""
    assert cli("run", script(tmp_path, code), cwd=tmp_path).stdout == "7\n7\n"


@pytest.mark.slow
def test_a_picture_from_before_any_return_is_named(build, tmp_path):
    command = "--screenshot", tmp_path / "a.png", build("passes.c", "glut gl")
    assert "leave --frames out" in cli("run", "--frames", 30, *command).stderr
    assert cli("run", "--idle", 1, *command).stderr == ""
    assert picture(tmp_path / "a.png")[0, 0, 0] == 102
