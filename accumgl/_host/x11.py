"""Asking the X server about things that may be gone, which by default ends the process."""

import ctypes
from collections.abc import Callable
from ctypes import c_int, c_void_p
from functools import cache
from typing import Any

_ErrorHandler = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)


@cache
def _xlib() -> Any:
    library = ctypes.CDLL("libX11.so.6")
    library.XSync.argtypes = c_void_p, c_int
    library.XSetErrorHandler.argtypes = [c_void_p]
    library.XSetErrorHandler.restype = c_void_p
    return library


def succeeds(display: int, request: Callable[[], object]) -> bool:
    """Whether `request` causes no X error. The program's own error handler does not see it."""
    xlib = _xlib()
    errors = []

    def note_error(display: int, event: int) -> int:
        errors.append(event)
        return 0

    xlib.XSync(display, False)  # the program's earlier errors still go to its own handler
    previous = xlib.XSetErrorHandler(handler := _ErrorHandler(note_error))
    try:
        request()
        xlib.XSync(display, False)
    finally:
        xlib.XSetErrorHandler(previous)
        del handler  # it had to stay alive until now
    return not errors
