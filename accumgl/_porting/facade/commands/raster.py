"""The raster position, glBitmap, glDrawPixels and glCopyPixels."""

import math
from ctypes import c_float
from typing import Any

import numpy as np

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box
from accumgl._porting.facade import matrix
from accumgl._porting.facade.commands import immediate
from accumgl._porting.facade.conventions import arguments, images
from accumgl._porting.facade.conventions.arguments import saturate, to_int
from accumgl._porting.facade.drawing import rectangles
from accumgl._porting.facade.drawing.textures import on_second_unit
from accumgl._porting.facade.state import Action, State, Values, vec4
from accumgl._porting.facade.table import command, deferred, invalid_enum, unsupported


def _place(state: State, window: Values, distance: float, color: Values, texcoord: Values) -> None:
    x, y, depth, w = window
    near, far = state.host.floats(GL.DEPTH_RANGE, 2)
    state.set(GL.CURRENT_RASTER_POSITION, x, y, near + depth * (far - near), w)
    state.set(GL.CURRENT_RASTER_POSITION_VALID, 1)
    state.set(GL.CURRENT_RASTER_DISTANCE, distance)
    state.set(GL.CURRENT_RASTER_COLOR, *color)
    state.set(GL.CURRENT_RASTER_TEXTURE_COORDS, *texcoord)


def raster_position(state: State, position: bytes) -> None:
    """Set where pixels are drawn, in object coordinates."""
    eye = matrix.transform(state.modelview[-1], *vec4.unpack(position))
    # The driver works in float32, which keeps a corner of the viewport inside it.
    *clip, w = (c_float * 4)(*matrix.transform(state.projection[-1], *eye))
    planes = (p for i, p in enumerate(state.clip_planes) if GL.CLIP_PLANE0 + i in state.enabled)
    if not (w > 0 and all(abs(c) <= w for c in clip)) or any(np.dot(p, eye) < 0 for p in planes):
        state.set(GL.CURRENT_RASTER_POSITION_VALID, 0)
        return
    x, y, depth = (c / w / 2 + 0.5 for c in clip)
    left, bottom, width, height = state.host.integers(GL.VIEWPORT, 4)
    window = left + x * width, bottom + y * height, depth, w
    _place(state, window, math.hypot(*eye[:3]), *rectangles.shaded(state, position))


def window_position(state: State, position: bytes) -> None:
    """Set where pixels are drawn, in window coordinates."""
    x, y, depth, _ = vec4.unpack(position)
    color = tuple(map(saturate, vec4.unpack(state.color)))
    _place(state, (x, y, saturate(depth), 1.0), 0, color, vec4.unpack(state.texcoord))


immediate.register(immediate.family("glRasterPos", "234", "s i f d"), raster_position)
_WINDOW_POSITIONS = immediate.family("glWindowPos", "23", "s i f d")
del _WINDOW_POSITIONS["glWindowPos"]  # PyOpenGL has no such name
immediate.register(_WINDOW_POSITIONS, window_position)


@deferred("glBitmap")
def bitmap(
    state: State, width: int, height: int, x0: float, y0: float, dx: float, dy: float, data: Any
) -> Action:
    """Draw the set bits in the raster colour, and move the raster position."""
    bits = images.unpack_bits(state.context, to_int(width), to_int(height), data)
    x0, y0, dx, dy = arguments.numbers((x0, y0, dx, dy), 4)

    def action(state: State) -> None:
        rectangles.draw_bitmap(state, bits, x0, y0)
        advance(state, dx, dy)

    return action


def advance(state: State, dx: float, dy: float) -> None:
    if state.get(GL.CURRENT_RASTER_POSITION_VALID):
        x, y, *rest = state.parameters[GL.CURRENT_RASTER_POSITION]
        state.set(GL.CURRENT_RASTER_POSITION, x + dx, y + dy, *rest)


@command("glPixelZoom")
def zoom(state: State, x: float, y: float) -> None:
    """Scale what glDrawPixels and glCopyPixels draw."""
    for name, value in zip((GL.ZOOM_X, GL.ZOOM_Y), arguments.numbers((x, y), 2), strict=True):
        state.set(name, value)


@deferred("glDrawPixels")
def draw_pixels(state: State, width: int, height: int, format: int, type: int, data: Any) -> Action:
    """Draw an image at the raster position."""
    images.require_plain("glDrawPixels", format, type)
    rgba = images.unpack(state.context, int(width), int(height), format, type, data)

    def show(state: State) -> None:
        if rgba.size:
            with state.host:
                on_second_unit(state, rgba)
                rectangles.draw_image(state, (rgba.shape[1], rgba.shape[0]))

    return show


def _register_typed(suffix: str, kind: int) -> None:
    @deferred("glDrawPixels" + suffix)
    def typed(state: State, format: int, data: Any) -> Action:
        """glDrawPixels with the size of an array."""
        width, height = np.shape(data)[:2]
        return draw_pixels(state, width, height, format, kind, data)


for _suffix, _kind in arguments.PIXEL_TYPE_OF_SUFFIX.items():
    _register_typed(_suffix, _kind)


@command("glCopyPixels")
def copy_pixels(state: State, x: int, y: int, width: int, height: int, type: int) -> None:
    """Copy a rectangle of the read buffer to the raster position."""
    if type not in (GL.COLOR, GL.DEPTH, GL.STENCIL, GL.DEPTH_STENCIL):
        raise invalid_enum(type, "a kind of buffer")
    if type != GL.COLOR:
        raise unsupported("glCopyPixels with anything but GL_COLOR")
    if width < 0 or height < 0:
        raise GLError(GL.INVALID_VALUE, "the width or height is negative")
    context = state.context
    box = Box(*map(int, (x, y, width, height)))
    framebuffer.require_complete(GL.READ_FRAMEBUFFER)
    source = framebuffer.read_source(context)
    if source is None:
        raise GLError(GL.INVALID_OPERATION, "no buffer is selected for reading")
    if box.empty:
        return
    with context.state as host:
        image = pixels.Image(context, source.format.internal, box[2:])
        host.on_exit(image.release)
        with host:
            pixels.blit(context, pixels.single_sampled(context, box), image.framebuffer)
        host.sample(image.target, image.texture, unit=1)
        rectangles.draw_image(state, image.size)
