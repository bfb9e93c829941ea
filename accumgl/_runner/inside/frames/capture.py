"""Read a frame's pixels from a context of any version, without changing its state."""

from collections.abc import Callable
from typing import TypeVar

from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Size
from accumgl._host.context import Context, current_of_any_version
from accumgl._host.features import current_renderer
from accumgl._runner.protocol.messages import Capture

T = TypeVar("T")
Selector = Callable[[Context], Size]
"""Selects a frame for reading, until the caller's `with` block ends, and returns its size."""


def without_errors(action: Callable[[Context], T]) -> T:
    """Run `action` and discard its GL errors, which an old context gives for unknown queries."""
    context = current_of_any_version()
    results = []

    def act() -> None:
        with context.state:
            results.append(action(context))

    context.probe(act)
    return results[0]


def is_double_buffered() -> bool:
    return without_errors(framebuffer.window_buffer)[0]


def draws_to_front(did_earlier: bool) -> bool:
    def ask(context: Context) -> bool:
        if context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
            return False
        double, buffer = framebuffer.window_buffer(context)
        uses_front = did_earlier or not double or buffer == GL.FRONT
        return uses_front and 0 not in context.system.window_size()

    return without_errors(ask)


def back_buffer(context: Context) -> Size:
    """What a swap is about to show."""
    double, buffer = framebuffer.window_buffer(context)
    return _select_window(context, GL.BACK if double else buffer)


def front_buffer(context: Context) -> Size:
    return _select_window(context, GL.FRONT)


def _select_window(context: Context, buffer: int) -> Size:
    context.state.read_from(0)
    context.state.read_buffer(buffer)
    return context.system.window_size()


def framebuffer_object(name: int, context: Context) -> Size:
    context.state.read_from(name)
    context.state.read_buffer(GL.COLOR_ATTACHMENT0)
    return framebuffer.attachment_size(context, GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0) or (0, 0)


def read_selected_buffer(context: Context, size: Size) -> Capture:
    return Capture(size, pixels.read(context, size), renderer=current_renderer().encode())


def read(select: Selector) -> Capture:
    return without_errors(lambda context: read_selected_buffer(context, select(context)))


def describe_context() -> str:
    context = current_of_any_version()
    return f"{context.system.name}, OpenGL {context.features.version}, {context.features.renderer}"
