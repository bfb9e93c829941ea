"""Support for a ported program that has changed only its import of OpenGL.GL.

libGLU, GLUT and the extension modules call the driver directly. Once `accumgl.gl` is imported,
their functions are sent to the facade whenever the facade is drawing.
"""

import sys
from collections.abc import Iterator
from functools import partial

from accumgl._patches import Function, Patches, namespaces
from accumgl._porting.facade.functions import FUNCTIONS
from accumgl._porting.hooks import aliases, routing, toolkit, watching

_Replaced = dict[str, list[tuple[Function, Function]]]
"""By name, each function that was replaced and what stands for it."""


def _caller_is_ported() -> bool:
    ours = sys.modules["accumgl.gl"], FUNCTIONS["glAccum"]
    return any(value is each for value in routing.calling_module().values() for each in ours)


def _facade_functions(title: str, module: object) -> Iterator[tuple[str, Function]]:
    """Those that stand for functions of this module of PyOpenGL."""
    if title in ("OpenGL.GLU", "OpenGL.GLUT"):
        yield from ((name, ours) for name, ours in FUNCTIONS.items() if name.startswith("glu"))
    yield from aliases.of(title, module, FUNCTIONS)


def _route_pyopengl(patches: Patches, replaced: _Replaced) -> None:
    aliases.keep_wrappers_raw(patches)
    for title, module in list(sys.modules.items()):
        if title.startswith("OpenGL.") and patches.first_time(title):
            for name, ours in _facade_functions(title, module):
                patches.wrap(module, name, partial(routing.routed, ours))
    for (module, name), original in patches.originals.items():
        if patches.first_time(("listed", module, name)):
            replaced.setdefault(name, []).append((original, getattr(module, name)))


def _replace_imported_names(replaced: _Replaced) -> None:
    """The program may have imported those names before it imported ours."""
    for title, names in namespaces():
        if title.partition(".")[0] in routing.OURS:
            continue
        for name in replaced.keys() & names.keys():
            for old, new in replaced[name]:
                if names[name] is old:
                    names[name] = new


def route() -> dict[str, Function]:
    """Returns GLUT's drawing functions, for `accumgl.gl` to export."""
    patches = Patches()
    replaced: _Replaced = {}
    toolkit.after_imports(patches, lambda each: each.drop_accum_bits(patches, _caller_is_ported))
    watching.watch(patches)
    patches.after_import("OpenGL", partial(_route_pyopengl, patches, replaced))
    _replace_imported_names(replaced)
    glut = sys.modules["OpenGL.GLUT"]
    return {
        name: getattr(glut, name, ours)
        for name, ours in FUNCTIONS.items()
        if name.startswith("glut")
    }
