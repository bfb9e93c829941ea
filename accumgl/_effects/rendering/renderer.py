"""`render` and `record`."""

from collections.abc import Sequence
from contextlib import ExitStack
from functools import cached_property

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._accumulation.engine.passes import Encoding
from accumgl._effects.rendering import tiles
from accumgl._effects.rendering.camera import AnyCamera, at
from accumgl._effects.rendering.film import LEAST_BYTES, Colors, Film, check_colors
from accumgl._effects.rendering.shots import Draw, Filter, Light, check_scene, pattern, shots
from accumgl._effects.sampling.sample import Sample
from accumgl._errors import print_once
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.features import current_renderer
from accumgl._pictures import formats, video
from accumgl._pictures.files import PathLike
from accumgl._pictures.picture import Picture, check_exposure
from accumgl._progress import progress_bar
from accumgl._settings import settings
from accumgl._surfaces.buffer import context_record
from accumgl._surfaces.surface import Surface

MAX_FRAMES = 10**7
PICTURE_BYTES = 16 + 4 + 4
"""The memory for one pixel of the result: as floats, as bytes, and in an encoder."""
_READ_BACK_BYTES = 16


class Renderer(ExitStack):
    """Renders one scene at any number of times."""

    def __init__(
        self, draw: Draw, camera: AnyCamera, size: Size, samples: int, filter: Filter, light: Light
    ) -> None:
        super().__init__()
        self._draw = draw
        self._camera = camera
        self._size = size
        self._samples = int(samples)
        self._filter = filter
        self._light = light

    def open(self, surface: Surface | moderngl.Context, colors: Colors, pictures: int) -> None:
        if isinstance(surface, Surface):
            self.enter_context(surface._current())
        ctx = surface.ctx if isinstance(surface, Surface) else surface
        self._context = context_record(ctx)
        self._film = self.enter_context(self._largest_film(ctx, colors))
        if self.is_tiled:
            print_once(
                "the picture is too large for the driver, the memory or the budget, so it is drawn "
                "in tiles. The scene must place everything by shot.projection: full-screen passes, "
                "gl_FragCoord, glViewport, bitmap text and stipple would break at the seams"
            )
        total = pictures * len(self._tiles) * self._samples
        advance = self.enter_context(progress_bar("rendering", total))
        window = Box(0, 0, *ctx.screen.size) if ctx.screen else None

        def after_first_sample() -> None:
            canvas = self._film.canvas
            has_windows_viewport = canvas.scene_viewport == window
            if has_windows_viewport and window != canvas.box:
                print_once(
                    "draw sets the viewport to the surface's size, but the canvas has another: "
                    "use glViewport(0, 0, *shot.size)"
                )
            self._film.after_sample = advance
            advance()

        self._film.after_sample = after_first_sample

    def _largest_film(self, ctx: moderngl.Context, colors: Colors) -> Film:
        features = self._context.features
        width, height = self._size
        in_budget = max(settings.budget // LEAST_BYTES, tiles.SMALLEST_AREA)
        fits_whole = not settings.budget_is_users and max(self._size) <= features.max_size
        area = width * height if fits_whole else in_budget
        while True:
            self._tiles = tiles.split(self._size, area, features.max_size)
            canvas = self._tiles[0].drawn[2:]
            try:
                if features.software:  # which grants any size, and is then killed for using it
                    picture = PICTURE_BYTES * width * height / (canvas[0] * canvas[1])
                    checks.memory(canvas, picture + LEAST_BYTES + _READ_BACK_BYTES)
                return Film(ctx, self._context, canvas, self._draw, colors)
            except MemoryError:
                area = min(in_budget, canvas[0] * canvas[1] // 2)
                if area < tiles.SMALLEST_AREA:
                    raise

    @property
    def is_tiled(self) -> bool:
        return len(self._tiles) > 1

    def linear(self, time: float) -> NDArray[np.float32]:
        """The picture as linear light, top row first."""
        if not self.is_tiled:
            self._expose(time)
            return self._film.read()[::-1].copy()
        film = self._film
        camera = at(self._camera, time)
        chosen = pattern(self._samples, camera, self._filter, self._light)
        result = np.zeros((*self._size[::-1], 4), np.float32)
        # Time must not run backwards, so every tile gets one moment before any gets the next.
        moments = [[sample] for sample in chosen] if camera.shutter else [chosen]
        for moment in moments:
            for drawn, kept in self._tiles:
                self._draw_samples(time, moment, drawn, camera.shutter)
                x, y, width, height = kept
                tile = film.read()[y - drawn.y :, x - drawn.x :][:height, :width]
                result[::-1][y : y + height, x : x + width] += tile
        return result

    def display_bytes(self, time: float, exposure: float, filmic: bool) -> NDArray[np.uint8]:
        """The colours of `Picture.pixels`, computed on the GPU. The picture must not be tiled."""
        self._expose(time)
        encoding = Encoding.FILMIC if filmic else Encoding.SRGB
        self._film.resolve(self._output, 2.0**exposure, encoding, flip=True)
        result = np.empty((*self._size[::-1], 4), np.uint8)
        with self._context.state as state:
            state.read_from(self._output.framebuffer)
            pixels.read_into(self._context, Box(0, 0, *self._size), result.ctypes)
        return result

    @cached_property
    def _output(self) -> pixels.Image:
        image = pixels.Image(self._context, GL.RGBA8, self._size)
        self.callback(image.release)
        return image

    def _expose(self, time: float) -> None:
        camera = at(self._camera, time)
        chosen = pattern(self._samples, camera, self._filter, self._light)
        self._draw_samples(time, chosen, self._film.canvas.box, camera.shutter)

    def _draw_samples(self, time: float, chosen: list[Sample], tile: Box, shutter: float) -> None:
        film = self._film
        film.clear()
        all_shots = shots(self._camera, time, chosen, self._size, tile, film.canvas, shutter)
        film.accumulate(all_shots, 1 / self._samples)


def check_surface(surface: object) -> None:
    if not isinstance(surface, Surface | moderngl.Context):
        raise TypeError(
            f"the first argument must be a Surface or a moderngl.Context, not {surface!r}"
        )


def picture_size(surface: Surface | moderngl.Context, size: Sequence[int] | None) -> Size:
    check_surface(surface)
    if size is None and not isinstance(surface, Surface):
        raise TypeError("with a moderngl context, give size=(width, height)")
    result = checks.size(surface.size if size is None else size)  # type: ignore[union-attr]
    checks.memory(result, PICTURE_BYTES)
    return result


def _is_valid_range(frames: object) -> bool:
    if not isinstance(frames, range) or not frames:
        return False
    is_too_long = bool(frames[MAX_FRAMES:])  # `len` would overflow
    return not is_too_long and min(frames[0], frames[-1]) >= 0


def render(
    surface: Surface | moderngl.Context,
    draw: Draw,
    camera: AnyCamera,
    *,
    samples: int = 256,
    size: Sequence[int] | None = None,
    time: float = 0,
    colors: Colors = "linear",
    filter: Filter = "box",
    light: Light = "square",
    exposure: float = 0,
    filmic: bool = False,
) -> Picture:
    """Call `draw(shot)` for each sample, on a cleared canvas, and return their mean.

    Use `colors="srgb"` for a scene that was written for a window, and "linear" for one whose
    shaders write linear light. `camera` may be a function of the time. `filter` and `light` are
    as for `samples`, and `exposure` and `filmic` as for `Picture`.
    """
    exposure = check_exposure(exposure)
    time = checks.number("time", time)
    check_colors(colors)
    check_scene(draw, camera, time, samples, filter, light)
    with Renderer(draw, camera, picture_size(surface, size), samples, filter, light) as renderer:
        renderer.open(surface, colors, pictures=1)
        picture = Picture(renderer.linear(time), exposure=exposure, filmic=filmic)
        picture._renderer = current_renderer()
        return picture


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
    colors: Colors = "linear",
    filter: Filter = "box",
    light: Light = "square",
    exposure: float = 0,
    filmic: bool = False,
    alpha: bool = False,
    bits: int = 8,
) -> None:
    """Write a video (.mp4, .gif, .webp or .npy), or numbered pictures such as `frame%04d.png`.

    Frame k is `render` at the time k / fps. `frames` picks those to make, instead of `seconds`.
    After an exception or Ctrl-C, the finished frames of `a.mp4` are in `a.partial.mp4`.
    """
    exposure = check_exposure(exposure)
    fps = checks.number("fps", fps, 0.001, 1e6)
    check_colors(colors)
    if frames is None:
        frames = range(round(checks.number("seconds", seconds, 0, 1e12) * fps))
    if not _is_valid_range(frames):
        raise ValueError(
            f"seconds and fps, or a range in `frames`, must make 1 to {MAX_FRAMES} frames "
            f"with numbers from 0 up, not {frames!r}"
        )
    check_scene(draw, camera, frames[0] / fps, samples, filter, light)
    if callable(camera):  # find a bad camera now, not an hour into the video
        for number in frames[:: 1 + len(frames) // 10_000]:
            at(camera, number / fps)
    size = picture_size(surface, size)
    file = video.check(path, size, alpha, bits)
    with Renderer(draw, camera, size, samples, filter, light) as renderer:
        renderer.open(surface, colors, len(frames))
        needs_floats = alpha or bits != 8 or formats.of(file).holds_floats
        with video.Writer(file, size, fps, alpha=alpha, bits=bits) as writer:
            for number in frames:
                frame: video.Frame
                if needs_floats or renderer.is_tiled:
                    frame = Picture(renderer.linear(number / fps), exposure=exposure, filmic=filmic)
                else:
                    frame = renderer.display_bytes(number / fps, exposure, filmic)
                writer.add(frame, number)
