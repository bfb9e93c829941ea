"""Runs an old program for some frames, and saves the last.

    python tools/drive.py {driver,core} FRAMES PICTURE.npy SCRIPT [ARG...]

With DRIVE_IN_TURNS=1 it prints each frame's seconds and then waits for a line of input.
With `driver`, this never imports accumgl: that is the reference for tests and the benchmark.
"""

import importlib
import os
import runpy
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

# Mesa 22's glAccum converts to sRGB even when that is off, unless the extension is hidden.
REFERENCE_ENVIRONMENT = {"MESA_EXTENSION_OVERRIDE": "-GL_EXT_framebuffer_sRGB"}


def main(mode: str, frames: str, picture: str, *argv: str) -> None:
    if mode == "core":
        importlib.import_module("accumgl").install(core=True)
    GL = importlib.import_module("OpenGL.GL")
    times: list[float] = []
    start = time.perf_counter()

    def presenting(original: Callable[..., Any]) -> Callable[..., Any]:
        def present(*args: Any) -> Any:
            nonlocal start
            GL.glFinish()
            times.append(time.perf_counter() - start)
            if "DRIVE_IN_TURNS" in os.environ:
                print("seconds:", times[-1], flush=True)
                sys.stdin.readline()
            start = time.perf_counter()
            if len(times) < int(frames):
                return original(*args)
            _, _, width, height = GL.glGetIntegerv(GL.GL_VIEWPORT)
            data = GL.glReadPixels(0, 0, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)
            np.save(picture, np.frombuffer(data, np.uint8).reshape(height, width, 4)[::-1])
            sys.stdout.flush()
            os._exit(0)

        return present

    source = Path(argv[0]).read_text()
    for module, *path, name in (
        ("OpenGL.GLUT", "glutSwapBuffers"),
        ("OpenGL.GL", "glFlush"),
        ("glfw", "swap_buffers"),
        ("pygame.display", "flip"),
        ("pyglet.window", "Window", "flip"),
    ):
        if module.partition(".")[0] in source and (name in source or path):
            owner = importlib.import_module(module)
            owner = getattr(owner, *path) if path else owner
            setattr(owner, name, presenting(getattr(owner, name)))
    sys.argv = list(argv)
    sys.path[0] = str(Path(argv[0]).parent)
    runpy.run_path(argv[0], run_name="__main__")


if __name__ == "__main__":
    main(*sys.argv[1:])
