"""Convolution: add up shifted copies of a picture."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import moderngl
import numpy as np
from PIL import Image, ImageDraw, ImageFont

import accumgl

from . import _scenes
from ._shaders import program

OPTIONS = {"samples": 48, "filter": "tent", "light": "disc", "filmic": True}
LOOP = 4
GL_SRGB8_ALPHA8 = 0x8C43

IDENTITY = np.array([[0, 0, 0], [0, 1, 0], [0, 0, 0]])
BLUR = np.outer([1, 2, 1], [1, 2, 1]) / 16
LAPLACIAN = np.array([[0, -1, 0], [-1, 4, -1], [0, -1, 0]])

NAMES = "plain", "blur", "sharpen", "edges"
# Each with the distance between its taps, in pixels of a picture 720 high.
KERNELS = (IDENTITY, 0), (BLUR, 4), (IDENTITY + 0.5 * LAPLACIAN, 2), (3 * LAPLACIAN, 2)


def camera(time: float) -> accumgl.Camera:
    sway = 0.7 * math.sin(math.tau * time / LOOP)
    return accumgl.Camera(
        eye=(4.76 + sway, 2.10, 5.95), target=(0.5, 1.0, 0.5), fov=24, focus=7, aperture=0.02
    )


def labels(width: int, height: int) -> Image.Image:
    """A strip with each panel's name, for the bottom of a picture of that size."""
    letters = max(min(height // 24, width // 28), 1)
    strip = Image.new("RGBA", (width, 3 * letters))
    pen = ImageDraw.Draw(strip)
    for index, name in enumerate(NAMES):
        x, y = width * (index + 0.5) / len(NAMES), 1.4 * letters
        plate = x - 2.6 * letters, y - 0.85 * letters, x + 2.6 * letters, y + 0.85 * letters
        pen.rounded_rectangle(plate, letters // 2, (0, 0, 0, 225))
        pen.text((x, y), name, "white", ImageFont.load_default(letters), "mm")
    return strip


def scene(ctx: moderngl.Context) -> Callable[[accumgl.Shot], None]:
    stage = _scenes.chess(ctx)
    shader = program(ctx, "screen.vert", "shift.frag")
    ctx.gc_mode = "auto"  # so that the buffers of an old size are freed
    screenful = ctx.vertex_array(shader, [])

    @lru_cache(maxsize=4)  # a window asks for a few sizes
    def buffers(
        size: tuple[int, int],
    ) -> tuple[moderngl.Texture, moderngl.Framebuffer, accumgl.AccumBuffer]:
        picture = ctx.texture(size, 4, dtype="f2")
        picture.repeat_x = picture.repeat_y = False
        plain = ctx.framebuffer(picture, ctx.depth_renderbuffer(size))
        return picture, plain, accumgl.AccumBuffer(ctx, size, batch=1)

    captions = ctx.vertex_array(program(ctx, "screen.vert", "labels.frag"), [])

    @lru_cache(maxsize=4)
    def label_texture(size: tuple[int, int]) -> moderngl.Texture:
        strip = labels(*size)
        return ctx.texture(strip.size, 4, strip.tobytes(), internal_format=GL_SRGB8_ALPHA8)

    def draw(shot: accumgl.Shot) -> None:
        if not shot.camera.aperture:  # the effect is off
            return stage.draw(shot)
        canvas = shot.framebuffer
        width, height = shot.framebuffer.size
        picture, plain, buffer = buffers(canvas.size)
        stage.draw(replace(shot, framebuffer=plain))
        canvas.use()
        picture.use()
        ctx.enable_only(moderngl.NOTHING)
        buffer.clear()
        for index, (kernel, spacing) in enumerate(KERNELS):
            left, right = (width * edge // len(KERNELS) for edge in (index, index + 1))
            gap = min(right - left, 2 if index else 0)
            canvas.scissor = panel = left + gap, 0, right - left - gap, height
            step = max(1, round(spacing * height / 720))
            for row, column in np.argwhere(kernel):
                middle = (width - left - right) // 2  # which every panel shows
                shader["shift"] = (column - 1) * step + middle, (row - 1) * step
                screenful.render(vertices=3)
                buffer.accum(canvas, kernel[row, column], scissor=panel)
        buffer.resolve(canvas)
        strip = label_texture(canvas.size)
        canvas.viewport = canvas.scissor = 0, 0, strip.width, strip.height
        strip.use()
        ctx.enable_only(moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA
        captions.render(vertices=3)

    return draw
