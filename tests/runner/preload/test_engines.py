"""Recordings of real engines. `make test-debian` installs them and runs this."""

import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import ROOT, cli, picture, program_text, steps

from accumgl._cli.selftest.sequences import linear_to_srgb, srgb_to_linear

pytestmark = pytest.mark.debian

SCENES = ROOT / "tests/programs/engines"
FULL = "with 16 samples each. The pace was `samples`"
# For each scene: its streak in pixels, and what the summary must say. With a shutter of 50 ms the
# bar moves 14 pixels from the first sample to the last, and 10 or 15 at a display's pace.
EXPECTED = {
    "love": ((13, 15), FULL),
    "godot": ((9, 16), FULL),  # it smooths its clock's steps, which shows in the first pictures
    "godot unsmoothed": ((13, 15), FULL),
    "raylib": ((13, 15), FULL),
    "raylib limited": ((10, 17), "limits its frame rate"),
    "panda3d": ((13, 15), FULL),
    "ursina": ((13, 15), FULL),
    "pyglet": ((13, 15), FULL),
    "pyglet limited": ((10, 15), "timer of its own"),
    "pygame": ((13, 15), FULL),
    "pygame counted": ((10, 10), "fixed step in each frame"),
}


@pytest.fixture
def record(tmp_path):
    def record(options, *command):
        libraries = {"PYTHONPATH": str(Path(sys.prefix, "libraries"))}
        env = libraries | {"HOME": str(tmp_path), "PATH": "/usr/games:/usr/bin:/bin"}
        output = "--record", tmp_path / "a.npy"
        done = cli("run", "--headless", *options.split(), *output, *command, env=env, cwd=tmp_path)
        return np.load(tmp_path / "a.npy"), done.stderr

    return record


def command_for(scene, folder):
    if scene == "love":
        return "love", SCENES / "love"
    if scene.startswith("godot"):  # which writes into its project
        project = shutil.copytree(SCENES / "godot", folder / "godot")
        if "unsmoothed" in scene:
            (project / "override.cfg").write_text("[physics]\ncommon/physics_jitter_fix=0\n")
        return "godot3", "--path", project, "--audio-driver", "Dummy"
    return SCENES / "bar.py", *scene.split()


@pytest.mark.parametrize("scene", EXPECTED)
def test_the_speed_and_the_streak(record, tmp_path, scene):
    options = "--start 0.2 --fps 10 --samples 16 --frames 6"
    pictures, messages = record(options, *command_for(scene, tmp_path))
    light = srgb_to_linear(pictures[:, 32] / 255)[..., 0]
    centres = light @ np.arange(320) / light.sum(axis=1)
    streaks = (light > 0).sum(axis=1) - 20
    print(np.diff(centres), streaks, messages)
    (shortest, longest), summary = EXPECTED[scene]
    assert (centres[-1] - centres[0]) / 5 == pytest.approx(30, abs=0.6)
    assert shortest <= streaks.min() and streaks.max() <= longest
    assert summary in messages


def test_glmark2s_cube_turns_once_in_ten_seconds(record):
    command = "glmark2", "--size", "160x120", "--benchmark", "build:model=cube:duration=99"
    blurred, messages = record("--fps 0.5 --samples 16 --frames 7", *command)
    assert steps(blurred[1], blurred[6]).mean() < 0.01 < 5 < steps(blurred[1], blurred[5]).mean()
    sharp = record("--fps 16 --frames 48", *command)[0][32:]  # at the times of those samples
    expected = 255 * linear_to_srgb(srgb_to_linear(sharp / 255).mean(axis=0))
    assert (steps(blurred[1, ..., :3], np.rint(expected[..., :3])) <= 2).mean() > 0.99
    assert FULL in messages


def test_chromium_bsu_has_one_speed_whatever_the_samples(record):
    options = "--start 1 --fps 20 --frames 8 --shutter 0.001"
    command = "chromium-bsu", "--window", "--noaudio"
    plain, _ = record(options, *command)
    many, messages = record(options + " --samples 8", *command)
    assert steps(plain[0], plain[-1]).mean() > 1
    assert steps(plain[-1], many[-1]).mean() < 0.1
    assert "fixed step in each frame" in messages


def test_a_pyvista_script_needs_no_prefix(tmp_path):
    (tmp_path / "a.py").write_text("import pyvista; pyvista.Sphere().plot(window_size=(99, 99))")
    env = {"PYTHONPATH": str(Path(sys.prefix, "libraries"))}
    cli("run", "--headless", "--screenshot", "a.png", "a.py", cwd=tmp_path, env=env)
    assert picture(tmp_path / "a.png").std() > 10


def test_coin_keeps_its_antialiasing_through_pivy(tmp_path):
    """Coin accumulates in C++."""
    (tmp_path / "a.py").write_text(program_text("engines/with_coin.py"))
    cli("run", "--headless", "--screenshot", "a.png", "a.py", cwd=tmp_path)
    assert len(np.unique(picture(tmp_path / "a.png"))) > 5
