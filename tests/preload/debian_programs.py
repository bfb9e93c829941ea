"""Real programs from Debian's packages. `make test-debian` installs them and runs this."""

import glob

import numpy as np
import pytest
from helpers import cli, picture, steps

pytestmark = pytest.mark.usefixtures("display")

# A square that crosses the picture once a second, over a still bar eight times as long.
SCENE = """
Group {
  StateSet { GL_LIGHTING OFF }
  MatrixTransform {
    UpdateCallbacks { AnimationPathCallback { AnimationPath { LoopMode SWING ControlPoints {
      0 -3 0 0  0 0 0 1  1 1 1
      1  3 0 0  0 0 0 1  1 1 1 } } } }
    Geode { ShapeDrawable { Box { Center 0 0 0 HalfLengths 0.5 0.001 0.5 } color 1 1 1 1 } }
  }
  Geode { ShapeDrawable { Box { Center 0 0 -2 HalfLengths 4 0.001 0.5 } color 1 1 1 1 } }
}
"""


@pytest.mark.parametrize("platform", ["glx", "x11_egl"])
@pytest.mark.parametrize("name", ["clear-accum", "gl-1.0-beginend-coverage"])
def test_piglit(name, platform):
    (program,) = glob.glob(f"/usr/lib/*/piglit/bin/{name}")
    done = cli("run", program, "-auto", env={"PIGLIT_PLATFORM": platform})
    assert done.stdout.endswith('PIGLIT: {"result": "pass" }\n')


def test_osgmotionblur_spreads_a_moving_square_and_keeps_its_light(tmp_path):
    (tmp_path / "scene.osg").write_text(SCENE)
    options = "--idle", 1, "--screenshot", "a.png", "osgmotionblur", "-P", 0.3, "scene.osg"
    done = cli("run", *options, cwd=tmp_path, env={"OSG_WINDOW": "0 0 320 240"})
    assert "error" not in (done.stdout + done.stderr).lower()
    red = picture(tmp_path / "a.png")[..., 0].astype(float)
    rows = np.flatnonzero((light := red - red[0, 0]).any(axis=1))
    square, bar = light[rows[3]], light[rows[-3]]
    assert square.sum() == pytest.approx(bar.sum() / 8, rel=0.05)
    assert (square > 5).sum() > 2 * (bar > 5).sum() / 8


def test_pymols_dynamic_stereo_is_the_mean_of_its_two_eyes(tmp_path):
    def shown(mode, width):
        settings = (
            "set stereo_angle, 15",
            "set internal_feedback, 0",
            "set stereo_dynamic_strength, 0",
        )
        script = "fragment trp", "show spheres", "orient", "zoom all, 3", *settings, "stereo on"
        (tmp_path / "a.pml").write_text("\n".join(script))
        pymol = (
            "/usr/bin/python3",
            "-m",
            "pymol",
            "-xiq",
            "-W",
            width,
            "-H",
            240,
            "-t",
            mode,
            "a.pml",
        )
        done = cli("run", "--idle", 2, "--screenshot", "a.png", *pymol, cwd=tmp_path)
        assert "Error" not in done.stdout + done.stderr
        return picture(tmp_path / "a.png")

    left, right = np.split(shown(3, 640).astype(float), 2, axis=1)  # side by side
    assert (steps(left, right) > 30).mean() > 0.05
    assert (steps(shown(11, 320), (left + right) / 2) <= 2).mean() > 0.995
