"""Tk, with pyopengltk."""

import itertools
import sys
from functools import partial
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter

_names = (f"accumgl#{number}" for number in itertools.count())


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    frame = getattr(sys.modules.get("pyopengltk"), "OpenGLFrame", None)
    patches.wrap(frame, "tkSwapBuffers", frames.swapping)


def hook_clock(patches: Patches, clock: Clock) -> None:
    tkinter = sys.modules.get("tkinter")
    if tkinter is None:
        return

    def after(original: Function) -> Function:
        def turn(root: Any) -> None:
            original(root, 1, turn, root)
            root.update_idletasks()  # drawing that was put off belongs to this moment
            clock.idle()

        def call(widget: Any, ms: Any, func: Function | None = None, *args: Any, **kw: Any) -> Any:
            if ms == "idle":
                return original(widget, ms, func, *args, **kw)
            if func is None:
                return clock.sleep(int(ms) / 1000)
            if patches.first_time(root := widget._root()):
                original(root, 1, turn, root)
            clock.set_timer(name := next(_names), int(ms), partial(func, *args, **kw))
            return name

        return call

    def after_cancel(original: Function) -> Function:
        def call(widget: Any, id: str) -> None:
            clock.cancel(id) if str(id).startswith("accumgl#") else original(widget, id)

        return call

    patches.wrap(tkinter.Misc, "after", after)
    patches.wrap(tkinter.Misc, "after_cancel", after_cancel)
