"""Decides what counts as a frame, and reports each to the runner.

Frames come from a toolkit's hooks in Python, and from the preloaded library. A hook comes first,
because only it can stop a program by SystemExit, or find a frame that is never swapped.
"""

import sys
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._errors import ContextError, print_once
from accumgl._host import enums as GL
from accumgl._host import native
from accumgl._host.context import DriverBeginError
from accumgl._log import log
from accumgl._patches import Function
from accumgl._runner.inside.channel import Channel
from accumgl._runner.inside.clock import real_time
from accumgl._runner.inside.clock.timers import Clock
from accumgl._runner.inside.frames import capture, opening, stages
from accumgl._runner.inside.frames.recording import Recording
from accumgl._runner.protocol import messages
from accumgl._runner.protocol.messages import Capture, Stage
from accumgl._runner.protocol.schedule import SECOND, next_refresh
from accumgl._runner.protocol.settings import Settings

_FRONT_BUFFERS = GL.FRONT, GL.FRONT_LEFT, GL.FRONT_AND_BACK, GL.LEFT


class FrameReporter:
    """The frames of this process. `_porting/hooks/toolkit.py` describes what the hooks call."""

    def __init__(self, channel: Channel, clock: Clock | None, settings: Settings) -> None:
        self.count = 0
        self.flushes_in_callbacks = False
        self._channel = channel
        self._clock = clock
        self._captures = settings.captures
        self._start = round(settings.start * SECOND)
        self._recording = None
        if clock and settings.schedule:
            self._recording = Recording(
                settings.schedule, clock, self._start, settings.captures, settings.pace
            )
        self._stage = Stage.FINISHED
        self._has_raised = False
        self._only_hooks_count = False
        self._flushed_since_swap = False
        self._front_was_selected = False
        self._drew_since_poll = False
        self._threads_in_hooks: set[int] = set()
        self._sources: set[str] = set()

    # Presenting

    def _present(self, select: capture.Selector, source: str, in_callback: bool) -> None:
        """`in_callback` means that the code around us would not let an exception through."""
        self.count += 1
        self._front_was_selected = False
        self._drew_since_poll = True
        self._stage = stages.of_frame(is_flush=select is capture.front_buffer)
        if source not in self._sources:
            self._sources.add(source)
            log.info("frames: from %s; context: %s", source, capture.describe_context())
        if self._clock and self.count == 1:
            opening.drop_late_expose_events()
            if self._clock.has_seen_real_time:
                print_once(
                    "a process read the real time before it loaded OpenGL, so its clock goes on "
                    "from that, and its frames may vary: give it to `accumgl run` directly"
                )
        if self._recording:
            self._record(self._recording, select, in_callback)
            return
        if self._clock and self._clock.now() < self._start:
            self._channel.send_now_and_then(messages.PROGRESS)
        else:
            self._report(capture.read(select) if self._captures else Capture(), in_callback)
        if self._clock:
            self._clock.end_frame(next_refresh(self._clock.now()))

    def _record(self, recording: Recording, select: capture.Selector, in_callback: bool) -> None:
        self._channel.send_now_and_then(messages.PROGRESS)
        try:
            with real_time.our_code():
                pictures = recording.add_frame(select)
        except (ContextError, MemoryError) as error:  # ours, so the program must not catch it
            print_once(str(error))
            self._channel.ask(messages.FAILURE)
            self._channel.exit(1)
        if spare := recording.take_spare():
            self._channel.send_picture(messages.SPARE_PICTURE, spare)
        for picture in pictures:
            self._report(picture, in_callback)
        recording.end_frame()

    def _report(self, picture: Capture, in_callback: bool) -> None:
        picture = picture._replace(stage=self._stage)
        if self._channel.send_picture(messages.PICTURE, picture):
            return
        is_main = threading.get_ident() == threading.main_thread().ident
        if in_callback or not is_main or self._has_raised:
            self._channel.exit(0)
        self._channel.before_exit()
        self._has_raised = True  # in case the program catches it and goes on
        sys.exit(0)

    def _swap(self, source: str, in_callback: bool) -> None:
        was_counted = self._flushed_since_swap  # single-buffered programs often flush and then swap
        self._flushed_since_swap = False
        if native.active() and (not was_counted or capture.is_double_buffered()):
            self._present(capture.back_buffer, f"swaps {source}", in_callback)

    def _flush(self, source: str, in_callback: bool) -> None:
        """glFlush and glFinish present what was drawn to the front, whatever is selected now."""
        try:
            if not capture.draws_to_front(self._front_was_selected):
                return
        except (ContextError, DriverBeginError):
            return
        self._flushed_since_swap = True
        self._present(capture.front_buffer, f"flushes {source}", in_callback)

    def _select(self, buffer: int) -> None:
        if buffer in _FRONT_BUFFERS:
            self._front_was_selected = True

    def _clear(self) -> None:
        self._drew_since_poll = True
        self._channel.activity()

    # From the preloaded library

    def library_events(self) -> dict[str, Callable[[int], object]]:
        """For `bridge.attach`."""

        def unless_hooked(report: Callable[[str, bool], None], argument: int) -> None:
            if not self._only_hooks_count and threading.get_ident() not in self._threads_in_hooks:
                report("that the preloaded library sees", True)

        return {
            "glClear": lambda mask: self._clear(),
            "glDrawBuffer": self._select,
            "swap": partial(unless_hooked, self._swap),
            "flush": partial(unless_hooked, self._flush),
        }

    # From a toolkit's hooks

    def before_swap(self, *, in_callback: bool = False) -> None:
        self._swap("in Python", in_callback)

    def present_framebuffer(self, name: int) -> None:
        select = partial(capture.framebuffer_object, name)
        self._present(select, "a widget's painting", in_callback=True)

    def take_over(self) -> None:
        self._only_hooks_count = True

    def waiting(self) -> None:
        if not (self._clock and self._clock.has_timers):
            self._channel.send_now_and_then(messages.WAITING)

    def ignoring(self, original: Function) -> Function:
        def unreported(*args: Any, **kwargs: Any) -> Any:
            thread = threading.get_ident()
            if thread in self._threads_in_hooks:
                return original(*args, **kwargs)
            self._threads_in_hooks.add(thread)
            try:
                return original(*args, **kwargs)
            finally:
                self._threads_in_hooks.discard(thread)

        return unreported

    def swapping(self, original: Function, *, in_callback: bool = False) -> Function:
        unreported = self.ignoring(original)

        def swap(*args: Any, **kwargs: Any) -> Any:
            if threading.get_ident() not in self._threads_in_hooks:  # one toolkit may use another
                self.before_swap(in_callback=in_callback)
            return unreported(*args, **kwargs)

        return swap

    def flushing(self, original: Function) -> Function:
        unreported = self.ignoring(original)

        def flush() -> None:
            unreported()
            if threading.get_ident() not in self._threads_in_hooks:
                self._flush("in Python", self.flushes_in_callbacks)

        return flush

    def clearing(self, original: Function) -> Function:
        def clear(*args: Any, **kwargs: Any) -> Any:
            self._clear()
            return original(*args, **kwargs)

        return clear

    def selecting(self, original: Function) -> Function:
        def select(buffer: Any) -> None:
            original(buffer)
            self._select(getattr(buffer, "value", buffer))

        return select

    def polling(self, original: Function) -> Function:
        def poll(*args: Any, **kwargs: Any) -> Any:
            if not self._drew_since_poll:
                self.waiting()
            self._drew_since_poll = False
            return original(*args, **kwargs)

        return poll
