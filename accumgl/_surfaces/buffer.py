"""AccumBuffer: the engine with explicit arguments and Python exceptions."""

import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial, wraps
from typing import Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._accumulation.engine.copying import CopyingAccumulator
from accumgl._accumulation.engine.plan import ZERO
from accumgl._errors import ContextError, Error, GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer, native, switching
from accumgl._host.box import Box, Size
from accumgl._host.context import Context, current
from accumgl._host.driver import delete, gl
from accumgl._pictures.files import as_array
from accumgl._settings import batching
from accumgl._surfaces.moderngl_internals import is_released, is_standalone, make_current

P = ParamSpec("P")
R = TypeVar("R")
Scissor = Sequence[int] | None
Readable = moderngl.Texture | moderngl.Framebuffer

_NOT_CURRENT = (
    "the moderngl context is not the current one: make it current first, unless it has been closed"
)

context_records: WeakKeyDictionary[moderngl.Context, Context] = WeakKeyDictionary()
"""The record of the GL context behind each moderngl context.

moderngl does not expose its handle.
"""

_sources: WeakKeyDictionary[Readable, tuple[object, framebuffer.Source | None]]
_sources = WeakKeyDictionary()
"""For each texture or framebuffer that has been read: its image then, and what that offered."""


def _operation(
    method: Callable[Concatenate["AccumBuffer", P], R],
) -> Callable[Concatenate["AccumBuffer", P], R]:
    """Check that the buffer can be used, and restore the host's state afterwards."""

    @wraps(method)
    def checked(self: "AccumBuffer", /, *args: P.args, **kwargs: P.kwargs) -> R:
        if self._released:
            raise Error("this AccumBuffer has been released: make a new one")
        _require_current(self._context)
        self._context.collect()
        try:
            with self._context.state:
                return method(self, *args, **kwargs)
        except GLError as error:
            raise ValueError(error._reason) from None
        except BaseException:  # a signal handler may raise anything, anywhere
            self._context.state.unwind()
            raise

    return checked


def _require_current(context: Context) -> None:
    if current() is not context:
        raise ContextError(_NOT_CURRENT)


def context_record(ctx: moderngl.Context) -> Context:
    """The record of a moderngl context, which must be current."""
    if not isinstance(ctx, moderngl.Context):
        raise TypeError(f"ctx must be a moderngl.Context, such as surface.ctx, not {ctx!r}")
    if is_released(ctx):
        raise ContextError("the moderngl context has been released: make a new one")
    context = context_records.get(ctx) or current()
    _require_current(context)
    if ctx not in context_records and _standalone_handle(ctx) not in (None, context.handle):
        raise ContextError(_NOT_CURRENT)
    context_records[ctx] = context
    return context


def _standalone_handle(ctx: moderngl.Context) -> int | None:
    """Found by making it current. None for a context that a toolkit owns: moderngl cannot tell."""
    if not is_standalone(ctx):
        return None
    with switched_to(ctx):
        system = native.active()
        return (system and system.current()) or 0  # 0 if it is in use on another thread


@contextmanager
def switched_to(standalone: moderngl.Context) -> Iterator[None]:
    with switching.released():
        make_current(standalone)
        yield


