"""How the keys and the mouse change the camera in `show`."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from accumgl._effects.rendering.camera import Camera, focus_distance

KEYS = """\
drag, scroll   orbit, zoom
right drag     pan; so do Shift and the middle button
click          focus there
Up, Down       focus farther, nearer
Right, Left    aperture wider, narrower
L, K           light wider, narrower
X, Z           shutter longer, shorter
M, N           more, fewer samples
E              effect on or off
R              reset the view
Space          pause or play
S              save a picture, with all its samples
Esc, Q         quit"""

_STEEPEST = math.radians(89)
_CLEARANCE = math.radians(3)  # of the eye above the floor, as seen from the target


@dataclass(frozen=True)
class Adjustments:
    """Changes to any camera. Angles are in radians, and None keeps the camera's own value."""

    samples: int
    floor: float | None
    yaw: float = 0
    pitch: float = 0
    zoom: float = 1
    pan: tuple[float, ...] = (0, 0, 0)
    focus: float | None = None
    """From where the eye is without the zoom, so that zooming keeps the same things sharp."""
    aperture: float | None = None
    shutter: float | None = None
    light: float = 1
    effect: bool = True

    def of(self, camera: Camera) -> Camera:
        focus = focus_distance(camera) if self.focus is None else self.focus
        focus = max(focus + self._retreat(camera), 1e-6)
        camera = self._panned(camera)
        aperture = camera.aperture if self.aperture is None else self.aperture
        shutter = camera.shutter if self.shutter is None else self.shutter
        has_moved = (self.yaw, self.pitch, self.zoom) != (0, 0, 1)
        return replace(
            camera,
            eye=self._orbit(camera) if has_moved else camera.eye,
            height=camera.height and camera.height * self.zoom,
            focus=focus,
            aperture=aperture if self.effect else 0,
            shutter=shutter if self.effect else 0,
        )

    def _retreat(self, camera: Camera) -> float:
        """How far the zoom has moved the eye back."""
        return (self.zoom - 1) * math.dist(camera.eye, camera.target)

    def focused(self, camera: Camera, distance: float) -> "Adjustments":
        return replace(self, focus=distance - self._retreat(camera))

    def orbited(self, camera: Camera, yaw: float, pitch: float) -> "Adjustments":
        start = _elevation(camera)
        elevation = self._allowed(self._panned(camera), start + self.pitch + pitch)
        return replace(self, yaw=self.yaw + yaw, pitch=elevation - start)

    def panned(self, camera: Camera, right: float, up: float) -> "Adjustments":
        """Move the scene at the target by those shares of the window's height."""
        now = self.of(camera)
        away = np.subtract(now.eye, now.target)
        height = now.height or 2 * math.hypot(*away) * math.tan(math.radians(now.fov) / 2)
        side = _unit(np.cross(now.up, away))
        step = -height * (right * side + up * _unit(np.cross(away, side)))
        if self.floor is not None:  # slide along the floor instead of going below it
            vertical = _unit(now.up)
            room = max(float(vertical @ now.eye) - self.floor - _CLEARANCE * math.hypot(*away), 0)
            step -= vertical * min(float(vertical @ step) + room, 0)
        return replace(self, pan=tuple((self.pan + step).tolist()))

    def _panned(self, camera: Camera) -> Camera:
        if not any(self.pan):
            return camera
        eye, target = np.add([camera.eye, camera.target], self.pan)
        return replace(camera, eye=eye, target=target)

    def _allowed(self, camera: Camera, elevation: float) -> float:
        lowest = -_STEEPEST
        if self.floor is not None:
            drop = self.floor - float(np.dot(camera.target, _unit(camera.up)))
            reach = self.zoom * math.dist(camera.eye, camera.target)
            lowest = math.asin(min(max(drop / reach, -1), 1)) + _CLEARANCE
        return min(max(elevation, lowest), _STEEPEST)

    def _orbit(self, camera: Camera) -> tuple[float, ...]:
        up = _unit(camera.up)
        away = np.subtract(camera.eye, camera.target)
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
