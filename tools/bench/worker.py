"""One configuration of the benchmark, in its own process: `worker.py KIND WIDTH HEIGHT`.

It reads one request on each line, as a JSON list, and answers with a line of JSON.
"""

import importlib
import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np


def open_window(size: tuple[int, int], alpha: int) -> Any:
    import glfw

    glfw.init()
    glfw.window_hint(glfw.ALPHA_BITS, alpha)
    for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
        glfw.window_hint(hint, 16)
    window = glfw.create_window(*size, "accumgl benchmark", None, None)
    glfw.make_context_current(window)
    return glfw.get_framebuffer_size(window)


class Worker:
    def __init__(self, kind: str, size: tuple[int, int]) -> None:
        if "driver" not in kind:
            import accumgl

            accumgl.configure(batch=1 if "unbatched" in kind else 16)
        if "headless" in kind or kind == "floor":
            self.surface = accumgl.headless(*size)
            self.gl: Any = importlib.import_module("accumgl.gl")
        else:
            if "driver" not in kind:
                accumgl.install()
            size = open_window(size, 0 if "RGB" in kind else 8)
            self.gl = importlib.import_module("OpenGL.GL")
        self.size = size
        self.box = 0, 0, *size
        self.bytes = np.empty((size[1], size[0], 4), np.uint8)
        self.accum: Callable[[int, float], object] = self.gl.glAccum
        if kind == "floor":
            self.accum = self.only_read

    def only_read(self, op: int, value: float) -> None:
        if op in (self.gl.GL_ACCUM, self.gl.GL_LOAD):
            self.read()

    def read(self) -> None:
        gl = self.gl
        gl.glReadPixels(*self.box, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, self.bytes)

    def draw(self, index: int) -> None:
        """The cheapest scene, so that what is timed is accumulation."""
        self.gl.glClearColor(index % 16 / 15, 0.4, 1 - index % 4 / 5, 1)
        self.gl.glClear(self.gl.GL_COLOR_BUFFER_BIT)

    def describe(self) -> tuple[str, bool]:
        gl = self.gl
        name = b", ".join(map(gl.glGetString, (gl.GL_RENDERER, gl.GL_VERSION))).decode()
        return name, bool(gl.glGetIntegerv(gl.GL_ACCUM_RED_BITS))

    def prepare(self, case: str) -> None:
        """Start from a known buffer, with no work pending."""
        gl = self.gl
        width, height = self.size
        gl.glDisable(gl.GL_SCISSOR_TEST)
        self.box = 0, 0, width, height
        self.draw(5)
        self.accum(gl.GL_LOAD, 0.5)
        for _ in range(2):
            self.accum(gl.GL_RETURN, 1)
        if "scissor" in case:
            gl.glEnable(gl.GL_SCISSOR_TEST)
            self.box = width // 3, height // 3, width // 10, height // 10
            gl.glScissor(*self.box)
        gl.glFinish()

    def frame(self, case: str) -> float:
        self.prepare(case)
        return self.first_frame(case)

    def first_frame(self, case: str) -> float:
        """With no preparation, as a program's first is."""
        gl = self.gl
        start = time.perf_counter()
        if "samples" in case:
            count = int(case.split()[0])
            gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
            for index in range(count):
                self.draw(index)
                self.accum(gl.GL_ACCUM, 1 / count)
        elif "trail" in case:
            self.draw(9)
            self.accum(gl.GL_MULT, 0.9)
            self.accum(gl.GL_ACCUM, 0.1)
        elif case == "clear":
            gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
        elif case != "RETURN":
            self.accum(getattr(gl, "GL_" + case), 0.25)
        self.accum(gl.GL_RETURN, 1)
        gl.glFinish()
        return time.perf_counter() - start

    def picture(self) -> list[int]:
        """A grid of pixels, fine enough to see the scissor box."""
        self.box = 0, 0, *self.size
        self.read()
        grid = self.bytes[:: self.size[1] // 32, :: self.size[0] // 32, :3]
        return list(grid.tobytes())

    def call_times(self) -> list[float]:
        """Of glAccum(GL_ACCUM), which mostly runs no pass. The surface should be tiny."""
        times = []
        for _ in range(3000):
            start = time.perf_counter()
            self.accum(self.gl.GL_ACCUM, 0.0)
            times.append(time.perf_counter() - start)
        return times

    def peak_memory(self) -> int:
        """In bytes, on Linux. `getrusage` would include the peak of the parent process."""
        status = Path("/proc/self/status")
        return (
            1024 * int(status.read_text().split("VmHWM:")[1].split()[0]) if status.exists() else 0
        )


def main(kind: str, width: str, height: str) -> None:
    worker = Worker(kind, (int(width), int(height)))
    for line in sys.stdin:
        method, *args = json.loads(line)
        print(json.dumps(getattr(worker, method)(*args)), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
