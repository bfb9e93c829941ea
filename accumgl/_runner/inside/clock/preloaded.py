"""The time that the C library keeps. `native/runner.c` is the other side."""

import ctypes
import math
import subprocess
import sys
import time
from ctypes import c_bool, c_char_p, c_int, c_int64
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around
from accumgl._runner.inside.clock import Starts, time_module


def is_available() -> bool:
    return sys.platform == "linux" and hasattr(ctypes.CDLL(None), "accumgl_clock_now")


def _function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)((f"accumgl_clock_{name}", ctypes.CDLL(None)))


class PreloadedTime:
    """A `Time`. A signal interrupts a wait only for as long as its handler takes."""

    reaches_c_code = True

    def __init__(self) -> None:
        clocks = time.CLOCK_REALTIME, time.CLOCK_MONOTONIC, time.CLOCK_PROCESS_CPUTIME_ID
        self.starts = Starts(*map(_function("start_of", c_int64, c_int), clocks))
        self.now = _function("now", c_int64)
        self.read = _function("read", c_int64)
        self.end_frame = _function("end_frame", None, c_int64, c_bool)
        self.has_waited = _function("has_waited", c_bool)
        self._sleep = _function("sleep", c_bool, c_int64)
        self._wait_until = _function("wait_until", c_bool, c_int64)
        self._next_deadline = _function("next_deadline", c_int64)

    def sleep(self, length: int) -> None:
        deadline = self.now() + length
        if not self._sleep(length):
            self.wait_until(deadline)

    def wait_until(self, deadline: int) -> None:
        while not self._wait_until(deadline):
            pass

    def next_deadline(self) -> float:
        deadline: int = self._next_deadline()
        return math.inf if deadline < 0 else deadline


def keep_real_time_in(library: str) -> None:
    _function("keep_real_time_in", None, c_char_p)(library.encode())


def serve_script(patches: Patches, clock: PreloadedTime, listening_thread: int) -> None:
    """The standard library reads the C clock by itself, and needs only these few changes."""
    _function("serve_script", None, c_int)(listening_thread)
    time_module.patch(patches, clock)
    set_files_internal = _function("set_files_internal", None, c_bool)
    use_real_time = _function("use_real_time", c_bool, c_bool)

    def select(original: Function, selector: Any, timeout: float | None = None) -> Any:
        # A timeout takes its real time only if the loop listens to more than its own socket.
        set_files_internal(len(selector.get_map()) == 1)
        try:
            return original(timeout)
        finally:
            set_files_internal(False)

    def new_loop(original: Function, loop: Any, *args: Any, **kwargs: Any) -> None:
        original(loop, *args, **kwargs)
        loop._selector.select = partial(select, loop._selector.select, loop._selector)

    def patch_asyncio() -> None:
        loop = getattr(sys.modules.get("asyncio.selector_events"), "BaseSelectorEventLoop", None)
        patches.wrap(loop, "__init__", around(new_loop))

    def communicate(original: Function, *args: Any, **kwargs: Any) -> Any:
        # It polls the child's pipes, which the clock would take for a wait that lets time pass.
        was_real = use_real_time(True)
        try:
            return original(*args, **kwargs)
        finally:
            use_real_time(was_real)

    patches.after_import("asyncio", patch_asyncio)
    patches.wrap(subprocess.Popen, "communicate", around(communicate))
