"""The buffer belongs to the drawable, whichever context draws to it."""

import pytest
from helpers import LINUX, NO_DISPLAY, ROOT, python

CASES = {
    "two drawables": "[239, 0, 0] [0, 0, 239]",
    "two contexts": "[239, 0, 0]",
    "every pair": "[239, 0, 0] [0, 0, 239]",
    "destroyed": "{102} 0",  # each new drawable starts from zero, and no texture is left behind
    "destroyed, with no successor": "[0, 0, 191] True",
    "read from another": "0x502",
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("system", ["GLX", "EGL"] if LINUX else ["WGL"])
@pytest.mark.quick("GLX-two drawables")
def test_contexts_and_drawables_in_every_pairing(display, system, case):
    if (system, case) == ("WGL", "read from another"):
        pytest.skip("wglMakeCurrent takes one drawable")
    env = {"WAYLAND_DISPLAY": None, "XDG_SESSION_TYPE": None}
    if system == "EGL":
        env = NO_DISPLAY | {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless"}
    done = python(ROOT / "tests/programs/drawables.py", system, case, env=env)
    assert done.stdout.strip() == CASES[case]
