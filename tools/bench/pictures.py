"""The benchmark's part on whole pictures: the demos, and `render`."""

import subprocess
import sys
import time
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from timeit import timeit
from typing import Any
from unittest.mock import patch

import numpy as np

import accumgl
from accumgl._cli.demo import load
from accumgl._effects.viewing.pacing import Pacer
from bench import release
from bench.table import row, table, timing, undisturbed_rounds


def _play(name: str) -> None:
    demo = load(name)
    drawn = []
    with accumgl.window(960, 540) as window:
        draw = demo.scene(window.ctx)
        swap = window.swap
        frames = []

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
    seconds = np.diff(ends).tolist()
    size = "{}×{}".format(*min(sizes))
    row(name, min(np.diff(counts)), size, timing(seconds), f"{1 / np.median(seconds):.1f}")


def windows() -> None:
    table(
        "A moving view at 960×540", "demo", "samples", "drawn at", "ms a frame", "frames a second"
    )
    for name in "motion-blur", "dof":
        _play(name)
    moving_view_error()


def steps(folder: Path) -> None:
    def in_turn(scale: str) -> list[float]:
        command = sys.executable, release.ROOT / "tools/bench/stepping.py", scale
        environments = release.environments(folder)
        return [float(subprocess.check_output(command, env=each)) for each in environments]

    title = "A frame of a moving view, with a trivial scene: ms (ratio)"
    table(title, "share of 960×540", f"`show` in {release.NAME}", "`step`")
    for scale in "1", "0.35":
        theirs, ours = np.transpose(undisturbed_rounds(9, partial(in_turn, scale)))
        row(scale, timing(theirs), timing(ours, theirs))


def moving_view_error() -> None:
    """The dof demo at the lowest resolution, which is where a slow machine ends up."""
    demo = load("dof")
    with accumgl.window(960, 540) as window, patch.object(Pacer, "scale", 0.35):
        scene = window, demo.scene(window.ctx), demo.camera(0)
        finished = accumgl.render(*scene, **demo.OPTIONS).pixels[..., :3].astype(float)
        with redirect_stdout(None), patch.object(Pacer, "samples", 8):
            accumgl.show(*scene, play=True, frames=3, **demo.OPTIONS)
        error = np.sqrt(np.mean((window.read()[..., :3] - finished) ** 2))
    print(f"\nThe slowest setting of `dof` is {error:.1f} steps (RMS) from the finished picture.")


def sample_overhead(samples: int = 1024) -> None:
    """Of an empty scene on one pixel, so that nearly all the time is Python's."""
    still = accumgl.Camera((0, 0, 5), focus=5, aperture=0.1, shutter=0.1)

    def moving(time: float) -> accumgl.Camera:
        return accumgl.Camera((time, 0, 5), focus=5, aperture=0.1, shutter=0.1)

    def seconds(camera: Any, count: int) -> float:
        return timeit(lambda: accumgl.render(surface, id, camera, samples=count), number=1)

    table("A sample's overhead in `render`: µs", "still camera", "moving camera")
    with accumgl.headless(1, 1) as surface:
        rounds = [
            [(seconds(c, 2 * samples) - seconds(c, samples)) / samples for c in (still, moving)]
            for _ in range(16)
        ]
    row(*(timing(times, unit=1e-6) for times in zip(*rounds[1:], strict=True)))


def render(samples: int = 64) -> None:
    camera = accumgl.Camera((0, 0, 5))
    with accumgl.headless(1920, 1080) as surface:
        ctx = surface.ctx
        size = surface.size

        def draw(*_: object) -> None:
            ctx.fbo.clear(0.2, 0.4, 0.6, 1)

        def own_loop() -> Any:
            parts = ctx.renderbuffer(size, dtype="f2"), ctx.depth_renderbuffer(size)
            (canvas := ctx.framebuffer(*parts)).use()
            lens = accumgl.perspective(35, 16 / 9, 0.1, 1000)
            view = accumgl.look_at(camera.eye, 0)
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
    sample_overhead()
