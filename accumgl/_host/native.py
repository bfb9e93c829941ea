"""The window system beneath OpenGL: which context and drawable are current, and their size.

A drawable is what a context's framebuffer 0 belongs to: a window, a pbuffer or a pixmap.
"""

import ctypes
import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int, c_long, c_void_p
from functools import cache, partial
from typing import Any, NamedTuple

from accumgl._host import loading, shim, x11


class Place(NamedTuple):
    """The handles of a context and of what it is current on. With no context, it is nowhere."""

    display: int | None
    draw: int | None = None
    read: int | None = None
    context: int | None = None


class WindowSystem(ABC):
    """The defaults are for a system in which each context has one drawable."""

    name: str
    current: Callable[[], int | None]
    """The handle of this thread's context."""
    display: Callable[[], int | None] = staticmethod(lambda: None)
    """The connection that the current context and its drawables belong to."""
    drawable: Callable[[], int | None] = staticmethod(lambda: None)
    """The handle of the drawable that the current context draws to, if it has one."""

    def reads_from(self, drawable: int) -> bool:
        """Whether the current context reads from the drawable that it draws to, which is given."""
        return True

    def request_count(self) -> int | None:
        """A number that changes whenever the program sends its window system anything, if known."""
        return None

    def has_drawable(self, handle: int) -> bool:
        """Whether a drawable of the current display still exists."""
        return True

    def has_context(self, handle: int) -> bool:
        """Whether a context of the current display is known to exist still."""
        return False

    def place(self) -> Place:
        """What is current on this thread."""
        return Place(self.display(), self.drawable(), self.drawable(), self.current())

    def watch(self, place: Place) -> Callable[[], bool]:
        """A function that tells whether it is still safe to pass `place` to `make_current`."""
        return lambda: True

    def release(self) -> None:
        """Leave this thread with no current context."""
        self.make_current(Place(self.display()))

    @abstractmethod
    def make_current(self, place: Place) -> bool:
        """False if that is refused."""

    @abstractmethod
    def address(self, function: str) -> int | None:
        """Where a GL function lives."""

    @abstractmethod
    def window_size(self) -> tuple[int, int]:
        """The size in pixels of the current default framebuffer."""


def _function(library: ctypes.CDLL, name: str, result: Any, *arguments: Any) -> Any:
    # A fresh prototype, because other libraries set their own on the shared attribute.
    return ctypes.CFUNCTYPE(result, *arguments)((name, library))


def _quick_query(library: ctypes.CDLL, name: str) -> Any:
    """It keeps the interpreter's lock, which takes longer to release than the call does."""
    return ctypes.PYFUNCTYPE(c_void_p)((name, library))


class _GLX(WindowSystem):
    name = "GLX"
    _WIDTH = 0x801D
    _HEIGHT = 0x801E
    _SCREEN = 0x800C

    def __init__(self) -> None:
        lib = ctypes.CDLL("libGL.so.1")
        self.current = _quick_query(lib, "glXGetCurrentContext")
        self._address = _function(lib, "glXGetProcAddressARB", c_void_p, c_char_p)
        self.display = _function(lib, "glXGetCurrentDisplay", c_void_p)
        self.drawable = _quick_query(lib, "glXGetCurrentDrawable")
        self._query = _function(lib, "glXQueryDrawable", None, c_void_p, c_void_p, c_int, c_void_p)
        self._read_drawable = _quick_query(lib, "glXGetCurrentReadDrawable")
        self._query_context = _function(
            lib, "glXQueryContext", c_int, c_void_p, c_void_p, c_int, c_void_p
        )
        self._make_current = _function(lib, "glXMakeContextCurrent", c_int, *[c_void_p] * 4)

    def reads_from(self, drawable: int) -> bool:
        return (self._read_drawable() or 0) == drawable

    def request_count(self) -> int | None:
        display = self.display()
        return x11.next_request(display) if display else None

    def has_drawable(self, handle: int) -> bool:
        return self._answers(self._query, handle, self._WIDTH)

    def has_context(self, handle: int, display: int = 0) -> bool:
        try:  # only libglvnd checks a context's handle before it follows it
            ctypes.CDLL("libGLX.so.0", os.RTLD_NOLOAD)
        except OSError:
            return False
        return self._answers(self._query_context, handle, self._SCREEN, display)

    def _answers(self, query: Any, handle: int, attribute: int, display: int = 0) -> bool:
        display = display or self.display() or 0
        return x11.succeeds(display, partial(query, display, handle, attribute, byref(c_int())))

    def place(self) -> Place:
        return Place(self.display(), self.drawable(), self._read_drawable(), self.current())

    def watch(self, place: Place) -> Callable[[], bool]:
        display = place.display or 0
        connection = x11.connection(display)

        def exists() -> bool:
            if not connection.is_open or not self.has_context(place.context or 0, display):
                return False
            return not place.draw or self._answers(self._query, place.draw, self._WIDTH, display)

        return exists

    def make_current(self, place: Place) -> bool:
        x11.succeeds(place.display or 0, partial(self._make_current, *place))
        return self.current() == place.context

    def release(self) -> None:
        self._make_current(*Place(self.display()))

    def address(self, function: str) -> int | None:
        return shim.driver_address(self._address, function)

    def window_size(self) -> tuple[int, int]:
        width, height = c_int(), c_int()
        if drawable := self.drawable():
            self._query(self.display(), drawable, self._WIDTH, byref(width))
            self._query(self.display(), drawable, self._HEIGHT, byref(height))
        return width.value, height.value


