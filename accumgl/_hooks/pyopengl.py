"""PyOpenGL 3.1 and 4."""

import importlib
import sys
from functools import cache, partial

from accumgl._errors import GLError
from accumgl._hooks import frames, guest
from accumgl._hooks.patches import Function, Patches
from accumgl._host.context import Context

# Every module from which a program can import the calls of OpenGL 1.1.
_MODULES = (
    "OpenGL.GL",
    "OpenGL.GL.exceptional",
    *(f"OpenGL.{raw}GL.VERSION.GL_1_{minor}" for raw in ("", "raw.") for minor in (0, 1)),
)
_EXTENSIONS = tuple(
    f"OpenGL.GL.EXT.framebuffer_{name}" for name in ("object", "blit", "multisample")
)


def patch(patches: Patches, core: bool) -> None:
    if not any(name in sys.modules for name in _MODULES):
        return
    modules = [importlib.import_module(name) for name in _MODULES]
    if core:
        _patch_everything(patches)
        return
    wrappers = guest.wrappers(partial(_report, Context.give_driver))
    if frames.observer:
        wrappers |= dict.fromkeys(("glFlush", "glFinish"), frames.flushing)
    for module in modules:
        for name, make in wrappers.items():
            patches.wrap(module, name, make)


def _report(keep: Function, context: Context, name: str, failure: GLError) -> None:
    from OpenGL import _configflags, error

    if _configflags.ERROR_CHECKING:
        reason = failure._reason.encode()
        raise error.GLError(failure.err, baseOperation=name, description=reason) from None
    keep(context, failure.err)


@cache
def facade_functions() -> dict[str, Function]:
    """The facade, with PyOpenGL's way of reporting errors."""
    from accumgl._facade.functions import reporting_to

    functions = reporting_to(partial(_report, Context.record_error))
    clear = functions["glClear"]

    def watched_clear(mask: int) -> None:
        frames.note_activity()
        clear(mask)

    watched = {name: frames.flushing(functions[name]) for name in ("glFlush", "glFinish")}
    return functions | watched | {"glClear": watched_clear}


def _patch_everything(patches: Patches) -> None:
    from accumgl._facade.conventions.binding import forwarding

    functions = facade_functions()

    def unless_forwarding(ours: Function, original: Function) -> Function:
        return lambda *args, **kwargs: (original if forwarding.active else ours)(*args, **kwargs)

    for title, module in list(sys.modules.items()):
        if not title.startswith("OpenGL.") or not patches.first_visit(title):
            continue
        if title in ("OpenGL.GL", "OpenGL.GLU"):
            for name in functions.keys() & dir(module):
                patches.set(module, name, functions[name])
        elif title in _MODULES or title.startswith(
            ("OpenGL.GL.VERSION.", "OpenGL.raw.GL.VERSION.")
        ):
            for name in functions.keys() & dir(module):
                patches.wrap(module, name, partial(unless_forwarding, functions[name]))
        elif title in _EXTENSIONS:  # core GL has these without the suffix
            for name in dir(module):
                if name.startswith("glInit"):
                    patches.set(module, name, lambda: True)
                elif name.endswith("EXT") and name[:-3] in functions:
                    patches.set(module, name, functions[name[:-3]])
