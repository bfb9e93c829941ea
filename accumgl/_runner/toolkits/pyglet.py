"""pyglet 1.5 and 2, whose clock is the standard library's."""

import sys
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    def flip(original: Function) -> Function:
        swap = frames.swapping(original)

        def call(window: Any) -> None:
            if window.context:
                window.switch_to()
                swap(window)

        return call

    patches.wrap(getattr(sys.modules.get("pyglet.window"), "Window", None), "flip", flip)


def hook_clock(patches: Patches, clock: Clock) -> None:
    def step(original: Function) -> Function:
        def call(timeout: float | None = None) -> Any:
            if timeout is None:
                return original(None)
            result = original(0)
            clock.wait(max(timeout, 0))
            return result

        return call

    loop = getattr(sys.modules.get("pyglet.app"), "platform_event_loop", None)
    patches.wrap(loop, "step", step)
