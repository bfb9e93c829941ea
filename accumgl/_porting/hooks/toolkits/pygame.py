"""pygame and pygame-ce."""

import math
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks import context_requests
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit

_ACCUM_SIZES = range(8, 12)  # GL_ACCUM_RED_SIZE and its siblings


def _subclass_window(patches: Patches, **makers: Callable[[Any], Function]) -> None:
    """Wrap methods of pygame-ce's Window. A class written in C cannot be changed."""
    pygame = sys.modules["pygame"]
    if hasattr(pygame, "Window") and patches.first_time("pygame.Window"):
        methods = {name: make(getattr(pygame.Window, name)) for name, make in makers.items()}
        window = type("Window", (pygame.Window,), methods)
        for module in pygame, pygame.window:
            patches.set(module, "Window", window)


def _drop_accum_bits(patches: Patches, should_drop: Callable[[], bool]) -> None:
    def set_attribute(original: Function, flag: int, value: int) -> None:
        if flag in _ACCUM_SIZES and value and should_drop():
            value = 0
        original(flag, value)

    patches.wrap(sys.modules["pygame"].display, "gl_set_attribute", around(set_attribute))


def _ask_for_no_bits() -> None:
    for flag in _ACCUM_SIZES:
        sys.modules["pygame"].display.gl_set_attribute(flag, 0)


def _ask_for_core() -> None:
    pygame = sys.modules["pygame"]
    display = pygame.display
    display.init()
    _ask_for_no_bits()
    display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 3)
    display.gl_set_attribute(pygame.GL_CONTEXT_MINOR_VERSION, 3)
    display.gl_set_attribute(pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE)
    context_requests.core_window_made = True


def _open_gl_window(open_window: Callable[[], Any], core: bool) -> Any:
    pygame = sys.modules["pygame"]
    if core:
        _ask_for_core()
    try:
        return open_window()
    except pygame.error:
        if not pygame.display.get_init():
            raise
    _ask_for_no_bits()
    return open_window()


def _install(patches: Patches, core: bool) -> None:
    pygame = sys.modules["pygame"]

    def get_attribute(original: Function, flag: int) -> Any:
        if flag in _ACCUM_SIZES and context_requests.has_our_buffer():
            return BITS
        return original(flag)

    def set_mode(original: Function, *args: Any, **kwargs: Any) -> Any:
        flags = args[1] if len(args) > 1 else kwargs.get("flags", 0)
        open_window = partial(original, *args, **kwargs)
        return _open_gl_window(open_window, core) if flags & pygame.OPENGL else open_window()

    def new_window(original: Function, *args: Any, **kwargs: Any) -> Any:
        open_window = partial(original, *args, **kwargs)
        return _open_gl_window(open_window, core) if kwargs.get("opengl") else open_window()

    patches.wrap(pygame.display, "gl_get_attribute", around(get_attribute))
    patches.wrap(pygame.display, "set_mode", around(set_mode))
    _subclass_window(patches, __init__=around(new_window))


def _hook_frames(patches: Patches, frames: Frames) -> None:
    pygame = sys.modules["pygame"]

    def flip(original: Function, *args: Any, **kwargs: Any) -> Any:
        screen = pygame.display.get_surface()
        if screen and not screen.get_flags() & pygame.OPENGL:
            return original(*args, **kwargs)  # SDL draws this one itself, inside the call
        return frames.swapping(original)(*args, **kwargs)

    patches.wrap(pygame.display, "set_mode", frames.ignoring)
    for name in "flip", "update":
        patches.wrap(pygame.display, name, around(flip))
    for name in "get", "poll", "pump":
        patches.wrap(pygame.event, name, frames.polling)
    patches.wrap(pygame.event, "wait", around(partial(_wait_in_turns, frames)))
    _subclass_window(patches, flip=frames.swapping)


def _wait_in_turns(frames: Frames, original: Function, timeout: int = 0) -> Any:
    """pygame waits by polling, so the runner cannot see from outside that it does."""
    if timeout:
        return original(timeout)
    while True:
        frames.waiting()
        event = original(100)
        if event.type:
            return event


class _Limiter:
    """pygame.time.Clock."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._last = clock.nanoseconds()
        self._time = 0
        self._raw_time = 0
        self._fps = 0.0

    def tick(self, framerate: float = 0) -> int:
        spent = self._clock.nanoseconds() - self._last
        if framerate > 0 and not self._clock.skips_limiters:
            early = 1e9 / framerate - spent
            if early > 1000:  # or rounding would make 60 frames a second wait a little
                self._clock.wait(early / 1e9)
        now = self._clock.nanoseconds()
        self._time = now // 10**6 - self._last // 10**6
        self._raw_time = spent // 10**6
        if now > self._last:
            self._fps = 1e9 / (now - self._last)
        self._last = now
        return self._time

    tick_busy_loop = tick

    def get_time(self) -> int:
        return self._time

    def get_rawtime(self) -> int:
        return self._raw_time

    def get_fps(self) -> float:
        return self._fps


def _delay(clock: Clock, milliseconds: int) -> int:
    clock.sleep(max(milliseconds, 0) / 1000)
    return milliseconds


def _set_timer(clock: Clock, event: Any, millis: int, loops: int = 0) -> None:
    pygame = sys.modules["pygame"]
    if isinstance(event, int):
        event = pygame.event.Event(event)

    def fire() -> None:
        pygame.event.post(event)
        if loops != 1:  # 0 means for ever
            _set_timer(clock, event, millis, max(loops - 1, 0))

    key = "pygame", event.type
    clock.cancel(key)
    if millis > 0:
        clock.set_timer(key, millis, fire)


def _read_events(clock: Clock, original: Function, *args: Any, **kwargs: Any) -> Any:
    clock.nanoseconds()  # so that a loop which only polls counts as waiting
    clock.fire_timers()
    return original(*args, **kwargs)


def _wait_for_event(clock: Clock, original: Function, timeout: int = 0) -> Any:
    end = clock.milliseconds() + (timeout or math.inf)
    while True:
        event = sys.modules["pygame"].event.poll()
        if event.type or clock.milliseconds() >= end:
            return event
        if not clock.skip_to_timer((end - clock.milliseconds()) / 1000):
            return original()


def _hook_clock(patches: Patches, clock: Clock) -> None:
    pygame = sys.modules["pygame"]
    if not patches.first_time("pygame.time"):
        return

    class Limiter(_Limiter):
        def __init__(self) -> None:
            super().__init__(clock)

    patches.set(pygame.time, "get_ticks", clock.milliseconds)
    patches.set(pygame.time, "set_timer", partial(_set_timer, clock))
    for name in "wait", "delay":
        patches.set(pygame.time, name, partial(_delay, clock))
    for module in pygame, pygame.time:
        if hasattr(module, "Clock"):
            patches.set(module, "Clock", Limiter)
    for name in "get", "poll", "peek", "pump":
        patches.wrap(pygame.event, name, around(partial(_read_events, clock)))
    patches.wrap(pygame.event, "wait", around(partial(_wait_for_event, clock)))


TOOLKIT = Toolkit(
    packages=("pygame",),
    install=_install,
    drop_accum_bits=_drop_accum_bits,
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    real_time_libraries=("/libSDL2",),
)
