"""The plain bindings of GL and the window system, which any toolkit may be used with."""

import sys

from accumgl._hooks import pyglet, pyopengl
from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter

_SWAPS = {
    "OpenGL.GLX": "glXSwapBuffers",
    "OpenGL.EGL": "eglSwapBuffers",
    "OpenGL.WGL": "SwapBuffers",
    "sdl2": "SDL_GL_SwapWindow",
}


def hook_module(patches: Patches, frames: FrameReporter, title: str) -> None:
    module = sys.modules.get(title)
    patches.wrap(module, "glClear", frames.clearing)
    patches.wrap(module, "glDrawBuffer", frames.selecting)
    patches.wrap(module, "glFlush", frames.flushing)
    patches.wrap(module, "glFinish", frames.flushing)


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    for title in *pyopengl.MODULES, *pyglet.MODULES:
        hook_module(patches, frames, title)
    for title, name in _SWAPS.items():
        patches.wrap(sys.modules.get(title), name, frames.swapping)


def hook_clock(patches: Patches, clock: Clock) -> None:
    functions: dict[str, Function] = {
        "SDL_GetTicks": clock.milliseconds,
        "SDL_GetTicks64": clock.milliseconds,
        "SDL_GetPerformanceCounter": clock.nanoseconds,
        "SDL_GetPerformanceFrequency": lambda: 10**9,
        "SDL_Delay": lambda milliseconds: clock.sleep(milliseconds / 1000),
    }
    for name, function in functions.items():
        patches.replace(sys.modules.get("sdl2"), name, function)
