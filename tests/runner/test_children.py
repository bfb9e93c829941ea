"""The Python processes that a program starts."""

import os

import pytest
from helpers import cli

pytestmark = pytest.mark.sampled

PARENT = """
import multiprocessing, subprocess, sys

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
"""


@pytest.mark.parametrize("options", [[], ["--core"], ["--repeatable"]], ids=str)
def test_python_children_accumulate_and_keep_their_own_sitecustomize(display, tmp_path, options):
    (tmp_path / "parent.py").write_text(PARENT)
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.own_site = 'kept'")
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    done = cli("run", *options, tmp_path / "parent.py", env={"PYTHONPATH": path})
    assert done.stdout.splitlines() == [f"51 {'--core' in options} kept"] * 3 + ["False"]
