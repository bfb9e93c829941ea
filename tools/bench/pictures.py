"""The benchmark's part on whole pictures: the demos, and `render`."""

import subprocess
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from timeit import timeit
from typing import Any

import numpy as np
from PIL import Image

import accumgl
from accumgl._cli.demo import load
from bench.table import row, table, timing

BASELINE = "c270c09"  # release 0.1
CONVERGED = 2048


def _install_baseline(folder: Path) -> Path:
    source, site = folder / "source", folder / "baseline"
    subprocess.run(["git", "clone", "-q", Path(__file__).parents[2], source], check=True)
    subprocess.run(["git", "checkout", "-q", BASELINE], cwd=source, check=True)
    install = sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, source
    subprocess.run(install, check=True, capture_output=True)
    return site


def _dof(place: Path, *options: object) -> tuple[float, Any]:
    """Its seconds and its picture. Python looks for accumgl in `place` first."""
    command = sys.executable, "-m", "accumgl", "demo", "dof", "-o", "dof.png", *map(str, options)
    start = time.perf_counter()
    subprocess.run(command, cwd=place, check=True, capture_output=True)
    return time.perf_counter() - start, np.asarray(Image.open(place / "dof.png"), float)


def dof(folder: Path) -> None:
    places = {"release 0.1": _install_baseline(folder), "now": folder}
    runs = [[_dof(place) for place in places.values()] for _ in range(3)]
    seconds = np.array([[run[0] for run in both] for both in runs]).T.tolist()
    table("`accumgl demo dof -o`, whole process", "version", "seconds", "RMS error, of 255")
    for index, (name, place) in enumerate(places.items()):
        error = runs[0][index][1] - _dof(place, "--samples", CONVERGED)[1]
        took = timing(seconds[index], seconds[0] if index else None, unit=1)
        row(name, took, f"{np.sqrt(np.mean(error**2)):.2f}")


def _play(name: str) -> None:
    demo, drawn = load(name), []
    with accumgl.window(960, 540) as window:
        draw, swap, frames = demo.scene(window.ctx), window.swap, []

        def counted(shot: accumgl.Shot) -> None:
            drawn.append(shot.framebuffer.size)
            draw(shot)

        def timed() -> None:
            swap()
            frames.append((time.perf_counter(), len(drawn), drawn[-1]))

        vars(window)["swap"] = timed
        with redirect_stdout(None):
            accumgl.show(window, counted, demo.camera, play=True, frames=80, **demo.OPTIONS)
    ends, counts, sizes = zip(*frames[20:], strict=True)
    seconds, size = np.diff(ends).tolist(), "{}×{}".format(*min(sizes))
    row(name, min(np.diff(counts)), size, timing(seconds), f"{1 / np.median(seconds):.1f}")


def windows() -> None:
    table(
        "A moving view at 960×540", "demo", "samples", "drawn at", "ms a frame", "frames a second"
    )
    for name in "motion-blur", "dof":
        _play(name)


def render(samples: int = 64) -> None:
    camera = accumgl.Camera((0, 0, 5))
    with accumgl.headless(1920, 1080) as surface:
        ctx, size = surface.ctx, surface.size

        def draw(*_: object) -> None:
            ctx.fbo.clear(0.2, 0.4, 0.6, 1)

        def own_loop() -> Any:
            parts = ctx.renderbuffer(size, dtype="f2"), ctx.depth_renderbuffer(size)
            (canvas := ctx.framebuffer(*parts)).use()
            lens, view = accumgl.perspective(35, 16 / 9, 0.1, 1000), accumgl.look_at(camera.eye, 0)
            with accumgl.AccumBuffer(ctx, size) as acc:
                for sample in accumgl.samples(samples):
                    draw(*sample.camera(lens, view, size))
                    acc.accum(canvas, sample.weight)
                result = acc.read()
            surface.framebuffer.use()
            for part in canvas, *parts:
                part.release()
            return result

        def whole() -> Any:
            return accumgl.render(surface, draw, camera, samples=samples).linear

        if not np.allclose(own_loop(), whole(), atol=1e-6):
            raise SystemExit("the pictures of `render` and of the loop differ")
        theirs, ours = zip(
            *[(timeit(own_loop, number=1), timeit(whole, number=1)) for _ in range(9)], strict=True
        )
    table(
        f"{samples} half-float samples at 1080p: ms (ratio)",
        "a loop with `AccumBuffer`",
        "`render`",
    )
    row(timing(theirs), timing(ours, theirs))
