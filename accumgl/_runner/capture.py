"""Read a frame's pixels from a context of any version, without changing its state."""

from collections.abc import Callable
from typing import TypeVar

from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Size
from accumgl._host.context import Context, current_of_any_version
from accumgl._runner.channel import Pixels

T = TypeVar("T")


def _without_errors(action: Callable[[Context], T]) -> T:
    """Run `action` and discard its GL errors, which an old context gives for unknown queries."""
    context, results = current_of_any_version(), []

    def act() -> None:
        with context.state:
            results.append(action(context))

    context.probe(act)
    return results[0]


def _window_buffer(context: Context) -> tuple[bool, int]:
    """Whether the window is double-buffered, and the buffer that it draws to."""
    context.state.draw_to(0)
    chosen = context.state.integer(GL.DRAW_BUFFER0) or context.state.integer(GL.DRAW_BUFFER)
    back = chosen in (GL.BACK, GL.BACK_LEFT, GL.BACK_RIGHT, GL.NONE)
    double = context.features.embedded or bool(context.state.integer(GL.DOUBLEBUFFER))
    return double, GL.BACK if back else GL.FRONT


def is_double_buffered() -> bool:
    return _without_errors(_window_buffer)[0]


def draws_to_front() -> bool:
    def ask(context: Context) -> bool:
        if context.state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
            return False
        double, buffer = _window_buffer(context)
        return (not double or buffer == GL.FRONT) and 0 not in context.system.window_size()

    return _without_errors(ask)


def window(*, swapping: bool) -> Pixels:
    """The pixels that a swap is about to show, or that a flush has shown."""

    def read(context: Context) -> Pixels:
        double, buffer = _window_buffer(context)
        context.state.read_from(0)
        context.state.read_buffer(GL.BACK if double and swapping else buffer)
        size = context.system.window_size()
        return size, pixels.read(context, size)

    return _without_errors(read)


def framebuffer_object(name: int, size: Size | None = None) -> Pixels:
    def read(context: Context) -> Pixels:
        context.state.read_from(name)
        context.state.read_buffer(GL.COLOR_ATTACHMENT0)
        place = GL.READ_FRAMEBUFFER, GL.COLOR_ATTACHMENT0
        found = size or framebuffer.attachment_size(context, *place) or (0, 0)
        return found, pixels.read(context, found)

    return _without_errors(read)
