"""glAccum, glClear and glClearAccum: their errors, and the region that they work on."""

from accumgl._accumulation.drawables import DrawableBuffers
from accumgl._accumulation.engine.copying import CopyingAccumulator
from accumgl._accumulation.engine.plan import ZERO, Color
from accumgl._accumulation.sizing import SizedBuffer
from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl

BITS = 32
"""Of each channel."""

_BIT_QUERIES = GL.ACCUM_RED_BITS, GL.ACCUM_GREEN_BITS, GL.ACCUM_BLUE_BITS, GL.ACCUM_ALPHA_BITS
QUERIES = frozenset((*_BIT_QUERIES, GL.ACCUM_CLEAR_VALUE))

_OPERATIONS = GL.ACCUM, GL.LOAD, GL.RETURN, GL.MULT, GL.ADD
_SAMPLING = GL.ACCUM, GL.LOAD
_DRIVER_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT


class Accumulation:
    """One context's side of the accumulation calls."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._buffers = context.part(DrawableBuffers)
        self._clear_value = ZERO
        self.clear_count = 0
        self.sample_count = 0
        self.return_count = 0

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
        if name in _BIT_QUERIES:
            return (BITS if self._exists else 0,)
        return self.clear_value

    def clear(self, mask: int) -> None:
        if mask & ~(_DRIVER_BITS | GL.ACCUM_BUFFER_BIT):
            raise GLError(GL.INVALID_VALUE, f"{mask:#x} holds bits that name no buffer")
        framebuffer.require_complete(GL.DRAW_FRAMEBUFFER)
        if mask & GL.ACCUM_BUFFER_BIT and self._exists:
            bound = self._context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING)
            buffer = self._buffers.current(on_window=not bound)
            size = self._draw_size(buffer, bound, fresh=True)
            buffer.mid_picture = False
            if region := self._region(buffer, bound, size, whole=True):
                accumulator, box = region
                accumulator.fill(box, self.clear_value)
                self.clear_count += 1
        if mask & _DRIVER_BITS:
            gl.Clear(mask & _DRIVER_BITS)

    def accum(self, operation: int, value: float) -> None:
        if operation not in _OPERATIONS:
            raise GLError(
                GL.INVALID_ENUM, "op must be GL_ACCUM, GL_LOAD, GL_ADD, GL_MULT or GL_RETURN"
            )
        if not self._exists:
            raise GLError(GL.INVALID_OPERATION, "the surface was made with accum=False")
        if operation in _SAMPLING:
            self._sample(value, load=operation == GL.LOAD)
        elif operation == GL.RETURN:
            self._return(value)
        else:
            bound, buffer = self._operand(GL.DRAW_FRAMEBUFFER, GL.DRAW_FRAMEBUFFER_BINDING)
            if region := self._region(buffer, bound, self._draw_size(buffer, bound), whole=True):
                accumulator, box = region
                (accumulator.add if operation == GL.ADD else accumulator.mult)(box, value)

    def _sample(self, value: float, *, load: bool) -> None:
        context = self._context
        bound, buffer = self._operand(GL.READ_FRAMEBUFFER, GL.READ_FRAMEBUFFER_BINDING)
        attachment = context.state.integer(GL.READ_BUFFER)
        if not attachment:
            return
        read = framebuffer.color_buffer(context, attachment) if bound else buffer.window()
        if not read:
            return
        source, size = read
        if region := self._region(buffer, bound, size):
            accumulator, box = region
            accumulator.sample(box, source, value, load=load)
            buffer.mid_picture = True
            self.sample_count += 1

    def _return(self, value: float) -> None:
        context = self._context
        target = GL.DRAW_FRAMEBUFFER
        bound, buffer = self._operand(target, GL.DRAW_FRAMEBUFFER_BINDING)
        outputs = framebuffer.draw_buffers(context)
        if not outputs:
            return
        if bound:
            for attachment in filter(None, outputs):
                if framebuffer.is_attached(context, target, attachment):
                    framebuffer.component_type(context, target, attachment)  # refuses integers
        elif outputs[0] in (GL.FRONT_AND_BACK, GL.LEFT):
            outputs *= 2  # Mesa wants a shader output for each of the two buffers
        if region := self._region(buffer, bound, self._draw_size(buffer, bound, fresh=True)):
            accumulator, box = region
            accumulator.resolve(box, value, len(outputs))
            self.return_count += 1
        buffer.mid_picture = False

    def _operand(self, target: int, binding: int) -> tuple[int, SizedBuffer]:
        """After glAccum's checks: the bound framebuffer, and its accumulation buffer."""
        framebuffer.require_complete(target)
        bound = self._context.state.integer(binding)
        buffer = self._buffers.current(on_window=not bound)
        if not bound and not self._context.system.reads_from(buffer.drawable):
            raise GLError(GL.INVALID_OPERATION, "the read and draw drawables must be the same")
        return bound, buffer

    def _draw_size(self, buffer: SizedBuffer, bound: int, *, fresh: bool = False) -> Size | None:
        if not bound:
            return buffer.window_size(fresh=fresh)
        context = self._context
        first = context.state.integer(GL.DRAW_BUFFER0)
        outputs = [first] if first else framebuffer.draw_buffers(context)
        for attachment in filter(None, (*outputs, GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT)):
            if size := framebuffer.attachment_size(context, GL.DRAW_FRAMEBUFFER, attachment):
                return size
        return None

    def _region(
        self, buffer: SizedBuffer, bound: int, size: Size | None, *, whole: bool = False
    ) -> tuple[CopyingAccumulator, Box] | None:
        """The buffer and the box to work on, or None if the operation has no effect.

        With `whole`, the box may reach beyond the framebuffer, to the edges of a larger buffer.
        """
        state = self._context.state
        if not size or 0 in size or gl.IsEnabled(GL.RASTERIZER_DISCARD):
            return None
        if state.features.compatibility and state.integer(GL.RENDER_MODE) != GL.RENDER:
            return None  # selection and feedback draw nothing
        accumulator = buffer.accumulator
        if not accumulator or not buffer.has_size(bound, size):
            accumulator = buffer.fit(bound, size, self.clear_value)
        if whole:
            size = accumulator.size
        if not gl.IsEnabled(GL.SCISSOR_TEST):
            return accumulator, Box.of(size)
        box = Box(*state.integers(GL.SCISSOR_BOX, 4)).within(size)
        return None if box.empty else (accumulator, box)
