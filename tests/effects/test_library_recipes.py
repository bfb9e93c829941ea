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

DASK = RECIPES.pop("A")
ENVIRONMENT = {"PYTHONPATH": str(Path(sys.prefix, "libraries"))}

# After the recipe: a sharp sample at twice the size, and one at the usual size.
SHARP = """
import dataclasses
ours = globals().get("surface") or getattr(window, "ctx", None) or ctx
sharp = dataclasses.replace(camera, aperture=0)
for name, size in ("large", (640, 360)), ("one", (320, 180)):
    accumgl.render(ours, draw, sharp, size=size, samples=1, colors="srgb").save(name + ".png")
if "surface" in globals():
    surface.close()
"""
WINDOW = """
from OpenGL import GL
own = numpy.frombuffer(GL.glReadPixels(0, 0, 320, 180, GL.GL_RGB, GL.GL_UNSIGNED_BYTE), "u1")
own = own.reshape(180, 320, 3)[::-1]
"""
# Before the recipe's `draw`: an ordinary frame through the library's own camera.
OWN_FRAMES = {
    "moderngl": """
window.ctx.clear(0.1, 0.2, 0.3, 1), window.ctx.enable(moderngl.DEPTH_TEST)
scene.draw(own_camera.projection.matrix, own_camera.matrix)"""
    + WINDOW,
    "pyglet": "window.clear(), batch.draw()" + WINDOW,
    "zengl": """
image, triangle = scene((320, 180))
ctx.new_frame()
triangle.uniforms["camera"][:] = own_camera
image.clear(), triangle.render(), ctx.end_frame()
own = numpy.frombuffer(image.read(), "u1").reshape(180, 320, 4)[::-1]""",
    "pyrender": """
renderer.render(scene, pyrender.RenderFlags.NONE)  # to the window's own framebuffer
from OpenGL import GL
GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, 0)"""
    + WINDOW,
    "PyVista": "own = plotter.screenshot()",
    "vispy.scene": "own = canvas.render()",
    "Panda3D": """
base.graphics_engine.render_frame()
own = numpy.frombuffer(base.win.get_screenshot().get_ram_image_as("RGB"), "u1")
own = own.reshape(180, 320, 3)[::-1]""",
    "pygfx": """
canvas.request_draw(lambda: renderer.render(scene, own_camera))
own = numpy.asarray(canvas.draw())""",
}


@pytest.mark.parametrize("library", RECIPES)
def test_a_recipe_gives_the_librarys_own_picture_with_the_effect_added(display, tmp_path, library):
    scene, start, rest = RECIPES[library].removesuffix("surface.close()\n").partition("def draw")
    own_frame = f"import numpy\n{OWN_FRAMES[library]}\nnumpy.save('own.npy', own[..., :3])\n"
    python("-c", scene + own_frame, cwd=tmp_path, env=ENVIRONMENT)
    done = python("-c", scene + start + rest + SHARP, cwd=tmp_path, env=ENVIRONMENT)
    assert "accumgl:" not in done.stderr

    own, one = np.load(tmp_path / "own.npy"), picture(tmp_path / "one.png")
    (blurred,) = (picture(p) for p in tmp_path.glob("*.png") if p.stem not in ("one", "large"))
    halved = np.asarray(Image.open(tmp_path / "large.png").reduce(2))
    assert own.std() > 10
    # A window's rows run the other way, so the rasteriser may break a tie on an edge differently.
    assert (steps(one, own) <= 1).mean() > 0.995
    assert steps(halved, own).mean() < 3
    assert 0.1 < steps(blurred, own).mean() < 9


def test_dasks_workers_give_the_video_of_one_machine(tmp_path):
    import av

    (tmp_path / "recipe.py").write_text(DASK)
    python("recipe.py", cwd=tmp_path, env=ENVIRONMENT)
    whole = "import recipe; open('whole.mp4', 'wb').write(recipe.piece(range(120)))"
    python("-c", whole, cwd=tmp_path, env={"PYTHONPATH": f".:{ENVIRONMENT['PYTHONPATH']}"})
    joined, alone = (
        list(av.open(tmp_path / name).decode()) for name in ("teapot.mp4", "whole.mp4")
    )
    assert [frame.time for frame in joined] == pytest.approx(np.arange(120) / 30, abs=1e-3)
    joined, alone = ([each.to_ndarray(format="rgb24") for each in all] for all in (joined, alone))
    for number in range(1, 120):
        error = steps(joined[number], alone[number]).mean()
        assert error < steps(joined[number], alone[number - 1]).mean() / 2
