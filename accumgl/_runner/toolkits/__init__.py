"""A module for each toolkit, with two functions.

`hook_frames` reports the toolkit's frames, and `hook_clock` puts its timers on the repeatable
clock. Both are called whenever more of the toolkit has been imported.
"""

from functools import partial

from accumgl._hooks.patches import Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter
from accumgl._runner.toolkits import bindings, glfw, glut, pygame, pyglet, qt, tk, wx

_TOOLKITS = (
    (bindings, ("OpenGL", "pyglet", "sdl2")),
    (glut, ("OpenGL",)),
    (glfw, ("glfw",)),
    (pygame, ("pygame",)),
    (pyglet, ("pyglet",)),
    (qt, qt.PACKAGES),
    (tk, ("tkinter", "pyopengltk")),
    (wx, ("wx",)),
)


def patch(patches: Patches, frames: FrameReporter, clock: Clock | None) -> None:
    patches.after_import("accumgl", partial(bindings.hook_module, patches, frames, "accumgl.gl"))
    for toolkit, packages in _TOOLKITS:
        for package in packages:
            patches.after_import(package, partial(toolkit.hook_frames, patches, frames))
            if clock:
                patches.after_import(package, partial(toolkit.hook_clock, patches, clock))
