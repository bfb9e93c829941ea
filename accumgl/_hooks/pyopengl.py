"""PyOpenGL 3.1 and 4."""

import ctypes
import importlib
import sys
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from accumgl._accumulation import drawables, driver_lists
from accumgl._errors import ContextError, GLError
from accumgl._hooks import context_requests, gl_wrappers, qt
from accumgl._hooks.patches import Function, Patches
from accumgl._host import native
from accumgl._host.context import Context, current
from accumgl._host.features import OldContextError

# Every module from which a program can import the calls of OpenGL 1.1.
MODULES = (
    "OpenGL.GL",
    "OpenGL.GL.exceptional",
    *(f"OpenGL.{raw}GL.VERSION.GL_1_{minor}" for raw in ("", "raw.") for minor in (0, 1)),
)
_VERSIONS = "OpenGL.GL.VERSION.", "OpenGL.raw.GL.VERSION."
_KEEP_THEIR_CONTEXT = "pyglet.gl", "OpenGL.platform.osmesa", "pyopengltk", "wx", *qt.PACKAGES


def patch(patches: Patches, core: bool) -> None:
    patches.wrap(sys.modules.get("OpenGL.EGL"), "eglDestroySurface", _destroy_surface)
    if not any(name in sys.modules for name in MODULES):
        return
    native.patch_pyopengl_context_query()
    modules = [importlib.import_module(name) for name in MODULES]
    wrappers = gl_wrappers.wrappers(partial(_report, Context.set_driver_error))
    if core:
        _patch_everything(patches, wrappers)
        return
    for module in modules:
        for name, make in wrappers.items():
            patches.wrap(module, name, make)


def _destroy_surface(original: Function) -> Function:
    def call(display: Any, surface: Any) -> Any:
        handles = [ctypes.cast(handle, ctypes.c_void_p).value or 0 for handle in (display, surface)]
        drawables.forget(*handles)
        return original(display, surface)

    return call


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

    return reporting_to(partial(_report, Context.record_error))


def _core_applies() -> bool:
    if driver_lists.primitive.open:  # no query is allowed inside the driver's glBegin
        return False
    try:
        if not current().features.compatibility:
            return True
    except OldContextError:
        pass
    except ContextError:  # such as a quadric that is made before the window
        if not any(name in sys.modules for name in _KEEP_THEIR_CONTEXT):
            return True
    context_requests.say_core_does_not_apply()
    return False


def where_core_applies(ours: Function, theirs: Function) -> Function:
    from accumgl._facade.conventions.binding import forwarding

    def call(*args: Any, **kwargs: Any) -> Any:
        if not forwarding.active and (context_requests.core_window_made or _core_applies()):
            return ours(*args, **kwargs)
        return theirs(*args, **kwargs)

    return call


def _patch_everything(patches: Patches, on_the_driver: Mapping[str, Function]) -> None:
    from accumgl._facade.functions import with_fast_path
    from accumgl._hooks import aliases

    functions = facade_functions()
    aliases.keep_wrappers_raw(patches)

    def make(name: str, original: Function) -> Function:
        theirs = on_the_driver[name](original) if name in on_the_driver else original
        return with_fast_path(name, where_core_applies(functions[name], theirs))

    for title, module in list(sys.modules.items()):
        if not title.startswith("OpenGL.") or not patches.first_time(title):
            continue
        if title in (*MODULES, "OpenGL.GLU") or title.startswith(_VERSIONS):
            for name in functions.keys() & dir(module):
                patches.wrap(module, name, partial(make, name))
        for name, function in aliases.of(title, module, functions):
            patches.wrap(module, name, partial(where_core_applies, function))
