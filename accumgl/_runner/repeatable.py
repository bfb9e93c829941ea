"""Putting the standard library and numpy on the repeatable clock, and seeding them."""

import datetime
import itertools
import random
import sys
import threading
import time
import types
from functools import partial
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock

EPOCH = 946_728_000
"""Noon on 1 January 2000, UTC, in seconds: when every run starts."""

# Programs take 0 for "not yet", so no clock starts there.
_STARTS = {"time": EPOCH, "monotonic": 1, "perf_counter": 1, "process_time": 1, "thread_time": 1}
# These time other processes, which do not follow our clock.
_REAL = "subprocess", "multiprocessing.connection", "concurrent.futures._base"


def patch(patches: Patches, clock: Clock) -> None:
    _seed(patches)
    real = types.SimpleNamespace(**vars(time))
    for name in _REAL:
        __import__(name)
        patches.set(sys.modules[name], "time", real)
    _patch_time(patches, clock)
    _patch_waits(patches, clock)
    patches.set(datetime, "datetime", _Datetime)


def _patch_time(patches: Patches, clock: Clock) -> None:
    def read(start: int) -> int:
        return start * 10**9 + clock.nanoseconds()

    def by_id(which: int) -> int:
        return read(EPOCH if which == getattr(time, "CLOCK_REALTIME", 0) else 1)

    def in_seconds(nanoseconds: Function, *args: int) -> float:
        return float(nanoseconds(*args) / 10**9)

    def now_by_default(original: Function, seconds: float | None = None) -> Any:
        return original(time.time() if seconds is None else seconds)

    readers: dict[str, Function] = {name: partial(read, start) for name, start in _STARTS.items()}
    readers["clock_gettime"] = by_id
    functions: dict[str, Function] = {"sleep": clock.sleep}
    for name, reader in readers.items():
        functions |= {name + "_ns": reader, name: partial(in_seconds, reader)}
    for name in "localtime", "gmtime", "ctime":
        functions[name] = partial(now_by_default, getattr(time, name))
    asctime, strftime = time.asctime, time.strftime
    functions["asctime"] = lambda moment=None: asctime(moment or time.localtime())
    functions["strftime"] = lambda form, moment=None: strftime(form, moment or time.localtime())
    for name in functions.keys() & dir(time):
        # Like the originals, and unlike a function, this does not become a method in a class.
        patches.set(time, name, staticmethod(functions[name]))


def _patch_waits(patches: Patches, clock: Clock) -> None:
    def wait(original: Function) -> Function:
        def call(event: threading.Event, timeout: float | None = None) -> bool:
            if timeout is None:
                return bool(original(event))
            clock.sleep(max(timeout, 0), event.is_set)
            return event.is_set()

        return call

    def new_loop(original: Function) -> Function:
        def call(loop: Any, *args: Any, **kwargs: Any) -> None:
            original(loop, *args, **kwargs)
            select = loop._selector.select

            def select_without_waiting(timeout: float | None = None) -> Any:
                events = select(None if timeout is None else 0)
                if timeout and not events:
                    clock.sleep(timeout)
                return events

            loop._selector.select = select_without_waiting

        return call

    def patch_asyncio() -> None:
        for module, name in ("selector", "Selector"), ("proactor", "Proactor"):
            loops = sys.modules.get(f"asyncio.{module}_events")
            patches.wrap(getattr(loops, f"Base{name}EventLoop", None), "__init__", new_loop)

    patches.wrap(threading.Event, "wait", wait)  # threading.Timer waits there
    patches.after_import("asyncio", patch_asyncio)


_RealDatetime = datetime.datetime


class _AnyDatetime(type):
    def __instancecheck__(cls, value: object) -> bool:
        return isinstance(value, _RealDatetime) if cls is _Datetime else cls in type(value).__mro__


class _Datetime(_RealDatetime, metaclass=_AnyDatetime):
    """The real class reads the system's clock from C."""

    __slots__ = ()

    @classmethod
    def now(cls, tz: datetime.tzinfo | None = None) -> "_Datetime":
        return cls.fromtimestamp(time.time(), tz)

    @classmethod
    def utcnow(cls) -> "_Datetime":
        return cls.now(datetime.timezone.utc).replace(tzinfo=None)


def _seed(patches: Patches) -> None:
    """Generators that would take their seed from the system get 0, 1, 2 and so on."""
    seeds = itertools.count()

    def seed(original: Function) -> Function:
        def call(generator: Any, a: Any = None, *args: Any, **kwargs: Any) -> None:
            original(generator, next(seeds) if a is None else a, *args, **kwargs)

        return call

    def seed_numpy() -> None:
        source = sys.modules.get("numpy.random.bit_generator")
        if source and patches.first_time(source):
            entropy = itertools.count(1)
            patches.set(source, "randbits", lambda bits: next(entropy))
            sys.modules["numpy.random"].seed(0)

    patches.wrap(random.Random, "seed", seed)
    patches.set(random, "seed", vars(random)["_inst"].seed)
    random.seed()
    patches.after_import("numpy", seed_numpy)
