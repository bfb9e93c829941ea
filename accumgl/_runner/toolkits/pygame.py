"""pygame and pygame-ce."""

import math
import sys
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    pygame = sys.modules["pygame"]
    patches.wrap(pygame.display, "flip", frames.swapping)
    patches.wrap(pygame.display, "update", frames.swapping)
    if hasattr(pygame, "Window") and patches.first_time("pygame.Window"):
        # A class written in C cannot be changed.
        window = type("Window", (pygame.Window,), {"flip": frames.swapping(pygame.Window.flip)})
        for module in pygame, pygame.window:
            patches.set(module, "Window", window)


class _Limiter:
    """pygame.time.Clock."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._last = clock.nanoseconds()
        self._time = self._raw_time = 0
        self._fps = 0.0

    def tick(self, framerate: float = 0) -> int:
        spent = self._clock.nanoseconds() - self._last
        # To the microsecond, or rounding would make 60 frames a second wait a little.
        is_limited = framerate > 0 and not self._clock.skips_limiters
        if is_limited and (early := 1e9 / framerate - spent) > 1000:
            self._clock.wait(early / 1e9)
        last, self._last = self._last, self._clock.nanoseconds()
        self._time, self._raw_time = self._last // 10**6 - last // 10**6, spent // 10**6
        self._fps = 1e9 / (self._last - last) if self._last > last else self._fps
        return self._time

    tick_busy_loop = tick

    def get_time(self) -> int:
        return self._time

    def get_rawtime(self) -> int:
        return self._raw_time

    def get_fps(self) -> float:
        return self._fps


def hook_clock(patches: Patches, clock: Clock) -> None:
    pygame = sys.modules["pygame"]
    if not patches.first_time("pygame.time"):
        return

    def delay(milliseconds: int) -> int:
        clock.sleep(max(milliseconds, 0) / 1000)
        return milliseconds

    def set_timer(event: Any, millis: int, loops: int = 0) -> None:
        event = pygame.event.Event(event) if isinstance(event, int) else event

        def fire() -> None:
            pygame.event.post(event)
            if loops != 1:  # 0 means for ever
                set_timer(event, millis, max(loops - 1, 0))

        clock.cancel(key := ("pygame", event.type))
        if millis > 0:
            clock.set_timer(key, millis, fire)

    def reading_events(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            clock.nanoseconds()  # so that a loop which only polls counts as waiting
            clock.fire_timers()
            return original(*args, **kwargs)

        return call

    def wait(original: Function) -> Function:
        def call(timeout: int = 0) -> Any:
            end = clock.milliseconds() + (timeout or math.inf)
            while not (event := pygame.event.poll()).type and clock.milliseconds() < end:
                if not clock.skip_to_timer((end - clock.milliseconds()) / 1000):
                    return original()
            return event

        return call

    class Limiter(_Limiter):
        def __init__(self) -> None:
            super().__init__(clock)

    for name, value in {"get_ticks": clock.milliseconds, "set_timer": set_timer}.items():
        patches.set(pygame.time, name, value)
    for name in "wait", "delay":
        patches.set(pygame.time, name, delay)
    for module in pygame, pygame.time:
        if hasattr(module, "Clock"):
            patches.set(module, "Clock", Limiter)
    for name in "get", "poll", "peek", "pump":
        patches.wrap(pygame.event, name, reading_events)
    patches.wrap(pygame.event, "wait", wait)
