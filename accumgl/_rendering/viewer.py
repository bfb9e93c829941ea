"""`show`: a scene in a window, which refines while its view stands still."""

import itertools
import math
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

import glfw
import numpy as np

from accumgl import _checks as checks
from accumgl._errors import print_once
from accumgl._host.box import Box
from accumgl._rendering.camera import AnyCamera, Camera, at
from accumgl._rendering.controls import KEYS, Adjustments
from accumgl._rendering.frame_budget import LEAST_SAMPLES, FrameBudget
from accumgl._rendering.picture import check_tone
from accumgl._rendering.preview import Preview
from accumgl._rendering.renderer import Filter, Light
from accumgl._rendering.shots import Draw, Shot, check_scene, pattern, shots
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
_SETTLING = 0.15  # seconds without a change, after which a view is still
_REFINING = 1 / 20  # seconds spent on a still view before events get their turn
_CLICK = 4  # how far the pointer may slip during one


class _Viewer(ExitStack):
    def __init__(
        self,
        window: Window,
        draw: Draw,
        camera: AnyCamera,
        adjustments: Adjustments,
        shapes: tuple[Filter, Light],
        new_preview: Callable[[float], Preview],
    ) -> None:
        super().__init__()
        self.playing = False
        self._window, self._draw, self._camera = window, draw, camera
        self._adjustments, self._shapes, self._new_preview = adjustments, shapes, new_preview
        self._previews: dict[float, Preview] = {}
        self._size = window.size
        self._time, self._clock, self._changed = 0.0, perf_counter(), -math.inf
        self._still: object = None  # the view that the full-size easel is refining
        self._batch = LEAST_SAMPLES
        self._cursor = glfw.get_cursor_pos(window.handle)
        self._dragged = 0.0
        self._click: tuple[float, float] | None = None
        monitor = glfw.get_primary_monitor()
        rate = monitor and glfw.get_video_mode(monitor).refresh_rate
        self._budget = FrameBudget(1 / (rate if rate and rate >= 24 else 60))
        for name in "key", "cursor_pos", "mouse_button", "scroll":
            install = partial(getattr(glfw, f"set_{name}_callback"), window.handle)
            self.callback(install, install(getattr(self, "_on_" + name)))
        self.callback(glfw.set_window_title, window.handle, window._title)
        self.callback(self._release_previews)

    def camera(self, time: float | None = None) -> Camera:
        return self._adjustments.of(self._own_camera(time))

    def frame(self) -> None:
        if self._size != self._window.size:
            self._release_previews()
            self._size, self._changed = self._window.size, perf_counter()
        if self._click:
            self._focus_on(*self._click)
        moving = self.playing or perf_counter() < self._changed + _SETTLING
        taken = self._draw_moving_view() if moving else self._refine()
        self._window.swap()
        elapsed = perf_counter() - self._clock
        self._clock += elapsed
        glfw.set_window_title(self._window.handle, self._title(taken, elapsed))
        if self.playing:
            self._time += min(elapsed, 0.2)

    def _own_camera(self, time: float | None = None) -> Camera:
        return at(self._camera, self._time if time is None else time)

    @property
    def _samples(self) -> int:
        """Without its effect, a camera that only antialiases takes one sample."""
        own = self._own_camera()
        return (
            self._adjustments.samples
            if self._adjustments.effect or own.aperture or own.shutter
            else 1
        )

    def _preview(self, scale: float) -> Preview:
        if scale not in self._previews:
            self._previews[scale] = self._new_preview(scale)
        return self._previews[scale]

    def _release_previews(self) -> None:
        self._still = None
        while self._previews:
            self._previews.popitem()[1].close()

    def _shots(self, preview: Preview, count: int) -> Iterator[Shot]:
        chosen = pattern(count, self.camera().blades, *self._shapes)
        spread = self._adjustments.light
        camera = self.camera if callable(self._camera) else self.camera()
        whole = Box(0, 0, *preview.size)
        for shot in shots(camera, self._time, chosen, preview.size, whole, preview.canvas):
            yield replace(shot, light=(spread * shot.light[0], spread * shot.light[1]))

    def _timed(self, preview: Preview, count: int) -> float:
        start = perf_counter()
        preview.add_samples(self._draw, count)
        self._window.ctx.finish()  # once a frame, or a GPU would queue more than it can do in time
        return perf_counter() - start

    def _draw_moving_view(self) -> int:
        preview, count = self._preview(self._budget.scale), min(self._budget.samples, self._samples)
        preview.begin(self._shots(preview, count))
        self._still = None
        self._budget.add_frame_time(self._timed(preview, count))
        return count

    def _refine(self) -> int:
        preview = self._preview(1)
        if self._still != (view := (self._adjustments, self._time)):
            self._still, self._batch = view, max(self._batch, LEAST_SAMPLES)
            preview.begin(self._shots(preview, self._samples))
        if count := min(self._batch, self._samples - preview.sample_count):
            self._batch = max(
                1, min(2 * self._batch, int(count * _REFINING / self._timed(preview, count)))
            )
        else:
            glfw.wait_events_timeout(0.05)
        return preview.sample_count

    def _focus_on(self, x: float, y: float) -> None:
        """The point is in shares of the window, from its bottom left."""
        preview, self._click, self._still = self._preview(1), None, None
        column, row = (
            min(max(int(s * n), 0), n - 1) for s, n in zip((x, y), preview.size, strict=True)
        )
        shot = next(self._shots(preview, 1))
        if (depth := preview.depth_of(self._draw, shot, column, row)) < 1:
            *_, z, w = np.linalg.solve(shot.projection, [2 * x - 1, 2 * y - 1, 2 * depth - 1, 1])
            self._change(focus=max(-z / w, 1e-6) / self._adjustments.zoom)

    def _title(self, taken: int, elapsed: float) -> str:
        camera = self.camera()
        shown = ("focus", "aperture") * bool(camera.aperture) + ("shutter",) * bool(camera.shutter)
        parts = [
            self._window._title,
            *(f"{name} {getattr(camera, name):.3g}" for name in shown),
            f"effect {'on' if self._adjustments.effect else 'off'}",
            "playing" if self.playing else "paused",
            f"{taken}/{self._samples} samples",
            f"{1 / max(elapsed, 1e-4):.0f} fps",
        ]
        return " | ".join(parts)

    def _change(self, **settings: Any) -> None:
        self._adjustments, self._changed = replace(self._adjustments, **settings), perf_counter()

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
            self._save()
        elif key in (glfw.KEY_ESCAPE, glfw.KEY_Q):
            glfw.set_window_should_close(handle, True)

    def _on_cursor_pos(self, handle: Any, x: float, y: float) -> None:
        dx, dy = x - self._cursor[0], y - self._cursor[1]
        self._cursor = x, y
        if glfw.get_mouse_button(handle, glfw.MOUSE_BUTTON_LEFT):
            self._dragged += math.hypot(dx, dy)
            if self._dragged > _CLICK:
                turned = self._adjustments.dragged(self._own_camera(), -dx / 230, dy / 230)
                self._change(yaw=turned.yaw, pitch=turned.pitch)

    def _on_mouse_button(self, handle: Any, button: int, action: int, modifiers: int) -> None:
        if button == glfw.MOUSE_BUTTON_LEFT and action == glfw.PRESS:
            self._dragged = 0
        elif button == glfw.MOUSE_BUTTON_LEFT and self._dragged <= _CLICK:
            width, height = glfw.get_window_size(handle)  # in the pointer's units, not pixels
            self._click = (self._cursor[0] + 0.5) / width, 1 - (self._cursor[1] + 0.5) / height

    def _on_scroll(self, handle: Any, x: float, y: float) -> None:
        self._change(zoom=min(max(self._adjustments.zoom * 0.9**y, 1 / 8), 8))

    def _save(self) -> None:
        stem = re.sub(r"[^\w-]", "", self._window._title.strip().rpartition(" ")[2])
        names = (Path(f"{stem or 'picture'}-{number}.png") for number in itertools.count(1))
        path = next(name for name in names if not name.exists())
        try:
            self._window.save(path)
            print("saved", path.resolve(), flush=True)
        except OSError as error:
            print_once(str(error))


def show(
    window: Window,
    draw: Draw,
    camera: AnyCamera,
    *,
    samples: int = 256,
    play: bool = False,
    frames: int | None = None,
    floor: float | None = None,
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
    check_tone(exposure)
    check_scene(draw, camera, 0, samples, filter, light)
    count = itertools.count() if frames is None else range(checks.count("frames", frames, 2**62))
    adjustments = Adjustments(samples, None if floor is None else checks.number("floor", floor))
    new_preview = partial(Preview, window, exposure=exposure, filmic=filmic)
    with (
        window._current(),
        _Viewer(window, draw, camera, adjustments, (filter, light), new_preview) as viewer,
    ):
        print(KEYS, flush=True)
        viewer.playing = play
        for _ in count:
            if window.should_close:
                break
            viewer.frame()
        return viewer.camera()