class _EGL(WindowSystem):
    name = "EGL"
    _DRAW = 0x3059
    _READ = 0x305A
    _WIDTH = 0x3057
    _HEIGHT = 0x3056
    _CONFIG_ID = 0x3028

    def __init__(self) -> None:
        lib = ctypes.CDLL("libEGL.so.1")
        self.current = _quick_query(lib, "eglGetCurrentContext")
        self._address = _function(lib, "eglGetProcAddress", c_void_p, c_char_p)
        self.display = _function(lib, "eglGetCurrentDisplay", c_void_p)
        self._surface = _function(lib, "eglGetCurrentSurface", c_void_p, c_int)
        self._query = _function(lib, "eglQuerySurface", c_int, c_void_p, c_void_p, c_int, c_void_p)
        self._make_current = _function(lib, "eglMakeCurrent", c_int, *[c_void_p] * 4)
        self._query_context = _function(
            lib, "eglQueryContext", c_int, c_void_p, c_void_p, c_int, c_void_p
        )
        self._take_error = _function(lib, "eglGetError", c_int)
        self.drawable = partial(self._surface, self._DRAW)

    def reads_from(self, drawable: int) -> bool:
        return (self._surface(self._READ) or 0) == drawable

    def has_drawable(self, handle: int) -> bool:
        return self._succeeds(self._query, handle, self._WIDTH, byref(c_int()))

    def has_context(self, handle: int) -> bool:
        return self._succeeds(self._query_context, handle, self._CONFIG_ID, byref(c_int()))

    def place(self) -> Place:
        return Place(self.display(), self.drawable(), self._surface(self._READ), self.current())

    def make_current(self, place: Place) -> bool:
        result = self._make_current(*place)
        self._take_error()  # or the program would find it
        return bool(result)

    def _succeeds(self, function: Any, *arguments: Any) -> bool:
        result = function(self.display(), *arguments)
        self._take_error()  # or the program would find it
        return bool(result)

    def address(self, function: str) -> int | None:
        return shim.driver_address(self._address, function)

    def window_size(self) -> tuple[int, int]:
        width, height = c_int(), c_int()
        if surface := self._surface(self._DRAW):
            self._query(self.display(), surface, self._WIDTH, byref(width))
            self._query(self.display(), surface, self._HEIGHT, byref(height))
        return width.value, height.value


