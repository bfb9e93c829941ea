"""`ProgressiveRenderer`: a picture that refines in the program's own window and loop."""

import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any, Generic, TypeVar, cast

import moderngl
import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._accumulation.engine.passes import Encoding
from accumgl._effects.rendering.camera import AnyCamera, Camera
from accumgl._effects.rendering.film import Colors, check_colors
from accumgl._effects.rendering.renderer import check_surface, picture_size
from accumgl._effects.rendering.shots import Draw, Filter, Light, check_scene
from accumgl._effects.viewing.moving import MovingPicture
from accumgl._effects.viewing.pacing import Wishes
from accumgl._effects.viewing.preview import Output
from accumgl._effects.viewing.stage import Stage
from accumgl._effects.viewing.still import StillPicture
from accumgl._effects.viewing.traits import SceneTraits
from accumgl._effects.viewing.view import View
from accumgl._errors import Error
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._pictures.files import as_array
from accumgl._pictures.picture import Picture, check_exposure
from accumgl._settings import MAX_SAMPLES
from accumgl._surfaces.buffer import context_record
from accumgl._surfaces.moderngl_internals import is_released
from accumgl._surfaces.surface import Surface

T = TypeVar("T")


class _Setting(Generic[T]):
    """An attribute whose values are checked. The next step reads it."""

    def __init__(self, check: Callable[[Any], T]) -> None:
        self._check = check

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, renderer: object, owner: type) -> T:
        value: Any = self if renderer is None else vars(renderer)[self._name]
        return cast(T, value)

    def __set__(self, renderer: object, value: T) -> None:
        vars(renderer)[self._name] = self._check(value)


def _check_filmic(value: Any) -> bool:
    if np.ndim(value) or value not in (False, True):
        raise ValueError(f"filmic must be True or False, not {value!r}")
    return bool(value)


def _check_moving_samples(value: Any) -> int | None:
    return None if value is None else checks.count("moving_samples", value, MAX_SAMPLES)


