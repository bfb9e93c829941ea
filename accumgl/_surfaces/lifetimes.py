"""Tracks the surface that each thread uses, and frees surfaces that the program has dropped."""

import gc
import threading
import weakref
from collections.abc import Callable
from typing import Any

import moderngl

from accumgl._host import switching
from accumgl._host.context import Context
from accumgl._surfaces import moderngl_internals


class _InUse:
    """Keeps a surface alive while it is current, and lets it go when its thread ends."""

    def __init__(self, surface: Any, context: Context) -> None:
        self.surface = surface
        self._context = context
        self._thread = threading.get_ident()

    def __del__(self, main: int | None = threading.main_thread().ident) -> None:
        is_ending_worker = self._thread != main and self._thread == threading.get_ident()
        if self.surface and is_ending_worker and self._context.is_current():
            switching.release()


_thread = threading.local()
_holders: weakref.WeakSet[_InUse] = weakref.WeakSet()
_unreachable: list[Callable[[], None]] = []
_dropped = threading.Event()


def in_use() -> Any:
    """The surface that this thread last made current, if any."""
    return getattr(getattr(_thread, "holder", None), "surface", None)


def use(surface: Any, context: Context) -> None:
    if holder := getattr(_thread, "holder", None):
        holder.surface = None
    _holders.add(holder := _InUse(surface, context))
    _thread.holder = holder


def is_held_elsewhere(surface: object) -> bool:
    """Whether another thread uses the surface. GLX ends the process if we take its context."""
    mine = getattr(_thread, "holder", None)
    return any(holder.surface is surface and holder is not mine for holder in list(_holders))


def free_when_dropped(surface: object, ctx: moderngl.Context, context: Context) -> None:
    """Free the context once the program has dropped both the surface and its moderngl context."""
    destroy = moderngl_internals.destructor(ctx)

    def free() -> None:
        if context.alive:
            context.forget()
            destroy()

    def note() -> None:
        if context.alive:
            _dropped.set()

    weakref.finalize(surface, note).atexit = False
    weakref.finalize(ctx, _unreachable.append, free).atexit = False


def free_dropped() -> None:
    """Free the contexts of dropped surfaces. No context may be current during this call."""
    if _dropped.is_set():
        _dropped.clear()
        gc.collect()  # a moderngl context and its framebuffers refer to one another
    while _unreachable:
        _unreachable.pop()()
