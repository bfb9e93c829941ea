"""PyOpenGL 3.1 and 4, with its bindings of the window systems."""

import ctypes
import importlib
import sys
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from accumgl._accumulation import drawables
from accumgl._errors import GLError
from accumgl._host import native
from accumgl._host.context import Context
from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks import gl_wrappers
from accumgl._porting.hooks.toolkit import Frames, Toolkit, hook_binding

# Every module from which a program can import the calls of OpenGL 1.1.
_MODULES = (
    "OpenGL.GL",
    "OpenGL.GL.exceptional",
    *(f"OpenGL.{raw}GL.VERSION.GL_1_{minor}" for raw in ("", "raw.") for minor in (0, 1)),
)
_VERSIONS = "OpenGL.GL.VERSION.", "OpenGL.raw.GL.VERSION."
_SWAPS = {
    "OpenGL.GLX": "glXSwapBuffers",
    "OpenGL.EGL": "eglSwapBuffers",
    "OpenGL.WGL": "SwapBuffers",
}


def _install(patches: Patches, core: bool) -> None:
    patches.wrap(sys.modules.get("OpenGL.EGL"), "eglDestroySurface", around(_destroy_surface))
    if not any(title in sys.modules for title in _MODULES):
        return
    native.patch_pyopengl_context_query()
    modules = [importlib.import_module(title) for title in _MODULES]
    wrappers = gl_wrappers.wrappers(partial(_report, Context.set_driver_error))
    if core:
        _route_everything(patches, gl_wrappers.PRIMITIVES | wrappers)
        return
    for module in modules:
        for name, make in wrappers.items():
            patches.wrap(module, name, make)


def _destroy_surface(original: Function, display: Any, surface: Any) -> Any:
    handles = [ctypes.cast(handle, ctypes.c_void_p).value or 0 for handle in (display, surface)]
    drawables.forget(*handles)
    return original(display, surface)


def _report(keep: Function, context: Context, name: str, failure: GLError) -> None:
    from OpenGL import _configflags, error

    if _configflags.ERROR_CHECKING:
        reason = failure._reason.encode()
        raise error.GLError(failure.err, baseOperation=name, description=reason) from None
    keep(context, failure.err)


@cache
def facade_functions() -> dict[str, Function]:
    """The facade, with PyOpenGL's way of reporting errors."""
    from accumgl._porting.facade.functions import reporting_to

    return reporting_to(partial(_report, Context.record_error))


def _route_everything(patches: Patches, on_the_driver: Mapping[str, Function]) -> None:
    # Only `core` needs the facade, which imports PyOpenGL.
    from accumgl._porting.facade.functions import with_fast_path
    from accumgl._porting.hooks import aliases
    from accumgl._porting.hooks.routing import routed

    functions = facade_functions()
    aliases.keep_wrappers_raw(patches)

    def route(name: str, original: Function) -> Function:
        theirs = on_the_driver[name](original) if name in on_the_driver else original
        return with_fast_path(name, routed(functions[name], theirs))

    for title, module in list(sys.modules.items()):
        if not title.startswith("OpenGL.") or not patches.first_time(title):
            continue
        if title in (*_MODULES, "OpenGL.GLU") or title.startswith(_VERSIONS):
            for name in functions.keys() & dir(module):
                patches.wrap(module, name, partial(route, name))
        for name, function in aliases.of(title, module, functions):
            patches.wrap(module, name, partial(routed, function))


def _hook_frames(patches: Patches, frames: Frames) -> None:
    for title in _MODULES:
        hook_binding(patches, frames, title)
    for title, name in _SWAPS.items():
        patches.wrap(sys.modules.get(title), name, frames.swapping)


TOOLKIT = Toolkit(
    packages=("OpenGL",),
    install=_install,
    hook_frames=_hook_frames,
    own_context_in=("OpenGL.platform.osmesa",),
)
