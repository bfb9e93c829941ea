"""Makes the opening of a GLUT window give the same frames in every run.

The X server tells a window that it is visible, and then that it is exposed. freeglut paints for
either, and only once if it reads both together. Whether it does is a race, which a busy machine
sometimes loses. The first frame covers the whole window, so we drop a late Expose event.
"""

import contextlib
import ctypes
from ctypes import c_long, c_ulong, c_void_p
from pathlib import Path

from accumgl._host import native

_EXPOSE = 12


def _uses_glut() -> bool:
    """By the list of libraries, because freeglut's file has a different name in each version."""
    with contextlib.suppress(OSError):
        return "/libglut." in Path("/proc/self/maps").read_text(errors="replace")
    return False


def drop_late_expose_events() -> None:
    system = native.active()
    if not system or system.name != "GLX" or not _uses_glut():
        return
    x11 = ctypes.CDLL("libX11.so.6")
    display = c_void_p(system.display())
    window = c_ulong(system.drawable() or 0)
    event = (c_long * 24)()
    x11.XSync(display, False)  # the server has then sent all that belongs to the opening
    while x11.XCheckTypedWindowEvent(display, window, _EXPOSE, event):
        pass
