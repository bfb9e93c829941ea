"""The raster position, glDrawPixels and glCopyPixels."""

import copy
import math
from typing import Any

import numpy as np

from accumgl._errors import GLError
from accumgl._facade import matrix
from accumgl._facade.commands import immediate, texturing
from accumgl._facade.conventions import arguments, images
from accumgl._facade.drawing.draw import shade, stream
from accumgl._facade.drawing.shading import Texturing
from accumgl._facade.state import Action, State, vec4
from accumgl._facade.table import command, deferred, unsupported
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box
from accumgl._host.driver import gl


def _place(state: State, x: float, y: float, depth: float, w: float = 1.0) -> None:
    near, far = state.context.state.floats(GL.DEPTH_RANGE, 2)
    state.set(GL.CURRENT_RASTER_POSITION, x, y, near + depth * (far - near), w)
    state.set(GL.CURRENT_RASTER_POSITION_VALID, 1)


def raster_position(state: State, position: bytes) -> None:
    """Set where pixels are drawn, in object coordinates."""
    eye = matrix.transform(state.modelview[-1], *vec4.unpack(position))
    # The driver works in float32, which keeps a corner of the viewport inside it.
    *clip, w = np.array(matrix.transform(state.projection[-1], *eye), np.float32).tolist()
    if not (w > 0 and all(abs(c) <= w for c in clip)):
        state.set(GL.CURRENT_RASTER_POSITION_VALID, 0)
        return
    x, y, depth = (c / w / 2 + 0.5 for c in clip)
    left, bottom, width, height = state.context.state.integers(GL.VIEWPORT, 4)
    _place(state, left + x * width, bottom + y * height, depth, w)


def window_position(state: State, position: bytes) -> None:
    """Set where pixels are drawn, in window coordinates."""
    x, y, depth, _ = vec4.unpack(position)
    _place(state, x, y, min(max(depth, 0.0), 1.0))


immediate.enter(immediate.family("glRasterPos", "234", "s i f d"), raster_position)
_WINDOW_POSITIONS = immediate.family("glWindowPos", "23", "s i f d")
del _WINDOW_POSITIONS["glWindowPos"]  # PyOpenGL has no such name
immediate.enter(_WINDOW_POSITIONS, window_position)


@command("glBitmap")
def bitmap(
    state: State, width: int, height: int, x0: float, y0: float, dx: float, dy: float, data: Any
) -> None:
    """An empty bitmap is the old way to move the raster position, even off the window."""
    if width and height:
        raise unsupported("glBitmap with a bitmap")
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
    if not images.is_plain(format, type):
        raise unsupported("glDrawPixels with depth, stencil, index or packed data")
    rgba = images.unpack(state.context, int(width), int(height), format, type, data)
    size = rgba.shape[1], rgba.shape[0]

    def show(state: State) -> None:
        if not rgba.size:
            return
        with state.context.state as host:
            image = pixels.Image(
                state.context, GL.RGBA8 if rgba.dtype == "u1" else GL.RGBA32F, size
            )
            host.later(image.release)
            host.sample(image.target, image.texture)
            texturing.upload(state, gl.TexSubImage2D, image.target, 0, 0, 0, *size, image=rgba)
            _show(state, image)

    return show


def _enter_typed(suffix: str, kind: int) -> None:
    @deferred("glDrawPixels" + suffix)
    def typed(state: State, format: int, data: Any) -> Action:
        """glDrawPixels with the size of an array."""
        width, height = np.shape(data)[:2]
        return draw_pixels(state, width, height, format, kind, data)


for _suffix, _kind in arguments.PIXEL_TYPE_OF_SUFFIX.items():
    _enter_typed(_suffix, _kind)


@command("glCopyPixels")
def copy_pixels(state: State, x: int, y: int, width: int, height: int, type: int) -> None:
    """Copy a rectangle of the read buffer to the raster position."""
    if type != GL.COLOR:
        raise unsupported("glCopyPixels with anything but GL_COLOR")
    if width < 0 or height < 0:
        raise GLError(GL.INVALID_VALUE, "the width or height is negative")
    context, box = state.context, Box(*map(int, (x, y, width, height)))
    framebuffer.require_complete(GL.READ_FRAMEBUFFER)
    source = framebuffer.read_source(context)
    if source is None:
        raise GLError(GL.INVALID_OPERATION, "no buffer is selected for reading")
    if box.empty:
        return
    with context.state as host:
        image = pixels.Image(context, source.format.internal, box[2:])
        host.later(image.release)
        with host:
            pixels.blit(context, pixels.single_sampled(context, box), image.framebuffer)
        host.sample(image.target, image.texture)
        _show(state, image)


def _show(state: State, image: pixels.Image) -> None:
    """Draw the image on unit 0 at the raster position, through the per-fragment operations."""
    host = state.context.state
    x, y, depth, _ = state.parameters[GL.CURRENT_RASTER_POSITION]
    x, y = math.floor(x + 0.5), math.floor(y + 0.5)  # as Mesa does; no edge is on a pixel centre
    xs = x, x + image.size[0] * state.get(GL.ZOOM_X)
    ys = y, y + image.size[1] * state.get(GL.ZOOM_Y)
    # The program's viewport does not clip pixels, so use one around the whole rectangle.
    limit = state.context.features.max_size
    right, top = (min(math.ceil(max(edges)), limit) for edges in (xs, ys))
    if not state.get(GL.CURRENT_RASTER_POSITION_VALID) or min(right, top) <= 0:
        return
    near, far = host.floats(GL.DEPTH_RANGE, 2)
    z = 2 * (depth - near) / (far - near) - 1 if far != near else 0.0
    vertices = np.ones((4, 4, 4), np.float32)
    for vertex, (s, t) in zip(vertices, ((0, 0), (1, 0), (1, 1), (0, 1)), strict=True):
        vertex[0, :3] = 2 * xs[s] / right - 1, 2 * ys[t] / top - 1, min(max(z, -1), 1)
        vertex[3, :2] = s, t
    host.viewport(0, 0, right, top)
    host.fill_polygons()
    host.disable(GL.CULL_FACE, GL.POLYGON_OFFSET_FILL, GL.POLYGON_SMOOTH)
    plain = copy.copy(state)
    plain.modelview = plain.projection = plain.texture_matrix = [matrix.IDENTITY]
    plain.enabled &= {GL.ALPHA_TEST}
    shade(plain, stream(state, GL.QUADS, 4, vertices.tobytes()), Texturing(GL.REPLACE))
