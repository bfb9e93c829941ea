"""`accumgl demo` and `accumgl info`."""

import fcntl
import os
import pty
import re
import shutil
import struct
import subprocess
import sys
import termios

import numpy as np
import pytest
from gallery import render
from helpers import NO_DISPLAY, ROOT, cli, picture, screenshot, steps
from PIL import Image

from accumgl._cli.demo import DEMOS
from accumgl._cli.main import main
from accumgl._pictures.files import replacing

SMALL = "--size", "96x54", "--samples", "4"


@pytest.mark.parametrize("name", DEMOS)
@pytest.mark.quick("dof")
def test_each_demo_is_repeatable_and_shows_its_effect(tmp_path, name):
    assert (
        main(["demo", name, "-o", str(tmp_path / "a.png"), "--size", "160x90", "--samples", "12"])
        == 0
    )
    on, off = (np.asarray(render(name, (160, 90), effect, 12)) for effect in (True, False))
    assert np.array_equal(picture(tmp_path / "a.png"), on)
    assert on.std() > 15
    assert (steps(on, off) > 8).mean() > 0.03


def test_demos_use_only_the_public_api():
    for path in (ROOT / "demos").glob("*.py"):
        source = path.read_text()
        assert not re.search(r"accumgl\._|from accumgl import _", source), path


def test_output_formats(tmp_path):
    for name, frames in ("a.jpg", 1), ("a.gif", 3), ("a.webp", 3), ("a.npy", 1), ("b.npy", 2):
        assert (
            main(["demo", "dof", "-o", str(tmp_path / name), "--frames", str(frames), *SMALL]) == 0
        )
    assert Image.open(tmp_path / "a.jpg").format == "JPEG"
    for name in "a.gif", "a.webp":
        with Image.open(tmp_path / name) as loop:
            assert (loop.n_frames, loop.info["loop"], loop.size) == (3, 0, (96, 54))
    floats = np.load(tmp_path / "a.npy")
    assert (floats.dtype, floats.shape) == (np.float32, (54, 96, 4))
    assert floats.max() > 1.5
    assert np.array_equal(np.load(tmp_path / "b.npy")[0], floats)


def test_the_list_and_info(capsys):
    assert main(["demo"]) == main(["info"]) == 0
    printed = capsys.readouterr().out
    assert all(word in printed for word in (*DEMOS, "renderer", "version", "EGL", "largest size"))


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("demo nope", "choose from dof"),
        ("demo dof", "-o dof.png"),
        ("demo dof -o missing/a.png", "create the folder"),
        ("demo dof -o a.txt", ".png"),
        ("demo dof -o .", "folder"),
        ("demo dof -o good.png --size 0x5", "at least 1x1"),
        ("demo dof -o good.png --size 99999x5", "too large"),
        ("demo dof -o good.png --size big", "WIDTHxHEIGHT"),
        ("demo dof -o good.png --samples 0", "1 or more"),
        ("demo dof -o good.png --frames 2", ".gif"),
        ("run nope.py", "no such file"),
        ("run", "name the script"),
    ],
)
@pytest.mark.quick("demo nope-choose from dof")
def test_bad_input_is_one_line(tmp_path, args, message):
    (tmp_path / "good.png").write_text("good")
    done = cli(*args.split(), cwd=tmp_path, env=NO_DISPLAY, check=False)
    assert done.returncode != 0
    assert done.stderr.count("\n") == 1
    assert message in done.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("good.png", "good")]


def test_an_interrupted_write_keeps_the_old_file(tmp_path):
    (tmp_path / "a.png").write_text("good")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "a.png") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["good"]


def test_a_terminal_gets_a_progress_bar(tmp_path):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    command = [sys.executable, "-m", "accumgl", "demo", "dof", "-o", tmp_path / "a.png", *SMALL]
    subprocess.run(command, stderr=theirs, check=True)
    assert re.search(rb"rendering: +\d+%", os.read(ours, 4096))
    os.close(ours), os.close(theirs)


@pytest.mark.slow
def test_the_stand_alone_example(display, tmp_path):
    assert screenshot(tmp_path, shutil.copy(ROOT / "demos/cubes.py", tmp_path)).std() > 20


@pytest.mark.parametrize("name", ["trails", "convolve", "antialias"])
@pytest.mark.quick("trails")
def test_a_window_exits_after_its_frames(display, name):
    assert "orbit" in cli("demo", name, "--frames", 3, *SMALL).stdout
