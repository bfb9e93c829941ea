"""`show`: the keys, the mouse and the title of a window that a `ProgressiveRenderer` fills."""

import itertools
import math
import re
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

import glfw

from accumgl import _checks as checks
from accumgl._effects.rendering.camera import AnyCamera, Camera, at
from accumgl._effects.rendering.film import Colors
from accumgl._effects.rendering.shots import Draw, Filter, Light, Shot, check_scene
from accumgl._effects.viewing.controls import KEYS, Adjustments
from accumgl._effects.viewing.progressive import ProgressiveRenderer
from accumgl._effects.viewing.view import between
from accumgl._host import framebuffer
from accumgl._host.context import Screen
from accumgl._host.state import HostState
from accumgl._log import log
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
_SECONDS_AT_REST = 1 / 20  # between the frames of a finished picture
_LONGEST_STEP = 0.2  # of the scene's time in one frame, in seconds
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
        draw: Draw,
        new_renderer: Callable[..., ProgressiveRenderer],
    ) -> None:
        super().__init__()
        self.playing = False
        self._window = window
        self._camera = camera
        self._adjustments = adjustments
        self._draw = draw
        self._renderer = self.enter_context(new_renderer(self._draw_with_light))
        self._time = 0.0
        self._last_step = 0.0, adjustments  # its time, and the adjustments then
        self._clock = perf_counter()
        self._cursor = glfw.get_cursor_pos(window.handle)
        self._dragged = 0.0
        self._wants_picture = False
        self._click: tuple[float, float] | None = None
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

    def camera(self, time: float | None = None) -> Camera:
        return self._adjustments.of(self._own_camera(time))

    def frame(self) -> None:
        if self._renderer.done and not self.playing:
            glfw.wait_events_timeout(_SECONDS_AT_REST)
        self._step()
        if self._click:
            self._focus_on(*self._click)
        self._window.swap()
        elapsed = perf_counter() - self._clock
        if self._wants_picture:
            self._save()
        self._clock = perf_counter()
        glfw.set_window_title(self._window.handle, self._title(elapsed))
        if self.playing:
            self._time += min(elapsed, _LONGEST_STEP)

    def _step(self) -> None:
        self._renderer.samples = self._samples_at(self._time)
        context = self._window._context
        camera = self._camera_in_motion if callable(self._camera) else self.camera()
        with HostState(context.features) as state:  # an error in the scene unwinds `context.state`
            state.draw_to(self._window.framebuffer.glo)
            state.viewport(0, 0, *self._window.size)
            chosen = tuple(framebuffer.draw_buffers(context))
            state.change(framebuffer.set_draw_buffers, chosen, (Screen.BACK,))
            self._renderer.step(camera, time=self._time)
        self._last_step = self._time, self._adjustments

    def _camera_in_motion(self, time: float) -> Camera:
        """The mouse moves once a frame. Spread over the new moments, its motion is blurred too."""
        last_time, last = self._last_step
        camera = self.camera(time)
        if last is self._adjustments or last_time >= self._time:
            return camera
        share = (time - camera.shutter - last_time) / (self._time - last_time)
        return between(last.of(self._own_camera(time)), camera, share)

    def _draw_with_light(self, shot: Shot) -> object:
        spread = self._adjustments.light
        if spread != 1:
            shot = replace(shot, light=(spread * shot.light[0], spread * shot.light[1]))
        return self._draw(shot)

    def _own_camera(self, time: float | None = None) -> Camera:
        return at(self._camera, self._time if time is None else time)

    def _samples_at(self, time: float) -> int:
        """Without its effect, a camera that only antialiases takes one sample."""
        own = self._own_camera(time)
        has_samples = self._adjustments.effect or own.aperture or own.shutter
        return self._adjustments.samples if has_samples else 1

    def _focus_on(self, x: float, y: float) -> None:
        """The point is in shares of the window, from its top left."""
        self._click = None
        width, height = self._window.size
        if distance := self._renderer.distance_at(x * width, y * height):
            self._adjustments = self._adjustments.focused(self._own_camera(), distance)
        else:
            log.warning("there is no depth to focus on there: click an object, or press Up or Down")

    def _title(self, elapsed: float) -> str:
        camera = self.camera()
        shown = ["focus", "aperture"] if camera.aperture else []
        shown += ["shutter"] if camera.shutter else []
        parts = [
            self._window._title,
            *(f"{name} {getattr(camera, name):.3g}" for name in shown),
            f"effect {'on' if self._adjustments.effect else 'off'}",
            "playing" if self.playing else "paused",
            f"{self._renderer.sample_count}/{self._renderer.samples} samples",
            f"{1 / max(elapsed, 1e-4):.0f} fps",
        ]
        return " | ".join(parts)

    def _change(self, **settings: Any) -> None:
        self._adjustments = replace(self._adjustments, **settings)

    def _scale(self, name: str, factor: float) -> None:
        """A closed aperture or shutter opens a little."""
        now = replace(self._adjustments, effect=True)
        camera = now.of(self._own_camera())
        openings = {"aperture": (camera.focus or 1) / 200, "shutter": 1 / 120}
        least = openings.get(name, 0) if factor > 1 else 0
        value = getattr(now if name == "light" else camera, name)
        value = min(value * factor or least, 1e9)
        if name == "focus":
            self._adjustments = self._adjustments.focused(self._own_camera(), value)
        else:
            self._change(**{name: value})
        if name == "light":  # which the renderer cannot see in the camera
            self._renderer.reset()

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
        elif key == glfw.KEY_R:
            self._adjustments = Adjustments(samples, self._adjustments.floor)
            self._last_step = self._time, self._adjustments
            self._renderer.reset()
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
            self._click = (self._cursor[0] + 0.5) / width, (self._cursor[1] + 0.5) / height

    def _on_scroll(self, handle: Any, x: float, y: float) -> None:
        zoom = self._adjustments.zoom * _ZOOM_PER_NOTCH**y
        self._change(zoom=min(max(zoom, 1 / _MOST_ZOOM), _MOST_ZOOM))

    def _save(self) -> None:
        """Finish the present view at full size, and write it to the first free name."""
        glfw.set_window_title(self._window.handle, f"{self._window._title} | saving")
        self._step()
        while not self._renderer.done:
            self._step()
        self._wants_picture = False
        stem = re.sub(r"[^\w-]", "", self._window._title.strip().rpartition(" ")[2])
        names = (Path(f"{stem or 'picture'}-{number}.png") for number in itertools.count(1))
        path = next(name for name in names if not name.exists())
        try:
            self._window.save(path)
            print("saved", path.resolve(), flush=True)
        except OSError as error:
            log.warning("%s", error)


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
    check_scene(draw, camera, 0, samples, filter, light)
    count = itertools.count() if frames is None else range(checks.count("frames", frames, 2**62))
    floor = None if floor is None else checks.number("floor", floor)
    adjustments = Adjustments(int(samples), floor)
    new_renderer = partial(
        ProgressiveRenderer,
        window,
        colors=colors,
        filter=filter,
        light=light,
        exposure=exposure,
        filmic=filmic,
    )
    with window._current(), _Viewer(window, camera, adjustments, draw, new_renderer) as viewer:
        print(KEYS, flush=True)
        viewer.playing = play
        for _ in count:
            if window.should_close:
                break
            viewer.frame()
        return viewer.camera()
