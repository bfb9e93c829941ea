"""`accumgl run --pace`."""

import numpy as np
import pytest
from helpers import ROOT, cli

pytestmark = pytest.mark.usefixtures("display")


def record(folder, game, pace):
    """Where the edge is in each picture, and the closing line."""
    options = "--pace", pace, "--fps", 20, "--samples", 4, "--frames", 24
    done = cli(
        "run", *options, "--record", folder / "a.npy", ROOT / "tests/programs/games.py", game
    )
    return (np.load(folder / "a.npy")[:, -1, :, 0] == 255).sum(axis=1), done.stderr


@pytest.mark.parametrize("game", ["title", "snake", "menu", "stars"])
@pytest.mark.quick("title")
def test_the_pace_of_a_display_is_right_for_any_game(tmp_path, game):
    edges, line = record(tmp_path, game, "display")
    assert edges[-1] - edges[-11] == pytest.approx(150, abs=5)
    assert "--pace" not in line and "fixed step" not in line


@pytest.mark.slow
def test_the_pace_of_the_samples_is_not_probed(tmp_path):
    edges, line = record(tmp_path, "stars", "samples")
    assert edges[-1] - edges[-11] == pytest.approx(150, abs=2)
    assert line == "accumgl: recorded 24 pictures of 600x16 with 4 samples each\n"


@pytest.mark.slow
def test_a_title_does_not_end_the_probing(tmp_path):
    edges, line = record(tmp_path, "title", "auto")
    assert edges[-1] - edges[-11] == pytest.approx(150, abs=5)
    assert "--pace display" in line
