"""Taking the pixels from whatever a test hands over."""

import io
import os
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NamedTuple

import moderngl
import numpy as np

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Size
from accumgl._host.context import Context, current_of_any_version
from accumgl._host.driver import delete, gl
from accumgl._host.features import current_renderer
from accumgl._pictures import files
from accumgl._pictures.picture import Picture
from accumgl._surfaces import buffer
from accumgl._surfaces.moderngl_internals import is_released, is_standalone
from accumgl._surfaces.surface import Surface
from accumgl._testing.comparing import references
from accumgl._testing.comparing.channels import Pixels, as_rgba

_Drawn = moderngl.Context | moderngl.Framebuffer | moderngl.Texture
_FORMATS_OF_BYTES = GL.RGBA8, GL.RGB8, GL.RG8, GL.R8


class Taken(NamedTuple):
    actual: Picture | Pixels
    is_drawn: bool
    """What OpenGL has drawn is shown opaque, and its alpha is often left to chance."""
    renderer: str


BOUND = object()
"""Stands for what the current context has bound. It is not None, which may come by mistake."""


def take(source: Any) -> Taken:
    __tracebackhide__ = True
    if source is BOUND:
        return _from_current_context()
    if isinstance(source, Surface):
        with source._current():
            raise_pending_error(source._context)
            return Taken(source.read(), True, current_renderer())
    if isinstance(source, _Drawn):
        return _from_moderngl(source)
    if isinstance(source, Picture):
        return Taken(source, True, source._renderer or current_renderer())
    if isinstance(source, str | os.PathLike):
        return _from_file(Path(source), str(source))
    if isinstance(source, bytes | bytearray):
        advice = "as an image file; if they are raw pixels, pass an array or the framebuffer"
        return _from_file(bytes(source), f"the bytes {advice}")
    return Taken(_from_image(source), False, current_renderer())


def raise_pending_error(context: Context) -> None:
    """`accumgl.gl` can raise at once. Other bindings, such as moderngl, leave errors pending."""
    __tracebackhide__ = True
    if error := context.take_error():
        raise GLError(error, "an earlier call has failed; find it with glGetError")


def _from_image(source: Any) -> Pixels:
    if hasattr(source, "getpalette"):
        return references.from_pillow(source)
    try:
        array = np.asarray(source)
    except ValueError as error:  # as for a pointer
        raise _no_picture(type(source)) from error
    if not array.ndim:
        raise _no_picture(type(source))
    return as_rgba(array)


def _no_picture(kind: type) -> ValueError:
    return ValueError(
        f"cannot take a picture from a {kind.__name__} of {kind.__module__.split('.')[0]}. For "
        "what OpenGL has drawn, call assert_picture() with no picture, before you swap. "
        "Otherwise pass an array, a Pillow image, a file, an accumgl surface or Picture, or a "
        "moderngl Framebuffer, Texture or Context"
    )


def _from_file(file: Path | bytes, name: str) -> Taken:
    try:
        if isinstance(file, Path):
            stored = references.load(file)
        else:
            stored = references.load_image(lambda: io.BytesIO(file))
        return Taken(stored.pixels, False, stored.renderer)
    except references.UNREADABLE as error:
        raise ValueError(f"cannot read {name} ({error})") from None


def _from_moderngl(source: _Drawn) -> Taken:
    __tracebackhide__ = True
    ctx = source if isinstance(source, moderngl.Context) else source.ctx
    if is_released(source) or is_released(ctx):
        raise ValueError(f"the {type(source).__name__} or its context has been released")
    image = source.fbo if isinstance(source, moderngl.Context) else source
    with buffer.switched_to(ctx) if is_standalone(ctx) else nullcontext():
        context = buffer.context_record(ctx)
        raise_pending_error(context)
        try:
            return Taken(_read(context, image), True, current_renderer())
        except GLError as error:
            raise ValueError(error._reason) from None


def _read(context: Context, image: buffer.Readable | None) -> Pixels:
    size = image.size if image and image.glo else context.system.window_size()
    if not image or is_released(image) or min(size) == 0:
        raise ValueError("the context has no framebuffer in use: pass the one that was drawn to")
    reader = context.names.generate("Framebuffers")
    with context.state as state:
        state.on_exit(delete, "Framebuffers", reader)
        source = buffer.bind_for_reading(context, image, reader)
        return _read_selected(context, size, source.format.internal in _FORMATS_OF_BYTES)


def _read_selected(context: Context, size: Size, as_bytes: bool) -> Pixels:
    context.state.disable(GL.FRAMEBUFFER_SRGB)
    data = pixels.read(context, size, GL.UNSIGNED_BYTE if as_bytes else GL.FLOAT)
    return as_rgba(files.as_array(data, size, np.uint8 if as_bytes else np.float32))


def _from_current_context() -> Taken:
    __tracebackhide__ = True
    context = current_of_any_version()
    raise_pending_error(context)
    try:
        with context.state:
            context.mute_debug_output()
            return Taken(_read_bound(context), True, current_renderer())
    except GLError as error:
        raise ValueError(error._reason) from None
    finally:
        if context.features.old:  # it objects to questions about state that it does not have
            gl.GetError()


def _read_bound(context: Context) -> Pixels:
    state = context.state
    name = state.integer(GL.DRAW_FRAMEBUFFER_BINDING)
    state.read_from(name)
    if not name:
        size = context.system.window_size()
        if 0 in size:
            raise ValueError("the context has no window: bind the framebuffer that was drawn to")
        state.read_buffer(framebuffer.window_buffer(context)[1])
        return _read_selected(context, size, as_bytes=True)
    framebuffer.require_complete(GL.DRAW_FRAMEBUFFER)
    slots = range(GL.DRAW_BUFFER0, GL.DRAW_BUFFER0 + (state.integer(GL.MAX_DRAW_BUFFERS) or 1))
    attachment = next(filter(None, map(state.integer, slots)), GL.NONE)
    state.read_buffer(attachment)
    drawn = attachment and framebuffer.color_buffer(context, attachment)
    if not drawn:
        raise ValueError("the bound framebuffer draws to no colour buffer: bind one that does")
    return _read_selected(context, drawn.size, drawn.source.format.internal in _FORMATS_OF_BYTES)
