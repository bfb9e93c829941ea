"""Rebuilds the pictures in docs/images: each demo with its effect off and on."""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont, ImageGrab

import accumgl
from accumgl._cli.demo import DEMOS, load, scene
from accumgl._runner.display import xvfb

TOOLS = Path(__file__).parent
FOLDER = TOOLS.parent / "docs/images"
LIMIT = 3_000_000
SIZE = 720, 405


def render(
    name: str, size: tuple[int, int], effect: bool = True, samples: int | None = None
) -> Image.Image:
    demo = load(name)
    camera = demo.camera(0)
    if not effect:
        samples = samples if camera.aperture or camera.shutter else 1
        camera = replace(camera, aperture=0, shutter=0)
    with accumgl.headless(*size) as surface:
        draw, options = scene(demo, surface.ctx, samples, own_loop=True)
        return Image.fromarray(accumgl.render(surface, draw, camera, **options).pixels[..., :3])


def orrery() -> list[Image.Image]:
    """The compiled program on the driver alone, and under `accumgl run`."""
    with tempfile.TemporaryDirectory() as folder, xvfb("{}x{}".format(*SIZE)) as display:
        program, picture = f"{folder}/orrery", f"{folder}/a.png"
        libraries = "-lglut", "-lGLU", "-lGL", "-lm"
        subprocess.run(["cc", TOOLS / "programs/orrery.c", "-o", program, *libraries], check=True)
        with subprocess.Popen([program, "still"], env={"DISPLAY": display}) as alone:
            while not (before := ImageGrab.grab(xdisplay=display)).getbbox():
                time.sleep(0.2)
            alone.terminate()
        run = "-m", "accumgl", "run", "--frames", "1", "--screenshot", picture, program
        subprocess.run([sys.executable, *run], check=True)
        return [before, Image.open(picture).convert("RGB")]


def labelled(image: Image.Image, text: str) -> Image.Image:
    pen = ImageDraw.Draw(image, "RGBA")
    pen.rounded_rectangle((10, 10, 54, 34), 6, (0, 0, 0, 150))
    pen.text((32, 22), text, "white", ImageFont.load_default(15), "mm")
    return image


def save(image: Image.Image, name: str) -> None:
    image.save(FOLDER / f"{name}.jpg", quality=92, subsampling=0, optimize=True)
    print(FOLDER / f"{name}.jpg")


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    save(render("dof", (1440, 640)), "title")
    for name in *DEMOS, "orrery":
        off, on = orrery() if name == "orrery" else (render(name, SIZE, e) for e in (False, True))
        gap = np.full((SIZE[1], 6, 3), 255, np.uint8)
        halves = np.asarray(labelled(off, "off")), gap, np.asarray(labelled(on, "on"))
        save(Image.fromarray(np.hstack(halves)), name)
    total = sum(path.stat().st_size for path in FOLDER.iterdir())
    if total > LIMIT:
        raise SystemExit(f"the gallery takes {total} bytes, more than {LIMIT}")


if __name__ == "__main__":
    main()
