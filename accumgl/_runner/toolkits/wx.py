"""wxPython."""

import math
import sys
from functools import partial
from time import monotonic
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter
from accumgl._runner.schedule import EPOCH

_NEVER = 2**31 - 1  # milliseconds
_OPENING = 0.5  # real seconds without a frame, after which GTK has done painting a new window


def hook_frames(patches: Patches, frames: FrameReporter) -> None:
    canvas = getattr(sys.modules.get("wx.glcanvas"), "GLCanvas", None)
    patches.wrap(canvas, "SwapBuffers", partial(frames.swapping, in_callback=True))


def hook_clock(patches: Patches, clock: Clock) -> None:
    wx = sys.modules["wx"]

    def has_opened() -> bool:
        """Whether GTK has finished painting the new window.

        Timers wait for that, or they would fire between those first frames at moments that depend
        on the machine's load.
        """
        seen, since = getattr(app := wx.GetApp(), "accumgl_opening", (None, math.inf))
        if monotonic() > since + _OPENING:
            return True
        if (now := clock.milliseconds()) != seen:
            app.accumgl_opening = now, monotonic()
        return False

    def start(original: Function) -> Function:
        """The real timer runs too, so that `IsRunning` works, but its interval is so long that it
        never fires.
        """

        def turn() -> None:
            if has_opened():
                clock.idle()
            original(wx.GetApp().accumgl_timer, 1, True)  # a repeating one would starve painting

        def call(timer: Any, milliseconds: int = -1, oneShot: bool = False) -> Any:
            timer.interval_ = interval = timer.GetInterval() if milliseconds < 0 else milliseconds

            def fire() -> None:
                if timer.IsRunning():
                    timer.Stop() if oneShot else clock.set_timer(id(timer), interval, fire)
                    timer.Notify()

            if patches.first_time(app := wx.GetApp()):
                app.accumgl_timer = wx.PyTimer(turn)
                original(app.accumgl_timer, 1, True)
            clock.set_timer(id(timer), interval, fire)
            return original(timer, _NEVER, oneShot)

        return call

    def refresh(original: Function) -> Function:
        def call(window: Any, *args: Any, **kwargs: Any) -> None:
            canvas = getattr(sys.modules.get("wx.glcanvas"), "GLCanvas", ())
            if any(isinstance(part, canvas) for part in (window, *window.GetChildren())):
                clock.expect_frame()
                wx.GetApp().accumgl_opening = None, -math.inf  # the program has taken over
            original(window, *args, **kwargs)

        return call

    def start_watch(watch: Any, milliseconds: int = 0) -> None:
        watch.zero_ = clock.milliseconds() - milliseconds

    def new_watch(original: Function) -> Function:
        def call(watch: Any) -> None:
            original(watch)
            start_watch(watch)

        return call

    patches.wrap(wx.Timer, "Start", start)
    patches.replace(wx.Timer, "StartOnce", lambda timer, ms=-1: timer.Start(ms, True))
    patches.replace(wx.Timer, "GetInterval", lambda timer: getattr(timer, "interval_", 0))
    patches.wrap(wx.Window, "Refresh", refresh)
    patches.wrap(wx.StopWatch, "__init__", new_watch)
    patches.replace(wx.StopWatch, "Start", start_watch)
    patches.replace(wx.StopWatch, "Time", lambda watch: clock.milliseconds() - watch.zero_)
    patches.replace(wx, "GetUTCTimeMillis", lambda: EPOCH * 1000 + clock.milliseconds())
    patches.replace(wx, "GetLocalTimeMillis", lambda: EPOCH * 1000 + clock.milliseconds())
    patches.replace(wx, "MilliSleep", lambda milliseconds: clock.sleep(milliseconds / 1000))
    patches.replace(wx, "Sleep", clock.sleep)
