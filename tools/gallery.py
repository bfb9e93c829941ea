"""Rebuilds the pictures in docs/images: each demo with its effect off and on."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from accumgl._cli.demo import DEMOS, load, module

FOLDER = Path(__file__).parent.parent / "docs/images"
LIMIT = 3_000_000


def render(name: str, size: tuple[int, int], effect: bool = True) -> Image.Image:
    scene = load(name)
    (picture,) = module("_offscreen").render(scene, replace(scene.shot, effect=effect), size)
    return Image.fromarray(picture[..., :3])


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
    for name in DEMOS:
        off, on = (
            labelled(render(name, (720, 405), e), "on" if e else "off") for e in (False, True)
        )
        gap = np.full((405, 6, 3), 255, np.uint8)
        save(Image.fromarray(np.hstack([np.asarray(off), gap, np.asarray(on)])), name)
    total = sum(path.stat().st_size for path in FOLDER.iterdir())
    if total > LIMIT:
        raise SystemExit(f"the gallery takes {total} bytes, more than {LIMIT}")


if __name__ == "__main__":
    main()