class ProgressiveRenderer:
    """Draws the picture of `render` a few samples at a time, in a window of any toolkit.

    It owns no window and no input: call `step` in each frame. A moving picture aims at `fps`, with
    `moving_samples` samples or as many as fit, at no less than `min_scale` of the resolution. The
    other arguments are those of `render`. The attributes below may be set at any time.
    """

    samples = _Setting(partial(checks.count, "samples", limit=MAX_SAMPLES))
    exposure = _Setting(check_exposure)
    filmic = _Setting(_check_filmic)
    fps = _Setting(partial(checks.number, "fps", low=0.001, high=1e6))
    moving_samples = _Setting(_check_moving_samples)
    min_scale = _Setting(partial(checks.number, "min_scale", low=0.01, high=1))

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
        fps: float = 60,
        moving_samples: int | None = None,
        min_scale: float = 0.35,
    ) -> None:
        check_surface(surface)
        check_colors(colors)
        check_scene(draw, Camera((0, 0, 1)), 0, samples, filter, light)
        self.samples = samples
        self.exposure = exposure
        self.filmic = bool(filmic)
        self.fps = fps
        self.moving_samples = moving_samples
        self.min_scale = min_scale
        self._surface = surface
        ctx = surface.ctx if isinstance(surface, Surface) else surface
        with self._surfaces_context():
            context = context_record(ctx)
            context.collect()
        self._stage = Stage(ctx, context, draw, colors, filter, light)
        self._traits = SceneTraits(self._stage)
        self._moving = MovingPicture(self._stage, self._traits)
        self._still: StillPicture | None = None
        self._view: View | None = None  # where the present picture began
        self._is_cut = False
        self._is_drawing = False
        free = partial(_free, self._stage, self._moving)
        self._finalizer = weakref.finalize(self, context.garbage.append, free)

    def __setattr__(self, name: str, value: object) -> None:
        if name in ("colors", "filter", "light"):
            raise AttributeError(f"{name} cannot be changed: make a new ProgressiveRenderer")
        super().__setattr__(name, value)

    @property
    def sample_count(self) -> int:
        """How many samples are in the picture that the last step drew."""
        return 0 if self._is_cut else (self._still or self._moving).sample_count

    @property
    def done(self) -> bool:
        """Whether that picture is finished. A step then draws no scene."""
        is_finished = self._still.done if self._still else self._moving.is_final
        return is_finished and self.sample_count == self.samples

    def step(
        self, camera: AnyCamera, size: Sequence[int] | None = None, *, time: float = 0
    ) -> None:
        """Add samples, and draw the picture so far into the framebuffer that is bound.

        It starts at the corner of the viewport. While `time` advances, only the new moments of the
        shutter are drawn. A size of 0, as of a minimised window, does nothing.
        """
        if size is not None and 0 in checks.integers("a size", "(width, height)", size, 2):
            return
        view = View.of(camera, self._checked(size), checks.number("time", time))
        with self._drawing("step"):
            x, y, _, _ = self._stage.context.state.integers(GL.VIEWPORT, 4)
            encoding = Encoding.FILMIC if self.filmic else Encoding.SRGB
            output = Output(Box(x, y, *view.size), 2.0**self.exposure, encoding)
            if self._view and not self._is_cut and view.looks_like(self._view):
                self._still_picture().step(self._wishes, output)
            else:
                previous = self._begin(view)
                self._moving.step(view, previous, self._wishes, output)

    def reset(self) -> None:
        """Start anew at the next step, because the scene has changed or the camera has jumped."""
        self._is_cut = True

    def picture(self) -> Picture:
        """The picture so far, at full size and with no gaps filled."""
        with self._drawing("picture"):
            view = self._last_view
            if self._is_cut:
                self._moving.draw(view, self._begin(view), self._wishes)
            if not self._still and not view.shutter and self._moving.level.scale < 1:
                self._still_picture().add_samples()
            linear = self._read_light(view)
        return Picture(linear, exposure=self.exposure, filmic=self.filmic)

    def distance_at(self, x: float, y: float) -> float | None:
        """The `focus` that makes a pixel sharp, or None where the scene has no depth.

        The pixel counts from the picture's top left, as a mouse's position does.
        """
        x, y = checks.number("x", x), checks.number("y", y)
        with self._drawing("distance_at"):
            view = self._last_view
            width, height = view.size
            if not (0 <= x < width and 0 <= y < height):
                return None
            moment = (view.opening, view.time) if self._still else self._moving.moment_to_look(view)
            return self._traits.distance_at(int(x), height - 1 - int(y), *moment)

    def release(self) -> None:
        """Free the GL objects. Releasing twice, or after the context has gone, does nothing."""
        stage = self._stage
        if self._finalizer.alive and not is_released(stage.ctx) and stage.context.alive:
            with self._drawing("release"):
                _free(stage, self._moving)
        self._finalizer.detach()

    def __enter__(self) -> "ProgressiveRenderer":
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()

    def _surfaces_context(self) -> Any:
        return self._surface._current() if isinstance(self._surface, Surface) else nullcontext()

    @contextmanager
    def _drawing(self, method: str) -> Iterator[None]:
        if self._is_drawing:
            raise Error(f"{method} cannot be called inside draw: call it before or after step")
        if not self._finalizer.alive:
            raise Error("this ProgressiveRenderer has been released: make a new one")
        with self._surfaces_context():
            context_record(self._stage.ctx)
            self._is_drawing = True
            try:
                yield
            except BaseException:
                self._is_cut = True  # a sample may be half drawn
                raise
            finally:
                self._is_drawing = False

    @property
    def _wishes(self) -> Wishes:
        return Wishes(self.samples, self.fps, self.moving_samples, self.min_scale)

    @property
    def _last_view(self) -> View:
        if not self._view:
            raise Error("there is no picture yet: call step first")
        return self._view

    def _checked(self, size: Sequence[int] | None) -> Size:
        if size is None and isinstance(self._surface, Surface):
            size = self._surface.size
        if size is not None and tuple(size) == self._stage.size:
            return self._stage.size  # checking a size reads files
        return checks.size(picture_size(self._surface, size), self._stage.context.features.max_size)

    def _begin(self, view: View) -> View | None:
        """Start a new picture. Returns the view that it goes on from, unless there is a cut."""
        stage = self._stage
        check_scene(stage.draw, view.opening, view.time, 1, stage.filter, stage.light)
        previous = self._view
        if self._is_cut or not previous or view.size != previous.size or view.time <= previous.time:
            previous = None
        if view.size != stage.size:
            _free(stage, self._moving)
            stage.size = view.size
        self._view = view
        self._still = None
        self._is_cut = False
        return previous

    def _still_picture(self) -> StillPicture:
        if not self._still or self._still.total != self.samples:
            parts = self._stage, self._traits, self._moving
            self._still = StillPicture(*parts, self._last_view, self.samples)
        return self._still

    def _read_light(self, view: View) -> NDArray[np.float32]:
        context = self._stage.context
        with context.state as state:
            image = pixels.Image(context, GL.RGBA32F, view.size)
            state.on_exit(image.release)
            if self._still:
                self._still.resolve(image, 1)
            elif view.shutter:
                self._stage.preview().enlarge(self._moving.resolve(view, view.time, 1), image)
            else:
                self._moving.preview.resolve(image, 1 / self._moving.sample_count)
            state.read_from(image.framebuffer)
            return as_array(pixels.read(context, view.size, GL.FLOAT), view.size, np.float32)


def _free(stage: Stage, moving: MovingPicture) -> None:
    moving.release()
    stage.release()
