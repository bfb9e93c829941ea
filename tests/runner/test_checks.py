"""`accumgl run` as a check: it fails when it should, repeats, compares, and needs no set-up."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from glut_program import GLUT, run  # noqa: F401
from helpers import (
    NO_DISPLAY,
    ROOT,
    bindings,
    cli,
    environment,
    picture,
    python,
    running,
    wait_until,
)

from accumgl._runner.outside.display import xvfb

PROGRAMS = ROOT / "tests/programs"


@pytest.mark.parametrize(
    "before",
    [
        "glutReshapeFunc(lambda w, h: 1 / 0)",
        "glutTimerFunc(0, lambda value: 1 / 0, 0)",
        "thread = threading.Thread(target=lambda: 1 / 0); thread.start(); thread.join()",
        "sys.unraisablehook = print; glutIdleFunc(lambda: 1 / 0)",
    ],
)
@pytest.mark.quick("glutReshapeFunc(lambda w, h: 1 / 0)")
def test_any_callback_fails_the_run(run, tmp_path, before):
    done = run("--frames 50 --screenshot a.png", before=before)
    assert (done.returncode, done.stderr.count("Traceback")) == (1, 1)
    assert not (tmp_path / "a.png").exists()


@pytest.mark.slow
def test_under_core_an_unsupported_call_always_ends_the_run(run):
    done = run("--core", draw="glInitNames()")
    assert (done.returncode, done.stderr.count("UnsupportedError: glInitNames")) == (1, 1)


@pytest.mark.slow
def test_a_crash_is_one_and_leaves_no_picture(run, tmp_path):
    done = run("--screenshot a.png", before="display(); ctypes.string_at(0)")
    assert done.returncode == -signal.SIGSEGV
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize(
    ("ending", "status"),
    [("sys.exit(7)", 7), ("os._exit(0)", 0), ("ctypes.PyDLL(None).sleep(999)", 0)],
)
@pytest.mark.quick("sys.exit(7)-7")
def test_a_callback_may_end_or_hang_the_program(run, tmp_path, ending, status):
    before = f"glutIdleFunc(lambda: (display(), {ending}))"
    done = run("--idle 1 --screenshot a.png", before=before)
    assert (done.returncode, done.stderr) == (status, "")
    assert (picture(tmp_path / "a.png") == (51, 102, 153)).all()


@pytest.mark.parametrize("version", ["2.1", "4.5COMPAT"])
@pytest.mark.quick("2.1")
def test_capturing_ignores_and_keeps_the_programs_state(run, tmp_path, version):
    before = """if True:
    glPixelStorei(GL_PACK_ROW_LENGTH, 2048), glPixelTransferf(GL_RED_SCALE, 0)
    glBindBuffer(GL_PIXEL_PACK_BUFFER, glGenBuffers(1))
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target := glGenFramebuffers(1))"""
    draw = """glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target), glDrawBuffer(GL_NONE), glFlush()
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
    print(glGetIntegerv(GL_PACK_ROW_LENGTH), glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING))"""
    done = run(
        "--frames 3 --screenshot a.png", draw, before, env={"MESA_GL_VERSION_OVERRIDE": version}
    )
    assert (done.returncode, done.stdout) == (0, "2048 1\n" * 3)
    assert (picture(tmp_path / "a.png") == (51, 102, 153)).all()


@pytest.mark.parametrize("options", [[], ["--core"]])
@pytest.mark.slow
def test_osmesa_belongs_to_the_driver(tmp_path, options):
    (script := tmp_path / "old.py").write_text(
        """if True:
        from OpenGL import osmesa
        from OpenGL.GL import *
        pixels = (GLubyte * 16)()
        context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 0, 0, 16, None)
        osmesa.OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 2, 2)
        glNewList(1, GL_COMPILE), glRectf(-1, -1, 1, 1), glEndList(), glCallList(1)
        glClear(GL_ACCUM_BUFFER_BIT), glAccum(GL_ACCUM, 0.2), glAccum(GL_RETURN, 1), glFinish()
        print(glGetIntegerv(GL_ACCUM_RED_BITS), pixels[0])"""
    )
    env = NO_DISPLAY | {"PYOPENGL_PLATFORM": "osmesa"}
    assert cli("run", *options, script, env=env).stdout == python(script, env=env).stdout


@pytest.mark.usefixtures("either_clock")
@pytest.mark.quick("preloaded")
def test_a_frame_is_a_sixtieth_of_a_second_and_chance_repeats(run):
    before = "import datetime, numpy; random.seed(); start = time.time()"
    draw = """print(round((time.time() - start) * 60, 3), glutGet(GLUT_ELAPSED_TIME), end=" ")
    print(datetime.datetime.now(), time.strftime("%S"), time.monotonic_ns(), *{"a", "b", "c"})
    print(random.random(), random.Random().random(), numpy.random.rand(), end=" ")
    print(numpy.random.default_rng().random())"""
    first, second = (run("--repeatable --frames 4", draw, before).stdout for _ in range(2))
    assert first == second
    lines = [line.split() for line in first.splitlines()]
    assert [line[:2] for line in lines[::2]] == [[f"{n}.0", str(n * 1000 // 60)] for n in range(4)]
    assert len({number for line in lines[1::2] for number in line}) == 16


@pytest.mark.usefixtures("either_clock")
@pytest.mark.slow
def test_another_thread_takes_turns_with_the_frames(run):
    before = """count = 0
