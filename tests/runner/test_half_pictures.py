"""A single pass is never taken for the picture without a word."""

import pytest
from helpers import ROOT, cli, picture

pytestmark = pytest.mark.usefixtures("display")
PROGRAM = ROOT / "tests/programs/one_picture.py"
UPDATE = {"ACCUMGL_UPDATE_REFERENCES": "1"}


@pytest.mark.parametrize("frames", [1, 2, 12, 13])
@pytest.mark.quick("1")
def test_frames_that_end_on_a_pass_are_named(tmp_path, frames):
    done = cli("run", "--frames", frames, "--screenshot", tmp_path / "a.png", PROGRAM, 0, "second")
    assert "leave --frames out" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("arguments", ["0.4", "5", "0.4 second", "5 second"])
def test_a_slow_picture_never_becomes_the_reference(tmp_path, arguments):
    options = "--idle", 1, "--expect", tmp_path / "a.png"
    done = cli("run", *options, PROGRAM, *arguments.split(), env=UPDATE, check=False)
    assert done.returncode == 1 and "raise --idle" in done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.slow
@pytest.mark.parametrize(("arguments", "red"), [("0.02", 128), ("0 second", 128), ("0 habit", 255)])
def test_a_finished_one_does(tmp_path, arguments, red):
    options = "--idle", 1, "--expect", tmp_path / "a.png"
    done = cli("run", *options, PROGRAM, *arguments.split(), env=UPDATE)
    assert "single pass" not in done.stderr
    assert picture(tmp_path / "a.png")[0, 0, 0] == pytest.approx(red, abs=1)
