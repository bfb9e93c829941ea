"""GLUT, through PyOpenGL."""

import sys
from functools import partial
from typing import Any

from accumgl._hooks.glut import MODULES
from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter

_ELAPSED_TIME = 700
_idle: list[Function | None] = [None]  # the program's idle function


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    for module in map(sys.modules.get, MODULES):
        patches.wrap(module, "glutSwapBuffers", frames.swapping)
    if special := sys.modules.get("OpenGL.GLUT.special"):
        patches.set(special, "GLUT_GUARD_CALLBACKS", False)  # it would hide a failure from us


def hook_clock(patches: Patches, clock: Clock) -> None:
    glut = sys.modules.get("OpenGL.GLUT")
    if glut is None:
        return
    set_idle = getattr(glut.glutIdleFunc, "unpatched", glut.glutIdleFunc)

    def get(original: Function) -> Function:
        return lambda what: clock.milliseconds() if what == _ELAPSED_TIME else original(what)

    def main_loop(original: Function) -> Function:
        def call() -> None:
            set_idle(lambda: clock.idle(_idle[0]))
            original()

        return call

    def one_turn(original: Function) -> Function:
        def call() -> None:
            original()
            clock.idle(lambda: None)

        return call

    def timer(milliseconds: int, function: Function, value: Any) -> None:
        clock.set_timer(object(), milliseconds, partial(function, value))

    for module in map(sys.modules.get, MODULES):
        patches.wrap(module, "glutGet", get)
        patches.wrap(module, "glutMainLoop", main_loop)
        patches.wrap(module, "glutMainLoopEvent", one_turn)
        patches.replace(module, "glutTimerFunc", timer)
        patches.replace(module, "glutIdleFunc", partial(_idle.__setitem__, 0))
