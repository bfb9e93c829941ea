"""A surface in a glfw window."""

import os
import re
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import moderngl

from accumgl import _checks as checks
from accumgl._errors import ContextError
from accumgl._host import enums as GL
from accumgl._host import native, pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Screen
from accumgl._surfaces.surface import Surface, no_opengl

_X11_MAX_SIDE = 32767  # X11 ends a program that asks for a larger window
_BYTES_PER_PIXEL = 20  # the colour and depth buffers of the window and of the surface


class NoWindowError(ContextError):
    """No window can be opened here. `reason` is the cause alone, with no advice."""

    def __init__(self, message: str, reason: str = "") -> None:
        super().__init__(message)
        self.reason = reason


class NoDisplayError(NoWindowError):
    """There is no display at all."""


def _refusal(complaint: object, *, too_old: bool) -> NoWindowError:
    cause = re.sub(r"^\(\d+\) b['\"](.*)['\"]$", r"\1", str(complaint))  # glfw quotes its bytes
    reason = f"the display offers no OpenGL 3.3 window ({cause})"
    if "extension not found" in cause or "NSGL" in cause:  # no package would help
        advice = "use accumgl.headless(), or a display that has OpenGL"
        return NoWindowError(f"cannot open a window, because {reason}: {advice}", reason)
    return NoWindowError(str(no_opengl(cause, too_old=too_old)), reason)


class _Loader:
    """For moderngl, whose own loader in 5.12 needs the development symlinks of libGL."""

    def load_opengl_function(self, name: str) -> int:
        system = native.active()
        return (system and system.address(name)) or 0

    def __enter__(self) -> None:
        """moderngl calls these three. The window looks after its context itself."""

    def __exit__(self, *exception: object) -> None: ...

    def release(self) -> None: ...


class Window(Surface):
    """A surface that is shown. `swap` also handles events and follows the window's size."""

    _alpha_bits = 8
    _window_samples = 0

    def __init__(self, size: Size, *, title: str, accum: bool, samples: int) -> None:
        import glfw  # here, so that `import accumgl` does not load it

        self._glfw = glfw
        if not isinstance(title, str):
            raise TypeError(f"title must be a string, not {title!r}")
        self._title = title
        super().__init__(size, accum=accum, samples=samples)

    @property
    def handle(self) -> Any:
        """The glfw window, for callbacks and the other glfw calls."""
        return self._handle

    @property
    def should_close(self) -> bool:
        """Whether the user has asked to close the window."""
        return self._closed or bool(self._glfw.window_should_close(self._handle))

    def swap(self) -> None:
        super().swap()
        self._glfw.poll_events()
        if self._closed:  # by a callback
            return
        size = self._glfw.get_framebuffer_size(self._handle)
        if size != self.size and min(size) > 0:
            self._run_in_context(lambda: self._allocate(size))

    def _open(self, size: Size) -> tuple[moderngl.Context, Size]:
        glfw = self._glfw
        checks.memory(checks.size(size, _X11_MAX_SIDE), _BYTES_PER_PIXEL)
        with warnings.catch_warnings(record=True) as complaints:
            warnings.simplefilter("always")
            if not glfw.init():
                raise NoDisplayError(
                    "cannot open a window, because there is no display: "
                    "use accumgl.headless(), or run under xvfb-run",
                    "there is no display",
                )
            glfw.default_window_hints()
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
            glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
            glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, sys.platform == "darwin")
            glfw.window_hint(glfw.ALPHA_BITS, self._alpha_bits)
            glfw.window_hint(glfw.SAMPLES, self._window_samples)
            self._handle = glfw.create_window(*size, self._title, None, None)
            glfw.default_window_hints()
        if not self._handle:
            cause = complaints[-1].message if complaints else "glfw gave no reason"
            raise _refusal(
                cause, too_old=getattr(cause, "error_code", 0) == glfw.VERSION_UNAVAILABLE
            )
        self._activate()
        if b"Wayland" in glfw.get_version_string() and os.environ.get("WAYLAND_DISPLAY"):
            self._learn_scale()
        glfw.swap_interval(1)
        moderngl.init_context(_Loader())
        return moderngl.get_context(), glfw.get_framebuffer_size(self._handle)

    def _learn_scale(self) -> None:
        """Wait for the window's scale. Wayland reports it only after the window has been shown."""
        glfw = self._glfw
        deadline = time.monotonic() + 0.5
        monitors = {glfw.get_monitor_content_scale(monitor) for monitor in glfw.get_monitors()}
        while (
            glfw.get_window_content_scale(self._handle) not in monitors
            and time.monotonic() < deadline
        ):
            glfw.swap_buffers(self._handle)
            glfw.wait_events_timeout(0.02)
            glfw.swap_buffers(self._handle)  # EGL takes the new size with its next buffer

    def _presenter(self) -> Callable[[], None]:
        return self._present

    def _activate(self) -> None:
        self._glfw.make_context_current(self._handle)

    def _present(self) -> None:
        with self._context.state as state:
            state.read_from(self._screen.framebuffer)
            state.read_buffer(Screen.FRONT)
            box = pixels.single_sampled(self._context, Box(0, 0, *self.size))
            state.disable(GL.FRAMEBUFFER_SRGB)
            pixels.blit(self._context, box, 0)
        self._glfw.swap_buffers(self._handle)

    def _destroy(self) -> None:
        self._ctx.release()
        self._glfw.destroy_window(self._handle)


def window(
    width: int, height: int, title: str = "accumgl", *, accum: bool = True, samples: int = 0
) -> Window:
    """Open a resizable window and make it current. The other arguments are as for `headless`."""
    return Window((width, height), title=title, accum=accum, samples=samples)
