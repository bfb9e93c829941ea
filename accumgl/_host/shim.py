"""Whether accumgl's C library is preloaded into this process, and the way around it."""

import ctypes
import sys
from ctypes import c_char_p, c_void_p
from functools import cache
from typing import Any


@cache
def _driver_function() -> Any:
    if sys.platform != "linux":
        return None
    prototype = ctypes.CFUNCTYPE(c_void_p, c_void_p, c_char_p)
    try:
        return prototype(("accumgl_driver_function", ctypes.CDLL(None)))
    except AttributeError:
        return None


def is_preloaded() -> bool:
    return _driver_function() is not None


def driver_address(get_address: Any, name: str) -> int | None:
    """What a GetProcAddress gives for the driver's own function, never for our stand-in."""
    if is_preloaded():
        return _driver_function()(get_address, name.encode())  # type: ignore[no-any-return]
    return get_address(name.encode())  # type: ignore[no-any-return]
