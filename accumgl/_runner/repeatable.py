"""Putting the standard library and numpy on the repeatable clock, and seeding them.

Each replacement leaves bad arguments to the original, so that its errors stay as they were.
"""

import _thread
import ctypes
import datetime
import errno
import gc
import importlib
import itertools
import queue
import random
import sys
import threading
import time
import types
from functools import partial, update_wrapper
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.schedule import EPOCH, SECOND
from accumgl._runner.scheduler import Wait, bare_threads

# Programs take 0 for "not yet", so no clock starts there.
_STARTS = {"time": EPOCH, "monotonic": 1, "perf_counter": 1, "process_time": 1, "thread_time": 1}
# These wait for other processes, which do not follow our clock, so they keep the real one.
_REAL = "subprocess", "multiprocessing.connection", "multiprocessing.synchronize"
_REAL_ONCE_IMPORTED = "multiprocessing.queues", "multiprocessing.managers"


class _Builtin:
    """Like a function of the `time` module, it can be pickled and does not become a method."""

    def __init__(self, original: Function, function: Function) -> None:
        update_wrapper(self, original)
        self._name, self._function = original.__name__, function

    def __call__(self, *args: Any) -> Any:
        return self._function(*args)

    def __reduce__(self) -> str:
        return self._name


def patch(patches: Patches, clock: Clock) -> None:
    real = types.SimpleNamespace(**vars(time))

    def keep_real_time() -> None:
        for module in filter(None, map(sys.modules.get, (*_REAL, *_REAL_ONCE_IMPORTED))):
            patches.set(module, "time", real)

    importlib.import_module("subprocess")  # it must take its `monotonic` before we replace that
    patches.after_import("multiprocessing", keep_real_time)
    keep_real_time()
    _patch_time(patches, clock, real)
    _patch_datetime()
    _patch_threading(patches, clock)
    patches.after_import("asyncio", partial(_patch_asyncio, patches, clock))


def _is_timeout(seconds: Any) -> bool:
    return hasattr(seconds, "__float__") and 0 <= seconds <= threading.TIMEOUT_MAX


def _patch_time(patches: Patches, clock: Clock, real: Any) -> None:
    def read(start: int) -> int:
        return start * SECOND + clock.nanoseconds()

    def by_id(which: int) -> int:
        is_calendar = real.clock_gettime(which) > real.time() - 3600
        return read(EPOCH if is_calendar else 1)

    def in_seconds(nanoseconds: Function, *args: int) -> float:
        return float(nanoseconds(*args) / SECOND)

    def sleep(seconds: float) -> None:
        clock.sleep(float(seconds)) if _is_timeout(seconds) else real.sleep(seconds)

    def now_by_default(original: Function, seconds: float | None = None) -> Any:
        return original(time.time() if seconds is None else seconds)

    def set_clock(*args: Any) -> None:
        # A time that comes from our clock would put the whole machine back to its starting date.
        raise PermissionError(errno.EPERM, "the system's clock cannot be set under --repeatable")

    readers: dict[str, Function] = {name: partial(read, start) for name, start in _STARTS.items()}
    readers["clock_gettime"] = by_id
    functions: dict[str, Function] = {"sleep": sleep}
    functions |= {"clock_settime": set_clock, "clock_settime_ns": set_clock}
    for name, reader in readers.items():
        functions |= {name + "_ns": reader, name: partial(in_seconds, reader)}
    for name in "localtime", "gmtime", "ctime":
        functions[name] = partial(now_by_default, getattr(real, name))
    functions["asctime"] = lambda *moment: real.asctime(*moment or [time.localtime()])
    functions["strftime"] = lambda form, *moment: real.strftime(form, *moment or [time.localtime()])
    for name in functions.keys() & dir(time):
        patches.set(time, name, _Builtin(getattr(real, name), functions[name]))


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


def _patch_threading(patches: Patches, clock: Clock) -> None:
    """Events, timers, semaphores, barriers, queues and futures all wait on a Condition."""

    def wait(original: Function) -> Function:
        def call(condition: Any, timeout: float | None = None) -> bool:
            if not condition._is_owned() or not (timeout is None or _is_timeout(timeout)):
                return bool(original(condition, timeout))
            waiter = Wait(lambda: False)
            condition._waiters.append(waiter)  # `notify` calls its `release`
            saved = condition._release_save()
            try:
                clock.wait(timeout, waiter)
            finally:
                condition._acquire_restore(saved)
                if waiter in condition._waiters:
                    condition._waiters.remove(waiter)
            return waiter.is_released

        return call

    def join(original: Function) -> Function:
        def call(thread: threading.Thread, timeout: float | None = None) -> None:
            is_other = thread.is_alive() and thread is not threading.current_thread()
            if is_other and (timeout is None or _is_timeout(timeout)):
                clock.wait(timeout, Wait(lambda: not thread.is_alive()))
                timeout = timeout and 0
            original(thread, timeout)

        return call

    def start(original: Function) -> Function:
        def call(function: Any, *arguments: Any) -> Any:
            is_known = _thread.allocate_lock()
            is_known.acquire()

            def run(*args: Any, **kwargs: Any) -> None:
                bare_threads.add(thread := threading.current_thread())
                is_known.release()
                try:
                    function(*args, **kwargs)
                finally:
                    bare_threads.discard(thread)

            identifier = original(run if callable(function) else function, *arguments)
            is_known.acquire()
            return identifier

        return call

    patches.wrap(_thread, "start_new_thread", start)
    patches.wrap(threading.Condition, "wait", wait)
    patches.wrap(threading.Thread, "join", join)
    patches.set(threading, "_time", time.monotonic)
    patches.set(queue, "time", time.monotonic)


def _patch_asyncio(patches: Patches, clock: Clock) -> None:
    def new_loop(original: Function) -> Function:
        def call(loop: Any, *args: Any, **kwargs: Any) -> None:
            original(loop, *args, **kwargs)
            selector, select = loop._selector, loop._selector.select

            def select_on_our_clock(timeout: float | None = None) -> Any:
                events = select(0)
                if timeout == 0 or events:
                    return events

                def has_events() -> bool:
                    events.extend([] if events else select(0))
                    return bool(events)

                # The loop always listens to one socket of its own.
                sources = selector.get_map() if hasattr(selector, "get_map") else selector._cache
                clock.wait(timeout, Wait(has_events, is_external=len(sources) > 1))
                return events

            selector.select = select_on_our_clock

        return call

    for module, name in ("selector", "Selector"), ("proactor", "Proactor"):
        loops = sys.modules.get(f"asyncio.{module}_events")
        patches.wrap(getattr(loops, f"Base{name}EventLoop", None), "__init__", new_loop)


def seed(patches: Patches) -> None:
    """Generators that would take their seed from the system get 0, 1, 2 and so on."""
    seeds = itertools.count()

    def seeding(original: Function) -> Function:
        def call(generator: Any, a: Any = None, *args: Any, **kwargs: Any) -> None:
            original(generator, next(seeds) if a is None else a, *args, **kwargs)

        return call

    def seed_numpy() -> None:
        source = sys.modules.get("numpy.random.bit_generator")
        if source and patches.first_time(source):
            entropy = itertools.count(1)
            patches.set(source, "randbits", lambda bits: next(entropy))
            sys.modules["numpy.random"].seed(0)

    patches.wrap(random.Random, "seed", seeding)
    patches.set(random, "seed", vars(random)["_inst"].seed)
    random.seed()
    patches.after_import("numpy", seed_numpy)
