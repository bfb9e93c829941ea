"""Where a picture is taken from, and through what lens."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from accumgl import _checks as checks
from accumgl._host.box import Size
from accumgl._sampling.matrices import Matrix, look_at, orthographic, perspective


@dataclass(frozen=True)
class Camera:
    """With no aperture and no shutter it only antialiases. Lengths are in the scene's units."""

    eye: Sequence[float]
    target: Sequence[float] = (0, 0, 0)
    _: KW_ONLY
    up: Sequence[float] = (0, 1, 0)
    fov: float = 35
    """Vertical, in degrees."""
    height: float | None = None
    """Makes the view orthographic, and this high."""
    near: float = 0.1
    far: float = 1000
    focus: float | None = None
    """The distance of the plane that is sharp."""
    aperture: float = 0
    """The diameter of the lens."""
    blades: int = 0
    """The sides of the lens, or 0 for a round one."""
    shutter: float = 0
    """In seconds."""

    def __post_init__(self) -> None:
        for name in "eye", "target", "up":
            object.__setattr__(self, name, _point(name, getattr(self, name)))
        ahead = np.subtract(self.target, self.eye)
        if not ahead.any():
            raise ValueError("the camera has no direction: move `target` away from `eye`")
        if np.linalg.norm(np.cross(ahead, self.up)) <= 1e-9 * np.linalg.norm(ahead):
            raise ValueError("the camera looks straight along `up`: give it another `up`")
        if not 0 < checks.number("fov", self.fov) < 180:
            raise ValueError(f"fov must be between 0 and 180 degrees, not {self.fov!r}")
        for name in "height", "focus":
            if (value := getattr(self, name)) is not None and not checks.number(name, value) > 0:
                raise ValueError(f"{name} must be a positive length, not {value!r}")
        near, far = checks.number("near", self.near), checks.number("far", self.far)
        if near >= far or (near <= 0 and self.height is None):
            raise ValueError(f"near and far must have 0 < near < far, not {near:g} and {far:g}")
        checks.number("shutter", self.shutter, 0)
        if checks.number("aperture", self.aperture, 0) and self.focus is None:
            raise ValueError("an aperture needs a focus: give the distance that is to be sharp")
        checks.blades(self.blades)


AnyCamera = Camera | Callable[[float], Camera]
"""A function from seconds to a Camera is one that moves."""


def _point(name: str, value: Sequence[float]) -> tuple[float, ...]:
    if np.shape(value) != (3,):
        raise ValueError(f"{name} must be (x, y, z), not {value!r}")
    return tuple(checks.number(f"each part of {name}", part) for part in value)


def at(camera: AnyCamera, time: float) -> Camera:
    result = camera(time) if callable(camera) else camera
    if not isinstance(result, Camera):
        raise TypeError(
            f"the camera must be a Camera, or a function that gives one, not {result!r}"
        )
    return result


def matrices(camera: Camera, size: Size) -> tuple[Matrix, Matrix]:
    """The projection and the view through the middle of the lens."""
    aspect, view = size[0] / size[1], look_at(camera.eye, camera.target, camera.up)
    if camera.height is None:
        return perspective(camera.fov, aspect, camera.near, camera.far), view
    right, top = camera.height * aspect / 2, camera.height / 2
    return orthographic(-right, right, -top, top, camera.near, camera.far), view
