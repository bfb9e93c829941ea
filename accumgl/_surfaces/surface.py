"""What headless and window surfaces have in common."""

import sys
import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from numbers import Integral
from typing import Any, TypeVar

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import ContextError, Error
from accumgl._host import enums as GL
from accumgl._host import framebuffer, loading, pixels, switching
from accumgl._host.box import Box, Size
from accumgl._host.context import Context, Screen, current, refuse_if_forked
from accumgl._host.driver import gl
from accumgl._host.switching import SavedContext
from accumgl._pictures.files import PathLike, as_array, as_png, save_picture, straight_bytes
from accumgl._surfaces import lifetimes, moderngl_internals
from accumgl._surfaces.buffer import context_records

S = TypeVar("S", bound="Surface")

_BYTES_PER_SAMPLE = 4 + 4 + 4  # front, back, and depth with stencil


def no_opengl(cause: object, *, too_old: bool = False) -> ContextError:
    if too_old:
        return ContextError(
            "the driver has OpenGL, but not version 3.3: update it, or choose Mesa's software "
            "renderer with LIBGL_ALWAYS_SOFTWARE=1, and unset MESA_GL_VERSION_OVERRIDE"
        )
    remedy = loading.choice_of_driver() or (
        "install Mesa with `apt-get install libegl1 libgl1 libgl1-mesa-dri` (Debian, Ubuntu) or "
        "`dnf install mesa-libEGL mesa-libGL mesa-dri-drivers` (Fedora)"
        if sys.platform.startswith("linux")
        else "install a graphics driver with OpenGL 3.3, or Mesa's llvmpipe"
    )
    return ContextError(f"cannot create an OpenGL 3.3 context ({str(cause).strip()}): {remedy}")


def new_framebuffer(ctx: moderngl.Context, size: Size, **format: Any) -> list[Any]:
    """A framebuffer with depth and stencil, and then its two renderbuffers."""
    samples = format.get("samples", 0)
    made = []
    try:
        made.append(color := ctx.renderbuffer(size, **format))
        made.append(depth := ctx.depth_renderbuffer(size, samples=samples))
        # moderngl has no stencil format.
        gl.RenderbufferStorageMultisample(GL.RENDERBUFFER, samples, GL.DEPTH24_STENCIL8, *size)
        with current().state as state:
            state.keep_target()
            target = ctx.framebuffer(color, depth)
            state.draw_to(target.glo)
            place = GL.DRAW_FRAMEBUFFER, GL.STENCIL_ATTACHMENT
            gl.FramebufferRenderbuffer(*place, GL.RENDERBUFFER, depth.glo)
    except moderngl.Error:
        for part in made:
            part.release()
        raise MemoryError(pixels.out_of_memory(size)) from None
    return [target, *made]


