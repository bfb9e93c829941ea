"""GLUT, through PyOpenGL."""

import re
import sys
from functools import partial
from typing import Any

from accumgl._errors import ContextError
from accumgl._hooks import pyopengl, requests
from accumgl._hooks.patches import Function, Patches
from accumgl._host.context import current
from accumgl._host.features import OldContextError

MODULES = "OpenGL.GLUT", "OpenGL.GLUT.special", "OpenGL.GLUT.freeglut", "OpenGL.raw.GLUT"
_ACCUM_TOKEN = re.compile(rb"\bacca?\b\S*")


def patch(patches: Patches, core: bool) -> None:
    glut = sys.modules.get("OpenGL.GLUT")
    if glut is None:
        return

    def display_mode(original: Function) -> Function:
        def call(mode: int) -> None:
            drop = mode & glut.GLUT_ACCUM and requests.droppable(core)
            original(mode & ~glut.GLUT_ACCUM if drop else mode)

        return call

    def display_string(original: Function) -> Function:
        def call(text: str | bytes) -> None:
            text = text.encode() if isinstance(text, str) else text
            drop = _ACCUM_TOKEN.search(text) and requests.droppable(core)
            original(_ACCUM_TOKEN.sub(b"", text) if drop else text)

        return call

    def get(original: Function) -> Function:
        sizes = range(glut.GLUT_WINDOW_ACCUM_RED_SIZE, glut.GLUT_WINDOW_ACCUM_ALPHA_SIZE + 1)
        return lambda what: 32 if what in sizes and requests.served() else original(what)

    def create_window(original: Function) -> Function:
        def call(*args: Any) -> Any:
            if not glut.glutInitContextVersion:
                raise ContextError(
                    "--core needs freeglut, because this GLUT cannot ask for 3.3 core"
                )
            glut.glutInitContextVersion(3, 3)
            glut.glutInitContextProfile(glut.GLUT_CORE_PROFILE)
            requests.core_window_made = True
            return original(*args)

        return call

    wrappers: dict[str, Function] = {
        "glutInitDisplayMode": display_mode,
        "glutInitDisplayString": display_string,
        "glutGet": get,
    }
    if core:
        wrappers |= {"glutCreateWindow": create_window, "glutCreateSubWindow": create_window}
    for module in filter(None, map(sys.modules.get, MODULES)):
        for name, make in wrappers.items():
            patches.wrap(module, name, make)
        if core:
            for name, function in _drawing(pyopengl.facade_functions()).items():
                patches.wrap(module, name, partial(pyopengl.where_core_applies, function))


def _drawing(functions: dict[str, Function]) -> dict[str, Function]:
    return {name: function for name, function in functions.items() if name.startswith("glut")}


def route_drawing(functions: dict[str, Function]) -> dict[str, Function]:
    """Make GLUT's shapes follow the facade, in the contexts where that draws.

    The program may import GLUT before `accumgl.gl` or after it. So these functions both go into
    `OpenGL.GLUT`, and are returned for `accumgl.gl` to export.
    """
    from accumgl._facade.state import State

    originals: dict[str, Function] = {}

    def routed(name: str, *args: Any) -> Any:
        try:
            context = current()
        except OldContextError:
            return originals[name](*args)
        state = context.parts.get(State)
        if name in originals and context.features.compatibility and not (state and state.in_use):
            return originals[name](*args)
        return functions[name](*args)

    routes: dict[str, Function] = {name: partial(routed, name) for name in _drawing(functions)}

    def patch_module() -> None:
        if (glut := sys.modules.get("OpenGL.GLUT")) and not originals:
            for name in routes.keys() & dir(glut):
                originals[name] = getattr(glut, name)
                setattr(glut, name, routes[name])

    Patches().after_import("OpenGL", patch_module)
    return routes
