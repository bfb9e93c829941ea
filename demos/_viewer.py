"""A demo in a window, refining while its view stands still."""

import itertools
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import glfw

import accumgl

from ._demo import Demo, Shot
from ._film import Film

KEYS = """\
drag, scroll   orbit, zoom
Up, Down       focus farther, nearer
Right, Left    aperture or light wider, narrower
X, Z           shutter longer, shorter
M, N           more, fewer samples
E              effect on or off
Space          pause or play
S              save a picture
Esc, Q         quit"""

# A key, the setting that it scales, and by how much.
_SCALINGS = {
    glfw.KEY_UP: ("focus", 1.06),
    glfw.KEY_DOWN: ("focus", 1 / 1.06),
    glfw.KEY_RIGHT: ("aperture", 1.25),
    glfw.KEY_LEFT: ("aperture", 0.8),
    glfw.KEY_X: ("shutter", 1.25),
    glfw.KEY_Z: ("shutter", 0.8),
}
_MAX_SAMPLES = 16384
_FRAME_SECONDS = 1 / 12  # spent on samples before events get their turn


class _Viewer:
    def __init__(self, name: str, scene: type[Demo], shot: Shot, window: accumgl.Window) -> None:
        self._name = name
        self._window = window
        self._demo = scene(window.ctx)
        self._film = Film(window)
        self._shot = shot
        self._playing = self._demo.plays
        self._exposed: Shot | None = None
        self._steps: Iterator[float] = iter(())
        self._taken = 0
        self._cursor = glfw.get_cursor_pos(window.handle)
        self._clock = time.perf_counter()
        glfw.set_key_callback(window.handle, self._on_key)
        glfw.set_cursor_pos_callback(window.handle, self._on_move)
        glfw.set_scroll_callback(window.handle, self._on_scroll)

    def frame(self) -> None:
        if self._film.size != self._window.size:
            self._film.release()
            self._film, self._exposed = Film(self._window), None
        if self._shot != self._exposed:
            self._exposed, self._taken = self._shot, 0
            self._steps = self._demo.expose(self._shot, self._film)
        if not self._refine():
            glfw.wait_events_timeout(0.05)
        self._window.swap()
        elapsed = time.perf_counter() - self._clock
        self._clock += elapsed
        glfw.set_window_title(self._window.handle, self._title(elapsed))
        if self._playing:
            self._change(time=self._shot.time + min(elapsed, 0.2) / self._demo.period)

    def _refine(self) -> bool:
        """Take samples for a moment and show the result, unless the picture is finished."""
        deadline, gain = time.perf_counter() + _FRAME_SECONDS, None
        for gain in self._steps:  # noqa: B007  (the last gain is the one to use)
            self._taken += 1
            self._window.ctx.finish()  # or a GPU would queue more than it can do in time
            if time.perf_counter() > deadline:
                break
        if gain is not None:
            self._demo.develop(self._film, gain)
            self._film.show()
        return gain is not None

    def _title(self, elapsed: float) -> str:
        shot = self._shot
        parts = [
            f"accumgl {self._name}",
            *(f"{name} {getattr(shot, name):.3g}" for name in self._demo.controls),
            f"effect {'on' if shot.effect else 'off'}",
            "playing" if self._playing else "paused",
            f"{min(self._taken, shot.samples)}/{shot.samples} samples",
            f"{1 / elapsed:.0f} fps",
        ]
        return " | ".join(parts)

    def _change(self, **settings: Any) -> None:
        self._shot = replace(self._shot, **settings)

    def _on_key(self, handle: Any, key: int, code: int, action: int, modifiers: int) -> None:
        shot = self._shot
        if action == glfw.RELEASE:
            return
        if key in _SCALINGS:
            name, factor = _SCALINGS[key]
            self._change(**{name: getattr(shot, name) * factor})
        elif key == glfw.KEY_M:
            self._change(samples=min(shot.samples * 2, _MAX_SAMPLES))
        elif key == glfw.KEY_N:
            self._change(samples=max(shot.samples // 2, 1))
        elif key == glfw.KEY_E:
            self._change(effect=not shot.effect)
        elif key == glfw.KEY_SPACE:
            self._playing = not self._playing
        elif key == glfw.KEY_S:
            self._save()
        elif key in (glfw.KEY_ESCAPE, glfw.KEY_Q):
            glfw.set_window_should_close(handle, True)

    def _on_move(self, handle: Any, x: float, y: float) -> None:
        if glfw.get_mouse_button(handle, glfw.MOUSE_BUTTON_LEFT):
            pitch = self._shot.pitch + (y - self._cursor[1]) / 4
            self._change(
                yaw=self._shot.yaw - (x - self._cursor[0]) / 4, pitch=min(max(pitch, 2), 85)
            )
        self._cursor = x, y

    def _on_scroll(self, handle: Any, x: float, y: float) -> None:
        distance = min(max(self._shot.distance * 0.9**y, 2), 60)
        self._change(distance=distance, focus=self._shot.focus * distance / self._shot.distance)

    def _save(self) -> None:
        names = (Path(f"{self._name}-{number}.png") for number in itertools.count(1))
        path = next(name for name in names if not name.exists())
        try:
            self._window.save(path)
            print("saved", path.resolve(), flush=True)
        except OSError as error:
            print(error, flush=True)


def view(
    name: str, scene: type[Demo], shot: Shot, size: tuple[int, int], frames: int | None
) -> None:
    with accumgl.window(*size, title=f"accumgl {name}") as window:
        print(KEYS, flush=True)
        viewer = _Viewer(name, scene, shot, window)
        for _ in range(frames) if frames else itertools.count():
            if window.should_close:
                break
            viewer.frame()
