"""`ProgressiveRenderer`: a picture that refines in the program's own window and loop."""

import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from time import perf_counter
from typing import NamedTuple

import moderngl

from accumgl import _checks as checks
from accumgl._effects.rendering.camera import AnyCamera, Camera, at
from accumgl._effects.rendering.canvas import ImageSizeError
from accumgl._effects.rendering.film import Colors, check_colors
from accumgl._effects.rendering.renderer import check_surface, picture_size
from accumgl._effects.rendering.shots import Draw, Filter, Light, Shot, check_scene, pattern, shots
from accumgl._effects.viewing import depth
from accumgl._effects.viewing.pacing import LEAST_SAMPLES, Pacer
from accumgl._effects.viewing.preview import Preview
from accumgl._errors import Error, print_once
from accumgl._host import enums as GL
from accumgl._host.box import Box, Size
from accumgl._host.driver import gl
from accumgl._pictures.picture import Picture, check_exposure
from accumgl._surfaces.buffer import context_record
from accumgl._surfaces.moderngl_internals import is_released
from accumgl._surfaces.surface import Surface

_DISPLAY_FRAME = 1 / 60  # seconds
_FRAMES_BETWEEN_LOOKS = 30  # at the depth of a scene that has had no true one so far


class _View(NamedTuple):
    """What a picture is of. A camera that moves is known by its two ends."""

    opening: Camera
    closing: Camera
    size: Size
    time: float


