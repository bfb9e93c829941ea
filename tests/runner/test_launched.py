"""A game that a launcher starts has the clock that it has by itself."""

import datetime
import sys

import numpy as np
import pytest
from helpers import ROOT, cli, picture

pytestmark = pytest.mark.usefixtures("display")

BEGINNING = """
import logging, random, time
START, UPTIME, BLUE = time.time(), time.monotonic(), random.random()
time.sleep(0.01)
"""
GAME = """
import pyglet
ticks = []
pyglet.clock.schedule_interval(ticks.append, 1 / 30)
window = pyglet.window.Window(8, 8)

@window.event
def on_draw():
    age = time.time() - START + time.monotonic() - UPTIME
    pyglet.gl.glClearColor(age + time.time() % 1, len(ticks) / 10, BLUE, 1)
    window.clear()

pyglet.app.run()
"""
OPTIONS = "run", "--repeatable", "--idle", 1, "--frames", 8, "--screenshot"


def launcher(folder, kind, *arguments):
    if kind == "shell":
        (file := folder / "launch").write_text(f"#!/bin/sh\n{sys.executable} {arguments[0]}\n")
        file.chmod(0o755)
    else:
        command = [sys.executable, *arguments]
        (file := folder / "launch.py").write_text(f"import subprocess; subprocess.run({command})")
    return file


@pytest.mark.parametrize("way", ["script", "shell", "-m", "-c", "helper module", "no preloading"])
@pytest.mark.quick("script")
def test_it_gives_the_same_frames(tmp_path, way):
    (tmp_path / "game.py").write_text(BEGINNING + GAME)
    (package := tmp_path / "package").mkdir()
    (package / "main.py").write_text(BEGINNING + GAME)
    (package / "__main__.py").write_text("def run():\n    from . import main\nrun()")
    (tmp_path / "start.py").write_text("import os, package.main as game")
    arguments = {
        "-m": ["-m", "package"],
        "-c": ["-c", "import game"],
        "helper module": ["start.py"],
    }
    env = {"ACCUMGL_NO_PRELOAD": "1"} if way == "no preloading" else {}
    cli(*OPTIONS, "alone.png", "game.py", cwd=tmp_path, env=env)
    launch = launcher(tmp_path, way, *arguments.get(way, ["game.py"]))
    done = cli(*OPTIONS, "launched.png", launch, cwd=tmp_path, env=env)
    assert all(0 < channel < 255 for channel in picture(tmp_path / "alone.png")[0, 0])
    assert np.array_equal(picture(tmp_path / "launched.png"), picture(tmp_path / "alone.png"))
    assert "may vary" not in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("loop", ["glut timer", "pygame tick-first", "qt timer", "tk"])
def test_it_matches_the_reference_of_a_direct_run(tmp_path, loop):
    launch = launcher(tmp_path, "script", str(ROOT / "tests/programs/loops.py"), *loop.split())
    reference = ROOT / f"tests/references/{loop.replace(' ', '-')}-plain.png"
    cli("run", "--repeatable", "--idle", 1, "--frames", 8, "--expect", reference, launch)


@pytest.mark.parametrize("load", ["__import__('glfw')", "ctypes.CDLL('libGL.so.1')"])
def test_no_clock_runs_back_when_opengl_comes_unforeseen(tmp_path, load):
    code = f"""if True:
        import ctypes, time
        clocks = time.time, time.monotonic, time.perf_counter, time.process_time
        while time.process_time() < 1.1:
            pass
        before = [clock() for clock in clocks]
        {load}
        sum(range(10**6))
        print(*(round(clock() - old, 2) for clock, old in zip(clocks, before)), flush=True)
        print(time.monotonic() == time.monotonic())"""
    done = cli("run", "--repeatable", launcher(tmp_path, "script", "-c", code))
    *steps, stands_still = done.stdout.split()
    assert all(0 <= float(step) < 30 for step in steps) and stands_still == "True"
    assert len(steps) == 4 and "-" not in done.stdout


@pytest.mark.slow
def test_a_game_that_has_seen_the_real_time_is_named(tmp_path):
    hidden = GAME.replace("import pyglet", "pyglet = __import__('pyglet')")
    (tmp_path / "game.py").write_text(BEGINNING + hidden)
    done = cli(*OPTIONS, "a.png", launcher(tmp_path, "script", "game.py"), cwd=tmp_path)
    assert "read the real time before it loaded OpenGL" in done.stderr
    assert picture(tmp_path / "a.png")[0, 0, 1] > 0  # its timer ticks


def test_a_library_that_could_open_a_window_does_not_count(tmp_path):
    code = "import time, tkinter, numpy, PIL.Image, pytest; print(time.localtime().tm_year)"
    done = cli("run", "--repeatable", launcher(tmp_path, "script", "-c", code))
    assert done.stdout == f"{datetime.date.today().year}\n"
