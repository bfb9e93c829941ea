"""The machine's own clock, for accumgl's code in a program that has a repeatable one.

The names are taken from `time` here, before either clock replaces them.
"""

import ctypes
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any


def _no_switch(is_ours: bool) -> bool:
    return False


def _find_switch() -> Callable[[bool], bool]:
    """The function that tells the preloaded clock whose code this thread runs."""
    name = "accumgl_clock_run_our_code"
    if sys.platform != "linux" or not hasattr(ctypes.CDLL(None), name):
        return _no_switch
    return ctypes.PYFUNCTYPE(ctypes.c_bool, ctypes.c_bool)((name, ctypes.CDLL(None)))


_run_our_code = _find_switch()


@contextmanager
def our_code() -> Iterator[None]:
    """Inside this block the thread has the real time, and the preloaded clock waits for it."""
    was_ours = _run_our_code(True)
    try:
        yield
    finally:
        _run_our_code(was_ours)


def _in_real_time(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def in_real_time(*args: Any) -> Any:
        with our_code():
            return function(*args)

    return in_real_time


monotonic: Callable[[], float] = _in_real_time(time.monotonic)
process_time: Callable[[], float] = _in_real_time(time.process_time)
sleep: Callable[[float], None] = _in_real_time(time.sleep)
calendar: Callable[[], float] = _in_real_time(time.time)
