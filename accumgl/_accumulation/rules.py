"""glAccum, glClear and glClearAccum: one buffer for each context, whatever is bound."""

import math
import time

from accumgl._engine.accumulator import Accumulator
from accumgl._engine.plan import ZERO, Color
from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._settings import settings

_BITS = GL.ACCUM_RED_BITS, GL.ACCUM_GREEN_BITS, GL.ACCUM_BLUE_BITS, GL.ACCUM_ALPHA_BITS
QUERIES = frozenset((*_BITS, GL.ACCUM_CLEAR_VALUE))

_OPERATIONS = GL.ACCUM, GL.LOAD, GL.RETURN, GL.MULT, GL.ADD
_DRIVER_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT
_WINDOW = 0

# Asking X11 for a size takes two round trips, so the samples of a frame share one answer.
_SIZE_LIFETIME = 0.02


class Accumulation:
    def __init__(self, context: Context) -> None:
        self._context = context
        self.accumulator: Accumulator | None = None
        self._clear_value = ZERO
        self._owner = _WINDOW  # the framebuffer that the buffer took its size from
        self._sizes: dict[int, Size] = {}  # of the window and the owner, when last seen
        self._unreturned = False  # samples have been taken since the last RETURN or clear
        self._window: tuple[float, tuple[int, ...], Size] = (-math.inf, (), (0, 0))

    @property
    def _exists(self) -> bool:
        return self._context.screen is None or self._context.screen.accum

    @property
    def clear_value(self) -> Color:
        # Where the driver has this state, its display lists and attribute stack handle it too.
        if self._context.features.compatibility:
            return self._context.state.floats(GL.ACCUM_CLEAR_VALUE, 4)
        return self._clear_value

    def set_clear_value(self, red: float, green: float, blue: float, alpha: float) -> None:
        color = tuple(min(max(float(c), -1.0), 1.0) for c in (red, green, blue, alpha))
        if self._context.features.compatibility:
            gl.ClearAccum(*color)
        self._clear_value = color

    def query(self, name: int) -> tuple[float, ...]:
        return (32 * self._exists,) if name in _BITS else self.clear_value

    def clear(self, mask: int) -> None:
        if mask & ~(_DRIVER_BITS | GL.ACCUM_BUFFER_BIT):
            raise GLError(GL.INVALID_VALUE, f"{mask:#x} holds bits that name no buffer")
        framebuffer.require_complete(GL.DRAW_FRAMEBUFFER)
        if mask & GL.ACCUM_BUFFER_BIT and self._exists:
            size, self._unreturned = self._draw_size(fresh=True), False
            if region := self._region(GL.DRAW_FRAMEBUFFER_BINDING, size, whole=True):
                region[0].fill(region[1], self.clear_value)
        if mask & _DRIVER_BITS:
            gl.Clear(mask & _DRIVER_BITS)

    def accum(self, operation: int, value: float) -> None:
        if operation not in _OPERATIONS:
            raise GLError(
                GL.INVALID_ENUM, "op must be GL_ACCUM, GL_LOAD, GL_ADD, GL_MULT or GL_RETURN"
            )
        if not self._exists:
            raise GLError(GL.INVALID_OPERATION, "the surface was made with accum=False")
        if operation in (GL.ACCUM, GL.LOAD):
            self._sample(value, load=operation == GL.LOAD)
            return
        framebuffer.require_complete(GL.DRAW_FRAMEBUFFER)
        if operation == GL.RETURN:
            self._return(value)
        elif region := self._region(GL.DRAW_FRAMEBUFFER_BINDING, self._draw_size(), whole=True):
            accumulator, box = region
            (accumulator.add if operation == GL.ADD else accumulator.mult)(box, value)

    def _sample(self, value: float, *, load: bool) -> None:
        context = self._context
        framebuffer.require_complete(GL.READ_FRAMEBUFFER)
        source = framebuffer.read_source(context)
        if source is None:
            return
        if source.window:
            size: Size | None = self._window_size(lasting=True)
        else:
            attachment = context.state.integer(GL.READ_BUFFER)
            size = framebuffer.attachment_size(context, GL.READ_FRAMEBUFFER, attachment)
        if region := self._region(GL.READ_FRAMEBUFFER_BINDING, size):
            region[0].sample(region[1], source, value, load=load)
            self._unreturned = True

    def _return(self, value: float) -> None:
        context, target = self._context, GL.DRAW_FRAMEBUFFER
        buffers = framebuffer.draw_buffers(context)
        if not buffers:
            return
        if context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
            for attachment in filter(None, buffers):
                if framebuffer.is_attached(context, target, attachment):
                    framebuffer.component_type(context, target, attachment)
        elif buffers[0] in (GL.FRONT_AND_BACK, GL.LEFT):
            buffers *= 2  # Mesa wants an output for each
        if region := self._region(GL.DRAW_FRAMEBUFFER_BINDING, self._draw_size(fresh=True)):
            region[0].resolve(region[1], value, len(buffers))
        self._unreturned = False

    def _window_size(self, *, fresh: bool = False, lasting: bool = False) -> Size:
        """Only a sample's answer is `lasting`: EGL learns of a resize once something is drawn."""
        now, viewport = time.monotonic(), self._context.state.integers(GL.VIEWPORT, 4)
        if fresh or now > self._window[0] + _SIZE_LIFETIME or viewport != self._window[1]:
            self._context.attempt(gl.Clear, 0)  # for Mesa, this is drawing enough
            self._window = now if lasting else -math.inf, viewport, framebuffer.window_size()
        return self._window[2]

    def _draw_size(self, *, fresh: bool = False) -> Size | None:
        context = self._context
        if not context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
            return self._window_size(fresh=fresh)
        first = context.state.integer(GL.DRAW_BUFFER0)
        buffers = [first] if first else framebuffer.draw_buffers(context)
        for attachment in filter(None, (*buffers, GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT)):
            if size := framebuffer.attachment_size(context, GL.DRAW_FRAMEBUFFER, attachment):
                return size
        return None

    def _region(
        self, binding: int, size: Size | None, *, whole: bool = False
    ) -> tuple[Accumulator, Box] | None:
        """The buffer and the box to work on, or None if the operation has no effect."""
        state = self._context.state
        if not size or 0 in size or gl.IsEnabled(GL.RASTERIZER_DISCARD):
            return None
        if state.features.compatibility and state.integer(GL.RENDER_MODE) != GL.RENDER:
            return None  # selection and feedback draw nothing
        accumulator = self._follow(state.integer(binding), size)
        if whole:
            size = accumulator.size
        if not gl.IsEnabled(GL.SCISSOR_TEST):
            return accumulator, Box(0, 0, *size)
        box = Box(*state.integers(GL.SCISSOR_BOX, 4)).within(size)
        return None if box.empty else (accumulator, box)

    def _follow(self, bound: int, size: Size) -> Accumulator:
        """Size the buffer for a framebuffer.

        It restarts when the window or its owner is resized, or when between two pictures a new
        framebuffer object replaces the owner, which is how Qt resizes. For any other it only
        grows, losing nothing.
        """
        screen = self._context.screen
        name = _WINDOW if screen and bound == screen.framebuffer else bound
        accumulator = self.accumulator
        if accumulator is None:
            limits = settings.batch, settings.budget
            accumulator = Accumulator(self._context, size, *limits, for_window=not bound)
            self.accumulator, self._owner = accumulator, name
        elif self._sizes.get(name) == size:
            return accumulator
        elif name in self._sizes or self._replaces_owner(name):
            if self._sizes.get(name, self._sizes[self._owner]) != size:
                accumulator.resize(size, self.clear_value, keep=False)
                self._sizes.clear()
            self._sizes.pop(self._owner, None)
            self._owner = name
        elif not Box(0, 0, *accumulator.size).covers(Box(0, 0, *size)):
            grown = max(size[0], accumulator.size[0]), max(size[1], accumulator.size[1])
            accumulator.resize(grown, self.clear_value, keep=True)
        if name == _WINDOW and size == accumulator.size:
            self._owner, self._sizes = name, {}
        if name in (_WINDOW, self._owner):
            self._sizes[name] = size
        return accumulator

    def _replaces_owner(self, name: int) -> bool:
        if self._unreturned or _WINDOW in (name, self._owner):
            return False
        return not gl.IsFramebuffer(self._owner)
