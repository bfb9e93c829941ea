"""The recipes of docs/libraries.md. `make test-libraries` installs the libraries and runs this."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import ROOT, picture, python, steps

SECTIONS = (ROOT / "docs/libraries.md").read_text().split("\n## ")
RECIPES = {
    section.split()[0]: code
    for section in SECTIONS
    for code in re.findall(r"```python\n(.*?)```", section, re.S)
}

# Draws one shot through `render`, and then the same shot straight into the window.
COMPARISON = """
import dataclasses, moderngl, numpy
ours = getattr(window, "ctx", None) or ctx
shots, sharp = [], dataclasses.replace(camera, aperture=0)
def keep(shot):
    shots.append(shot), draw(shot)
accumgl.render(ours, keep, sharp, size=window.size, samples=1, colors="srgb").save("one.png")
(screen := ours.detect_framebuffer(0)).use()
screen.clear()
draw(dataclasses.replace(shots[0], framebuffer=screen))
numpy.save("window.npy", numpy.frombuffer(screen.read(), "u1").reshape(180, 320, 3)[::-1])
"""


@pytest.mark.parametrize("library", RECIPES)
def test_a_recipe_gives_its_windows_picture_with_the_effect_added(display, tmp_path, library):
    env = {"PYTHONPATH": str(Path(sys.prefix, "libraries"))}
    done = python("-c", RECIPES[library] + COMPARISON, cwd=tmp_path, env=env)
    assert "accumgl:" not in done.stderr
    window, one = np.load(tmp_path / "window.npy"), picture(tmp_path / "one.png")
    (blurred,) = (picture(path) for path in tmp_path.glob("*.png") if path.stem != "one")
    assert window.std() > 10
    # A window's rows run the other way, so the rasteriser may break a tie on an edge differently.
    assert (steps(one, window) <= 1).mean() > 0.995
    assert 0.1 < steps(blurred, window).mean() < 6
