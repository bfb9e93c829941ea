"""The front and back buffers. On a surface they are attachments of a framebuffer object."""

from typing import Any

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box
from accumgl._host.context import Screen
from accumgl._host.driver import gl
from accumgl._porting.facade import mixing
from accumgl._porting.facade.commands.switches import driver_call
from accumgl._porting.facade.conventions import arguments
from accumgl._porting.facade.conventions.binding import GL_NAMES, forward
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import command, invalid_enum, unsupported

# The first name of each choice is the one that queries give.
_ATTACHMENTS = {
    GL.NONE: (),
    **dict.fromkeys((GL.BACK, GL.BACK_LEFT), (Screen.BACK,)),
    **dict.fromkeys((GL.FRONT, GL.FRONT_LEFT), (Screen.FRONT,)),
    **dict.fromkeys((GL.FRONT_AND_BACK, GL.LEFT), (Screen.FRONT, Screen.BACK)),
}


def on_screen(state: State, binding: int) -> bool:
    screen = state.context.screen
    return screen is not None and state.host.integer(binding) == screen.framebuffer


def screen_buffer(attachments: list[int]) -> int:
    """The name that a window would have for these attachments of a surface."""
    chosen = set(attachments) - {GL.NONE}
    return next(name for name, buffers in _ATTACHMENTS.items() if set(buffers) == chosen)


def _attachments(state: State, buffer: int) -> tuple[int, ...]:
    if buffer in _ATTACHMENTS:
        if buffer != GL.NONE and state.context.screen and state.context.screen.is_canvas:
            return (Screen.BACK,)
        return _ATTACHMENTS[buffer]
    if GL.FRONT_LEFT <= buffer <= GL.AUX3 or 0 <= buffer - GL.COLOR_ATTACHMENT0 < 32:
        raise GLError(GL.INVALID_OPERATION, "a surface has only a front and a back buffer")
    raise invalid_enum(buffer, "a colour buffer")


@command("glDrawBuffer")
def draw_buffer(state: State, buffer: int) -> None:
    """Choose the colour buffer to draw to."""
    if on_screen(state, GL.DRAW_FRAMEBUFFER_BINDING):
        framebuffer.set_draw_buffers(*_attachments(state, buffer))
    else:
        driver_call(state, gl.DrawBuffer, int(buffer))


@command("glDrawBuffers")
def draw_buffers(state: State, *args: Any) -> None:
    """Choose several colour buffers to draw to: (buffers) or (count, buffers)."""
    buffers = arguments.counted(*args)
    if on_screen(state, GL.DRAW_FRAMEBUFFER_BINDING):
        if several := [buffer for buffer in buffers if len(_attachments(state, buffer)) > 1]:
            raise invalid_enum(several[0], "a single buffer")
        buffers = [(*_attachments(state, buffer), GL.NONE)[0] for buffer in buffers]
    driver_call(state, framebuffer.set_draw_buffers, *buffers)


@command("glReadBuffer")
def read_buffer(state: State, buffer: int) -> None:
    """Choose the colour buffer to read from."""
    if on_screen(state, GL.READ_FRAMEBUFFER_BINDING):
        buffer = (*_attachments(state, buffer), GL.NONE)[0]
    driver_call(state, gl.ReadBuffer, int(buffer))


@command("glBindFramebuffer", goes_in_lists=False)
def bind_framebuffer(state: State, target: int, name: int) -> None:
    """Bind a framebuffer. 0 is the surface's own."""
    screen = state.context.screen
    name = arguments.to_int(name) or (screen.framebuffer if screen else 0)
    with mixing.generated_name("Framebuffer", name):
        driver_call(state, gl.BindFramebuffer, int(target), name)


def _register_flush(name: str) -> None:
    @command("gl" + name, goes_in_lists=False)
    def flush(state: State) -> None:
        """Hand the commands so far to the driver, and show what was drawn to the front."""
        getattr(gl, name)()
        screen = state.context.screen
        drawing = screen and on_screen(state, GL.DRAW_FRAMEBUFFER_BINDING)
        if screen and drawing and Screen.FRONT in framebuffer.draw_buffers(state.context):
            screen.present()


def readable(state: State, *box: Any) -> Box:
    """The box to read from. A multisampled surface is resolved first, as a window would be."""
    region = Box(*(arguments.to_int(value) for value in box))
    if on_screen(state, GL.READ_FRAMEBUFFER_BINDING):
        return pixels.single_sampled(state.context, region)
    return region


def _register_read_pixels(name: str) -> None:
    @command(name, goes_in_lists=False)
    def read_pixels(
        state: State,
        x: int,
        y: int,
        width: int,
        height: int,
        format: int,
        *args: Any,
        **kwargs: Any,
    ) -> Any:
        """Read a rectangle of the read buffer."""
        if format in (GL.LUMINANCE, GL.LUMINANCE_ALPHA):
            raise unsupported("glReadPixels with a luminance format")
        with state.host:
            box = readable(state, x, y, width, height)
            return forward(state.context, name, *box, format, *args, **kwargs)


_register_flush("Flush")
_register_flush("Finish")
for _name in GL_NAMES:
    if _name.startswith("glReadPixels"):
        _register_read_pixels(_name)
