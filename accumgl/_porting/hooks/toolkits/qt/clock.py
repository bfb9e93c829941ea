"""Qt's timers and clocks under `--repeatable`.

The real timers go on running, so that queries such as `isActive` work. Their events are dropped,
and we send our own when the repeatable clock reaches their time.
"""

import contextlib
import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks.toolkit import Clock
from accumgl._porting.hooks.toolkits.qt.bindings import PACKAGES, classes


class _Timers:
    """The timers of one binding, whose QtCore is `core`."""

    def __init__(self, clock: Clock, core: Any) -> None:
        self._clock = clock
        self._core = core
        self._start_real = core.QObject.startTimer
        self._numbers: set[int] = set()  # of the timers that follow the clock
        self._opened: set[int] = set()  # the ids of windows
        self._is_sending = False
        self._filter: Any = None

    def _start_filter(self) -> None:
        """One object drops the real timers' events, and gets a turn whenever Qt is idle."""
        if self._filter is not None:
            return
        methods = {
            "eventFilter": lambda _, receiver, event: self._should_drop(event),
            "timerEvent": lambda _, event: self._idle(),
        }
        self._filter = type("TimerFilter", (self._core.QObject,), methods)()
        self._start_real(self._filter, 0)

    def _should_drop(self, event: Any) -> bool:
        if event.type() != self._core.QEvent.Type.Timer or event.timerId() not in self._numbers:
            return False
        is_ours = self._is_sending
        self._is_sending = False
        return not is_ours

    def _idle(self) -> None:
        application = self._core.QCoreApplication
        application.sendPostedEvents()  # drawing that was put off belongs to this moment
        for window in getattr(application.instance(), "topLevelWindows", list)():
            is_opening = window.isVisible() and not window.isExposed()
            if is_opening and int(window.winId()) not in self._opened:
                self._opened.add(int(window.winId()))
                self._clock.expect_frame()  # until then, Qt would drop what a timer draws
        self._clock.idle(has_c_timers=True)

    def _put_on_clock(
        self, owner: Any, number: int, interval: int, is_running: Callable[[], bool]
    ) -> None:
        def fire() -> None:
            with contextlib.suppress(RuntimeError):  # which a deleted owner raises
                if is_running():
                    self._clock.set_timer(("qt", number), interval, fire)
                    self._is_sending = True
                    self._core.QCoreApplication.sendEvent(owner, self._core.QTimerEvent(number))

        self._start_filter()
        self._numbers.add(number)
        owner.installEventFilter(self._filter)
        self._clock.set_timer(("qt", number), interval, fire)

    def restart(self, original: Function, timer: Any, *args: Any) -> None:
        original(timer, *args)
        if timer.isActive():
            number = timer.timerId()
            self._put_on_clock(timer, number, timer.interval(), lambda: timer.timerId() == number)

    def start_basic(self, original: Function, timer: Any, interval: int, *args: Any) -> None:
        original(timer, interval, *args)
        number = timer.timerId()
        self._put_on_clock(args[-1], number, interval, lambda: timer.timerId() == number)

    def start(
        self, original: Function, owner: Any, interval: int, *args: Any, **kwargs: Any
    ) -> int:
        number: int = original(owner, interval, *args, **kwargs)
        self._put_on_clock(owner, number, interval, lambda: True)
        return number

    def kill(self, original: Function, owner: Any, number: int) -> None:
        self._clock.cancel(("qt", number))
        original(owner, number)

    def single_shot(self, original: Function, interval: int, *args: Any) -> None:
        self._start_filter()
        self._clock.set_timer(object(), interval, partial(original, 0, *args))


def _patch_timers(patches: Patches, clock: Clock, core: Any) -> None:
    timers = _Timers(clock, core)
    single_shot = partial(timers.single_shot, core.QTimer.singleShot)
    patches.wrap(core.QTimer, "start", around(timers.restart))
    patches.wrap(core.QTimer, "setInterval", around(timers.restart))
    patches.set(core.QTimer, "singleShot", staticmethod(single_shot))
    patches.wrap(core.QBasicTimer, "start", around(timers.start_basic))
    patches.wrap(core.QObject, "startTimer", around(timers.start))
    patches.wrap(core.QObject, "killTimer", around(timers.kill))


def _patch_clocks(patches: Patches, clock: Clock, core: Any) -> None:
    def now() -> int:
        return clock.epoch * 1000 + clock.milliseconds()

    def start(original: Function, watch: Any) -> None:
        original(watch)
        watch.zero_ = clock.nanoseconds()

    def restart(watch: Any) -> int:
        elapsed: int = watch.elapsed()
        watch.start()
        return elapsed

    def nanoseconds(watch: Any) -> int:
        return int(clock.nanoseconds() - getattr(watch, "zero_", 0))

    for kind in core.QElapsedTimer, core.QTime:  # Qt 5's QTime is a stopwatch too
        patches.wrap(kind, "start", around(start))
        patches.replace(kind, "restart", restart)
        patches.replace(kind, "nsecsElapsed", nanoseconds)
        patches.replace(kind, "elapsed", lambda watch: nanoseconds(watch) // 10**6)
        patches.replace(kind, "hasExpired", lambda watch, limit: 0 <= limit < watch.elapsed())
    statics: dict[tuple[Any, str], Function] = {
        (core.QDateTime, "currentMSecsSinceEpoch"): now,
        (core.QDateTime, "currentSecsSinceEpoch"): lambda: now() // 1000,
        (core.QDateTime, "currentDateTime"): lambda: core.QDateTime.fromMSecsSinceEpoch(now()),
        (core.QDateTime, "currentDateTimeUtc"): lambda: core.QDateTime.currentDateTime().toUTC(),
        (core.QTime, "currentTime"): lambda: core.QDateTime.currentDateTime().time(),
        (core.QThread, "sleep"): clock.sleep,
        (core.QThread, "msleep"): lambda milliseconds: clock.sleep(milliseconds / 1e3),
        (core.QThread, "usleep"): lambda microseconds: clock.sleep(microseconds / 1e6),
    }
    for (kind, name), function in statics.items():
        patches.set(kind, name, staticmethod(function))


def hook_clock(patches: Patches, clock: Clock) -> None:
    def update(original: Function, window: Any, *args: Any) -> None:
        clock.expect_frame()
        original(window, *args)

    # Qt would paint a window 5 ms after `update`, but the clock stands still until it has.
    os.environ["QT_QPA_UPDATE_IDLE_TIME"] = "0"
    for package in PACKAGES:
        core = sys.modules.get(f"{package}.QtCore")
        if core and patches.first_time(core):
            _patch_timers(patches, clock, core)
            _patch_clocks(patches, clock, core)
    for kind in classes("QOpenGLWindow"):  # a widget repaints without waiting for the window system
        patches.wrap(kind, "update", around(update))
