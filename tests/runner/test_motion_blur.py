"""`accumgl run --fps --samples --shutter`, and the repeatable clock of compiled programs."""

import fcntl
import os
import pty
import re
import struct
import subprocess
import sys
import termios

import model
import numpy as np
import pytest
from glut_program import run  # noqa: F401
from helpers import ROOT, cli, environment, picture, steps
from PIL import Image

from accumgl._cli.main import main
from accumgl._cli.selftest.sequences import linear_to_srgb, srgb_to_linear

pytestmark = pytest.mark.usefixtures("display")
FEWER = "fewer samples"


def mean_light(frames):
    """The float64 model of one picture, as bytes."""
    light = np.mean([srgb_to_linear(np.dstack([f, f[..., 0]]) / 255) for f in frames], axis=0)
    return np.rint(255 * linear_to_srgb(light))[..., :3]


def edge_at(seconds):
    return 255 * np.broadcast_to(np.arange(128)[:, None] < int(300 * seconds + 10.5), (8, 128, 3))


@pytest.fixture
def program(build):
    def command(name):
        language, _, way = name.partition(" ")
        if language == "python":
            return ROOT / "tests/programs/moving.py", way
        return (
            (build("timer.c", "glut gl"),)
            if language == "glut"
            else (build("moving.cpp", "glfw3 gl"), way)
        )

    return command


def record(folder, command, options):
    done = cli("run", *options.split(), "--frames", 3, "--record", folder / "a.npy", *command)
    return np.load(folder / "a.npy")[..., :3], done.stderr


@pytest.mark.parametrize(
    "name",
    ["python tick", "python sleep", "python multisample", "c++", "c++ limiter", "c++ deadline"],
)
@pytest.mark.quick("python tick")
def test_an_edge_is_an_even_ramp_and_keeps_its_speed(program, tmp_path, name):
    pictures, messages = record(tmp_path, program(name), "--fps 10 --samples 16")
    expected = [
        mean_light([edge_at(k / 10 + 0.05 * i / 16 + 1e-9) for i in range(16)]) for k in range(3)
    ]
    ramp = [np.flatnonzero((row > 0) & (row < 255)) for row in pictures[:, 0, :, 0]]
    assert [(part[0], len(part)) for part in ramp] == [(10, 14), (40, 14), (70, 14)]
    # The middle sample lies exactly between two pixels, so rounding decides one column.
    assert ((steps(pictures, np.array(expected))[:, 0] > 1).sum(axis=1) <= 1).all()
    assert messages == (
        "accumgl: recorded 3 pictures of 128x8 with 16 samples each. The pace was `samples`: "
        "if the speed looks wrong, pass --pace display\n"
    )


