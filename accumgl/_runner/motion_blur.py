"""Averaging a program's frames into pictures, inside its process. Standard library only."""

from collections.abc import Iterator
from functools import partial

from accumgl._engine.accumulator import Accumulator
from accumgl._engine.passes import Encoding
from accumgl._engine.plan import ZERO
from accumgl._errors import ContextError, print_once
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.framebuffer import Format, Source
from accumgl._runner import capture
from accumgl._runner.channel import NO_PIXELS, Pixels
from accumgl._runner.schedule import Pacing, ProgramClock, Schedule
from accumgl._settings import settings

_BYTES = Source(Format(GL.RGBA8, 4), srgb=False, multisampled=False, window=False)


class MotionBlur:
    """Each sample shows the program's latest frame, so a frame is held until the next comes."""

    def __init__(self, schedule: Schedule, clock: ProgramClock, captures: bool) -> None:
        self._schedule, self._clock, self._pacing = schedule, clock, Pacing(clock, schedule)
        self._sums = captures and schedule.samples > 1
        self._captures = captures
        self._start: int | None = None
        self._next = 0  # the number of the next sample
        self._held = NO_PIXELS  # with one sample a picture, the frame itself
        self._times_used = 0

    def add_frame(self, select: capture.Selector) -> Iterator[Pixels]:
        """Take the frame that is being presented, and yield the pictures that it completes."""
        now = self._clock.now()
        if self._start is None:
            self._start = now
        yield from self._sample_before(now - self._start)
        if self._sums:
            capture.without_errors(partial(_hold, select))
        elif self._captures:
            self._held = capture.read(select)
        self._times_used = 0
        yield from self._sample_before(now - self._start + 1)

    def end_frame(self) -> None:
        self._pacing.end_frame((self._start or 0) + self._schedule.time_of(self._next))

    def _sample_before(self, end: int) -> Iterator[Pixels]:
        schedule = self._schedule
        while schedule.time_of(self._next) < end:
            count = 0
            while not count or (
                self._next % schedule.samples and schedule.time_of(self._next) < end
            ):
                self._next, count = self._next + 1, count + 1
            self._times_used += count
            if self._times_used > 1:
                print_once(
                    "the program draws on a timer of its own, and gave fewer samples than were "
                    "asked for: each frame is held for as long as it shows"
                )
            if self._sums:
                capture.without_errors(lambda context: context.part(_Sum).add(count))  # noqa: B023
            if self._next % schedule.samples == 0:
                yield capture.without_errors(_finish) if self._sums else self._held


def _hold(select: capture.Selector, context: Context) -> None:
    if context.features.old:
        raise ContextError(
            f"--samples needs desktop OpenGL 3.3, but the program uses {context.features.version}: "
            "record it without --samples"
        )
    context.part(_Sum).hold(select(context))


def _finish(context: Context) -> Pixels:
    return context.part(_Sum).finish()


class _Sum:
    """A context's sum of frames, as light. It is apart from the program's accumulation buffer."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._buffers: tuple[pixels.Image, pixels.Image, Accumulator] | None = None
        self._count = 0

    def hold(self, size: Size) -> None:
        """Copy the frame from the read buffer."""
        if 0 in size:  # a minimised window
            return
        context = self._context
        if not self._buffers or self._buffers[0].size != size:
            for buffer in self._buffers or ():
                buffer.release()
            frame, picture = (pixels.Image(context, GL.RGBA8, size) for _ in range(2))
            total = Accumulator(context, size, settings.batch, settings.budget)
            self._buffers, self._count = (frame, picture, total), 0
        context.state.disable(GL.FRAMEBUFFER_SRGB)
        box = pixels.single_sampled(context, Box(0, 0, *size))
        pixels.blit(context, box, self._buffers[0].framebuffer)

    def add(self, weight: int) -> None:
        if self._buffers:
            frame, _, total = self._buffers
            self._context.state.read_from(frame.framebuffer)
            total.sample(Box(0, 0, *frame.size), _BYTES, weight, load=False, decode=True)
            self._count += weight

    def finish(self) -> Pixels:
        if not self._buffers or not self._count:
            return NO_PIXELS
        _, picture, total = self._buffers
        total.resolve_into(picture, 1 / self._count, Encoding.SRGB, flip=False)
        total.fill(Box(0, 0, *picture.size), ZERO)
        self._count = 0
        self._context.state.read_from(picture.framebuffer)
        return picture.size, pixels.read(self._context, picture.size)
