"""Runs a helper that has a blue window, and then draws red: launcher.py [helper | late]"""

import subprocess
import sys
import time


def draw(color, frames):
    import glfw
    from OpenGL import GL

    glfw.init()
    glfw.make_context_current(window := glfw.create_window(16, 16, "", None, None))
    for _ in range(frames):
        GL.glClearColor(*color, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT), glfw.swap_buffers(window)


if sys.argv[1:] == ["helper"]:
    draw((0, 0, 1), 6)
    print("the helper has finished", flush=True)
else:
    subprocess.run([sys.executable, __file__, "helper"], check=True)
    time.sleep(1.5 if sys.argv[1:] == ["late"] else 0)
    draw((1, 0, 0), 99)
