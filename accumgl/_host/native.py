"""The window system beneath OpenGL: which context is current, and how large its window is."""

import ctypes
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int, c_long, c_void_p
from functools import cache
from typing import Any


class WindowSystem(ABC):
    name: str
    current: Callable[[], int | None]
    """The handle of this thread's context."""

    @abstractmethod
    def address(self, function: str) -> int | None:
        """Where a GL function lives."""

    @abstractmethod
    def window_size(self) -> tuple[int, int]:
        """The size in pixels of the current default framebuffer."""

    @abstractmethod
    def bookmark(self) -> Callable[[], object]:
        """A function that makes the context that is current now current again."""

    @abstractmethod
    def release(self) -> None:
        """Leave this thread with no current context."""


def _function(library: ctypes.CDLL, name: str, result: Any, *arguments: Any) -> Any:
    # A fresh prototype, because other libraries set their own on the shared attribute.
    return ctypes.CFUNCTYPE(result, *arguments)((name, library))


class _GLX(WindowSystem):
    name = "GLX"

    def __init__(self) -> None:
        lib = ctypes.CDLL("libGL.so.1")
        self.current = _function(lib, "glXGetCurrentContext", c_void_p)
        self._address = _function(lib, "glXGetProcAddressARB", c_void_p, c_char_p)
        self._display = _function(lib, "glXGetCurrentDisplay", c_void_p)
        self._drawable = _function(lib, "glXGetCurrentDrawable", c_void_p)
        self._query = _function(lib, "glXQueryDrawable", None, c_void_p, c_void_p, c_int, c_void_p)
        self._make_current = _function(lib, "glXMakeCurrent", c_int, *[c_void_p] * 3)

    def address(self, function: str) -> int | None:
        return self._address(function.encode())  # type: ignore[no-any-return]

    def window_size(self) -> tuple[int, int]:
        width, height = c_int(), c_int()
        if drawable := self._drawable():
            self._query(self._display(), drawable, 0x801D, byref(width))  # GLX_WIDTH
            self._query(self._display(), drawable, 0x801E, byref(height))  # GLX_HEIGHT
        return width.value, height.value

    def bookmark(self) -> Callable[[], object]:
        place = self._display(), self._drawable(), self.current()
        return lambda: self._make_current(*place)

    def release(self) -> None:
        self._make_current(self._display(), None, None)


class _EGL(WindowSystem):
    name = "EGL"
    _DRAW, _READ = 0x3059, 0x305A

    def __init__(self) -> None:
        lib = ctypes.CDLL("libEGL.so.1")
        self.current = _function(lib, "eglGetCurrentContext", c_void_p)
        self._address = _function(lib, "eglGetProcAddress", c_void_p, c_char_p)
        self._display = _function(lib, "eglGetCurrentDisplay", c_void_p)
        self._surface = _function(lib, "eglGetCurrentSurface", c_void_p, c_int)
        self._query = _function(lib, "eglQuerySurface", c_int, c_void_p, c_void_p, c_int, c_void_p)
        self._make_current = _function(lib, "eglMakeCurrent", c_int, *[c_void_p] * 4)

    def address(self, function: str) -> int | None:
        return self._address(function.encode())  # type: ignore[no-any-return]

    def window_size(self) -> tuple[int, int]:
        width, height = c_int(), c_int()
        if surface := self._surface(self._DRAW):
            self._query(self._display(), surface, 0x3057, byref(width))  # EGL_WIDTH
            self._query(self._display(), surface, 0x3056, byref(height))  # EGL_HEIGHT
        return width.value, height.value

    def bookmark(self) -> Callable[[], object]:
        surfaces = self._surface(self._DRAW), self._surface(self._READ)
        place = self._display(), *surfaces, self.current()
        return lambda: self._make_current(*place)

    def release(self) -> None:
        self._make_current(self._display(), None, None, None)


class _WGL(WindowSystem):
    name = "WGL"

    def __init__(self) -> None:
        self._lib = lib = ctypes.CDLL("opengl32")
        user = ctypes.CDLL("user32")
        self.current = _function(lib, "wglGetCurrentContext", c_void_p)
        self._address = _function(lib, "wglGetProcAddress", c_void_p, c_char_p)
        self._device = _function(lib, "wglGetCurrentDC", c_void_p)
        self._make_current = _function(lib, "wglMakeCurrent", c_int, c_void_p, c_void_p)
        self._window = _function(user, "WindowFromDC", c_void_p, c_void_p)
        self._client_rect = _function(user, "GetClientRect", c_int, c_void_p, c_void_p)

    def address(self, function: str) -> int | None:
        # wglGetProcAddress knows only what came after OpenGL 1.1.
        return _export(self._lib, function) or self._address(function.encode())

    def window_size(self) -> tuple[int, int]:
        rect = (c_long * 4)()
        self._client_rect(self._window(self._device()), rect)
        return rect[2], rect[3]

    def bookmark(self) -> Callable[[], object]:
        place = self._device(), self.current()
        return lambda: self._make_current(*place)

    def release(self) -> None:
        self._make_current(None, None)


class _Rect(ctypes.Structure):
    _fields_ = tuple((name, c_double) for name in ("x", "y", "width", "height"))


class _CGL(WindowSystem):
    name = "CGL"

    def __init__(self) -> None:
        self._lib = lib = ctypes.CDLL("/System/Library/Frameworks/OpenGL.framework/OpenGL")
        self._objc = ctypes.CDLL("/usr/lib/libobjc.A.dylib")
        self.current = _function(lib, "CGLGetCurrentContext", c_void_p)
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

    def bookmark(self) -> Callable[[], object]:
        handle = self.current()
        return lambda: self._make_current(handle)

    def release(self) -> None:
        self._make_current(None)


def _export(library: ctypes.CDLL, function: str) -> int | None:
    return ctypes.cast(getattr(library, function, None) or 0, c_void_p).value


@cache
def window_systems() -> tuple[WindowSystem, ...]:
    """Those that this machine has."""
    kinds: dict[str, list[Callable[[], WindowSystem]]] = {"win32": [_WGL], "darwin": [_CGL]}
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
def teach_pyopengl() -> None:
    """Version 3 looks for contexts through GLX or EGL alone, and a program may use the other."""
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


def bookmark() -> Callable[[], object]:
    """A function that makes the current context, if there is one, current again."""
    system = active()
    return system.bookmark() if system else lambda: None


glfw: Any = None
"""That module, while accumgl has a window. It keeps its own idea of what is current."""


def release() -> None:
    """Leave this thread with no current context."""
    if glfw and glfw.get_current_context():
        glfw.make_context_current(None)
    if system := active():
        system.release()


def step_aside() -> Callable[[], None]:
    """Release the current context, and return a function that brings it back.

    GLX and EGL each refuse to make a context current while the other has one.
    """
    system, window = active(), glfw and glfw.get_current_context()
    handle, resume = system and system.current(), bookmark()

    def step_back() -> None:
        release()
        if window and glfw and handle:
            glfw.make_context_current(window)
        if system and system.current() != handle:
            release()
            resume()

    release()
    return step_back
