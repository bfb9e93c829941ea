"""GLUT, through PyOpenGL."""

import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._errors import ContextError
from accumgl._hooks import context_requests, pyopengl
from accumgl._hooks.patches import Function, Patches

MODULES = "OpenGL.GLUT", "OpenGL.GLUT.special", "OpenGL.GLUT.freeglut", "OpenGL.raw.GLUT"
_ACCUM = 0x0004
_APPLE_CORE = 0x0800  # GLUT_3_2_CORE_PROFILE, which gives the newest core version
_ACCUM_TOKEN = re.compile(rb"\bacca?\b\S*")


def without_accumulation(can_drop_accum_bits: Callable[[], bool]) -> dict[str, Function]:
    """For `Patches.wrap`: the two calls that ask for accumulation bits."""

    def display_mode(original: Function) -> Function:
        return lambda mode: original(
            mode & ~_ACCUM if mode & _ACCUM and can_drop_accum_bits() else mode
        )

    def display_string(original: Function) -> Function:
        def call(text: str | bytes) -> None:
            text = text.encode() if isinstance(text, str) else text
            drop = _ACCUM_TOKEN.search(text) and can_drop_accum_bits()
            original(_ACCUM_TOKEN.sub(b"", text) if drop else text)

        return call

    return {"glutInitDisplayMode": display_mode, "glutInitDisplayString": display_string}


def patch(patches: Patches, core: bool) -> None:
    glut = sys.modules.get("OpenGL.GLUT")
    if glut is None:
        return

    def get(original: Function) -> Function:
        sizes = range(glut.GLUT_WINDOW_ACCUM_RED_SIZE, glut.GLUT_WINDOW_ACCUM_ALPHA_SIZE + 1)
        return lambda what: (
            BITS if what in sizes and context_requests.has_our_buffer() else original(what)
        )

    def create_window(original: Function) -> Function:
        def call(*args: Any) -> Any:
            if glut.glutInitContextVersion:
                glut.glutInitContextVersion(3, 3)
                glut.glutInitContextProfile(glut.GLUT_CORE_PROFILE)
            elif sys.platform == "darwin":
                glut.glutInitDisplayMode(glut.glutGet(glut.GLUT_INIT_DISPLAY_MODE) | _APPLE_CORE)
            else:
                raise ContextError("--core needs freeglut: this GLUT cannot ask for 3.3 core")
            context_requests.core_window_made = True
            return original(*args)

        return call

    wrappers = without_accumulation(partial(context_requests.can_drop_accum_bits, core)) | {
        "glutGet": get
    }
    if core:
        wrappers |= {"glutCreateWindow": create_window, "glutCreateSubWindow": create_window}
    for module in filter(None, map(sys.modules.get, MODULES)):
        for name, make in wrappers.items():
            patches.wrap(module, name, make)
        if core:
            for name, function in pyopengl.facade_functions().items():
                if name.startswith("glut"):
                    patches.wrap(module, name, partial(pyopengl.where_core_applies, function))
