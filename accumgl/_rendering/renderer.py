"""`render` and `record`."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, Literal

import moderngl
import numpy as np

from accumgl import _checks as checks
from accumgl._files import PathLike
from accumgl._host.box import Box, Size
from accumgl._rendering import video
from accumgl._rendering.camera import AnyCamera, at
from accumgl._rendering.film import FIXED_BYTES, Film
from accumgl._rendering.picture import Picture, check_tone
from accumgl._rendering.shots import Draw, check_scene, pattern, shots
from accumgl._settings import settings
from accumgl._surfaces.buffer import context_record
from accumgl._surfaces.surface import Surface

Filter = Literal["box", "tent", "gaussian"]
Light = Literal["square", "disc"]

MAX_FRAMES = 10**7
PICTURE_BYTES = 16 + 4 + 4
"""A pixel in floats, in bytes, and in an encoder."""
# Tiles overlap, because GL drops a wide point or line whose middle lies outside the viewport.
_MARGIN, _LEAST_TILE = 32, 128


def _tiles(size: Size, longest: int) -> list[tuple[Box, Box]]:
    """What each tile covers, and the part of it that is kept. All are of one size."""
    area = max(settings.budget // (FIXED_BYTES + 32), _LEAST_TILE**2)
    if size[0] * size[1] <= area and max(size) <= longest:
        return [(Box(0, 0, *size),) * 2]
    side = min(math.isqrt(area), longest) - 2 * _MARGIN
    width, height = (math.ceil(length / math.ceil(length / side)) for length in size)
    outer = min(width + 2 * _MARGIN, size[0]), min(height + 2 * _MARGIN, size[1])

    def around(x: int, y: int) -> Box:
        left, bottom = min(x - _MARGIN, size[0] - outer[0]), min(y - _MARGIN, size[1] - outer[1])
        return Box(max(left, 0), max(bottom, 0), *outer)

    corners = [(x, y) for y in range(0, size[1], height) for x in range(0, size[0], width)]
    return [(around(x, y), Box(x, y, width, height).within(size)) for x, y in corners]


@contextmanager
def _progress_bar(total: int) -> Iterator[Callable[[], object]]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda: None
        return
    from tqdm import tqdm  # slow to import, and of no use in a pipe

    layout = "{l_bar}{bar}| {elapsed}<{remaining}"
    with tqdm(total=total, desc="rendering", bar_format=layout, leave=False) as bar:
        yield bar.update


def _size(surface: Surface | moderngl.Context, size: Sequence[int] | None) -> Size:
    if not isinstance(surface, Surface | moderngl.Context):
        raise TypeError(
            f"the first argument must be a Surface or a moderngl.Context, not {surface!r}"
        )
    if size is None and not isinstance(surface, Surface):
        raise TypeError("with a moderngl context, give size=(width, height)")
    result = checks.size(surface.size if size is None else size)  # type: ignore[union-attr]
    checks.memory(result, PICTURE_BYTES)
    return result


@contextmanager
def _renderer(
    surface: Surface | moderngl.Context,
    draw: Draw,
    camera: AnyCamera,
    size: Size,
    pictures: int,
    *sampling: Any,
) -> Iterator[Callable[[float], Any]]:
    """A function from a time to linear light. `sampling` is the count, filter and light."""
    samples, *shapes = sampling
    with ExitStack() as stack:
        if isinstance(surface, Surface):
            stack.enter_context(surface._current())
        ctx = surface.ctx if isinstance(surface, Surface) else surface
        context = context_record(ctx)
        tiles = _tiles(size, context.features.max_size)
        film = stack.enter_context(Film(ctx, context, tiles[0][0][2:]))
        advance = stack.enter_context(_progress_bar(pictures * len(tiles) * samples))

        def render_at(time: float) -> Any:
            linear = np.empty((size[1], size[0], 4), np.float32)
            chosen = pattern(samples, at(camera, time).blades, *shapes)
            for tile, (x, y, width, height) in tiles:
                film.clear()
                series = shots(camera, time, chosen, size, tile, film.canvas)
                film.accumulate(lambda shot: (draw(shot), advance()), series, 1 / samples)
                kept = film.read()[y - tile.y :, x - tile.x :][:height, :width]
                linear[::-1][y : y + height, x : x + width] = kept
            return linear

        yield render_at


def render(
    surface: Surface | moderngl.Context,
    draw: Draw,
    camera: AnyCamera,
    *,
    samples: int = 256,
    size: Sequence[int] | None = None,
    time: float = 0,
    filter: Filter = "box",
    light: Light = "square",
    exposure: float = 0,
    filmic: bool = False,
) -> Picture:
    """Call `draw(shot)` for each sample, on a cleared half-float canvas, and return their mean.

    `camera` may be a function of the time. `filter` and `light` are as for `samples`, and
    `exposure` and `filmic` as for `Picture`.
    """
    check_tone(exposure)
    check_scene(draw, camera, checks.number("time", time), samples, filter, light)
    with _renderer(
        surface, draw, camera, _size(surface, size), 1, samples, filter, light
    ) as render_at:
        return Picture(render_at(time), exposure=exposure, filmic=filmic)


def record(
    surface: Surface | moderngl.Context,
    draw: Draw,
    camera: AnyCamera,
    path: PathLike,
    *,
    seconds: float = 4,
    fps: float = 30,
    samples: int = 32,
    size: Sequence[int] | None = None,
    frames: range | None = None,
    filter: Filter = "box",
    light: Light = "square",
    exposure: float = 0,
    filmic: bool = False,
    alpha: bool = False,
    bits: int = 8,
) -> None:
    """Film the scene into .mp4, .gif, .webp or .npy, or into pictures such as `frame%04d.png`.

    Frame k is `render` at the time k / fps. `frames` picks those to make, instead of `seconds`.
    """
    check_tone(exposure)
    checks.number("fps", fps, 0.001, 1e6)
    if frames is None:
        frames = range(round(checks.number("seconds", seconds, 0, 1e12) * fps))
    if (
        not isinstance(frames, range)
        or not frames
        or frames[MAX_FRAMES:]
        or min(frames[0], frames[-1]) < 0
    ):
        raise ValueError(
            f"seconds and fps, or a range in `frames`, must make 1 to {MAX_FRAMES} frames "
            f"with numbers from 0 up, not {frames!r}"
        )
    check_scene(draw, camera, frames[0] / fps, samples, filter, light)
    for number in frames[:: 1 + len(frames) // 10_000] if callable(camera) else ():
        at(camera, number / fps)
    size = _size(surface, size)
    file = video.check(path, size, alpha, bits)
    with (
        _renderer(surface, draw, camera, size, len(frames), samples, filter, light) as render_at,
        video.writing(file, size, fps, alpha=alpha, bits=bits) as write,
    ):
        for index, number in enumerate(frames):
            picture = Picture(render_at(number / fps), exposure=exposure, filmic=filmic)
            write(picture, number if video.is_numbered(file) else index)
