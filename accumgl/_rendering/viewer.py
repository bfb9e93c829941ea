"""`show`: a scene in a window, which refines while its view stands still."""

import itertools
import math
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

import glfw
import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import print_once
from accumgl._rendering import depth
from accumgl._rendering.camera import AnyCamera, Camera, at
from accumgl._rendering.canvas import ImageSizeError
from accumgl._rendering.controls import KEYS, Adjustments
from accumgl._rendering.film import Colors, check_colors
from accumgl._rendering.frame_budget import LEAST_SAMPLES, FrameBudget
from accumgl._rendering.picture import check_exposure
from accumgl._rendering.preview import Preview
from accumgl._rendering.shots import Draw, Filter, Light, Shot, check_scene, pattern, shots
from accumgl._surfaces.window import Window

# A key, the setting that it scales, and by how much.
_SCALINGS = {
    glfw.KEY_UP: ("focus", 1.06),
    glfw.KEY_DOWN: ("focus", 1 / 1.06),
    glfw.KEY_RIGHT: ("aperture", 1.25),
    glfw.KEY_LEFT: ("aperture", 0.8),
    glfw.KEY_L: ("light", 1.25),
    glfw.KEY_K: ("light", 0.8),
    glfw.KEY_X: ("shutter", 1.25),
    glfw.KEY_Z: ("shutter", 0.8),
}
_MAX_SAMPLES = 16384
_SECONDS_UNTIL_STILL = 0.15  # without a change, after which the view is refined
_SECONDS_PER_REFINEMENT = 1 / 20  # after which events get their turn
_LONGEST_STEP = 0.2  # of the scene's time in one frame, in seconds
_FRAMES_BETWEEN_LOOKS = 30  # at the depth of a scene that has had no true one so far
_CLICK_SLIP = 4  # how far the pointer may move during a click
_RADIANS_PER_PIXEL = 1 / 230
_ZOOM_PER_NOTCH = 0.9
_MOST_ZOOM = 8


