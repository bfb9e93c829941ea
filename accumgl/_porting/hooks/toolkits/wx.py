"""wxPython."""

import math
import sys
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit

_NEVER = 2**31 - 1  # milliseconds
_OPENING = 0.5  # real seconds without a frame, after which GTK has done painting a new window


def _canvas_class() -> Any:
    return getattr(sys.modules.get("wx.glcanvas"), "GLCanvas", None)


def _hook_frames(patches: Patches, frames: Frames) -> None:
    patches.wrap(_canvas_class(), "SwapBuffers", partial(frames.swapping, in_callback=True))


class _Timers:
    """The real timers run too, so that `IsRunning` works, but so slowly that they never fire."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._application = None
        self._ticker: Any = None
        self._last_time: int | None = None
        self._quiet_since = math.inf  # in real time

    def start(
        self, original: Function, timer: Any, milliseconds: int = -1, oneShot: bool = False
    ) -> Any:
        interval = timer.GetInterval() if milliseconds < 0 else milliseconds
        timer.interval_ = interval

        def fire() -> None:
            if not timer.IsRunning():
                return
            if oneShot:
                timer.Stop()
            else:
                self._clock.set_timer(id(timer), interval, fire)
            timer.Notify()

        wx = sys.modules["wx"]
        if self._application is not wx.GetApp():
            self._application = wx.GetApp()
            self._ticker = wx.PyTimer(partial(self._tick, original))
            original(self._ticker, 1, True)
        self._clock.set_timer(id(timer), interval, fire)
        return original(timer, _NEVER, oneShot)

    def refresh(self, original: Function, window: Any, *args: Any, **kwargs: Any) -> None:
        canvas = _canvas_class() or ()
        if any(isinstance(each, canvas) for each in (window, *window.GetChildren())):
            self._clock.expect_frame()
            self._quiet_since = -math.inf  # the program has taken over
        original(window, *args, **kwargs)

    def _tick(self, start_real: Function) -> None:
        if self._has_opened():
            self._clock.idle()
        start_real(self._ticker, 1, True)  # a repeating timer would starve painting

    def _has_opened(self) -> bool:
        """Whether GTK has finished painting the new window.

        Timers wait for that, or they would fire between those first frames at moments that depend
        on the machine's load.
        """
        if self._clock.real_seconds() > self._quiet_since + _OPENING:
            return True
        now = self._clock.milliseconds()
        if now != self._last_time:  # a frame has moved the clock
            self._last_time = now
            self._quiet_since = self._clock.real_seconds()
        return False


def _hook_clock(patches: Patches, clock: Clock) -> None:
    wx = sys.modules["wx"]
    if not patches.first_time("wx"):
        return

    def start_watch(watch: Any, milliseconds: int = 0) -> None:
        watch.zero_ = clock.milliseconds() - milliseconds

    def new_watch(original: Function, watch: Any) -> None:
        original(watch)
        start_watch(watch)

    timers = _Timers(clock)
    patches.wrap(wx.Timer, "Start", around(timers.start))
    patches.replace(wx.Timer, "StartOnce", lambda timer, ms=-1: timer.Start(ms, True))
    patches.replace(wx.Timer, "GetInterval", lambda timer: getattr(timer, "interval_", 0))
    patches.wrap(wx.Window, "Refresh", around(timers.refresh))
    patches.wrap(wx.StopWatch, "__init__", around(new_watch))
    patches.replace(wx.StopWatch, "Start", start_watch)
    patches.replace(wx.StopWatch, "Time", lambda watch: clock.milliseconds() - watch.zero_)
    for name in "GetUTCTimeMillis", "GetLocalTimeMillis":
        patches.replace(wx, name, lambda: clock.epoch * 1000 + clock.milliseconds())
    patches.replace(wx, "MilliSleep", lambda milliseconds: clock.sleep(milliseconds / 1000))
    patches.replace(wx, "Sleep", clock.sleep)


TOOLKIT = Toolkit(
    packages=("wx",),
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    own_context_in=("wx",),
    has_cpp_loop=True,
    real_time_libraries=("/libwx", "/libglib", "/libgtk", "/libgdk"),
)
