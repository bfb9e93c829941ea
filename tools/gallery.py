"""Rebuilds the pictures in docs/images: each demo with its effect off and on."""

import shutil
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
from accumgl._runner.outside.display import xvfb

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


def compiled(name: str, folder: str) -> str:
    program = f"{folder}/{name}"
    libraries = "-lglut", "-lGLU", "-lGL", "-lm"
    subprocess.run(["cc", TOOLS / f"programs/{name}.c", "-o", program, *libraries], check=True)
    return program


def screenshot(program: str, *options: str) -> Image.Image:
    run = "-m", "accumgl", "run", *options, "--screenshot", program + ".png", program
    subprocess.run([sys.executable, *run], check=True)
    return Image.open(program + ".png").convert("RGB")


def orrery() -> list[Image.Image]:
    """A program that accumulates, on the driver alone and under `accumgl run`."""
    with tempfile.TemporaryDirectory() as folder, xvfb("{}x{}".format(*SIZE)) as display:
        program = compiled("orrery", folder)
        with subprocess.Popen([program, "still"], env={"DISPLAY": display}) as alone:
            while not (before := ImageGrab.grab(xdisplay=display)).getbbox():
                time.sleep(0.2)
            alone.terminate()
        return [before, screenshot(program, "--frames", "1")]


def recording() -> list[Image.Image]:
    """A program that does not, recorded with one sample and with many."""
    with tempfile.TemporaryDirectory() as folder:
        options = compiled("ferris_wheel", folder), "--frames", "2", "--fps", "2"
        return [screenshot(*options, "--samples", count) for count in ("1", "128")]


def beads() -> Image.Image:
    """The header's example."""
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/beads"
        source = TOOLS.parent / "demos/examples/beads.c"
        flags = "-I", accumgl.get_include(), "-lglfw", "-lGL", "-lm"
        subprocess.run(["cc", source, *flags, "-o", program], check=True)
        return screenshot(program, "--repeatable", "--frames", "1")


def own_window() -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        program = shutil.copy(TOOLS.parent / "demos/examples/own_window.py", folder)
        return screenshot(program, "--headless", "--repeatable", "--frames", "9")


def moving() -> None:
    options = "--size", "640x360", "--frames", "60", "-o", FOLDER / "moving.webp"
    subprocess.run([sys.executable, "-m", "accumgl", "demo", "motion-blur", *options], check=True)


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
    save(beads(), "beads")
    save(own_window(), "own_window")
    moving()
    pairs = {name: [render(name, SIZE, effect) for effect in (False, True)] for name in DEMOS}
    for name, (off, on) in (pairs | {"orrery": orrery(), "recording": recording()}).items():
        gap = np.full((SIZE[1], 6, 3), 255, np.uint8)
        halves = np.asarray(labelled(off, "off")), gap, np.asarray(labelled(on, "on"))
        save(Image.fromarray(np.hstack(halves)), name)
    total = sum(path.stat().st_size for path in FOLDER.iterdir())
    if total > LIMIT:
        raise SystemExit(f"the gallery takes {total} bytes, more than {LIMIT}")


if __name__ == "__main__":
    main()
