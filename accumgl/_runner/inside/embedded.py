"""Joining a program that is no script of ours, at its first call that needs Python."""

import ctypes

from accumgl import _log
from accumgl._log import log
from accumgl._runner.preload import bridge
from accumgl._runner.protocol.settings import Settings


def attach(settings: Settings) -> None:
    if settings.verbose:
        _log.show("program")
    log.info("route: the preloaded library has brought accumgl into this process")
    if not settings.runner:
        bridge.attach({})
        return
    # Imported here, because a program that is not supervised should not have to wait for them.
    from accumgl._runner.inside.channel import Channel
    from accumgl._runner.inside.clock.preloaded import PreloadedTime
    from accumgl._runner.inside.clock.timers import Clock
    from accumgl._runner.inside.frames.reporter import FrameReporter

    channel = Channel(settings.runner)
    channel.end_process = ctypes.CDLL(None).accumgl_exit
    channel.open()
    clock = None
    if settings.repeatable:
        log.info("clock: the preloaded one")
        clock = Clock(PreloadedTime())
    bridge.attach(FrameReporter(channel, clock, settings).library_events())
