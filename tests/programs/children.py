"""Accumulates in child processes of each kind."""

import multiprocessing
import subprocess
import sys


def child():
    import glfw
    from OpenGL import GL

    glfw.init()
    glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
    GL.glAccum(GL.GL_ADD, 0.2), GL.glAccum(GL.GL_RETURN, 1)
    red = GL.glReadPixels(0, 0, 1, 1, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)[0]
    print(red, GL.glGetIntegerv(GL.GL_CONTEXT_PROFILE_MASK) == 1, sys.own_site, flush=True)


if sys.argv[1:] == ["child"]:
    child()
elif __name__ == "__main__":
    for method in "spawn", "forkserver":
        process = multiprocessing.get_context(method).Process(target=child)
        process.start(), process.join()
    subprocess.run([sys.executable, __file__, "child"])
    subprocess.run([sys.executable, "-c", "import sys; print('accumgl._errors' in sys.modules)"])
