"""PySDL2, and the variables of SDL itself."""

import sys

from accumgl._patches import Function, Patches
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit


def _hook_frames(patches: Patches, frames: Frames) -> None:
    patches.wrap(sys.modules["sdl2"], "SDL_GL_SwapWindow", frames.swapping)
    patches.wrap(sys.modules["sdl2"], "SDL_PollEvent", frames.polling)


def _hook_clock(patches: Patches, clock: Clock) -> None:
    functions: dict[str, Function] = {
        "SDL_GetTicks": clock.milliseconds,
        "SDL_GetTicks64": clock.milliseconds,
        "SDL_GetPerformanceCounter": clock.nanoseconds,
        "SDL_GetPerformanceFrequency": lambda: 10**9,
        "SDL_Delay": lambda milliseconds: clock.sleep(milliseconds / 1000),
    }
    for name, function in functions.items():
        patches.replace(sys.modules["sdl2"], name, function)


TOOLKIT = Toolkit(
    packages=("sdl2",),
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    headless={"SDL_VIDEODRIVER": "x11", "SDL_VIDEO_DRIVER": "x11"},
    without_gl={"SDL_VIDEODRIVER": ("dummy",)},
)
