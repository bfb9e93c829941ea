"""Asking the X server about things that may be gone, which by default ends the process."""

import atexit
import ctypes
from collections.abc import Callable
from ctypes import POINTER, c_int, c_void_p
from functools import cache
from typing import Any

_Handler = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)


@cache
def _xlib() -> Any:
    library = ctypes.CDLL("libX11.so.6")
    library.XSync.argtypes = c_void_p, c_int
    library.XSetErrorHandler.argtypes = [c_void_p]
    library.XSetErrorHandler.restype = c_void_p
    library.XAddExtension.argtypes = [c_void_p]
    library.XAddExtension.restype = POINTER(c_int)
    library.XESetCloseDisplay.argtypes = c_void_p, c_int, c_void_p
    library.XNextRequest.argtypes = [c_void_p]
    library.XNextRequest.restype = ctypes.c_ulong
    return library


def next_request(display: int) -> int:
    """Its serial number. This needs no answer from the server."""
    return int(_xlib().XNextRequest(display))


def succeeds(display: int, request: Callable[[], object]) -> bool:
    """Whether `request` causes no X error. The program's own error handler does not see it."""
    xlib = _xlib()
    errors = []

    def note_error(display: int, event: int) -> int:
        errors.append(event)
        return 0

    xlib.XSync(display, False)  # the program's earlier errors still go to its own handler
    previous = xlib.XSetErrorHandler(handler := _Handler(note_error))
    try:
        request()
        xlib.XSync(display, False)
    finally:
        xlib.XSetErrorHandler(previous)
        del handler  # it had to stay alive until now
    return not errors


class Connection:
    """Tells whether the program has closed a display, after which no call may name it."""

    def __init__(self, display: int) -> None:
        self._display = display
        self.is_open = True
        self._on_close = _Handler(self._note_closing)
        self._extension = _xlib().XAddExtension(display)[0]  # only extensions are told
        _xlib().XESetCloseDisplay(display, self._extension, self._on_close)
        atexit.register(self._stop_watching)  # a toolkit may close it after Python has ended

    def _note_closing(self, display: int, extension: int) -> int:
        self.is_open = False
        return 0

    def _stop_watching(self) -> None:
        if self.is_open:
            _xlib().XESetCloseDisplay(self._display, self._extension, None)
        self.is_open = False


_connections: dict[int, Connection] = {}


def connection(display: int) -> Connection:
    if display not in _connections or not _connections[display].is_open:
        _connections[display] = Connection(display)
    return _connections[display]