class ProgressiveRenderer:
    """Draws the picture of `render` a few samples at a time, in a window of any toolkit.

    The arguments are those of `render`. It owns no window and no input: call `step` in each frame.
    """

    def __init__(
        self,
        surface: Surface | moderngl.Context,
        draw: Draw,
        *,
        samples: int = 256,
        colors: Colors = "linear",
        filter: Filter = "box",
        light: Light = "square",
        exposure: float = 0,
        filmic: bool = False,
    ) -> None:
        check_surface(surface)
        check_colors(colors)
        check_scene(draw, Camera((0, 0, 1)), 0, samples, filter, light)
        self._surface = surface
        self._ctx = surface.ctx if isinstance(surface, Surface) else surface
        self._draw = draw
        self._samples = int(samples)
        self._filter = filter
        self._light = light
        self._exposure = check_exposure(exposure)
        self._filmic = filmic
        self._colors = colors
        self._is_released = False
        self._previews: dict[float, Preview] = {}  # by their share of the size
        self._pacer = Pacer(_DISPLAY_FRAME)
        self._view: _View | None = None
        self._is_stale = False
        self._is_refining = False  # the full-size preview holds a start of the final samples
        self._samples_per_step = LEAST_SAMPLES
        self._shown: Preview | None = None
        self._shown_count = 0
        self._follows_size: bool | None = None  # whether the scene fits a smaller canvas
        self._depth_range: depth.DepthRange | None = None  # once the scene has true depth
        self._frames_until_look = 0
        with self._current():
            self._context = context_record(self._ctx)
            self._context.collect()
        free = partial(_release_all, self._previews)
        self._finalizer = weakref.finalize(self, self._context.garbage.append, free)

    @property
    def sample_count(self) -> int:
        """How many samples are in the picture that the last step drew."""
        return 0 if self._is_stale else self._shown_count

    @property
    def done(self) -> bool:
        """Whether that picture is finished. A step then draws no scene."""
        return self._is_refining and self.sample_count == self._samples

    def step(
        self, camera: AnyCamera, size: Sequence[int] | None = None, *, time: float = 0
    ) -> None:
        """Add samples, and draw the picture so far into the framebuffer that is bound.

        It starts at the corner of the viewport. A camera, size or time that differs from the last
        step's starts it anew. A size of 0, as of a minimised window, does nothing.
        """
        if size is not None and 0 in checks.integers("a size", "(width, height)", size, 2):
            return
        view = self._view_of(camera, size, checks.number("time", time))
        self._camera = camera
        with self._current():
            has_moved = self._view is not None and (self._is_stale or view != self._view)
            if self._view is None or has_moved:
                self._start(view)
            if has_moved:
                self._draw_moving_view()
            elif not self.done:
                self._refine()
            assert self._shown
            x, y, _, _ = self._context.state.integers(GL.VIEWPORT, 4)
            self._shown.display(Box(x, y, *view.size))

    def reset(self) -> None:
        """Start anew at the next step, because the scene has changed."""
        self._is_stale = True

    def picture(self) -> Picture:
        """The picture so far, at full size and with no gaps filled."""
        with self._current():
            if self._is_stale:
                self._start(self._last_view)
            if not self._is_refining:
                self._refine()
            full = self._preview(1)
            linear = full.read()[::-1].copy()
            linear /= full.sample_count
        return Picture(linear, exposure=self._exposure, filmic=self._filmic)

    def distance_at(self, x: float, y: float) -> float | None:
        """The `focus` that makes a pixel sharp, or None where the scene has no depth.

        The pixel counts from the picture's top left, as a mouse's position does.
        """
        x, y = checks.number("x", x), checks.number("y", y)
        with self._current():
            width, height = self._last_view.size
            if not (0 <= x < width and 0 <= y < height):
                return None
            shot, found = self._measure_depth()
        return depth.distance_at(shot, found, int(x), height - 1 - int(y))

    def release(self) -> None:
        """Free the GL objects. Releasing twice, or after the context has gone, does nothing."""
        if not self._is_released and not is_released(self._ctx) and self._context.alive:
            with self._current():
                _release_all(self._previews)
        self._finalizer.detach()
        self._is_released = True

    def __enter__(self) -> "ProgressiveRenderer":
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()

    @contextmanager
    def _current(self) -> Iterator[None]:
        if self._is_released:
            raise Error("this ProgressiveRenderer has been released: make a new one")
        with self._surface._current() if isinstance(self._surface, Surface) else nullcontext():
            context_record(self._ctx)
            try:
                yield
            except BaseException:
                self._is_stale = self._view is not None  # a sample may be half drawn
                raise

    # The view

    def _view_of(self, camera: AnyCamera, size: Sequence[int] | None, time: float) -> _View:
        if size is None and isinstance(self._surface, Surface):
            size = self._surface.size
        if self._view and size is not None and tuple(size) == self._view.size:
            checked = self._view.size  # checking a size reads files
        else:
            checked = checks.size(
                picture_size(self._surface, size), self._context.features.max_size
            )
        opening = at(camera, time)
        closing = at(camera, time + opening.shutter) if opening.shutter else opening
        return _View(opening, closing, checked, time)

    @property
    def _last_view(self) -> _View:
        if not self._view:
            raise Error("there is no picture yet: call step first")
        return self._view

    def _start(self, view: _View) -> None:
        check_scene(self._draw, view.opening, view.time, 1, self._filter, self._light)
        if self._view and self._view.size != view.size:
            _release_all(self._previews)
        self._view = view
        self._is_stale = False
        self._is_refining = False
        self._shown_count = 0
        self._look_at_depth()

    def _preview(self, scale: float) -> Preview:
        if scale not in self._previews:
            width, height = (max(1, round(scale * length)) for length in self._last_view.size)
            preview = self._previews[scale] = Preview(
                self._ctx,
                self._context,
                (width, height),
                draw=self._draw,
                colors=self._colors,
                exposure=self._exposure,
                filmic=self._filmic,
            )
            if scale < 1:
                preview.after_sample = preview.check_viewport
        return self._previews[scale]

    def _shots(self, preview: Preview, count: int) -> Iterator[Shot]:
        view = self._last_view
        canvas = preview.canvas
        # Scaling a small canvas up softens it already, so it gets the narrowest filter.
        filter = self._filter if preview.size == view.size else "box"
        chosen = pattern(count, view.opening, filter, self._light)
        shutter = view.opening.shutter
        return shots(self._camera, view.time, chosen, preview.size, canvas.box, canvas, shutter)

    def _central_shot(self, preview: Preview) -> Shot:
        """Through the middle of the lens, when the shutter opens."""
        view = self._last_view
        canvas = preview.canvas
        chosen = pattern(1, view.opening, self._filter, self._light)
        return next(shots(view.opening, view.time, chosen, preview.size, canvas.box, canvas, 0))

    # Drawing

    def _show(self, preview: Preview) -> None:
        self._shown = preview
        self._shown_count = preview.sample_count
        if self.done:
            preview.finish_image()
        else:
            preview.update_image(self._depth_range)

    def _draw_moving_view(self) -> None:
        """A whole picture of a few samples, which may be smaller."""
        if self._pacer.scale < 1 and self._follows_size is None:
            self._follows_size = self._scene_follows_size()
            if not self._follows_size:
                self._pacer.keep_full_size()
        preview = self._preview(self._pacer.scale)
        count = min(self._pacer.samples, self._samples)
        self._is_refining = self._pacer.scale == 1 and count == self._samples
        start = _when_drawn()
        preview.begin(self._shots(preview, count))
        preview.add_samples(count)
        self._show(preview)
        self._pacer.add_frame_time(_when_drawn() - start)
        if preview.viewport_overflows:
            self._pacer.keep_full_size()
            self._draw_moving_view()

    def _refine(self) -> None:
        preview = self._preview(1)
        if not self._is_refining:
            self._is_refining = True
            preview.begin(self._shots(preview, self._samples))
        count = min(self._samples_per_step, self._samples - preview.sample_count)
        start = _when_drawn()
        preview.add_samples(count)
        sampled = _when_drawn()
        if preview.sample_count >= self._shown_count:  # until then, the moving view looks better
            self._show(preview)
        # Where showing a picture is slow, most of a step must still go into samples.
        allowed = max(_DISPLAY_FRAME, 2 * (_when_drawn() - sampled))
        seconds = max(sampled - start, 1e-6)  # a repeatable clock stands still
        self._samples_per_step = max(
            1, min(2 * self._samples_per_step, int(count * allowed / seconds))
        )

    def _scene_follows_size(self) -> bool:
        """Whether one sample looks the same on a smaller canvas.

        It does not if the scene uses the window's size, for a viewport, a blit or in a shader.
        """
        small = self._preview(self._pacer.scale)
        full = self._preview(1)
        try:
            for preview in full, small:
                preview.begin(iter([self._central_shot(preview)]))
                preview.add_samples(1)
        except ImageSizeError:
            return False
        return full.looks_like(small) and not small.viewport_overflows

    # Depth

    def _measure_depth(self) -> tuple[Shot, depth.Depth]:
        preview = self._preview(1)
        shot = self._central_shot(preview)
        found = depth.measure(shot, preview.depth_of)
        if found.is_written.any() and not found.is_mostly_true:
            print_once(
                f"the scene's depth does not follow the camera, so it is not used: {depth.ADVICE}"
            )
        return shot, found

    def _look_at_depth(self) -> None:
        """The gaps between samples are filled only once the scene is known to have true depth."""
        if self._depth_range or not self._last_view.opening.aperture:
            return
        if self._frames_until_look:
            self._frames_until_look -= 1
            return
        self._frames_until_look = _FRAMES_BETWEEN_LOOKS
        _, found = self._measure_depth()
        if found.is_mostly_true:
            self._depth_range = found.range


def _when_drawn() -> float:
    """The time, once the driver has caught up. It may still be waiting for the last swap."""
    gl.Finish()
    return perf_counter()


def _release_all(previews: dict[float, Preview]) -> None:
    while previews:
        _, preview = previews.popitem()
        preview.close()
