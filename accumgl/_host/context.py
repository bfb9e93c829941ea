"""The record that accumgl keeps for each GL context, and how the current one is found."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from accumgl._errors import ContextError, GLError
from accumgl._host import enums as GL
from accumgl._host import native
from accumgl._host.driver import PrivateNames, delete, gl
from accumgl._host.features import Features, OldContextError, detect, detect_old
from accumgl._host.state import HostState, OldState

T = TypeVar("T")


class DriverBeginError(GLError):
    """The driver is between its own glBegin and glEnd, and has set its error flag already."""


@dataclass
class Screen:
    """A framebuffer object that stands in for the default framebuffer."""

    BACK = GL.COLOR_ATTACHMENT0
    FRONT = GL.COLOR_ATTACHMENT0 + 1

    framebuffer: int
    accum: bool
    present: Callable[[], None]
    is_canvas: bool = False
    """It is the canvas of `render`, whose one colour buffer is both front and back."""


class _Parts(dict[Callable[["Context"], Any], Any]):
    def __init__(self, context: "Context") -> None:
        self._context = context

    def __missing__(self, kind: Callable[["Context"], Any]) -> Any:
        self[kind] = kind(self._context)
        return self[kind]


class Context:
    def __init__(self, system: native.WindowSystem, handle: int, features: Features) -> None:
        self.system = system
        self.handle = handle
        self.features = features
        self.state = OldState(features) if features.old else HostState(features)
        self.screen: Screen | None = None
        self.parts = _Parts(self)
        self.names = PrivateNames()
        self.garbage: list[Callable[[], object]] = []
        """Functions that delete the GL objects of collected Python objects.

        They wait here, because garbage collection may happen while another context is current.
        """
        self._error = 0
        if features.old:
            return
        # A new context may get the handle of a destroyed one. Contexts never share vertex arrays,
        # so we create one with an unlikely name: if it is missing, the context is a new one.
        self.vertex_array = self.names.generate("VertexArrays")
        with self.state:
            self.state.vertex_array(self.vertex_array)
        # Some core drivers dropped this query along with the two-sided mode.
        self.state.knows_polygon_mode = not self.probe(self.state.integer, GL.POLYGON_MODE)

    def part(self, kind: Callable[["Context"], T]) -> T:
        """This context's one instance of `kind`, made at first use.

        Higher layers keep state in it.
        """
        return self.parts[kind]  # type: ignore[no-any-return]

    @property
    def alive(self) -> bool:
        """False once the context is known to be destroyed."""
        return _contexts.get(self.handle) is self

    def is_current(self) -> bool:
        try:
            return current() is self
        except ContextError:
            return False

    def forget(self) -> None:
        """Drop the record of a context that is being destroyed."""
        if self.alive:
            del _contexts[self.handle]
        self.parts.clear()
        self.garbage.clear()
        self.screen = None

    def collect(self) -> None:
        while self.garbage:
            self.garbage.pop()()

    def cancel_drawing(self) -> str:
        """Discard an open glBegin or display list. Returns the call that was missing, or ""."""
        missing = ""
        # Between the driver's own glBegin and glEnd, every query fails.
        if not gl.IsVertexArray(self.vertex_array) and self.system.current() == self.handle:
            gl.End()
            gl.GetError()
            missing = "glEnd"
        for part in self.parts.values():
            if hasattr(part, "cancel_drawing"):
                missing = part.cancel_drawing() or missing
        return missing

    def record_error(self, code: int) -> None:
        """Keep an error for `take_error`, unless an earlier one is waiting."""
        if earlier := gl.GetError():
            self.put_back_error(earlier)
        else:
            self._error = self._error or code

    def take_error(self) -> int:
        code = self._error
        self._error = 0
        return code or gl.GetError()

    def set_driver_error(self, code: int) -> None:
        """Set the driver's own error flag, with a harmless call that is wrong in that way.

        Stack and memory errors have no such call, and wait for `take_error` instead.
        """
        if code == GL.INVALID_ENUM:
            gl.IsEnabled(0)
        elif code == GL.INVALID_VALUE:
            gl.DeleteBuffers(-1, None)
        elif code == GL.INVALID_OPERATION and self.features.old:
            gl.End()
        elif code == GL.INVALID_OPERATION:
            gl.BindVertexArray(0x7FFFFFFF)
        elif code == GL.INVALID_FRAMEBUFFER_OPERATION:
            empty = self.names.generate("Framebuffers")
            with self.state:
                self.state.on_exit(delete, "Framebuffers", empty)
                self.state.draw_to(empty)
                gl.Clear(GL.COLOR_BUFFER_BIT)
        else:
            self._error = self._error or code

    def put_back_error(self, code: int) -> None:
        """Set the flag again for an error that the host's debug callback has heard already."""
        with self.state:
            self.mute_debug_output()
            self.set_driver_error(code)

    def attempt(self, function: Callable[..., object], *arguments: Any) -> int:
        """Make a GL call and return its error, leaving an error of the host's pending."""
        earlier = gl.GetError()
        try:
            function(*arguments)
            return gl.GetError()  # type: ignore[no-any-return]
        finally:
            if earlier:
                self.put_back_error(earlier)

    def probe(self, function: Callable[..., object], *arguments: Any) -> int:
        """`attempt`, for a call of our own that may fail: the host's debug callback hears nothing.

        State that `function` changes through `self.state` is restored when it returns.
        """
        with self.state:
            self.mute_debug_output()
            return self.attempt(function, *arguments)

    def mute_debug_output(self) -> None:
        if self.features.debug_output:
            self.state.disable(GL.DEBUG_OUTPUT)


Reporter = Callable[[Context, str, GLError], None]
"""Reports the GL error of the named call, in the way that a binding reports its own."""

_contexts: dict[int | None, Context] = {}
_systems: tuple[native.WindowSystem, ...] = ()  # those in which contexts have been seen


_forked = False


def _after_fork() -> None:
    global _forked
    _forked = _forked or bool(_systems)
    _contexts.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def refuse_if_forked() -> None:
    """A driver's threads do not survive a fork, and it would wait for them for ever."""
    if _forked:
        raise ContextError(
            "OpenGL does not work in a process that was forked after using it: "
            'start processes with multiprocessing.get_context("spawn")'
        )


def current() -> Context:
    """The record of this thread's current context, made at first use."""
    for system in _systems:
        context = _contexts.get(system.current())
        if context and gl.IsVertexArray(context.vertex_array):
            return context
    return _register_current()


def current_of_any_version() -> Context:
    """Like `current`, but a context older than 3.3 gets a record that can only read pixels."""
    try:
        return current()
    except OldContextError:
        system = native.active()
        assert system
        return Context(system, 0, detect_old(gl.GetString(GL.VERSION).decode()))


def current_unchecked() -> Context | None:
    """Like `current`, but faster: it does not check whether the handle has been reused."""
    for system in _systems:
        if handle := system.current():
            return _contexts.get(handle)
    return None


def _register_current() -> Context:
    global _systems
    refuse_if_forked()
    system = native.active()
    handle = system and system.current()
    if not system or not handle:
        raise ContextError(
            "no OpenGL context is current on this thread: open one with accumgl.headless(), "
            "accumgl.window() or your toolkit first"
        )
    if system not in _systems:
        _systems = (*_systems, system)
    version = gl.GetString(GL.VERSION)
    if version is None:
        raise DriverBeginError(GL.INVALID_OPERATION, "not allowed between glBegin and glEnd")
    if handle in _contexts:
        _contexts[handle].forget()
    context = _contexts[handle] = Context(system, handle, detect(version.decode()))
    return context
