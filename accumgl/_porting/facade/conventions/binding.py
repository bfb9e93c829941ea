"""The facade's use of PyOpenGL: its constants, and its functions for what core GL still has."""

import ctypes
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import OpenGL
import OpenGL.GL
import OpenGL.GLU
import OpenGL.GLUT
from OpenGL import error, platform

from accumgl._errors import GLError, print_once
from accumgl._host import enums as GL
from accumgl._host import loading, native
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._porting.facade.conventions import sizes
from accumgl._porting.facade.geometry.fonts import FONTS


def _names(module: object) -> dict[str, Any]:
    return {name: getattr(module, name) for name in dir(module) if not name.startswith("_")}


# Taken now, because `install` changes the modules.
GL_NAMES = _names(OpenGL.GL)
GLU_NAMES = _names(OpenGL.GLU)

GLUT_FONTS = {
    # With no GLUT library they are all None, so they get numbers.
    name: getattr(OpenGL.GLUT, "GLUT_" + name) or ctypes.c_void_p(number)
    for number, name in enumerate(FONTS)
}
vars(OpenGL.GLUT).update({"GLUT_" + name: font for name, font in GLUT_FONTS.items()})


def constant(name: str) -> int:
    """GL_ + `name`, for tables that spell their names out."""
    return int(GL_NAMES["GL_" + name])


def _warn_of_another_library() -> None:
    chosen = loading.chosen_windows_library()
    with suppress(OSError):
        if chosen and ctypes.CDLL(chosen)._handle != platform.PLATFORM.GL._handle:
            print_once(
                "PyOpenGL has not loaded the library of GLCONTEXT_WIN_LIBGL, so its calls miss a "
                "surface: name that file opengl32.dll, and import accumgl before OpenGL"
            )


_warn_of_another_library()
native.patch_pyopengl_context_query()


class _Forwarding(threading.local):
    active = False


forwarding = _Forwarding()
"""While this is active, PyOpenGL's calls of its own functions must not come back to the facade."""


def _unpatched(name: str) -> Callable[..., Any]:
    function: Callable[..., Any] = getattr(GL_NAMES[name], "unpatched", GL_NAMES[name])
    return function


def _warm_up(context: Context) -> None:
    """PyOpenGL 4 sets up its error checking after its first call, and loses that one's error."""
    _unpatched("glIsEnabled")(GL.BLEND)


def forward(context: Context, name: str, /, *args: Any, **kwargs: Any) -> Any:
    """Call PyOpenGL's function. Its GL error is raised as ours; an earlier one stays pending."""
    sizes.check(context, name, args)
    earlier = gl.GetError()
    try:
        forwarding.active = True
        context.part(_warm_up)
        result = _unpatched(name)(*args, **kwargs)
        code = gl.GetError()
    except error.GLError as failure:
        code = failure.err
    finally:
        forwarding.active = False
        if earlier:
            context.put_back_error(earlier)
    if code:
        raise GLError(code, "the driver refused the call")
    return result
