"""Tk, with pyopengltk."""

import itertools
import sys
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around, unpatched
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit

_PREFIX = "accumgl#"
_numbers = itertools.count()


def _report_waiting(frames: Frames, root: Any) -> None:
    """Tk waits on a lock, so the runner cannot tell its event loop from a deadlock."""
    if not root.tk.call("after", "info"):
        frames.waiting()
    unpatched(type(root).after)(root, 100, _report_waiting, frames, root)


def _hook_frames(patches: Patches, frames: Frames) -> None:
    def main_loop(original: Function, widget: Any, *args: Any, **kwargs: Any) -> None:
        if patches.first_time(("main loop", widget._root())):
            _report_waiting(frames, widget._root())
        original(widget, *args, **kwargs)

    frame = getattr(sys.modules.get("pyopengltk"), "OpenGLFrame", None)
    patches.wrap(frame, "tkSwapBuffers", frames.swapping)
    patches.wrap(getattr(sys.modules.get("tkinter"), "Misc", None), "mainloop", around(main_loop))


def _run_timers(clock: Clock, real_after: Function, root: Any) -> None:
    real_after(root, 1, _run_timers, clock, real_after, root)
    root.update_idletasks()  # drawing that was put off belongs to this moment
    clock.idle()


def _hook_clock(patches: Patches, clock: Clock) -> None:
    tkinter = sys.modules.get("tkinter")
    if tkinter is None:
        return

    def after(
        original: Function, /, widget: Any, ms: Any, func: Any = None, *args: Any, **kwargs: Any
    ) -> Any:
        if ms == "idle":
            return original(widget, ms, func, *args, **kwargs)
        if func is None:
            return clock.sleep(int(ms) / 1000)
        root = widget._root()
        if patches.first_time(root):
            original(root, 1, _run_timers, clock, original, root)
        name = f"{_PREFIX}{next(_numbers)}"
        clock.set_timer(name, int(ms), partial(func, *args, **kwargs))
        return name

    def after_cancel(original: Function, widget: Any, id: str) -> None:
        if str(id).startswith(_PREFIX):
            clock.cancel(id)
        else:
            original(widget, id)

    patches.wrap(tkinter.Misc, "after", around(after))
    patches.wrap(tkinter.Misc, "after_cancel", around(after_cancel))


TOOLKIT = Toolkit(
    packages=("tkinter", "pyopengltk"),
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    own_context_in=("pyopengltk",),
    real_time_libraries=("/libtcl", "/libtk", "/_tkinter"),
)