def work():
    global count
    while True:
        time.sleep(0.004)
        count += 1
threading.Thread(target=work, daemon=True).start()"""
    done = run("--repeatable --frames 6", "print(count)", before)
    assert done.stdout.split() == [str(n * 1000 // 60 // 4) for n in range(6)]


@pytest.mark.parametrize(
    "case",
    [
        *("glut", "glfw", "sleep", "spin", "thread", "asyncio"),
        *("pygame", "pygame_event", "tk", "wx"),
        *(f"{qt} {way}" for qt in ("pyside", "pyqt") for way in ("timer", "event", "single")),
        "pyglet",
    ],
)
@pytest.mark.usefixtures("either_clock")
@pytest.mark.quick("preloaded-glut", "fallback-glfw")
def test_timers_and_clocks_follow_the_frames(display, case):
    args = "--repeatable", "--frames", 8, PROGRAMS / "timed.py", *case.split()
    done = cli("run", *args, env=bindings(case))
    frames = [list(map(int, line.split())) for line in done.stdout.split("frame")[1:]]
    # Some toolkits paint more than once as a window opens.
    timed = [frame for frame in frames if frame[0]]
    assert [frame[0] for frame in timed[:4]] == [1, 2, 3, 4]
    for ticks, *milliseconds in timed:
        assert milliseconds == pytest.approx([5000 * ticks] * len(milliseconds), abs=17 * ticks)


@pytest.mark.parametrize("case", ["glut", "tk", "pyside timer", "pyside single", "pyqt timer"])
@pytest.mark.slow
@pytest.mark.usefixtures("either_clock")
def test_timers_wait_for_a_window_that_is_slow_to_open(case):
    args = "run", "--repeatable", "--frames", 5, PROGRAMS / "timed.py", *case.split()
    manager = sys.executable, PROGRAMS / "slow_manager.py"
    with xvfb() as server:
        env = NO_DISPLAY | {"DISPLAY": server}
        prompt = cli(*args, env=env).stdout
        with running(manager, env=environment(env), stdout=subprocess.PIPE) as process:
            assert process.stdout.readline() == b"ready\n"
            assert cli(*args, env=env).stdout == prompt
    assert prompt.count("frame") == 5


def test_an_exposure_that_comes_during_gluts_first_frame_makes_no_second(run):
    before = """x11, glx = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libGL.so.1")
