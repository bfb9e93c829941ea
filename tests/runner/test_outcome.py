"""How a run ends, and its exit code: every row of the table, with a real program."""

import os
import re
import signal
import sys
from pathlib import Path

import pytest
from glut_program import GLUT, run  # noqa: F401
from helpers import NO_DISPLAY, ROOT, bindings, cli, picture
from PIL import Image

from accumgl._runner.outside.outcome import RULES

CHECK = "--frames 5 --expect ref.png --screenshot a.png"
# A program has ten idle periods in which to start, and a busy machine needs several seconds.
IMPATIENT = "--idle 1 "


def after_two_frames(action):
    return f"display(), display(); {action}"


HANG = "threading.Event().wait()"
ON_TERM = "import signal; signal.signal(15, lambda *_: os._exit(0)); os.kill(os.getppid(), 15); "
CLEAR = "\nwhile True: glClear(GL_COLOR_BUFFER_BIT)"
# For each rule: options, what the program does, and then the exit code, screenshot and message.
CASES = {
    "a signal kills the program": (CHECK, after_two_frames("os.abort()"), -6, False, "killed"),
    "an exception escapes after Ctrl-C": (
        CHECK,
        f"os.kill(os.getppid(), 2); {HANG}",
        130,
        False,
        "",
    ),
    "an exception escapes": (CHECK, after_two_frames("1 / 0"), 1, False, "ZeroDivisionError"),
    "no option needs frames": ("--repeatable", "sys.exit(3)", 3, False, ""),
    "its window never has any pixels": (
        CHECK,
        f"import runpy; runpy.run_path({str(ROOT / 'tests/programs/no_pixels.py')!r}); sys.exit()",
        1,
        False,
        "a size of 0",
    ),
    "it keeps drawing but presents no frame": (
        "--idle 0.7 --frames 5",
        CLEAR,
        1,
        False,
        "60 idle periods",
    ),
    "it draws with Vulkan": (
        IMPATIENT + CHECK,
        "os.execlp('vkcube', 'vkcube')",
        1,
        False,
        "with Vulkan",
    ),
    "it stops drawing before `--start`": (
        CHECK + " --start 9",
        after_two_frames("sys.exit()"),
        1,
        False,
        "before the time of --start",
    ),
    "it presents no frame": (CHECK, "sys.exit()", 1, False, "no frame was seen"),
    "it exits with an error": (CHECK, after_two_frames("sys.exit(3)"), 3, True, ""),
    "it is stopped between two passes of a picture, with `--expect`": (
        "--idle 1 --expect ref.png --screenshot a.png",
        "glAccum(GL_LOAD, 1)",
        1,
        False,
        "raise --idle",
    ),
    "it presents fewer than `--frames`, with `--expect`": (
        IMPATIENT + CHECK,
        after_two_frames(HANG),
        1,
        True,
        "only 2 of 5 frames",
    ),
    "a signal cuts the run short, with `--expect`": (
        "--expect ref.png",
        after_two_frames(ON_TERM + HANG),
        1,
        False,
        "interrupted after 2",
    ),
    "it presents fewer than `--frames`": (
        "--frames 5 --screenshot a.png",
        after_two_frames("sys.exit()"),
        0,
        True,
        "only 2 of 5",
    ),
    "anything else": (CHECK, "", 0, True, ""),
}


@pytest.fixture(autouse=True)
def reference(tmp_path):
    Image.new("RGB", (40, 30), (51, 102, 153)).save(tmp_path / "ref.png")


@pytest.mark.parametrize("when", [rule.when for rule in RULES])
@pytest.mark.quick("an exception escapes", "it exits with an error", "anything else")
def test_each_rule(run, tmp_path, when):
    options, before, code, has_screenshot, message = CASES[when]
    done = run(options, before=before, session=True)
    assert (done.returncode, (tmp_path / "a.png").exists()) == (code, has_screenshot), done.stderr
    assert message in done.stderr


def test_the_docs_repeat_the_table():
    rows = re.findall(
        r"^\| (.*?) \| .* \| (.*?) \|$", (ROOT / "docs/programs-in-ci.md").read_text(), re.M
    )
    assert rows[1:][: len(RULES)] == [(rule.when, rule.files.value) for rule in RULES]


