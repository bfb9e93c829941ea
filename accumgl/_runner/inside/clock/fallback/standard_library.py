"""Putting the standard library on the fallback clock."""

import _thread
import os
import queue
import sys
import threading
import time
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around
from accumgl._runner.inside.clock import time_module
from accumgl._runner.inside.clock.fallback.scheduler import Wait, bare_threads, run_command
from accumgl._runner.inside.clock.fallback.simulated import SimulatedTime
from accumgl._runner.inside.clock.time_module import is_timeout


def patch(patches: Patches, clock: SimulatedTime) -> None:
    time_module.patch(patches, clock)
    _patch_threading(patches, clock)
    patches.wrap(os, "system", around(run_command))
    patches.after_import("asyncio", partial(_patch_asyncio, patches, clock))


def _wait_on_condition(
    clock: SimulatedTime, original: Function, condition: Any, timeout: float | None = None
) -> bool:
    if not condition._is_owned() or not (timeout is None or is_timeout(timeout)):
        return bool(original(condition, timeout))
    waiter = Wait(lambda: False)
    condition._waiters.append(waiter)  # `notify` calls its `release`
    saved = condition._release_save()
    try:
        clock.wait_for(waiter, timeout)
    finally:
        condition._acquire_restore(saved)
        if waiter in condition._waiters:
            condition._waiters.remove(waiter)
    return waiter.is_released


def _join(
    clock: SimulatedTime, original: Function, thread: threading.Thread, timeout: float | None = None
) -> None:
    is_other = thread.is_alive() and thread is not threading.current_thread()
    if is_other and (timeout is None or is_timeout(timeout)):
        clock.wait_for(Wait(lambda: not thread.is_alive()), timeout)
        if timeout is not None:
            timeout = 0
    original(thread, timeout)


def _start_bare_thread(original: Function, function: Any, *arguments: Any) -> Any:
    if not callable(function):
        return original(function, *arguments)
    is_known = _thread.allocate_lock()
    is_known.acquire()

    def run(*args: Any, **kwargs: Any) -> None:
        thread = threading.current_thread()
        bare_threads.add(thread)
        is_known.release()
        try:
            function(*args, **kwargs)
        finally:
            bare_threads.discard(thread)

    identifier = original(run, *arguments)
    is_known.acquire()
    return identifier


def _patch_threading(patches: Patches, clock: SimulatedTime) -> None:
    """Events, timers, semaphores, barriers, queues and futures all wait on a Condition."""
    patches.wrap(_thread, "start_new_thread", around(_start_bare_thread))
    patches.wrap(threading.Condition, "wait", around(partial(_wait_on_condition, clock)))
    patches.wrap(threading.Thread, "join", around(partial(_join, clock)))
    patches.set(threading, "_time", time.monotonic)
    patches.set(queue, "time", time.monotonic)


def _select(clock: SimulatedTime, original: Function, selector: Any, timeout: Any = None) -> Any:
    events = original(0)
    if timeout == 0 or events:
        return events

    def has_events() -> bool:
        if not events:
            events.extend(original(0))
        return bool(events)

    # The loop always listens to one socket of its own.
    sources = selector.get_map() if hasattr(selector, "get_map") else selector._cache
    clock.wait_for(Wait(has_events, is_external=len(sources) > 1), timeout)
    return events


def _patch_asyncio(patches: Patches, clock: SimulatedTime) -> None:
    def new_loop(original: Function, loop: Any, *args: Any, **kwargs: Any) -> None:
        original(loop, *args, **kwargs)
        loop._selector.select = partial(_select, clock, loop._selector.select, loop._selector)

    for kind in "Selector", "Proactor":
        loops = sys.modules.get(f"asyncio.{kind.lower()}_events")
        patches.wrap(getattr(loops, f"Base{kind}EventLoop", None), "__init__", around(new_loop))
