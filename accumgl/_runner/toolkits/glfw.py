"""pyGLFW."""

import sys
from ctypes import c_void_p, cast
from typing import Any

from accumgl._hooks.glfw import wrap
from accumgl._hooks.patches import Function, Patches, instead
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter

_zero = 0.0  # the clock's time when glfw's was 0


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    glfw = sys.modules["glfw"]

    def swap_buffers(original: Function) -> Function:
        swap = frames.swapping(original)

        def call(window: Any) -> None:
            previous = glfw.get_current_context()
            if cast(previous, c_void_p).value == cast(window, c_void_p).value:
                swap(window)
                return
            glfw.make_context_current(window)
            try:
                swap(window)
            finally:
                glfw.make_context_current(previous)

        return call

    wrap(patches, "swap_buffers", swap_buffers)


def hook_clock(patches: Patches, clock: Clock) -> None:
    glfw = sys.modules["glfw"]

    def set_time(seconds: float) -> None:
        global _zero
        _zero = clock.nanoseconds() / 1e9 - seconds

    def wait_events_timeout(seconds: float) -> None:
        glfw.poll_events()
        clock.sleep(max(seconds, 0))

    functions: dict[str, Function] = {
        "get_time": lambda: clock.nanoseconds() / 1e9 - _zero,
        "set_time": set_time,
        "get_timer_value": clock.nanoseconds,
        "get_timer_frequency": lambda: 10**9,
        "wait_events_timeout": wait_events_timeout,
    }
    for name, function in functions.items():
        wrap(patches, name, instead(function))