glx.glXGetCurrentDisplay.restype = ctypes.c_void_p
place = ctypes.c_void_p(glx.glXGetCurrentDisplay()), glx.glXGetCurrentDrawable()
exposures = [lambda: x11.XClearArea(*place, 0, 0, 0, 0, True)]
glutIdleFunc(None), glutTimerFunc(5000, lambda _: glutPostRedisplay(), 0)"""
    draw = "exposures and exposures.pop()(); print(glutGet(GLUT_ELAPSED_TIME))"
    assert run("--repeatable --frames 2", draw, before).stdout.split() == ["0", "5000"]


@pytest.mark.slow
def test_expect(run, tmp_path):
    home = {"HOME": str(tmp_path)}
    options = "--frames 2 --expect ~/ref.png"
    done = run(options, env=home)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "does not exist" in done.stderr
    assert run(options, env=home | {"ACCUMGL_UPDATE_REFERENCES": "1"}).returncode == 0
    reference = (tmp_path / "ref.png").read_bytes()
    assert run(options, env=home).returncode == 0
    spot = "glRectf(0, 0, 0.1, 0.2)"
    done = run(options, spot, env=home)
    assert done.returncode == 1
    assert "6 of 1200 pixels (0.5%)" in done.stderr and "204 at most" in done.stderr
    assert picture(tmp_path / "ref.actual.png").max() == 255
    assert (tmp_path / "ref.png").read_bytes() == reference
    for allowance in "--outliers 0.6%", "--tolerance 204":
        assert run(f"{options} {allowance}", spot, env=home).returncode == 0
    assert "overwrite" in run(f"{options} --screenshot ref.png", env=home).stderr


def servers_of(pid):
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return [child for child in children if "Xvfb" in Path(f"/proc/{child}/comm").read_text()]


def has_ended(pid):
    try:
        return ") Z" in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return True


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=int)
@pytest.mark.quick("2")
def test_its_own_display_ends_with_the_run(tmp_path, ending):
    (tmp_path / "old.py").write_text(GLUT.format(draw="", before="print(os.getpid(), flush=True)"))
    command = [sys.executable, "-m", "accumgl", "run", "--frames", "999999999", tmp_path / "old.py"]
    with running(
        command, env=environment(NO_DISPLAY), stdout=subprocess.PIPE, start_new_session=True
    ) as runner:
        program = int(runner.stdout.readline())
        (server,) = servers_of(runner.pid)
        os.kill(runner.pid, ending)
        assert runner.wait(60) in (-ending, 128 + ending)
    wait_until(lambda: has_ended(server) and has_ended(program))


@pytest.mark.parametrize(
    "place",
    [
        "wait()",
        "ctypes.CDLL(None).abs(type('Argument', (), {'_as_parameter_': property(wait)})())",
        "type('Garbage', (), {'__del__': wait})()",
    ],
    ids=["callback", "conversion", "finaliser"],
)
@pytest.mark.quick("callback")
def test_ctrl_c_ends_the_run_wherever_it_strikes(run, tmp_path, place):
    before = """def wait(*_):
    os.kill(os.getppid(), 2)
    while True:
        time.sleep(0.01)"""
    assert run("--frames 2 --screenshot a.png", place, before, session=True).returncode == 130
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize(("error", "status"), [("KeyboardInterrupt", 130), ("TimeoutError", 1)])
@pytest.mark.quick("KeyboardInterrupt-130")
def test_a_signals_exception_halfway_through_a_frames_report(run, tmp_path, error, status):
    # The runner is held still, so that the frame cannot be sent whole before the alarm.
    before = f"""import pathlib, signal
def alarm(*_):
    os.kill(os.getppid(), signal.SIGCONT)
    raise {error}
def send(frame, event, function):
    if event == "c_call" and function is os.write and len(frame.f_locals["buf"]) > 10**6:
        sys.setprofile(None)
        os.kill(os.getppid(), signal.SIGSTOP)
        while ") T" not in pathlib.Path("/proc", str(os.getppid()), "stat").read_text():
            pass
        signal.setitimer(signal.ITIMER_REAL, 0.1)
signal.signal(signal.SIGALRM, alarm)
glutInitWindowSize(1000, 1000), glutCreateWindow(b""), glutDisplayFunc(display)
display(), sys.setprofile(send), display()"""
    done = run("--frames 9 --screenshot a.png", before=before)
    assert (done.returncode, done.stderr.splitlines()[-1]) == (status, error)
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize("env", [{}, {"SDL_VIDEODRIVER": "offscreen"}], ids=str)
@pytest.mark.quick("{}")
def test_with_no_display_it_makes_one(run, tmp_path, env):
    assert run("--frames 1 --screenshot a.png", env=NO_DISPLAY | env).returncode == 0
    assert (picture(tmp_path / "a.png") == (51, 102, 153)).all()


@pytest.mark.slow
def test_with_no_xvfb_it_says_how_to_get_it_unless_none_is_needed(run):
    env = NO_DISPLAY | {"PATH": ""}
    done = run("--frames 1", env=env)
    assert done.returncode == 1
    assert "apt-get install xvfb" in done.stderr
    args = "run", "--frames", 1, PROGRAMS / "with_pyglet.py", "headless"
    assert cli(*args, env=env).stderr == ""
