"""`accumgl demo` and `accumgl info`."""

import contextlib
import ctypes
import fcntl
import os
import pty
import re
import struct
import subprocess
import sys
import termios
from dataclasses import replace

import numpy as np
import pytest
from accumgl.demos._offscreen import render
from helpers import NO_DISPLAY, ROOT, cli, picture, steps, wait_until
from PIL import Image

from accumgl._cli.demo import DEMOS, load
from accumgl._cli.main import main
from accumgl._files import replacing

SMALL = "--size", "96x54", "--samples", "4"


@pytest.mark.parametrize("name", DEMOS)
def test_each_demo_is_repeatable_and_shows_its_effect(tmp_path, name):
    assert (
        main(["demo", name, "-o", str(tmp_path / "a.png"), "--size", "160x90", "--samples", "12"])
        == 0
    )
    scene = load(name)
    on, off = (
        next(render(scene, replace(scene.shot, samples=12, effect=effect), (160, 90)))[..., :3]
        for effect in (True, False)
    )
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


def xdotool(*args):
    return subprocess.run(
        ["xdotool", *map(str, args)], capture_output=True, text=True
    ).stdout.strip()


@contextlib.contextmanager
def demo_window(folder, name):
    command = [sys.executable, "-m", "accumgl", "demo", name, "--size", "160x90", "--samples", "8"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            window = wait_until(lambda: xdotool("search", "--name", "samples"))
            xdotool("mousemove", "--window", window, 40, 40, "windowfocus", window)
            yield process, window
        finally:
            process.kill()


def test_a_window_obeys_keys_the_mouse_and_resizing(display, tmp_path):
    with demo_window(tmp_path, "dof") as (process, window):

        def title_shows(text):
            wait_until(lambda: text in xdotool("getwindowname", window))

        def saved(number):
            xdotool("key", "s")
            wait_until((tmp_path / f"dof-{number}.png").exists)
            return picture(tmp_path / f"dof-{number}.png")

        title_shows("8/8 samples")
        first = saved(1)
        xdotool("mousedown", 1, "mousemove_relative", 60, 10, "mouseup", 1, "key", "m")
        title_shows("16/16 samples")
        assert steps(saved(2), first).mean() > 10
        for action, text in (
            (("key", "Up"), "focus 7.79"),
            (("click", 4), "focus 7.01"),
            (("key", "Right"), "aperture 0.4"),
            (("key", "e"), "effect off"),
        ):
            xdotool(*action)
            title_shows(text)
        xdotool("windowsize", window, 200, 120, "key", "n")
        title_shows("8/8 samples")
        assert saved(3).shape == (120, 200, 3)
        xdotool("key", "Escape")
        assert process.wait(60) == 0
        assert "save a picture" in process.stdout.read()


def test_an_animated_window_pauses_and_closes(display, tmp_path):
    with demo_window(tmp_path, "motion-blur") as (process, window):
        for state in "playing", "paused":
            xdotool("key", "space")
            wait_until(lambda: state in xdotool("getwindowname", window))  # noqa: B023
        xdotool("key", "x")
        wait_until(
            lambda: re.search(r"shutter 0\.11.*paused.*8/8.*fps", xdotool("getwindowname", window))
        )
        request_close(int(window))
        assert process.wait(60) == 0


def request_close(window):
    """What a window manager sends when the close button is pressed."""
    x11 = ctypes.CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = ctypes.c_void_p
    server = ctypes.c_void_p(x11.XOpenDisplay(None))
    protocols, delete = (
        x11.XInternAtom(server, name, 0) for name in (b"WM_PROTOCOLS", b"WM_DELETE_WINDOW")
    )
    message = (ctypes.c_long * 24)(33, 0, 1, 0, window, protocols, 32, delete)  # a ClientMessage
    x11.XSendEvent(server, ctypes.c_ulong(window), 0, ctypes.c_long(0), message)
    x11.XCloseDisplay(server)


@pytest.mark.parametrize("name", ["trails", "convolve"])
def test_a_window_exits_after_its_frames(display, name):
    assert "orbit" in cli("demo", name, "--frames", 3, *SMALL).stdout