@pytest.mark.parametrize("name", ["python timer", "glut", "c++ timer"])
@pytest.mark.parametrize("samples", [1, 10])
@pytest.mark.quick("1-python timer")
def test_a_program_with_its_own_timer_keeps_its_speed(program, tmp_path, name, samples):
    pictures, messages = record(
        tmp_path, program(name), f"--fps 10 --samples {samples} --shutter 0.1"
    )
    times = [[0.02 * ((100 * k + 10 * i) // 20) for i in range(samples)] for k in range(3)]
    expected = [mean_light(list(map(edge_at, each))) for each in times]
    assert steps(pictures, np.array(expected)).max() <= 1
    assert messages.count("with 5 samples each, not 10. The program draws on a timer") == (
        samples > 1
    )


@pytest.mark.slow
def test_the_programs_own_buffer_is_not_disturbed(tmp_path):
    options = "--fps", 30, "--shutter", "1/30", "--samples", 2, "--frames", 2
    cli("run", *options, "--screenshot", tmp_path / "a.png", ROOT / "tests/programs/with_glut.py")
    assert steps(picture(tmp_path / "a.png"), mean_light([model.bars(3), model.bars(4)])).max() <= 1


@pytest.mark.slow
def test_every_level_of_a_still_picture_comes_back_exactly(run, tmp_path):
    before = "ramp = bytes(n // 3 % 256 for n in range(3600))"
    draw = "print(glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)[0]); "
    draw += "glWindowPos2i(0, 0), glDrawPixels(40, 30, GL_RGB, GL_UNSIGNED_BYTE, ramp)"
    done = run("--samples 20 --frames 2 --screenshot a.png", draw, before)
    assert set(done.stdout.split()) == {"51"}
    assert picture(tmp_path / "a.png")[::-1, :, 0].ravel().tolist() == [
        n % 256 for n in range(1200)
    ]


def test_a_program_that_draws_once_gives_that_frame(run, tmp_path):
    done = run("--samples 8 --screenshot a.png", before="display(); sys.exit()")
    assert (done.returncode, done.stderr.count(FEWER)) == (0, 1)
    assert (picture(tmp_path / "a.png") == (51, 102, 153)).all()


@pytest.mark.slow
def test_a_failure_keeps_the_pictures_so_far(run, tmp_path):
    before = "start = time.monotonic()\nwhile time.monotonic() < start + 0.15: display()\n1 / 0"
    draw = "glRectf(-1, -1, 9 * (time.monotonic() - start) - 0.9, 1)"
    done = run("--fps 20 --samples 2 --record a.gif", draw, before)
    assert (done.returncode, (tmp_path / "a.gif").exists()) == (1, False)
    assert Image.open(tmp_path / "a.partial.gif").n_frames == 3


def test_an_old_context_is_named(run):
    done = run("--samples 2 --screenshot a.png", env={"MESA_GL_VERSION_OVERRIDE": "2.1"})
    assert (done.returncode, done.stderr.count("--samples needs desktop OpenGL 3.3")) == (1, 1)


@pytest.mark.parametrize(
    "options",
    [
        "--fps=0",
        "--pace=fast",
        "--fps=-1",
        "--fps=1e9",
        "--fps=nan",
        "--samples=0",
        "--samples=1000000",
        "--shutter=0",
        "--shutter=-1",
        "--shutter=0.02",
        "--fps=10 --shutter=1/9",
        "--samples=4096 --shutter=0.001",
    ],
)
def test_bad_values_are_refused_before_the_program_starts(capsys, options):
    try:
        status = main(["run", *options.split(), "-m", "this"])
    except SystemExit as exit:
        status = exit.code
    assert status in (1, 2)
    assert options.split()[-1].partition("=")[0] in capsys.readouterr().err


def test_a_terminal_shows_progress(program, tmp_path):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    command = "-m", "accumgl", "run", "--samples", "2", "--frames", "2", "--record", "a.gif"
    subprocess.run(
        [sys.executable, *command, *program("c++")],
        stderr=theirs,
        cwd=tmp_path,
        env=environment({}),
    )
    os.write(theirs, b"end")
    assert b"recording" in os.read(ours, 9999)


@pytest.mark.slow
def test_a_compiled_program_has_the_date_and_frames_of_a_python_one(program):
    lines = cli("run", "--repeatable", "--frames", 4, *program("c++ date")).stdout.splitlines()
    assert lines == [f"946728000 {n * 1000 // 60}" for n in range(4)]
    assert not cli("run", "--frames", 1, *program("c++ date")).stdout.startswith("9467")


@pytest.mark.parametrize("way", ["sleeper", "condition"])
@pytest.mark.slow
def test_a_compiled_programs_thread_takes_turns_with_the_frames(program, way):
    done = cli("run", "--repeatable", "--frames", 8, *program("c++ " + way))
    assert done.stdout.split() == [str(n * 1000 // 60 // 4) for n in range(8)]


@pytest.mark.parametrize("way", ["join", "unreachable"])
@pytest.mark.slow
def test_a_wait_that_we_cannot_see_does_not_hang(program, way):
    assert cli("run", "--repeatable", "--frames", 5, *program("c++ " + way)).stderr == ""


def edges(pictures):
    """For each picture, where its edge starts to fall and where it has reached black."""
    rows = pictures[:, 0, :, 0]
    return [((row == 255).sum(), (row > 0).sum()) for row in rows]


@pytest.mark.parametrize("name", ["python counted", "python counted-free", "c++ counted"])
@pytest.mark.parametrize("options", ["--fps 10", "--fps 10 --samples 32", "--fps 20 --samples 3"])
@pytest.mark.quick("--fps 10-c++ counted")
def test_a_program_that_counts_frames_has_the_speed_of_a_display(program, tmp_path, name, options):
    pictures, messages = record(tmp_path, program(name), options)
    fps = int(options.split()[1])
    frames_in_shutter = 1 if "samples" not in options else {10: 3, 20: 2}[fps]
    starts = [10 + 300 * picture // fps for picture in range(3)]
    assert edges(pictures) == [(start, start + 5 * (frames_in_shutter - 1)) for start in starts]
    assert "fixed step in each frame" in messages


@pytest.mark.parametrize("name", ["python late", "c++ late"])
@pytest.mark.parametrize("start", [0, 0.1])
@pytest.mark.quick("0-python late")
def test_a_program_that_shows_each_moment_late_has_no_ghost(program, tmp_path, name, start):
    pictures, _ = record(tmp_path, program(name), f"--fps 10 --samples 16 --start {start}")
    assert [end - start for start, end in edges(pictures)] == pytest.approx([14] * 3, abs=1)


@pytest.mark.parametrize("name", ["python tick", "python counted", "c++"])
@pytest.mark.parametrize("options", ["--fps 20", "--fps 20 --samples 4", ""])
@pytest.mark.quick("--fps 20-python tick")
def test_start_skips_that_much_of_the_programs_time(program, tmp_path, name, options):
    pictures, _ = record(tmp_path, program(name), options + " --start 0.2")
    step = 15 if options else 5
    assert [start for start, _ in edges(pictures)] == [70, 70 + step, 70 + 2 * step]


@pytest.mark.slow
def test_a_program_that_counts_frames_only_after_its_menu(program, tmp_path):
    options = "--fps", 20, "--samples", 8, "--frames", 8, "--record", tmp_path / "a.npy"
    done = cli("run", *options, *program("python menu"))
    starts = [start for start, _ in edges(np.load(tmp_path / "a.npy"))]
    assert np.diff(starts)[-3:].tolist() == [15] * 3
    assert re.search(r"60 Hz display from picture \d on", done.stderr)


@pytest.mark.slow
def test_a_recording_in_which_nothing_moves_says_so(run):
    assert "Every picture is the same" in run("--samples 2 --frames 3 --record a.npy").stderr


@pytest.mark.slow
def test_a_loading_screen_is_waited_for_and_a_hang_is_named(run, tmp_path):
    loading = "display(); os.system('sleep 2')"
    run("--idle 1 --frames 3 --record a.npy", before=loading)
    assert len(np.load(tmp_path / "a.npy")) == 3
    done = run("--idle 1 --frames 3 --record a.npy", before="display(); os.system('sleep 99')")
    assert "we stopped the program" in done.stderr and "--idle" in done.stderr


def test_a_window_that_grows_is_fitted_into_the_video(run, tmp_path):
    before = "display(); glutReshapeWindow(160, 60)"
    done = run("--frames 30 --record a.npy", "glRectf(0, -1, 1, 1)", before)
    assert "changed to 160x60" in done.stderr and "video's 40x30" in done.stderr
    last = np.load(tmp_path / "a.npy")[-1, ..., :3]
    assert last[[0, 15, 15], [5, 5, 35]].tolist() == [[0, 0, 0], [51, 102, 153], [255] * 3]
