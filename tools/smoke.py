"""A short run through every dependency, for `make test-floors` with their lowest versions."""

import ctypes
import os
import subprocess
import sys
import tempfile
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

import accumgl
from accumgl._runner.outside.display import xvfb
from accumgl.testing import assert_matches

PROGRAMS = Path(__file__).parent.parent / "tests/programs"
CAMERA = accumgl.Camera((0, 0, 5), aperture=0.1)
COLOR = 26, 51, 153


class WithoutDevelopmentLinks(ctypes.CDLL):
    """As on a machine that has libGL.so.1, but not libGL.so."""

    def __init__(self, name: str, *args: Any, **kwargs: Any) -> None:
        if name in ("libGL.so", "libEGL.so"):
            raise OSError(f"{name} is hidden")
        super().__init__(name, *args, **kwargs)


def draw(shot: accumgl.Shot) -> None:
    shot.framebuffer.clear(0.102, 0.2, 0.6, 1)


def check_color(pixels: Any) -> None:
    assert abs(np.asarray(pixels, int)[..., :3] - COLOR).max() <= 3


def pictures_and_videos() -> None:
    with accumgl.headless(32, 32) as surface:
        picture = accumgl.render(surface, draw, CAMERA, samples=4, colors="srgb")
        check_color(picture.pixels)
        for name in "a.png", "a.exr", "a.npy":
            picture.save(name)
        assert_matches(picture, "a.png", tolerance=0)
        for name in "a.mp4", "a.gif", "a.webp":
            accumgl.record(surface, draw, CAMERA, name, seconds=0.1, samples=2, colors="srgb")
    decode = ["ffmpeg", "-v", "error", "-i", "a.mp4", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
    check_color(np.frombuffer(subprocess.check_output(decode), np.uint8).reshape(3, 32, 32, 3))
    for name in "a.gif", "a.webp":
        check_color(Image.open(name).convert("RGB"))


def window() -> None:
    with accumgl.window(32, 32) as window, redirect_stdout(None):
        accumgl.show(window, draw, CAMERA, play=True, frames=2, colors="srgb")
        check_color(window.read())


def old_programs() -> None:
    def run(*args: Any) -> None:
        subprocess.run([sys.executable, "-m", "accumgl", "run", *args], check=True)

    run("--repeatable", "--frames", "3", "--screenshot", "old.png", PROGRAMS / "with_glut.py")
    run("--core", "--frames", "3", "--expect", "old.png", PROGRAMS / "with_glut.py")
    run("--core", PROGRAMS / "with_own_shaders.py", "shaders.npy")
    assert np.load("shaders.npy").any()


if __name__ == "__main__":
    vars(ctypes)["CDLL"] = WithoutDevelopmentLinks
    with tempfile.TemporaryDirectory() as folder, xvfb() as os.environ["DISPLAY"]:
        os.chdir(folder)
        pictures_and_videos()
        window()
        old_programs()
    print("the smoke test has passed")
