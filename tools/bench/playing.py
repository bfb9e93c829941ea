"""Plays a demo in real time at 960×540, and prints its figures as JSON.

It uses only what every release since 0.5 has, so that two releases can be compared.

    python tools/bench/playing.py DEMO [--no-pixels]
"""

import json
import sys
import time
from importlib import import_module
from typing import Any

import numpy as np

import accumgl

SECONDS_TO_SETTLE = 3
SECONDS_TO_MEASURE = 4
PICTURES = 6


def play(name: str, has_pixels: bool) -> dict[str, Any]:
    demo = import_module("accumgl.demos." + name.replace("-", "_"))
    heights = []
    with accumgl.window(960, 540) as window:
        scene = demo.scene(window.ctx)

        def draw(shot: accumgl.Shot) -> None:
            heights.append(shot.size[1])
            scene(shot)

        renderer = accumgl.ProgressiveRenderer(window, draw, **demo.OPTIONS)
        now = 0.0

        def frames_for(seconds: float) -> int:
            """Time stands still between two calls, so reading a picture disturbs nothing."""
            nonlocal now
            count = 0
            end = now + seconds
            while now < end:
                start = time.perf_counter()
                renderer.step(demo.camera, time=now)
                window.swap()
                shown.append(now)
                now += time.perf_counter() - start
                count += 1
            return count

        shown: list[float] = []
        frames_for(SECONDS_TO_SETTLE)
        heights.clear()
        frames = 0
        pictures = {}
        for _ in range(PICTURES):
            frames += frames_for(SECONDS_TO_MEASURE / PICTURES)
            pictures[shown[-1]] = window.read()[..., :3].astype(float)
        result = {
            "fps": frames / (now - shown[-frames]),
            "draws": len(heights) / frames,
            "samples": renderer.sample_count,
            "height": min(heights),
        }
        if has_pixels:
            squares = []
            for moment, picture in pictures.items():
                finished = accumgl.render(window, scene, demo.camera, time=moment, **demo.OPTIONS)
                squares.append(np.mean((picture - finished.pixels[..., :3]) ** 2))
            result["error"] = np.sqrt(np.mean(squares))
    return result


if __name__ == "__main__":
    print(json.dumps(play(sys.argv[1], "--no-pixels" not in sys.argv)))
