"""Qt's timers and clocks under `--repeatable`.

The real timers go on running, so that queries such as `isActive` work. Their events are dropped,
and we send our own when the repeatable clock reaches their time.
"""

import contextlib
from functools import partial
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._runner.clock import Clock
from accumgl._runner.schedule import EPOCH


def patch(patches: Patches, clock: Clock, core: Any) -> None:
    _patch_timers(patches, clock, core)
    _patch_clocks(patches, clock, core)


def _patch_timers(patches: Patches, clock: Clock, core: Any) -> None:
    application = core.QCoreApplication
    start_real = core.QObject.startTimer
    ours: set[int] = set()  # the ids of timers that follow the clock

    class TimerFilter(core.QObject):  # type: ignore[misc]
        passing = False

        def eventFilter(self, receiver: Any, event: Any) -> bool:
            if event.type() != core.QEvent.Type.Timer or event.timerId() not in ours:
                return False
            passing, self.passing = self.passing, False
            return not passing

        def timerEvent(self, event: Any) -> None:
            application.sendPostedEvents()  # drawing that was put off belongs to this moment
            for window in getattr(application.instance(), "topLevelWindows", list)():
                opening = window.isVisible() and not window.isExposed()
                if opening and patches.first_time(("opening", int(window.winId()))):
                    clock.expect_frame()  # until then, Qt would drop what a timer draws
            clock.idle()

    filters: list[TimerFilter] = []

    def timer_filter() -> TimerFilter:
        if not filters:
            filters.append(TimerFilter())
            start_real(filters[0], 0)
        return filters[0]

    def put_on_clock(
        owner: Any, number: int, interval: int, running: Function = lambda: True
    ) -> None:
        def fire() -> None:
            with contextlib.suppress(RuntimeError):  # which a deleted owner raises
                if running():
                    clock.set_timer(("qt", number), interval, fire)
                    timer_filter().passing = True
                    application.sendEvent(owner, core.QTimerEvent(number))

        ours.add(number)
        owner.installEventFilter(timer_filter())
        clock.set_timer(("qt", number), interval, fire)

    def restarting(original: Function) -> Function:
        def call(timer: Any, *args: Any) -> None:
            original(timer, *args)
            if timer.isActive():
                number = timer.timerId()
                put_on_clock(timer, number, timer.interval(), lambda: timer.timerId() == number)

        return call

    def start_basic(original: Function) -> Function:
        def call(timer: Any, interval: int, *args: Any) -> None:
            original(timer, interval, *args)
            number = timer.timerId()
            put_on_clock(args[-1], number, interval, lambda: timer.timerId() == number)

        return call

    def start_timer(owner: Any, interval: int, *args: Any, **kwargs: Any) -> int:
        number: int = start_real(owner, interval, *args, **kwargs)
        put_on_clock(owner, number, interval)
        return number

    def kill_timer(original: Function) -> Function:
        def call(owner: Any, number: int) -> None:
            clock.cancel(("qt", number))
            original(owner, number)

        return call

    def single_shot(original: Function) -> Function:
        def call(interval: int, *args: Any) -> None:
            timer_filter()
            clock.set_timer(object(), interval, partial(original, 0, *args))

        return staticmethod(call)

    patches.wrap(core.QTimer, "start", restarting)
    patches.wrap(core.QTimer, "setInterval", restarting)
    patches.set(core.QTimer, "singleShot", single_shot(core.QTimer.singleShot))
    patches.wrap(core.QBasicTimer, "start", start_basic)
    patches.replace(core.QObject, "startTimer", start_timer)
    patches.wrap(core.QObject, "killTimer", kill_timer)


def _patch_clocks(patches: Patches, clock: Clock, core: Any) -> None:
    def now() -> int:
        return EPOCH * 1000 + clock.milliseconds()

    def start(original: Function) -> Function:
        def call(watch: Any) -> None:
            original(watch)
            watch.zero_ = clock.nanoseconds()

        return call

    def restart(watch: Any) -> int:
        elapsed: int = watch.elapsed()
        watch.start()
        return elapsed

    def nanoseconds(watch: Any) -> int:
        return int(clock.nanoseconds() - getattr(watch, "zero_", 0))

    for kind in core.QElapsedTimer, core.QTime:  # Qt 5's QTime is a stopwatch too
        patches.wrap(kind, "start", start)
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
