"""Reports a compiled program's frames to the runner, from inside it. Standard library only."""

import ctypes
import sys
from ctypes import c_bool, c_int64
from typing import Any

from accumgl._preload import bridge
from accumgl._runner.channel import Channel
from accumgl._runner.frame_reporter import FrameReporter
from accumgl._runner.schedule import Schedule


class _PreloadedClock:
    """The `ProgramClock` in clock.c."""

    sees_timers = False

    def __init__(self, library: ctypes.CDLL) -> None:
        self.now: Any = ctypes.CFUNCTYPE(c_int64)(("accumgl_clock_now", library))
        self.end_frame: Any = ctypes.CFUNCTYPE(None, c_int64)(("accumgl_clock_end_frame", library))
        self.has_waited: Any = ctypes.CFUNCTYPE(c_bool)(("accumgl_clock_has_waited", library))


def attach(address: str, schedule: Any, *, captures: bool, repeats: bool) -> None:
    library, channel = ctypes.CDLL(None), Channel(address)
    if "accumgl._runner.script" not in sys.modules:  # in a Python script, C has nothing to finish
        channel.end_process = library.accumgl_exit
    channel.open()
    clock = _PreloadedClock(library) if repeats else None
    frames = FrameReporter(
        channel, clock, schedule and Schedule(*schedule), captures=captures, can_raise=False
    )
    bridge.attach(
        {
            "glClear": lambda mask: channel.activity(),
            "glDrawBuffer": frames.after_draw_buffer,
            "swap": lambda _: frames.before_swap(),
            "flush": lambda _: frames.after_flush(),
        }
    )
