"""What both clocks change in Python's `time` module, and who keeps the real one."""

import ctypes
import datetime
import errno
import gc
import importlib
import math
import sys
import threading
import time
import types
from functools import partial, update_wrapper
from typing import Any

from accumgl._patches import Function, Patches
from accumgl._runner.inside.clock import Time, real_time
from accumgl._runner.protocol.schedule import SECOND

# These wait for other processes, which do not follow our clock.
_KEEP_REAL_TIME = (
    "subprocess",
    "multiprocessing.connection",
    "multiprocessing.synchronize",
    "multiprocessing.queues",
    "multiprocessing.managers",
)


class _Builtin:
    """Like a function of the `time` module, it can be pickled and does not become a method."""

    def __init__(self, original: Function, function: Function) -> None:
        update_wrapper(self, original)
        self._name = original.__name__
        self._function = function

    def __call__(self, *args: Any) -> Any:
        return self._function(*args)

    def __reduce__(self) -> str:
        return self._name


def replace(patches: Patches, name: str, function: Function) -> None:
    if hasattr(time, name):
        patches.set(time, name, _Builtin(getattr(time, name), function))


def is_timeout(seconds: Any) -> bool:
    """Anything else goes to the original function, so that its errors stay as they were."""
    return hasattr(seconds, "__float__") and 0 <= seconds <= threading.TIMEOUT_MAX


def _refuse_to_set_clock(*args: Any) -> None:
    # A time that comes from our clock would put the whole machine back to its starting date.
    raise PermissionError(errno.EPERM, "the system's clock cannot be set under --repeatable")


def _patch_readings(patches: Patches, clock: Time, real: Any) -> None:
    """Also on the preloaded clock: a thread that spins on these must wait without Python's lock."""

    starts = {
        "time": clock.starts.calendar,
        **dict.fromkeys(("monotonic", "perf_counter"), clock.starts.monotonic),
        **dict.fromkeys(("process_time", "thread_time"), clock.starts.processor),
    }

    def read(start: int) -> int:
        return start + clock.read()

    def read_by_id(which: int) -> int:
        with real_time.our_code():
            is_calendar = real.clock_gettime(which) > real.time() - 3600
        return read(starts["time" if is_calendar else "monotonic"])

    def in_seconds(nanoseconds: Function, *args: int) -> float:
        return float(nanoseconds(*args) / SECOND)

    readers: dict[str, Function] = {name: partial(read, start) for name, start in starts.items()}
    readers["clock_gettime"] = read_by_id
    for name, reader in readers.items():
        replace(patches, name + "_ns", reader)
        replace(patches, name, partial(in_seconds, reader))


def _patch_dates(patches: Patches) -> None:
    def now_by_default(original: Function, seconds: float | None = None) -> Any:
        return original(time.time() if seconds is None else seconds)

    def today_by_default(original: Function, count: int, *args: Any) -> Any:
        """For a function whose last of `count` arguments is a date."""
        if len(args) == count - 1:
            return original(*args, time.localtime())
        return original(*args)

    for name in "localtime", "gmtime", "ctime":
        replace(patches, name, partial(now_by_default, getattr(time, name)))
    replace(patches, "asctime", partial(today_by_default, time.asctime, 1))
    replace(patches, "strftime", partial(today_by_default, time.strftime, 2))


def _patch_datetime() -> None:
    """The classes read the clock from C. A subclass would show in `repr`, `type` and pickles."""

    def now(cls: Any, tz: datetime.tzinfo | None = None) -> Any:
        return cls.fromtimestamp(time.time(), tz)

    def utcnow(cls: Any) -> Any:
        return cls.utcfromtimestamp(time.time())

    def today(cls: Any) -> Any:
        return cls.fromtimestamp(time.time())

    for cls, method in (
        (datetime.datetime, now),
        (datetime.datetime, utcnow),
        (datetime.date, today),
    ):
        (attributes,) = gc.get_referents(vars(cls))  # the dictionary behind the proxy
        attributes[method.__name__] = classmethod(method)
        ctypes.pythonapi.PyType_Modified(ctypes.py_object(cls))


def patch(patches: Patches, clock: Time) -> None:
    real = types.SimpleNamespace(**vars(time))
    real.monotonic = real_time.monotonic
    real.time = real_time.calendar
    real.sleep = real_time.sleep

    def keep_real_time() -> None:
        for title in _KEEP_REAL_TIME:
            if title in sys.modules:
                patches.set(sys.modules[title], "time", real)

    def sleep(seconds: float) -> None:
        if is_timeout(seconds):
            clock.sleep(math.ceil(float(seconds) * SECOND))
        else:
            real.sleep(seconds)

    patches.set(importlib.import_module("subprocess"), "_time", real.monotonic)
    patches.after_import("multiprocessing", keep_real_time)
    keep_real_time()
    _patch_readings(patches, clock, real)
    _patch_dates(patches)
    _patch_datetime()
    replace(patches, "sleep", sleep)
    for name in "clock_settime", "clock_settime_ns":
        replace(patches, name, _refuse_to_set_clock)
