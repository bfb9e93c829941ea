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
from accumgl._host import pixels
from accumgl._host.context import Context
from accumgl._host.driver import delete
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


def take(source: Any) -> Taken:
    __tracebackhide__ = True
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
    array = np.asarray(source)
    if not array.ndim:
        raise ValueError(
            f"cannot take a picture from a {type(source).__name__}: pass a surface, a moderngl "
            "Framebuffer, Texture or Context, a Picture, a Pillow image, an array or a file"
        )
    return as_rgba(array)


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
        state.disable(GL.FRAMEBUFFER_SRGB)
        source = buffer.bind_for_reading(context, image, reader)
        if source.format.internal in _FORMATS_OF_BYTES:
            return files.as_array(pixels.read(context, size), size, np.uint8)
        floats = files.as_array(pixels.read(context, size, GL.FLOAT), size, np.float32)
    return as_rgba(floats)
