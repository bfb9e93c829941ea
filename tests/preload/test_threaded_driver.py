"""A wait inside the driver is work. `make test-platforms` runs this on a threaded driver too."""

import pytest
from helpers import cli

pytestmark = pytest.mark.usefixtures("display")

SCRIPT = """
import threading, time, glfw
from OpenGL.GL import *
glfw.init()
glfw.make_context_current(window := glfw.create_window(640, 480, "", None, None))
ticks = []
def tick():
    while True:
        time.sleep(0.001), ticks.append(1)
threading.Thread(target=tick, daemon=True).start()
glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE)
while True:
    for _ in range(200):
        glRectf(-1, -1, 1, 1)
    glFinish(), print(len(ticks), flush=True)
    glfw.swap_buffers(window)
"""


@pytest.mark.parametrize("kind", ["compiled", "script"])
def test_the_clock_stands_still_while_the_driver_draws(build, tmp_path, kind):
    (program := tmp_path / "a.py").write_text(SCRIPT)
    if kind == "compiled":
        program = build("heavy.c", "glfw3 gl", "-pthread")
    done = cli("run", "--repeatable", "--frames", 5, "--screenshot", tmp_path / "a.png", program)
    assert done.stdout.split() == ["0", "16", "33", "50", "66"]
