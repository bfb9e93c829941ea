"""The benchmark's part on whole pictures: the demos, and `render`."""

import json
import subprocess
import sys
from pathlib import Path
from timeit import timeit
from typing import Any

import numpy as np

import accumgl
from bench import release
from bench.table import row, table, timing


def moving(folder: Path, rounds: int = 5) -> None:
    """The two releases take turns, and each plays its own copy of the demo."""

    def play(demo: str, environment: dict[str, str]) -> Any:
        command = [sys.executable, str(release.ROOT / "tools/bench/playing.py"), demo]
        command += ["--no-pixels"] * ("GALLIUM_NOOP" in environment)
        return json.loads(subprocess.check_output(command, env=environment))

    columns = "frames a second", "draws a frame", "height", "error in steps (RMS)"
    table("A moving picture at 960×540: the median of each figure", "demo", "release", *columns)
    for demo, changes in ("motion-blur", {}), ("dof", {}), ("motion-blur", {"GALLIUM_NOOP": "1"}):
        sides = [each | changes for each in release.environments(folder)]
        runs = [[play(demo, side) for side in sides] for _ in range(rounds)]
        for name, results in zip((release.NAME, "this"), zip(*runs, strict=True), strict=True):
            figures = [[r["fps"], r["draws"], r["height"], r.get("error", 0)] for r in results]
            cells = (f"{figure:.3g}" if figure else "" for figure in np.median(figures, axis=0))
            row(demo + " with no pixels" * bool(changes), name, *cells)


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
