"""An accumulation buffer belongs to its drawable, whichever context draws to that.

Its texture lives in the context that last used it, and is copied when another takes over.
"""

from time import monotonic
from weakref import WeakValueDictionary

from accumgl._accumulation.sizing import SizedBuffer
from accumgl._errors import print_once
from accumgl._host.context import Context
from accumgl._host.driver import gl

_Key = tuple[int | None, int]
"""A display, and a drawable of it."""

# Asking whether a drawable still exists costs round trips to the X server.
_SECONDS_BETWEEN_SWEEPS = 0.25

_latest: WeakValueDictionary[_Key, SizedBuffer] = WeakValueDictionary()
"""For each drawable, the buffer that holds its present contents."""


def forget(display: int | None, drawable: int) -> None:
    """The drawable has been destroyed, and EGL may give its handle to the next one."""
    if buffer := _latest.pop((display, drawable), None):
        buffer.context.part(DrawableBuffers).destroyed.append(drawable)


class DrawableBuffers:
    """A context's buffers, one for each drawable that it has accumulated in."""

    def __init__(self, context: Context) -> None:
        self.destroyed: list[int] = []
        self._context = context
        self._display = context.system.display()
        self._drawable = context.system.drawable
        if context.screen and not context.screen.is_canvas:  # a surface never gets another
            only = self._drawable()
            self._drawable = lambda: only
        self._buffers: dict[int, SizedBuffer] = {}
        self._next_sweep = 0.0

    def current(self, *, on_window: bool) -> SizedBuffer:
        """The buffer of the current drawable. `on_window` means that framebuffer 0 is in use."""
        drawable = self._drawable() or 0
        while self.destroyed:
            self._free(self.destroyed.pop())
        buffer = self._buffers.get(drawable)
        if not buffer:
            buffer = self._buffers[drawable] = SizedBuffer(self._context, drawable)
            self._free_those_that_are_gone(drawable)
        elif len(self._buffers) > 1 and monotonic() > self._next_sweep:
            self._free_those_that_are_gone(drawable)
        # Contexts that draw only to framebuffer objects often share one hidden window.
        if drawable and on_window and _latest.get((self._display, drawable)) is not buffer:
            if earlier := _latest.get((self._display, drawable)):
                _move_contents(earlier, buffer)
            _latest[self._display, drawable] = buffer
        return buffer

    def _free_those_that_are_gone(self, current: int) -> None:
        self._next_sweep = monotonic() + _SECONDS_BETWEEN_SWEEPS
        for drawable in self._buffers.keys() - {current, 0}:
            if not self._context.system.has_drawable(drawable):
                self._free(drawable)

    def _free(self, drawable: int) -> None:
        if buffer := self._buffers.pop(drawable, None):
            buffer.release()


def _move_contents(source: SizedBuffer, target: SizedBuffer) -> None:
    """Through memory, because the two contexts need not share their objects."""
    other = source.context
    system = target.context.system
    if not other.alive or not system.has_context(other.handle):
        return
    place = system.place()
    contents = None
    try:
        if not system.make_current(place._replace(read=place.draw, context=other.handle)):
            print_once(
                "a window's accumulation buffer is in a context that is in use on another thread, "
                "or gone, so this context has its own: release that context before switching"
            )
        elif gl.IsVertexArray(other.vertex_array):  # otherwise a new context has the old handle
            contents = source.take_contents()
    finally:
        system.make_current(place)
    if contents:
        target.put_contents(*contents)
