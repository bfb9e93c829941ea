"""Leaving the current context, and coming back to it."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from accumgl._host import native

_glfw_errors_lock = threading.Lock()


def _glfw_window() -> Any:
    """The window that glfw takes for current. It keeps its own note, so it must be told."""
    glfw = sys.modules.get("glfw")
    if not glfw or not hasattr(glfw, "get_current_context"):
        return None
    with _glfw_errors_lock:  # before glfw.init the question is an error, which nobody should hear
        callback = glfw.set_error_callback(lambda code, text: None)
        try:
            return glfw.get_current_context()
        finally:
            glfw.set_error_callback(callback)


def release() -> None:
    """Leave this thread with no current context."""
    if system := native.active():
        window = _glfw_window()
        if not window or system.name != "WGL":  # there glfw complains if it finds no context
            system.release()
        if window:
            sys.modules["glfw"].make_context_current(None)


class SavedContext:
    """The context that is current on this thread now, or that there is none."""

    def __init__(self) -> None:
        self._thread = threading.current_thread()
        self._system = native.active()
        if self._system:
            self._place = self._system.place()
            self._exists = self._system.watch(self._place)
            self._window = _glfw_window()

    @property
    def is_of_this_thread(self) -> bool:
        return threading.current_thread() is self._thread

    @property
    def blocks_windows(self) -> bool:
        """Whether it is an offscreen context of EGL's, beside which X11 opens no GLX window."""
        is_offscreen = self._system and self._system.name == "EGL" and not self._place.draw
        return bool(is_offscreen and os.environ.get("DISPLAY"))

    def restore(self) -> None:
        """For a context that cannot have gone in the meantime."""
        release()  # GLX and EGL each refuse to make a context current while the other has one
        system = self._system
        if system and self._window:
            sys.modules["glfw"].make_context_current(self._window)
        if system and system.current() != self._place.context:  # it was not glfw's after all
            release()
            system.make_current(self._place)

    def restore_if_free(self) -> None:
        """For one that the program may since have destroyed, or given to another thread."""
        release()
        system = self._system
        if (
            system
            and self.is_of_this_thread
            and self._exists()
            and system.make_current(self._place)
        ):
            self.restore()


@contextmanager
def released() -> Iterator[None]:
    """No context is current at the start of the block, and the present one is again after it."""
    previous = SavedContext()
    release()
    try:
        yield
    finally:
        previous.restore()
