"""pyGLFW. It takes accumulation bits as a wish, so a request for them never fails."""

import sys
from collections.abc import Callable
from ctypes import c_void_p, cast
from typing import Any

from accumgl._patches import Function, Patches, instead
from accumgl._porting.hooks import context_requests
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit


def _wrap(patches: Patches, name: str, make: Callable[[Any], Function]) -> None:
    """Wrap a function under both of its names."""
    patches.wrap(sys.modules["glfw"], name, make)
    patches.wrap(sys.modules.get("glfw.GLFW"), "glfw" + name.title().replace("_", ""), make)


def _asking_for_core(original: Function) -> Function:
    def create_window(*args: Any, **kwargs: Any) -> Any:
        glfw = sys.modules["glfw"]
        for channel in "RED", "GREEN", "BLUE", "ALPHA":
            glfw.window_hint(getattr(glfw, f"ACCUM_{channel}_BITS"), 0)
        glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
        glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
        glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
        if sys.platform == "darwin":
            glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
        context_requests.core_window_made = True
        return original(*args, **kwargs)

    return create_window


def _install(patches: Patches, core: bool) -> None:
    if core:
        _wrap(patches, "create_window", _asking_for_core)


def _hook_frames(patches: Patches, frames: Frames) -> None:
    glfw = sys.modules["glfw"]

    def in_its_context(original: Function) -> Function:
        swap = frames.swapping(original)

        def swap_buffers(window: Any) -> None:
            previous = glfw.get_current_context()
            if cast(previous, c_void_p).value == cast(window, c_void_p).value:
                swap(window)
                return
            glfw.make_context_current(window)
            try:
                swap(window)
            finally:
                glfw.make_context_current(previous)

        return swap_buffers

    _wrap(patches, "swap_buffers", in_its_context)
    _wrap(patches, "create_window", frames.ignoring)
    for name in "poll_events", "wait_events_timeout":
        _wrap(patches, name, frames.polling)


class _Timer:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._zero = 0.0  # the clock's time when glfw's was 0

    def get_time(self) -> float:
        return self._clock.nanoseconds() / 1e9 - self._zero

    def set_time(self, seconds: float) -> None:
        self._zero = self._clock.nanoseconds() / 1e9 - seconds

    def wait_events_timeout(self, seconds: float) -> None:
        sys.modules["glfw"].poll_events()
        self._clock.sleep(max(seconds, 0))


_timers: dict[Clock, _Timer] = {}


def _hook_clock(patches: Patches, clock: Clock) -> None:
    timer = _timers.setdefault(clock, _Timer(clock))
    functions: dict[str, Function] = {
        "get_time": timer.get_time,
        "set_time": timer.set_time,
        "get_timer_value": clock.nanoseconds,
        "get_timer_frequency": lambda: 10**9,
        "wait_events_timeout": timer.wait_events_timeout,
    }
    for name, function in functions.items():
        _wrap(patches, name, instead(function))


TOOLKIT = Toolkit(
    packages=("glfw",),
    install=_install,
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    headless={"PYGLFW_LIBRARY_VARIANT": "x11"},
)
