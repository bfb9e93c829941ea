"""Real programs from Debian's packages. `make test-debian` installs them and runs this."""

import glob
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import cli, picture, steps

pytestmark = [pytest.mark.debian, pytest.mark.usefixtures("display")]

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


def strongest_edges(image):
    """The share of an image's change that lies in large steps between neighbours."""
    changes = abs(np.diff(image.astype(int), axis=1))
    return changes[changes > 60].sum() / changes.sum()


def test_an_xscreensaver_hack_is_blurred(tmp_path):
    hack = "/usr/libexec/xscreensaver/gears", "-delay", 0, "-geometry", "320x240"
    for samples in 1, 16:
        options = "--fps", 15, "--samples", samples, "--frames", 3, "--record", f"{samples}.npy"
        assert "recorded 3 pictures" in cli("run", *options, *hack, cwd=tmp_path).stderr
    sharp, blurred = (np.load(tmp_path / f"{samples}.npy")[..., :3] for samples in (1, 16))
    assert steps(blurred[0], blurred[2]).mean() > 0.1
    # It seeds itself from its process id, so only the hardness of the edges can be compared.
    assert strongest_edges(blurred[2]) < 0.85 * strongest_edges(sharp[2])


def test_neverball_repeats_and_is_blurred_only_where_it_moves(tmp_path):
    def last_picture(*options):
        options = *options, "--fps", 5, "--frames", 8, "--screenshot", "a.png"
        cli("run", *options, "/usr/games/neverball", cwd=tmp_path, env={"HOME": str(tmp_path)})
        return picture(tmp_path / "a.png")

    sharp, blurred = last_picture(), last_picture("--samples", 4)
    assert np.array_equal(blurred, last_picture("--samples", 4))
    assert 0.02 < (steps(sharp, blurred) > 2).mean() < 0.9


# Each shows a grey that follows its toolkit's own clock: from black to white in one second.
FADES = {
    "gtk": """
import time, gi
gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk
from OpenGL.GL import *
def render(area, context, times=[]):
    times.append(time.monotonic())
    glClearColor(*[times[-1] - times[0]] * 3, 1), glClear(GL_COLOR_BUFFER_BIT)
    GLib.idle_add(area.queue_render)
window, area = Gtk.Window(), Gtk.GLArea()
area.connect("render", render), window.add(area), window.show_all(), Gtk.main()
""",
    "kivy": """
from kivy.animation import Animation
from kivy.app import App
from kivy.core.window import Window
Animation(clearcolor=(1, 1, 1, 1)).start(Window)
Window.bind(clearcolor=lambda *_: Window.canvas.ask_update())
from kivy.uix.widget import Widget
type("Fade", (App,), {"build": lambda app: Widget()})().run()
""",
    "panda3d": """
from direct.interval.LerpInterval import LerpFunc
from direct.showbase.ShowBase import ShowBase
base = ShowBase()
LerpFunc(lambda grey: base.setBackgroundColor(grey, grey, grey), duration=1).start()
base.run()
""",
}


@pytest.mark.parametrize("toolkit", FADES)
def test_toolkits_in_c_are_counted_and_keep_their_speed(tmp_path, toolkit):
    (tmp_path / "fade.py").write_text(FADES[toolkit])
    (tmp_path / "gi").symlink_to("/usr/lib/python3/dist-packages/gi")
    env = {"PYTHONPATH": str(Path(sys.prefix, "libraries")), "KIVY_HOME": str(tmp_path)}
    cli("run", "--fps", 10, "--frames", 8, "--record", "a.npy", "fade.py", cwd=tmp_path, env=env)
    greys = np.load(tmp_path / "a.npy")[:, 50, 50, 0].astype(int)
    assert np.diff(greys[3:]) == pytest.approx([25.5] * 4, abs=5)
