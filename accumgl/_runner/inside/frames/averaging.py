"""Averaging a program's frames into pictures. Each sample shows the latest frame at its time."""

from functools import partial

from accumgl._accumulation.engine import snapshots
from accumgl._accumulation.engine.accumulator import Accumulator
from accumgl._accumulation.engine.passes import Decoding, Encoding
from accumgl._accumulation.engine.plan import ZERO
from accumgl._errors import ContextError
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._runner.inside.frames import capture
from accumgl._runner.inside.frames.capture import read_selected_buffer
from accumgl._runner.protocol.messages import Capture
from accumgl._runner.protocol.schedule import Schedule
from accumgl._settings import settings

Frame = capture.Selector | Capture
"""One that is being presented, or one that was read earlier."""


class Averager:
    def __init__(self, schedule: Schedule, captures: bool) -> None:
        self.next_sample = 0
        self._schedule = schedule
        self._captures = captures
        self._sums = captures and schedule.samples > 1
        self._held = Capture()  # with one sample a picture, the frame itself
        self._sum: FrameSum | None = None  # with more, the sum of the context that holds the frame
        self._held_is_counted = False
        self._frames_in_picture = 0

    @property
    def next_time(self) -> int:
        return self._schedule.time_of(self.next_sample)

    def add(self, frame: Frame, time: int) -> list[Capture]:
        """Take a frame that shows from `time` on, and return the pictures that are complete."""
        pictures = self._sample_before(time)
        if self._sums:
            self._sum = capture.without_errors(partial(_hold, frame))
        elif self._captures:
            self._held = frame if isinstance(frame, Capture) else capture.read(frame)
        self._held_is_counted = False
        return pictures + self._sample_before(time + 1)

    def restart_at(self, picture: int) -> None:
        """Forget all samples since that picture's first."""
        self.next_sample = picture * self._schedule.samples
        self._frames_in_picture = 0
        if self._sums:
            capture.without_errors(lambda context: context.part(FrameSum).clear())

    def _sample_before(self, end: int) -> list[Capture]:
        pictures = []
        while self.next_time < end:
            self._add_held_frame(self._count_samples_before(end))
            if self.next_sample % self._schedule.samples == 0:
                pictures.append(self._finish())
        return pictures

    def _count_samples_before(self, end: int) -> int:
        """Those of the present picture. They are then taken."""
        first = self.next_sample
        self.next_sample += 1
        while self.next_sample % self._schedule.samples and self.next_time < end:
            self.next_sample += 1
        return self.next_sample - first

    def _add_held_frame(self, weight: int) -> None:
        if not self._held_is_counted:
            self._frames_in_picture += 1
            self._held_is_counted = True
        if self._sum:
            self._sum.add(weight)

    def _finish(self) -> Capture:
        picture = self._held
        if self._sums:
            picture = capture.without_errors(lambda context: context.part(FrameSum).finish())
        picture = picture._replace(samples=self._frames_in_picture)
        self._frames_in_picture = 0
        self._held_is_counted = False
        return picture


def _hold(frame: Frame, context: Context) -> "FrameSum":
    if context.features.old:
        raise ContextError(
            f"--samples needs desktop OpenGL 3.3, but the program uses {context.features.version}: "
            "record it without --samples"
        )
    size = _select_pixels(frame, context) if isinstance(frame, Capture) else frame(context)
    total = context.part(FrameSum)
    total.hold(size)
    return total


def _select_pixels(picture: Capture, context: Context) -> Size:
    """A `capture.Selector` for a frame that was read earlier."""
    if picture.pixels:
        image = pixels.Image(context, GL.RGBA8, picture.size)
        context.state.on_exit(image.release)
        image.write(context, picture.pixels, GL.UNSIGNED_BYTE)
        context.state.read_from(image.framebuffer)
    return picture.size


class FrameSum:
    """A context's sum of frames, as light. It is apart from the program's accumulation buffer."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._total: Accumulator | None = None
        self._result: pixels.Image | None = None
        self._frames: snapshots.Snapshots | None = None
        self._held_layer = 0
        self._weight = 0

    def hold(self, size: Size) -> None:
        """Copy the frame from the read buffer. Its weight is known only once the next has come."""
        source = framebuffer.read_source(self._context)
        if 0 in size or source is None:  # a minimised window
            return
        if not self._total or self._total.size != size:
            self._total = self._allocate(size)
        if not self._frames or self._frames.source != source:
            layers, _ = snapshots.fit(source, size, settings.batch, settings.budget)
            self._frames = self._total.allocate(source, layers)
        has_bytes = source.format.internal in (GL.RGBA8, GL.RGB8)
        self._total.decoding = Decoding.SRGB_BYTES if has_bytes else Decoding.SRGB
        self._context.state.disable(GL.FRAMEBUFFER_SRGB)
        self._held_layer = self._total.next_layer(Box(0, 0, *size))
        self._frames.capture(Box(0, 0, *size), self._held_layer)

    def release(self) -> None:
        for old in self._total, self._result:
            if old:
                old.release()
        self._total = self._result = self._frames = None
        self._weight = 0

    def _allocate(self, size: Size) -> Accumulator:
        self.release()
        self._result = pixels.Image(self._context, GL.RGBA8, size)
        return Accumulator(self._context, size)

    def add(self, weight: int) -> None:
        """This makes no call to OpenGL."""
        if self._total:
            self._total.add_layer(Box(0, 0, *self._total.size), self._held_layer, weight)
            self._weight += weight

    def clear(self) -> None:
        if self._total:
            self._total.fill(Box(0, 0, *self._total.size), ZERO)
        self._weight = 0

    def finish(self) -> Capture:
        if not self._total or not self._result or not self._weight:
            return Capture()
        self._total.resolve_into(self._result, 1 / self._weight, Encoding.SRGB, flip=False)
        self.clear()
        self._context.state.read_from(self._result.framebuffer)
        return read_selected_buffer(self._context, self._result.size)
