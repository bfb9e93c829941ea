"""Support for a ported program that has changed only its import of OpenGL.GL.

libGLU, GLUT and the extension modules call the driver directly. Once `accumgl.gl` is imported,
their functions are sent to the facade whenever the facade is drawing.
"""

import sys
from collections.abc import Callable, Iterator, Mapping
from functools import partial, wraps
from typing import Any

from accumgl._errors import ContextError
from accumgl._facade.commands.quadrics import Quadric
from accumgl._facade.conventions.binding import forwarding
from accumgl._facade.functions import FUNCTIONS
from accumgl._facade.state import State
from accumgl._hooks import aliases, glut, pygame
from accumgl._hooks.patches import Function, Patches
from accumgl._host.context import current

_OURS = "accumgl", "OpenGL"


def _caller() -> Mapping[str, Any]:
    """The globals of the program's code that is calling."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _OURS:
        frame = frame.f_back
    return frame.f_globals


def _accumulates_here() -> bool:
    names = _caller()
    ours = sys.modules["accumgl.gl"]
    return any(value is ours or value is FUNCTIONS["glAccum"] for value in names.values())


def _facade_draws() -> bool:
    try:
        context = current()
        state = context.parts.get(State)
        if not context.features.compatibility or (state and state.in_use):
            return True
    except ContextError:
        pass
    return _caller().get("glMatrixMode") is FUNCTIONS["glMatrixMode"]


def _routed(ours: Function, original: Function) -> Function:
    @wraps(ours)
    def call(*args: Any, **kwargs: Any) -> Any:
        own_quadric = args and isinstance(args[0], Quadric)
        chosen = not forwarding.active and (own_quadric or _facade_draws())
        return (ours if chosen else original)(*args, **kwargs)

    return call


def _wrappers(title: str, module: object) -> Iterator[tuple[str, Callable[[Any], Function]]]:
    if title == "OpenGL.GLUT":
        yield from glut.without_accumulation(_accumulates_here).items()
    if title in ("OpenGL.GLU", "OpenGL.GLUT"):
        yield from ((n, partial(_routed, f)) for n, f in FUNCTIONS.items() if n.startswith("glu"))
    yield from ((n, partial(_routed, f)) for n, f in aliases.of(title, module, FUNCTIONS))


def route() -> dict[str, Function]:
    """Returns GLUT's drawing functions, for `accumgl.gl` to export."""
    patches = Patches()
    replaced: dict[str, list[tuple[Function, Function]]] = {}

    def patch_pyopengl() -> None:
        aliases.keep_wrappers_raw(patches)
        for title, module in list(sys.modules.items()):
            if title.startswith("OpenGL.") and patches.first_time(title):
                for name, make in _wrappers(title, module):
                    if (original := getattr(module, name, None)) is not None:
                        patches.wrap(module, name, make)
                        replaced.setdefault(name, []).append((original, getattr(module, name)))

    patches.after_import("OpenGL", patch_pyopengl)
    patches.after_import("pygame", partial(pygame.drop_requests, patches, _accumulates_here))
    # The program may have imported those names before it imported ours.
    for title, module in list(sys.modules.items()):
        names = {} if title.partition(".")[0] in _OURS else getattr(module, "__dict__", {})
        for name in replaced.keys() & names.keys():
            names[name] = next(
                (new for old, new in replaced[name] if old is names[name]), names[name]
            )
    library = sys.modules["OpenGL.GLUT"]
    return {n: getattr(library, n, f) for n, f in FUNCTIONS.items() if n.startswith("glut")}