class _Viewer(ExitStack):
    def __init__(
        self,
        window: Window,
        camera: AnyCamera,
        adjustments: Adjustments,
        shapes: tuple[Filter, Light],
        new_preview: Callable[[float], Preview],
    ) -> None:
        super().__init__()
        self.playing = False
        self._window = window
        self._camera = camera
        self._adjustments = adjustments
        self._shapes = shapes
        self._new_preview = new_preview
        self._previews: dict[float, Preview] = {}
        self._size = window.size
        self._time = 0.0
        self._clock = perf_counter()
        self._changed = -math.inf
        self._still: object = None  # the view that the full-size preview is refining
        self._batch = LEAST_SAMPLES
        self._cursor = glfw.get_cursor_pos(window.handle)
        self._dragged = 0.0
        self._wants_picture = False
        self._follows_size: bool | None = None  # whether the scene fits a smaller canvas
        self._click: tuple[float, float] | None = None
        self._depth_range: depth.DepthRange | None = None  # once the scene has true depth
        self._frames_until_look = 0
        monitor = glfw.get_primary_monitor()
        rate = monitor and glfw.get_video_mode(monitor).refresh_rate
        self._budget = FrameBudget(1 / (rate if rate and rate >= 24 else 60))
        handlers = {
            glfw.set_key_callback: self._on_key,
            glfw.set_cursor_pos_callback: self._on_cursor_pos,
            glfw.set_mouse_button_callback: self._on_mouse_button,
            glfw.set_scroll_callback: self._on_scroll,
        }
        for install, handler in handlers.items():
            previous = install(window.handle, handler)
            self.callback(install, window.handle, previous)
        self.callback(glfw.set_window_title, window.handle, window._title)
        self.callback(self._release_previews)

    def camera(self, time: float | None = None) -> Camera:
        return self._adjustments.of(self._own_camera(time))

    def frame(self) -> None:
        self._follow_window()
        if self._click:
            self._focus_on(*self._click)
        moving = self.playing or perf_counter() < self._changed + _SECONDS_UNTIL_STILL
        self._look_at_depth(moving)
        count = self._draw_moving_view() if moving else self._refine()
        self._window.swap()
        elapsed = perf_counter() - self._clock
        if self._wants_picture:
            self._save()
        self._clock = perf_counter()
        glfw.set_window_title(self._window.handle, self._title(count, elapsed))
        if self.playing:
            self._time += min(elapsed, _LONGEST_STEP)

    def _follow_window(self) -> None:
        if self._size != self._window.size:
            self._release_previews()
            self._size = self._window.size
            self._changed = perf_counter()

    def _own_camera(self, time: float | None = None) -> Camera:
        return at(self._camera, self._time if time is None else time)

    @property
    def _samples(self) -> int:
        """Without its effect, a camera that only antialiases takes one sample."""
        own = self._own_camera()
        has_samples = self._adjustments.effect or own.aperture or own.shutter
        return self._adjustments.samples if has_samples else 1

    def _preview(self, scale: float) -> Preview:
        if scale not in self._previews:
            self._previews[scale] = self._new_preview(scale)
        return self._previews[scale]

    def _release_previews(self) -> None:
        self._still = None
        while self._previews:
            self._previews.popitem()[1].close()

    def _shots(self, preview: Preview, count: int) -> Iterator[Shot]:
        now = self.camera()
        spread = self._adjustments.light
        canvas = preview.canvas
        filter, light = self._shapes
        # Scaling a small canvas up softens it already, so it gets the narrowest filter.
        chosen = pattern(count, now, filter if preview.size == self._size else "box", light)
        if spread != 1:
            chosen = [replace(s, light=(spread * s.light[0], spread * s.light[1])) for s in chosen]
        camera = self.camera if callable(self._camera) else now
        return shots(camera, self._time, chosen, preview.size, canvas.box, canvas, now.shutter)

    def _add_samples(self, preview: Preview, count: int) -> float:
        """Returns the seconds that it took."""
        self._window.ctx.finish()  # the last swap may still be waiting for the display
        start = perf_counter()
        preview.add_samples(count)
        is_finished = self._still and preview.sample_count >= self._samples
        preview.display(None if is_finished else self._depth_range)
        self._window.ctx.finish()  # or a GPU would queue more frames than it can draw in time
        return perf_counter() - start

    def _central_shot(self, preview: Preview) -> Shot:
        """Through the middle of the lens, when the shutter opens."""
        now = self.camera()
        chosen = pattern(1, now, *self._shapes)
        (shot,) = shots(
            now, self._time, chosen, preview.size, preview.canvas.box, preview.canvas, 0
        )
        return shot

    def _draw_alone(self, preview: Preview, shot: Shot) -> None:
        self._still = None
        preview.begin(iter([shot]))
        preview.add_samples(1)

    def _measure_depth(self) -> tuple[Shot, depth.Depth]:
        preview = self._preview(1)

        def depth_of(shot: Shot) -> NDArray[np.float32]:
            self._draw_alone(preview, shot)
            return preview.canvas.depth()

        shot = self._central_shot(preview)
        return shot, depth.measure(shot, depth_of)

    def _look_at_depth(self, moving: bool) -> None:
        """The gaps between samples are filled only once the scene is known to have true depth."""
        if self._depth_range or not self.camera().aperture:
            return
        if self._frames_until_look:
            if moving:
                self._frames_until_look -= 1
            return
        self._frames_until_look = _FRAMES_BETWEEN_LOOKS
        _, found = self._measure_depth()
        if found.is_mostly_true:
            self._depth_range = found.range
        elif found.is_written.any():
            print_once(
                f"the scene's depth does not follow the camera, so it is not used: {depth.ADVICE}"
            )

    def _scene_follows_size(self) -> bool:
        """Whether one sample looks the same on a smaller canvas.

        It does not if the scene uses the window's size, for a viewport, a blit or in a shader.
        """
        small = self._preview(self._budget.scale)
        full = self._preview(1)
        self._draw_alone(full, self._central_shot(full))
        try:
            self._draw_alone(small, self._central_shot(small))
        except ImageSizeError:
            return False
        expected = full.thumbnail()
        contrast = abs(expected - np.median(expected, axis=(0, 1))).mean()
        differs = abs(small.thumbnail() - expected).mean() > contrast / 2 + 1e-4
        return not differs and not small.viewport_overflows

    def _draw_moving_view(self) -> int:
        if self._budget.scale < 1 and self._follows_size is None:
            self._follows_size = self._scene_follows_size()
            if not self._follows_size:
                self._budget.keep_full_size()
        preview = self._preview(self._budget.scale)
        count = min(self._budget.samples, self._samples)
        preview.begin(self._shots(preview, count))
        self._still = None
        self._budget.add_frame_time(self._add_samples(preview, count))
        if preview.viewport_overflows:
            self._budget.keep_full_size()
            return self._draw_moving_view()
        return count

    def _refine(self) -> int:
        preview = self._preview(1)
        view = self._adjustments, self._time
        if self._still != view:
            self._still = view
            self._batch = max(self._batch, LEAST_SAMPLES)
            preview.begin(self._shots(preview, self._samples))
        count = min(self._batch, self._samples - preview.sample_count)
        if count:
            affordable = count * _SECONDS_PER_REFINEMENT / self._add_samples(preview, count)
            self._batch = max(1, min(2 * self._batch, int(affordable)))
        elif not self._wants_picture:
            glfw.wait_events_timeout(_SECONDS_PER_REFINEMENT)
        return preview.sample_count

    def _focus_on(self, x: float, y: float) -> None:
        """The point is in shares of the window, from its bottom left."""
        self._click = None
        distance = depth.distance_at(*self._measure_depth(), x, y)
        if distance:
            self._change(focus=distance / self._adjustments.zoom)
        else:
            _tell(
                "the scene has no depth there that follows the camera: click an object that is "
                f"drawn with the depth test on, or press Up or Down; {depth.ADVICE}"
            )

    def _title(self, count: int, elapsed: float) -> str:
        camera = self.camera()
        shown = ["focus", "aperture"] if camera.aperture else []
        shown += ["shutter"] if camera.shutter else []
        parts = [
            self._window._title,
            *(f"{name} {getattr(camera, name):.3g}" for name in shown),
            f"effect {'on' if self._adjustments.effect else 'off'}",
            "playing" if self.playing else "paused",
            f"{count}/{self._samples} samples",
            f"{1 / max(elapsed, 1e-4):.0f} fps",
        ]
        return " | ".join(parts)

    def _change(self, **settings: Any) -> None:
        self._adjustments = replace(self._adjustments, **settings)
        self._changed = perf_counter()

    def _scale(self, name: str, factor: float) -> None:
        """A closed aperture or shutter opens a little."""
        now = replace(self._adjustments, effect=True, zoom=1)
        camera = now.of(self._own_camera())
        openings = {"aperture": (camera.focus or 1) / 200, "shutter": 1 / 120}
        least = openings.get(name, 0) if factor > 1 else 0
        value = getattr(now if name == "light" else camera, name)
        self._change(**{name: min(value * factor or least, 1e9)})

    def _on_key(self, handle: Any, key: int, code: int, action: int, modifiers: int) -> None:
        samples = self._adjustments.samples
        if action == glfw.RELEASE:
            return
        if key in _SCALINGS:
            self._scale(*_SCALINGS[key])
        elif key == glfw.KEY_M:
            self._change(samples=max(samples, min(samples * 2, _MAX_SAMPLES)))
        elif key == glfw.KEY_N:
            self._change(samples=max(samples // 2, 1))
        elif key == glfw.KEY_E:
            self._change(effect=not self._adjustments.effect)
        elif key == glfw.KEY_SPACE:
            self.playing = not self.playing
        elif key == glfw.KEY_S:
            self._wants_picture = True
        elif key in (glfw.KEY_ESCAPE, glfw.KEY_Q):
            glfw.set_window_should_close(handle, True)

    def _on_cursor_pos(self, handle: Any, x: float, y: float) -> None:
        dx, dy = x - self._cursor[0], y - self._cursor[1]
        self._cursor = x, y
        buttons = glfw.MOUSE_BUTTON_LEFT, glfw.MOUSE_BUTTON_RIGHT, glfw.MOUSE_BUTTON_MIDDLE
        left, *others = (glfw.get_mouse_button(handle, button) for button in buttons)
        shift = any(glfw.get_key(handle, k) for k in (glfw.KEY_LEFT_SHIFT, glfw.KEY_RIGHT_SHIFT))
        self._dragged += math.hypot(dx, dy)
        if any(others) or (left and shift):
            height = max(glfw.get_window_size(handle)[1], 1)
            moved = self._adjustments.panned(self._own_camera(), dx / height, -dy / height)
            self._change(pan=moved.pan)
        elif left and self._dragged > _CLICK_SLIP:
            angles = -dx * _RADIANS_PER_PIXEL, dy * _RADIANS_PER_PIXEL
            turned = self._adjustments.orbited(self._own_camera(), *angles)
            self._change(yaw=turned.yaw, pitch=turned.pitch)

    def _on_mouse_button(self, handle: Any, button: int, action: int, modifiers: int) -> None:
        if button == glfw.MOUSE_BUTTON_LEFT and action == glfw.PRESS:
            self._dragged = 0
        elif button == glfw.MOUSE_BUTTON_LEFT and self._dragged <= _CLICK_SLIP:
            width, height = glfw.get_window_size(handle)  # in the pointer's units, not pixels
            self._click = (self._cursor[0] + 0.5) / width, 1 - (self._cursor[1] + 0.5) / height

    def _on_scroll(self, handle: Any, x: float, y: float) -> None:
        zoom = self._adjustments.zoom * _ZOOM_PER_NOTCH**y
        self._change(zoom=min(max(zoom, 1 / _MOST_ZOOM), _MOST_ZOOM))

    def _save(self) -> None:
        """Finish the present view at full size, and write it to the first free name."""
        glfw.set_window_title(self._window.handle, f"{self._window._title} | saving")
        self._follow_window()
        while self._refine() < self._samples:
            pass
        self._wants_picture = False
        stem = re.sub(r"[^\w-]", "", self._window._title.strip().rpartition(" ")[2])
        names = (Path(f"{stem or 'picture'}-{number}.png") for number in itertools.count(1))
        path = next(name for name in names if not name.exists())
        try:
            self._window.save(path)
            print("saved", path.resolve(), flush=True)
        except OSError as error:
            _tell(str(error))


def _tell(message: str) -> None:
    print("accumgl:", message, file=sys.stderr, flush=True)


def show(
    window: Window,
    draw: Draw,
    camera: AnyCamera,
    *,
    samples: int = 256,
    play: bool = False,
    frames: int | None = None,
    floor: float | None = None,
    colors: Colors = "linear",
    filter: Filter = "box",
    light: Light = "square",
    exposure: float = 0,
    filmic: bool = False,
) -> Camera:
    """Let the user look round a scene until the window is closed, and return where they ended.

    `play` starts with time running, `frames` returns after so many, and the eye stays above
    the height `floor`. The rest is as for `render`.
    """
    if not isinstance(window, Window):
        raise TypeError(f"show needs an accumgl.window, not {window!r}; `render` needs none")
    exposure = check_exposure(exposure)
    check_colors(colors)
    check_scene(draw, camera, 0, samples, filter, light)
    count = itertools.count() if frames is None else range(checks.count("frames", frames, 2**62))
    floor = None if floor is None else checks.number("floor", floor)
    adjustments = Adjustments(int(samples), floor)
    new_preview = partial(
        Preview, window, draw=draw, colors=colors, exposure=exposure, filmic=filmic
    )
    with (
        window._current(),
        _Viewer(window, camera, adjustments, (filter, light), new_preview) as viewer,
    ):
        print(KEYS, flush=True)
        viewer.playing = play
        for _ in count:
            if window.should_close:
                break
            viewer.frame()
        return viewer.camera()