class _WGL(WindowSystem):
    name = "WGL"
    _NO_ADDRESS = 1, 2, 3, c_void_p(-1).value  # as some drivers say it

    def __init__(self, library: str = "opengl32") -> None:
        self._lib = lib = ctypes.CDLL(library)
        user = ctypes.CDLL("user32")
        self.current = _quick_query(lib, "wglGetCurrentContext")
        self._address = _function(lib, "wglGetProcAddress", c_void_p, c_char_p)
        self._device = _function(lib, "wglGetCurrentDC", c_void_p)
        self._make_current = _function(lib, "wglMakeCurrent", c_int, c_void_p, c_void_p)
        self._window = _function(user, "WindowFromDC", c_void_p, c_void_p)
        self._client_rect = _function(user, "GetClientRect", c_int, c_void_p, c_void_p)
        self._is_window = _function(user, "IsWindow", c_int, c_void_p)

    def drawable(self) -> int | None:
        return self._window(self._device())  # type: ignore[no-any-return]

    def has_drawable(self, handle: int) -> bool:
        return bool(self._is_window(handle))

    def has_context(self, handle: int) -> bool:
        return True  # WGL has no such query, but refuses a dead handle without harm

    def place(self) -> Place:
        return Place(None, self._device(), self._device(), self.current())

    def make_current(self, place: Place) -> bool:
        return bool(self._make_current(place.draw, place.context))

    def address(self, function: str) -> int | None:
        # wglGetProcAddress knows only what came after OpenGL 1.1.
        address = _export(self._lib, function) or self._address(function.encode())
        return None if address in self._NO_ADDRESS else address

    def window_size(self) -> tuple[int, int]:
        rect = (c_long * 4)()
        self._client_rect(self.drawable(), rect)
        return rect[2], rect[3]


class _Rect(ctypes.Structure):
    _fields_ = tuple((name, c_double) for name in ("x", "y", "width", "height"))


class _CGL(WindowSystem):
    name = "CGL"

    def __init__(self) -> None:
        self._lib = lib = ctypes.CDLL("/System/Library/Frameworks/OpenGL.framework/OpenGL")
        self._objc = ctypes.CDLL("/usr/lib/libobjc.A.dylib")
        self.current = _quick_query(lib, "CGLGetCurrentContext")
        self._make_current = _function(lib, "CGLSetCurrentContext", c_int, c_void_p)

    def address(self, function: str) -> int | None:
        return _export(self._lib, function)

    def window_size(self) -> tuple[int, int]:
        contexts = _function(self._objc, "objc_getClass", c_void_p, c_char_p)(b"NSOpenGLContext")
        view = self._send(self._send(contexts, b"currentContext"), b"view")
        if not view:
            return 0, 0
        rect = self._send(view, b"bounds", _Rect)
        if self._send(view, b"wantsBestResolutionOpenGLSurface", ctypes.c_bool):
            rect = self._send(view, b"convertRectToBacking:", _Rect, rect)
        return round(rect.width), round(rect.height)

    def _send(self, receiver: int, message: bytes, result: Any = c_void_p, *rects: _Rect) -> Any:
        # Intel Macs return structures through a second entry point, which ARM ones lack.
        by_pointer = result is _Rect and hasattr(self._objc, "objc_msgSend_stret")
        entry = "objc_msgSend_stret" if by_pointer else "objc_msgSend"
        selector = _function(self._objc, "sel_registerName", c_void_p, c_char_p)(message)
        send = _function(self._objc, entry, result, c_void_p, c_void_p, *map(type, rects))
        return send(receiver, selector, *rects)

    def watch(self, place: Place) -> Callable[[], bool]:
        return lambda: False  # CGL cannot tell whether a context still exists

    def make_current(self, place: Place) -> bool:
        return not self._make_current(place.context)


def _export(library: ctypes.CDLL, function: str) -> int | None:
    return ctypes.cast(getattr(library, function, None) or 0, c_void_p).value


@cache
def window_systems() -> tuple[WindowSystem, ...]:
    """Those that this machine has."""
    kinds: dict[str, list[Callable[[], WindowSystem]]] = {"win32": [_WGL], "darwin": [_CGL]}
    if chosen := loading.chosen_windows_library():  # a toolkit may still have the system's
        kinds["win32"].insert(0, partial(_WGL, chosen))
    found = []
    for kind in kinds.get(sys.platform, [_GLX, _EGL]):
        try:
            found.append(kind())
        except OSError:
            continue
    return tuple(found)


def active() -> WindowSystem | None:
    """The window system that has a context current on this thread."""
    return next((system for system in window_systems() if system.current()), None)


@cache
def patch_pyopengl_context_query() -> None:
    """Make PyOpenGL 3 find the current context under both GLX and EGL.

    By itself it asks only one.
    """
    from OpenGL import __version__, platform

    def current() -> int:
        system = active()
        return (system and system.current()) or 0

    if (
        __version__.startswith("3.")
        and sys.platform == "linux"
        and "osmesa" not in repr(platform.PLATFORM)
    ):
        for place in platform, platform.PLATFORM:
            place.GetCurrentContext = place.CurrentContextIsValid = current
