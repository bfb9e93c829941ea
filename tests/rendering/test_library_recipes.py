"""The recipes of docs/libraries.md. `make test-libraries` installs the libraries and runs this."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import ROOT, picture, python, steps
from PIL import Image

pytestmark = pytest.mark.libraries

SECTIONS = re.split(r"\n##+ ", (ROOT / "docs/libraries.md").read_text())
RECIPES = {
    section.split()[0]: code
    for section in SECTIONS
    for code in re.findall(r"```python\n(.*?)```", section, re.S)
}

# After the recipe: a sharp sample at twice the size, and one at the usual size.
SHARP = """
import dataclasses, numpy
shots, sharp = [], dataclasses.replace(camera, aperture=0)
def keep(shot):
    shots.append(shot), draw(shot)
for name, size in ("large", (640, 360)), ("one", (320, 180)):
    accumgl.render(ours, keep, sharp, size=size, samples=1, colors="srgb").save(name + ".png")
"""
# Then an ordinary frame, straight into the window.
IN_THE_WINDOW = """
assert not hasattr(ctx, "new_frame") or ctx.screen == 0
(screen := ours.detect_framebuffer(0)).use()
screen.clear()
draw(dataclasses.replace(shots[-1], framebuffer=screen))
own = numpy.frombuffer(screen.read(), "u1").reshape(180, 320, 3)[::-1]
"""
# Or an ordinary frame through the library's own camera, which knows nothing of our matrices.
OWN_CAMERAS = {
    "PyVista": """
plotter.camera.SetUseExplicitProjectionTransformMatrix(False)
plotter.camera_position = camera.eye, camera.target, camera.up
plotter.camera.view_angle, plotter.camera.clipping_range = camera.fov, (camera.near, camera.far)
plotter.render()
own = plotter.screenshot()
""",
    "vispy.scene": """
world.parent = None
view = scene.ViewBox(parent=canvas.scene, pos=(0, canvas.size[1] - 180), size=(320, 180))
world.transform, world.parent = scene.MatrixTransform(), view.scene
world.transform.rotate(90, (1, 0, 0))  # vispy's cameras have z up
x, y, z = camera.eye
azimuth, elevation = np.degrees([np.arctan2(x, z), np.arctan2(y, np.hypot(x, z))])
view.camera = scene.TurntableCamera(camera.fov, elevation, azimuth, center=(0, 0, 0))
view.camera.distance = np.linalg.norm(camera.eye)
own = canvas.render((0, 0, 320, 180))
""",
    "Panda3D": """
from panda3d.core import PerspectiveLens
node, texture = view_of((320, 180))
node.node().set_lens(own_lens := PerspectiveLens())
own_lens.set_fov(2 * np.degrees(np.arctan(np.tan(np.radians(camera.fov / 2)) * 16 / 9)), camera.fov)
node.set_pos(*camera.eye), node.look_at(camera.target, camera.up)
base.graphics_engine.render_frame()
own = np.frombuffer(texture.get_ram_image_as("RGB"), np.uint8).reshape(180, 320, 3)[::-1]
""",
    "pygfx": """
# pygfx's field of view is the mean of the horizontal and the vertical one, as tangents.
fov = 2 * np.degrees(np.arctan(np.tan(np.radians(camera.fov / 2)) * (1 + 16 / 9) / 2))
own_camera = pygfx.PerspectiveCamera(fov, 16 / 9, depth_range=(camera.near, camera.far))
own_camera.local.position = camera.eye
own_camera.look_at(camera.target)
canvas.request_draw(lambda: renderer.render(scene, own_camera))
own = np.asarray(canvas.draw())
""",
}


@pytest.mark.parametrize("library", RECIPES)
def test_a_recipe_gives_the_librarys_own_picture_with_the_effect_added(display, tmp_path, library):
    if library in OWN_CAMERAS:
        comparison = "ours = surface" + SHARP + "surface.detach()" + OWN_CAMERAS[library]
    else:
        context = 'ctx = globals().get("ctx")\nours = getattr(window, "ctx", None) or ctx'
        comparison = context + SHARP + IN_THE_WINDOW
    code = (
        RECIPES[library].removesuffix("surface.close()\n")
        + comparison
        + 'numpy.save("own.npy", own[..., :3])'
    )
    env = {"PYTHONPATH": str(Path(sys.prefix, "libraries"))}
    assert "accumgl:" not in python("-c", code, cwd=tmp_path, env=env).stderr

    own, one = np.load(tmp_path / "own.npy"), picture(tmp_path / "one.png")
    (blurred,) = (picture(p) for p in tmp_path.glob("*.png") if p.stem not in ("one", "large"))
    halved = np.asarray(Image.open(tmp_path / "large.png").reduce(2))
    assert own.std() > 10
    # A window's rows run the other way, so the rasteriser may break a tie on an edge differently.
    assert (steps(one, own) <= 1).mean() > 0.995
    assert steps(halved, own).mean() < 3
    assert 0.1 < steps(blurred, own).mean() < 9