class AccumBuffer:
    """A float32 RGBA accumulation buffer, A, on a moderngl context. It starts at zero.

    Up to `batch` sources are applied in one pass, and their copies take at most `budget` bytes.
    Every operation can be limited to `scissor=(x, y, width, height)`, from the bottom left.
    """

    def __init__(
        self,
        ctx: moderngl.Context,
        size: Sequence[int],
        *,
        batch: int | None = None,
        budget: int | None = None,
    ) -> None:
        self._ctx = ctx
        self._context = context_record(ctx)
        self._size = checks.size(size, self._context.features.max_size)
        self._context.collect()
        if self._context.features.software:
            checks.memory(self._size, framebuffer.RGBA32F.pixel_bytes)
        self._accumulator = CopyingAccumulator(self._context, self._size, *batching(batch, budget))
        self._reader = self._context.names.generate("Framebuffers")
        self._released = False
        self._free = partial(_free, self._accumulator, self._reader)
        self._finalizer = weakref.finalize(self, self._context.garbage.append, self._free)
        self._fits_screen = bool(ctx.screen) and self._size in (
            ctx.screen.size,
            self._size_of(ctx.screen),
        )

    @property
    def size(self) -> Size:
        """(width, height) in pixels."""
        return self._size

    @_operation
    def clear(self, color: Sequence[float] = ZERO, *, scissor: Scissor = None) -> None:
        """A = color, as (red, green, blue, alpha)."""
        if np.shape(color) != (4,):
            raise ValueError(f"color must be (red, green, blue, alpha), not {color!r}")
        color = tuple(map(checks.finite, color))
        if box := self._box(scissor):
            self._accumulator.fill(box, color)

    @_operation
    def load(self, source: Readable, value: float = 1.0, *, scissor: Scissor = None) -> None:
        """A = value * source. A framebuffer gives its first colour attachment."""
        self._sample(source, value, scissor, load=True)

    @_operation
    def accum(self, source: Readable, value: float = 1.0, *, scissor: Scissor = None) -> None:
        """A += value * source. The source may be drawn over as soon as this returns."""
        self._sample(source, value, scissor, load=False)

    @_operation
    def add(self, value: float, *, scissor: Scissor = None) -> None:
        """A += value."""
        value = checks.finite(value)
        if box := self._box(scissor):
            self._accumulator.add(box, value)

    @_operation
    def mult(self, value: float, *, scissor: Scissor = None) -> None:
        """A *= value."""
        value = checks.finite(value)
        if box := self._box(scissor):
            self._accumulator.mult(box, value)

    @_operation
    def resolve(
        self, target: moderngl.Framebuffer, value: float = 1.0, *, scissor: Scissor = None
    ) -> None:
        """GL_RETURN: each colour attachment of `target` = value * A, through its `color_mask`."""
        value = checks.finite(value)
        box = self._box(scissor)
        state = self._context.state
        if not isinstance(target, moderngl.Framebuffer):
            raise TypeError(
                f"the target must be a moderngl.Framebuffer, not {type(target).__name__}: "
                "wrap a texture with ctx.framebuffer(texture)"
            )
        box = self._check("target", target, box)
        state.draw_to(target.glo)
        framebuffer.require_complete(GL.DRAW_FRAMEBUFFER)
        outputs = len(target.color_attachments or [None]) if target.glo else 1
        if target.color_attachments == ():
            raise ValueError("the target has no colour attachment")
        masks = np.reshape(target.color_mask, (-1, 4)).tolist()
        for index in range(outputs):
            if target.glo:
                attachment = GL.COLOR_ATTACHMENT0 + index
                framebuffer.component_type(self._context, GL.DRAW_FRAMEBUFFER, attachment)
            state.color_mask(index, tuple(masks[index]))
        if target.glo:
            framebuffer.select(self._context, range(GL.COLOR_ATTACHMENT0, attachment + 1))
        if box:
            self._accumulator.resolve(box, value, outputs)

    @_operation
    def read(self) -> NDArray[np.float32]:
        """A as float32 (height, width, 4), top row first."""
        return as_array(self._accumulator.read(), self._size, np.float32)

    def release(self) -> None:
        """Free the GL objects. Releasing twice, or after the context has gone, does nothing."""
        if not self._released and not is_released(self._ctx) and self._context.alive:
            _require_current(self._context)
            self._free()
        self._finalizer.detach()
        self._released = True

    def __enter__(self) -> "AccumBuffer":
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()

    def _box(self, scissor: Scissor) -> Box | None:
        if scissor is None:
            return Box.of(self._size)
        box = Box(*checks.integers("scissor", "(x, y, width, height)", scissor, 4))
        if min(box.width, box.height) < 0:
            raise ValueError(f"the scissor box {scissor!r} has a negative width or height")
        box = box.within(self._size)
        return None if box.empty else box

    def _size_of(self, image: Readable) -> Size:
        """The present size. For a window, moderngl reports the size that it had at the start."""
        return image.size if image.glo else self._context.system.window_size()

    def _check(self, role: str, image: Readable, box: Box | None) -> Box | None:
        """Check that the image can be used, and return the part of the box that lies in it."""
        if is_released(image):
            raise ValueError(f"the {role} has been released")
        if image.ctx is not self._ctx:
            raise ValueError(f"the {role} belongs to another context than the AccumBuffer")
        size = self._size_of(image)
        is_screen = not image.glo or image is self._ctx.screen
        if size == self._size:
            self._fits_screen |= is_screen
            return box
        # The user may resize a window at any moment, and that must not end the program.
        if not (is_screen and self._fits_screen):
            raise ValueError(
                "the {} is {}x{}, but the AccumBuffer is {}x{}: make them the same size".format(
                    role, *size, *self._size
                )
            )
        box = box and box.within(size)
        return None if not box or box.empty else box

    def _sample(self, image: Readable, value: float, scissor: Scissor, *, load: bool) -> None:
        value = checks.finite(value)
        box = self._box(scissor)
        if not isinstance(image, Readable):
            kind = type(image).__name__
            raise TypeError(f"the source must be a moderngl.Texture or Framebuffer, not {kind}")
        box = self._check("source", image, box)
        source = bind_for_reading(self._context, image, self._reader)
        if box:
            self._accumulator.sample(box, source, value, load=load)


def bind_for_reading(context: Context, image: Readable, reader: int) -> framebuffer.Source:
    """Until the caller's `with` block ends. A texture is attached to the framebuffer `reader`."""
    state = context.state
    if isinstance(image, moderngl.Texture):
        if image.depth:
            raise ValueError("the source is a depth texture: use a colour one")
        state.read_from(reader)
        # Left attached, the texture would outlive its release.
        state.on_exit(gl.FramebufferTexture, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, 0, 0)
        gl.FramebufferTexture(GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, image.glo, 0)
    else:
        state.read_from(image.glo)
        if image.glo:
            state.read_buffer(GL.COLOR_ATTACHMENT0)
    source = _source_of(context, image)
    if source is None:
        raise ValueError("the source has no colour attachment")
    framebuffer.require_complete(GL.READ_FRAMEBUFFER)
    return source


def _source_of(context: Context, image: Readable) -> framebuffer.Source | None:
    """A program may attach another image, or give an external texture another format."""
    if isinstance(image, moderngl.Framebuffer) and not image.color_attachments:
        return framebuffer.read_source(context)  # a toolkit's
    attached = framebuffer.attached(context, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0)
    internal = 0
    if attached and attached[0] == GL.TEXTURE:
        if not context.features.direct_state_access:  # then there is no quicker question
            return framebuffer.read_source(context)
        get = gl.GetTextureLevelParameteriv
        internal = context.state.query(get, attached[1], 0, GL.TEXTURE_INTERNAL_FORMAT)
    known = _sources.get(image)
    if not known or known[0] != (attached, internal):
        known = _sources[image] = (attached, internal), framebuffer.read_source(context)
    return known[1]


def _free(accumulator: CopyingAccumulator, reader: int) -> None:
    accumulator.release()
    delete("Framebuffers", reader)