@pytest.mark.parametrize("ending", ["sys.exit()", ON_TERM + HANG], ids=["quits", "SIGTERM"])
@pytest.mark.quick("quits")
def test_a_short_run_fails_and_never_becomes_the_reference(run, tmp_path, ending):
    env = {"ACCUMGL_UPDATE_REFERENCES": "1"}
    done = run("--frames 5 --expect new.png", before=after_two_frames(ending), env=env)
    assert (done.returncode, (tmp_path / "new.png").exists()) == (1, False)
    assert "2 of 5" in done.stderr


@pytest.mark.slow
def test_one_slow_frame_is_no_failure(run):
    assert (
        run(
            IMPATIENT + "--frames 5 --expect ref.png", before=after_two_frames("time.sleep(2)")
        ).returncode
        == 0
    )


@pytest.mark.parametrize("option", ["--expect", "--screenshot", "--record"])
def test_an_empty_name_is_refused(option):
    done = cli("run", option, "", "-m", "this", check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{option}: the file's name is empty" in done.stderr


@pytest.mark.parametrize(
    "fault",
    [
        "loop.call_soon(lambda: 1 / 0)",
        "loop.create_task(fail())",
        "kept = loop.create_task(fail())",
    ],
)
@pytest.mark.quick("loop.call_soon(lambda: 1 / 0)")
def test_an_exception_that_asyncio_only_logs_fails_the_run(run, fault):
    before = f"""import asyncio
async def fail(): 1 / 0
async def main():
    loop = asyncio.get_running_loop(); {fault}
    while True: display(); await asyncio.sleep(0.01)
asyncio.run(main())"""
    done = run("--repeatable " + CHECK, before=before)
    assert (done.returncode, done.stderr.count("ZeroDivisionError")) == (1, 1)


def test_a_long_tmpdir(run, tmp_path):
    (folder := tmp_path / ("x" * 120)).mkdir()
    assert run(CHECK, env={"TMPDIR": str(folder)}).returncode == 0


@pytest.mark.parametrize(
    "start",
    [
        "get_context('fork').Process(target=time.sleep, args=[999], daemon=True)",
        "get_context('fork').Process(target=time.sleep, args=[999])",
        "get_context('forkserver').Process(target=time.sleep, args=[999])",
        "subprocess.Popen(['sleep', '999'])",
    ],
)
@pytest.mark.quick("subprocess.Popen(['sleep', '999'])")
def test_no_child_outlives_the_run(run, start):
    before = "import subprocess; from multiprocessing import get_context\n"
    before += f"del __file__; child = {start}\n"  # or the child would run this program again
    before += "getattr(child, 'start', int)(); print(child.pid, flush=True)"
    done = run("--frames 2", before=before)
    assert done.returncode == 0
    assert not Path("/proc", done.stdout.strip()).exists()


@pytest.mark.parametrize("kind", ["python", "compiled"])
@pytest.mark.slow
def test_a_flush_after_selecting_the_back_buffer_again(run, build, tmp_path, kind):
    options = "--frames 2 --screenshot a.png"
    if kind == "python":
        paint = "glDrawBuffer(GL_FRONT), glRectf(-1, -1, 1, 1), glDrawBuffer(GL_BACK), glFlush()"
        done = run(options, before=f"display(), glFlush(); {paint}; {HANG}")
    else:
        script = "printf 'swap\\nFlush\\nDrawBuffer 1028\\ncover 1\\nDrawBuffer 1029\\nFlush\\n'"
        player = build("player.c", "glfw3 gl")
        done = cli("run", *options.split(), "sh", "-c", f"{script} | '{player}'", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (0, kind == "compiled")
    assert kind == "python" or "the frames come from a process" in done.stderr
    assert picture(tmp_path / "a.png")[..., 0].min() == 255


@pytest.mark.slow
def test_a_single_buffered_wx_program(display, tmp_path):
    code = (ROOT / "tests/programs/with_wx.py").read_text()
    code = code.replace("canvas.SwapBuffers()", "GL.glFlush()")
    code = code.replace("size=bars.SIZE", "size=bars.SIZE, attribList=[glcanvas.WX_GL_RGBA, 0]")
    (tmp_path / "old.py").write_text(code)
    path = os.pathsep.join([bindings("wx")["PYTHONPATH"], str(ROOT / "tests/programs")])
    options = "--frames", 3, "--screenshot", "a.png", "old.py"
    cli("run", *options, cwd=tmp_path, env={"PYTHONPATH": path})
    assert picture(tmp_path / "a.png").std() > 10


@pytest.mark.parametrize(
    ("before", "code"), [("", 0), (after_two_frames("os.abort()"), -signal.SIGABRT)]
)
@pytest.mark.quick("-0")
def test_a_wrapper_may_start_the_program_in_the_background(tmp_path, before, code):
    (tmp_path / "old.py").write_text(GLUT.format(draw="", before=before))
    script = f"(sleep 0.3; exec '{sys.executable}' old.py) &"
    options = "--frames", 5, "--expect", "ref.png", "sh", "-c", script
    assert cli("run", *options, cwd=tmp_path, env=NO_DISPLAY, check=False).returncode == code


@pytest.mark.slow
def test_a_stopped_cpp_program_keeps_its_files_and_coverage(display, build, tmp_path):
    program = build("moving.cpp", "glfw3 gl", "--coverage")
    done = cli("run", "--frames", 3, program, "log", cwd=tmp_path)
    assert done.stdout == (tmp_path / "local.txt").read_text() == "frame\n" * 3
    assert list(program.parent.glob("*.gcda"))


@pytest.mark.slow
def test_leak_sanitizer_reports_the_programs_leak_and_not_pythons(display, build, tmp_path):
    program = build("moving.cpp", "glfw3 gl", "-fsanitize=address")
    done = cli("run", "--frames", 3, program, "leak", cwd=tmp_path, check=False)
    assert "leak of 12345 byte" in done.stderr
    assert "libpython" not in done.stderr


def test_a_toolkit_in_c_is_counted_by_the_preloaded_library(run):
    """This stands for GTK, raylib or Panda3D; `make test-debian` runs the real ones."""
    swap = "glutSwapBuffers = ctypes.CDLL('libglut.so').glutSwapBuffers"
    assert run("--repeatable " + CHECK.replace("0.3", "3"), before=swap).returncode == 0


@pytest.mark.parametrize("options", ["", "--repeatable"])
@pytest.mark.parametrize("name", ["glut", "glfw", "pygame", "pyglet", "qt", "tk", "compiled"])
@pytest.mark.quick("glut---repeatable")
def test_a_program_that_waits_for_input_is_compared(display, build, tmp_path, name, options):
    command = [ROOT / "tests/programs/still.py", name]
    if name == "compiled":
        command = [build("still.c", "glut gl")]
    checks = "--idle", 1, "--frames", 30, "--expect", tmp_path / "ref.png"
    done = cli("run", *options.split(), *checks, *command)
    assert "waits for input" in done.stderr


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"DISPLAY": ":987", "WAYLAND_DISPLAY": None}, "no X server answers"),
        ({"QT_QPA_PLATFORM": "offscreen"}, "QT_QPA_PLATFORM is offscreen"),
    ],
    ids=["stale display", "Qt offscreen"],
)
@pytest.mark.quick("stale display")
def test_a_bad_environment_is_named_and_headless_ignores_it(tmp_path, variables, message):
    command = "--idle", 1, "--frames", 2, ROOT / "tests/programs/with_qt.py"
    env = NO_DISPLAY | variables
    done = cli("run", *command, env=env, check=False)
    assert message in done.stderr
    assert "accumgl:" not in cli("run", "--headless", *command[2:], env=env).stderr


def test_headless_ignores_the_desktop_and_its_driver(run, tmp_path):
    before = "print(os.environ['DISPLAY'], os.getenv('QT_SCALE_FACTOR'), glGetString(GL_RENDERER))"
    env = {"GALLIUM_DRIVER": "softpipe", "QT_SCALE_FACTOR": "2"}
    display, scale, renderer = run("--headless --frames 1", before=before, env=env).stdout.split()[
        :3
    ]
    assert display != os.environ["DISPLAY"]
    assert (scale, renderer) == ("None", "b'llvmpipe")
