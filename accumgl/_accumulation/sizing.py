"""One drawable's accumulation buffer, which follows the size of what is bound."""

import math
from functools import cached_property
from time import monotonic

from accumgl._accumulation.engine.copying import CopyingAccumulator
from accumgl._accumulation.engine.plan import Color
from accumgl._accumulation.engine.staging import StagedAccumulator
from accumgl._host import enums as GL
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.framebuffer import Source, read_source
from accumgl._settings import settings

_WINDOW = 0

# Asking X11 for a size takes two round trips, so the calls of a frame share one answer.
_SIZE_CACHE_SECONDS = 0.02


def new_accumulator(context: Context, size: Size, *, for_window: bool) -> CopyingAccumulator:
    kind = StagedAccumulator if for_window and context.features.software else CopyingAccumulator
    return kind(context, size, settings.batch, settings.budget)


class SizedBuffer:
    def __init__(self, context: Context, drawable: int) -> None:
        self.context = context
        self.drawable = drawable
        self.accumulator: CopyingAccumulator | None = None
        self.mid_picture = False
        """Whether samples have been taken since the last RETURN or clear."""
        self._owner = _WINDOW  # the framebuffer that the buffer took its size from
        self._sizes: dict[int, Size] = {}  # of the window and the owner, when last seen
        self._window_size: Size = 0, 0
        self._size_expires = -math.inf
        self._is_size_shared = False
        self._viewport: tuple[int, ...] = ()  # when the window's size was asked for
        self._request_count: int | None = None  # likewise

    def window(self) -> tuple[Source, Size] | None:
        source = self._window_source
        return source and (source, self.window_size(share=True))

    @cached_property
    def _window_source(self) -> Source | None:
        """A window's format never changes. One of its buffers must be selected for reading."""
        return read_source(self.context)

    def window_size(self, *, fresh: bool = False, share: bool = False) -> Size:
        """Only `share` it once something is drawn, because EGL learns of a resize only then.

        A `fresh` one is never a shared one.
        """
        system = self.context.system
        now = monotonic()
        viewport = self.context.state.integers(GL.VIEWPORT, 4)
        is_recent = now < self._size_expires and viewport == self._viewport
        if is_recent and self._is_size_shared and not fresh:
            return self._window_size
        self._is_size_shared = share
        # A program cannot resize its window without a request.
        if is_recent and self._request_count and self._request_count == system.request_count():
            return self._window_size
        # Mesa updates a window's size only on a draw call; an empty clear counts as one.
        self.context.probe(gl.Clear, 0)
        self._window_size = system.window_size()
        self._request_count = system.request_count()
        self._viewport = viewport
        self._size_expires = now + _SIZE_CACHE_SECONDS
        return self._window_size

    def has_size(self, framebuffer: int, size: Size) -> bool:
        """Whether `fit` would leave the buffer as it is."""
        return self._sizes.get(self._name(framebuffer)) == size

    def fit(self, framebuffer: int, size: Size, clear_value: Color) -> CopyingAccumulator:
        """The buffer, made or resized to suit a framebuffer.

        It restarts from `clear_value` when the window or its owner is resized. It does so too
        when a new framebuffer object replaces the owner between two pictures, which is how Qt
        resizes. For any other framebuffer it only grows, and keeps its contents.
        """
        name = self._name(framebuffer)
        accumulator = self.accumulator
        if accumulator is None:
            accumulator = new_accumulator(self.context, size, for_window=not framebuffer)
            self.accumulator = accumulator
            self._owner = name
        elif name in self._sizes or self._replaces_owner(name):
            if self._sizes.get(name, self._sizes[self._owner]) != size:
                accumulator.resize(size, clear_value, keep=False)
                self._sizes.clear()
            self._sizes.pop(self._owner, None)
            self._owner = name
        elif not Box(0, 0, *accumulator.size).covers(Box(0, 0, *size)):
            grown = max(size[0], accumulator.size[0]), max(size[1], accumulator.size[1])
            accumulator.resize(grown, clear_value, keep=True)
        if name == _WINDOW and size == accumulator.size:
            self._owner = name
            self._sizes = {}
        if name in (_WINDOW, self._owner):
            self._sizes[name] = size
        return accumulator

    def take_contents(self) -> tuple[Size, Size, bytearray] | None:
        """Give up the buffer. Returns its size, the window's size and its pixels."""
        contents = None
        if self.accumulator and _WINDOW in self._sizes:
            contents = self.accumulator.size, self._sizes[_WINDOW], self.accumulator.read()
        self.release()
        return contents

    def put_contents(self, size: Size, window_size: Size, pixels: bytearray) -> None:
        """Go on from what `take_contents` gave in another context."""
        self.release()
        self.accumulator = new_accumulator(self.context, size, for_window=True)
        self.accumulator.write(pixels)
        self._owner = _WINDOW
        self._sizes = {_WINDOW: window_size}

    def release(self) -> None:
        accumulator = self.accumulator
        self.accumulator = None
        self._sizes = {}
        if accumulator:
            accumulator.release()

    def _name(self, framebuffer: int) -> int:
        screen = self.context.screen
        return _WINDOW if screen and framebuffer == screen.framebuffer else framebuffer

    def _replaces_owner(self, name: int) -> bool:
        if self.mid_picture or _WINDOW in (name, self._owner):
            return False
        return not gl.IsFramebuffer(self._owner)
