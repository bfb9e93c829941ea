"""What the keys and the mouse make of a window's camera."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from accumgl._rendering.camera import Camera

KEYS = """\
drag, scroll   orbit, zoom
click          focus there
Up, Down       focus farther, nearer
Right, Left    aperture wider, narrower
L, K           light wider, narrower
X, Z           shutter longer, shorter
M, N           more, fewer samples
E              effect on or off
Space          pause or play
S              save a picture
Esc, Q         quit"""

_STEEPEST = math.radians(89)


@dataclass(frozen=True)
class Adjustments:
    """They apply to a moving camera too. Angles are in radians, and None keeps the camera's own."""

    samples: int
    floor: float | None
    yaw: float = 0
    pitch: float = 0
    zoom: float = 1
    focus: float | None = None
    aperture: float | None = None
    shutter: float | None = None
    light: float = 1
    effect: bool = True

    def of(self, camera: Camera) -> Camera:
        own_focus = camera.focus or math.dist(camera.eye, camera.target)
        aperture = camera.aperture if self.aperture is None else self.aperture
        shutter = camera.shutter if self.shutter is None else self.shutter
        return replace(
            camera,
            eye=self._orbit(camera)
            if (self.yaw, self.pitch, self.zoom) != (0, 0, 1)
            else camera.eye,
            height=camera.height and camera.height * self.zoom,
            focus=(self.focus or own_focus) * self.zoom,
            aperture=aperture * self.effect,
            shutter=shutter * self.effect,
        )

    def dragged(self, camera: Camera, yaw: float, pitch: float) -> "Adjustments":
        start = _elevation(camera)
        elevation = self._allowed(camera, start + self.pitch + pitch)
        return replace(self, yaw=self.yaw + yaw, pitch=elevation - start)

    def _allowed(self, camera: Camera, elevation: float) -> float:
        lowest = -_STEEPEST
        if self.floor is not None:
            drop = self.floor - float(np.dot(camera.target, _unit(camera.up)))
            reach = self.zoom * math.dist(camera.eye, camera.target)
            lowest = math.asin(min(max(drop / reach, -1), 1)) + math.radians(3)
        return min(max(elevation, lowest), _STEEPEST)

    def _orbit(self, camera: Camera) -> tuple[float, ...]:
        up, away = _unit(camera.up), np.subtract(camera.eye, camera.target)
        side = _unit(np.cross(up, away))
        level = math.cos(self.yaw) * np.cross(side, up) + math.sin(self.yaw) * side
        elevation = self._allowed(camera, _elevation(camera) + self.pitch)
        direction = math.cos(elevation) * level + math.sin(elevation) * up
        return tuple(camera.target + direction * np.linalg.norm(away) * self.zoom)


def _unit(vector: object) -> NDArray[np.float64]:
    values = np.array(vector, float)
    return np.asarray(values / math.hypot(*values))


def _elevation(camera: Camera) -> float:
    sine = float(_unit(np.subtract(camera.eye, camera.target)) @ _unit(camera.up))
    return math.asin(min(max(sine, -1), 1))