class Surface(ABC):
    """A 3.3 core context with front, back, depth, stencil and accumulation buffers.

    They belong to a framebuffer object, in a window too, so both kinds behave alike.
    """

    _ctx: moderngl.Context
    _context: Context
    _screen: Screen
    _framebuffer: moderngl.Framebuffer
    _samples: int
    _closed: bool
    _outer: "weakref.ref[Surface] | None"
    """The surface that was current before this one."""
    _is_among_tests = False
    """The next test expects the context that its own fixture has made, whatever that is."""
    _before: SavedContext
    _foreign: SavedContext
    """The program's own context that was current before them all."""

    def __init__(self, size: Size, *, accum: bool, samples: int) -> None:
        size = checks.size(size)
        if not isinstance(samples, Integral) or samples < 0:
            raise ValueError(f"samples must be a whole number, 0 or more, not {samples!r}")
        refuse_if_forked()
        # Rounded up, as GL does. moderngl takes only powers of two.
        self._samples = 1 << (int(samples) - 1).bit_length() if samples > 1 else 0
        self._closed = False
        self._objects: list[Any] = []
        previous = SavedContext()
        outer = lifetimes.in_use()
        self._before = previous
        self._outer = None
        self._foreign = previous
        self._foreign_default: Any = moderngl_internals.default_context()
        if outer and outer._context.is_current():
            self._outer = weakref.ref(outer)
            self._foreign = outer._foreign
            self._foreign_default = outer._foreign_default
        switching.release()
        try:
            lifetimes.free_dropped()
            self._ctx, granted = self._open(size)
        except BaseException:
            previous.restore()
            raise
        try:
            self._context = context_records[self._ctx] = current()
            self._context.screen = self._screen = Screen(0, accum, self._presenter())
            # moderngl changes the blend function, but old programs count on GL's initial one.
            gl.BlendFunc(GL.ONE, GL.ZERO)
            # the window system may have made the window smaller than was asked
            checks.size(size, self._context.features.max_size)
            self._allocate(granted)
            lifetimes.use(self, self._context)
        except BaseException:
            self.close()
            previous.restore()
            raise

    @abstractmethod
    def _open(self, size: Size) -> tuple[moderngl.Context, Size]:
        """Create the context and make it current. Returns it, and the size in pixels."""

    @abstractmethod
    def _activate(self) -> None: ...

    @abstractmethod
    def _presenter(self) -> Callable[[], None]:
        """A function that shows the front buffer.

        The context's record keeps it, and whatever it refers to, alive.
        """

    @abstractmethod
    def _destroy(self) -> None: ...

    @property
    def ctx(self) -> moderngl.Context:
        """The moderngl context."""
        return self._ctx

    @property
    def framebuffer(self) -> moderngl.Framebuffer:
        """The back buffer. A window has a new one after it is resized.

        While a scene's `draw` runs, it is the canvas.
        """
        return self._ctx.screen

    @property
    def size(self) -> Size:
        """(width, height) in pixels."""
        return self._framebuffer.size

    def make_current(self) -> None:
        """Direct this thread's GL calls to this surface."""
        self._switch()
        lifetimes.use(self, self._context)

    def detach(self) -> None:
        """Stop being current on this thread, so that another can call `make_current`."""
        if self._context.is_current():
            switching.release()
            lifetimes.use(None, self._context)

    def _switch(self) -> None:
        if self._closed:
            raise Error("this surface has been closed: open a new one")
        refuse_if_forked()
        if not self._context.is_current():
            previous = SavedContext()
            switching.release()
            if not lifetimes.is_held_elsewhere(self):
                self._activate()
            if not self._context.is_current():
                previous.restore()
                raise ContextError(
                    "the surface is current on another thread: call detach() there first"
                )

    def read(self) -> NDArray[np.uint8]:
        """The back buffer, or the front one after glReadBuffer(GL_FRONT).

        As uint8 (height, width, 4), top row first.
        """

        def read() -> NDArray[np.uint8]:
            state = self._context.state
            state.read_from(self._screen.framebuffer)
            if not state.integer(GL.READ_BUFFER):
                state.read_buffer(Screen.BACK)
            return as_array(pixels.read(self._context, self.size), self.size, np.uint8)

        return self._run_in_context(read)  # type: ignore[no-any-return]

    def save(self, path: PathLike, *, alpha: bool = False, unpremultiply: bool = False) -> None:
        """Write `read()` to a file: opaque, as a window shows it, unless `alpha` is set.

        Accumulation over a clear background darkens colours by their alpha, and files expect
        them not to be. `unpremultiply` undoes that, and implies `alpha`.
        """
        pixels = straight_bytes(self.read()) if unpremultiply else self.read()
        save_picture(pixels, path, alpha=alpha or unpremultiply)

    def _repr_png_(self) -> bytes | None:
        return None if self._closed else as_png(self.read())

    def swap(self) -> None:
        """Copy the back buffer to the front. The back buffer keeps its contents."""

        def swap() -> None:
            state = self._context.state
            screen = self._screen.framebuffer
            with state:
                state.read_from(screen)
                state.draw_to(screen)
                state.read_buffer(Screen.BACK)
                framebuffer.select(self._context, [Screen.FRONT])
                pixels.blit(self._context, Box(0, 0, *self.size), screen)
            self._screen.present()

        self._run_in_context(swap)

    def close(self) -> None:
        """Destroy the context, and give back the one before it. Closing twice does nothing."""
        if self._closed:
            return
        context = getattr(self, "_context", None)
        if context and not context.alive:  # it belongs to the parent of a forked process
            self._closed = True
            return
        if context and context.screen and context.screen.is_canvas:
            raise Error("the surface cannot be closed inside draw: close it after rendering")
        was_current = context is None or context.is_current()
        if was_current:  # Destroying the context frees the GL buffers, but not moderngl's wrappers.
            self._release_objects()
        previous = SavedContext()
        switching.release()
        self._closed = True
        if context:
            context.forget()
        self._destroy()
        if not was_current:
            previous.restore()
        else:
            self._resume_outer()

    def _open_outer(self) -> "Surface | None":
        """The latest surface that is still open, of those that this thread had before this one."""
        inner = self
        while inner._before.is_of_this_thread and (outer := inner._outer and inner._outer()):
            if not outer._closed:
                return outer
            inner = outer
        return None

    def _resume_outer(self) -> None:
        outer = self._open_outer()
        if outer:
            with suppress(ContextError):  # it has gone to another thread
                outer.make_current()
        elif self._is_among_tests or not self._foreign.blocks_windows:
            self._foreign.restore_if_free()
        if moderngl_internals.default_context() in (None, self._ctx):
            moderngl_internals.set_default_context(outer.ctx if outer else self._foreign_default)

    def __enter__(self: S) -> S:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @contextmanager
    def _current(self) -> Iterator[None]:
        """Make this context current during a `with` block, and then restore the previous one."""
        with nullcontext() if self._context.is_current() else switching.released():
            self._switch()
            yield

    def _run_in_context(self, action: Callable[[], Any]) -> Any:
        """Run `action` in this context, and leave its state as found."""
        with self._current():
            try:
                with self._context.state:
                    return action()
            finally:
                self._context.state.unwind()

    def _release_objects(self) -> None:
        while self._objects:
            self._objects.pop().release()

    def _allocate(self, size: Size) -> None:
        """Make cleared buffers of this size, and put them in use."""
        ctx = self._ctx
        features = self._context.features
        state = self._context.state
        checks.size(size, features.max_size)
        if self._samples > features.max_samples:
            limit = features.max_samples
            raise ValueError(f"samples={self._samples} is too many: this driver allows {limit}")
        # A software renderer grants any allocation, and the process is then killed when it uses the
        # memory.
        if features.software:
            checks.memory(size, _BYTES_PER_SAMPLE * max(self._samples, 1))
        target, back, depth = new_framebuffer(ctx, size, samples=self._samples)
        front = ctx.renderbuffer(size, samples=self._samples)
        with state:
            state.draw_to(self._screen.framebuffer or target.glo)
            state.read_from(self._screen.framebuffer or target.glo)
            drawing = framebuffer.draw_buffers(self._context)
            reading = state.integer(GL.READ_BUFFER)
        target.use()
        gl.FramebufferRenderbuffer(GL.FRAMEBUFFER, Screen.FRONT, GL.RENDERBUFFER, front.glo)
        framebuffer.set_draw_buffers(Screen.BACK, Screen.FRONT)
        with state:
            state.no_scissor()
            for index in range(2):
                gl.ClearBufferfv(GL.COLOR, index, bytes(16))
            gl.ClearBufferfi(GL.DEPTH_STENCIL, 0, 1.0, 0)
        framebuffer.set_draw_buffers(*drawing)
        gl.ReadBuffer(reading)
        if not self._objects:
            gl.Scissor(0, 0, *size)
        self._release_objects()
        self._objects = [target, back, front, depth]
        framebuffer.remember(self._context, (Screen.BACK, Screen.FRONT))
        self._framebuffer = target
        self._screen.framebuffer = target.glo
        moderngl_internals.set_screen(ctx, target)  # so that ctx.screen.use() works
