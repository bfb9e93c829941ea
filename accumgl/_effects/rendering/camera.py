"""Where a picture is taken from, and through what lens.

A moving camera is built anew for every sample, so this avoids numpy, which is slow on vectors of
three numbers.
"""

import math
from array import array
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from accumgl import _checks as checks
from accumgl._effects.sampling.lens import FlatMatrix, cross, difference, view_from
from accumgl._effects.sampling.matrices import rows
from accumgl._host.box import Size

Vector = tuple[float, ...]

_LENS_FIELDS = "focus", "aperture", "blades", "shutter"
_FARTHEST = 1e30  # stands for a far plane at infinity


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
    """The distance of the plane that is sharp. By default it is that of the target."""
    aperture: float = 0
    """The diameter of the lens."""
    blades: int = 0
    """The sides of the lens, or 0 for a round one."""
    shutter: float = 0
    """In seconds."""
    _given: "_GivenMatrices | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        fields = vars(self)  # the class is frozen, and numpy's scalars must become Python's
        for name in "eye", "target", "up":
            fields[name] = _point(name, fields[name])
        for name in "fov", "near", "far":
            fields[name] = checks.number(name, fields[name])
        for name in "shutter", "aperture":
            fields[name] = checks.number(name, fields[name], 0)
        for name in "height", "focus":
            if (value := fields[name]) is not None:
                fields[name] = checks.number(name, value)
                if not value > 0:
                    raise ValueError(f"{name} must be a positive length, not {value!r}")
        fields["blades"] = checks.blades(self.blades)

        ahead = difference(self.target, self.eye)
        if not any(ahead):
            raise ValueError("the camera has no direction: move `target` away from `eye`")
        if math.hypot(*cross(ahead, self.up)) <= 1e-9 * math.hypot(*ahead):
            raise ValueError("the camera looks straight along `up`: give it another `up`")
        if not 0 < self.fov < 180:
            raise ValueError(f"fov must be between 0 and 180 degrees, not {self.fov!r}")
        near, far = self.near, self.far
        if near >= far or (near <= 0 and self.height is None):
            raise ValueError(f"near and far must have 0 < near < far, not {near:g} and {far:g}")
        if self._given and (near, far) != self._given.depth_range:
            raise ValueError("near and far come from this camera's matrix: give it a new one")

    @classmethod
    def from_matrices(cls, projection: Any, view: Any, **lens: Any) -> "Camera":
        """A camera with your own matrices, which may be off-centre or orthographic.

        They are PyGLM's, or numpy's in row-major order. `lens` takes `focus`, `aperture`,
        `blades` and `shutter`. The projection is used as it is, whatever the picture's size.
        A perspective that has the view multiplied in may come with the identity as `view`.
        """
        if unknown := lens.keys() - set(_LENS_FIELDS):
            allowed = ", ".join(_LENS_FIELDS)
            raise TypeError(f"from_matrices takes only {allowed}: the matrices set {min(unknown)}")
        projection = _invertible("projection", projection)
        view = _invertible("view", view)
        if abs(view[3] - (0, 0, 0, 1)).max() > 1e-5:
            raise ValueError("view has a perspective in it: the projection comes first, then view")
        if lens.get("focus") is None and checks.number("aperture", lens.get("aperture", 0)):
            raise ValueError("a camera from matrices has no target: with an aperture, give a focus")
        fixed_view = None
        if _has_perspective_and_view(projection):
            fixed_view = tuple(view.flat)
            projection, inner_view = _split(projection)
            view = inner_view @ view
        elif lens.get("aperture") and projection[2, :2].any() and projection[:2, 2].any():
            raise ValueError(
                "projection has a view multiplied in, and an orthographic one does not tell where "
                "the eye is: give the two apart, with the matrix from the world to the eye as view"
            )

        # The target is what `show` orbits: the point in focus, or else the nearest to the origin.
        ahead = 1.0 if projection[3, 2] > 0 else -1.0
        distance = checks.number("focus", lens.get("focus") or 0) or ahead * view[2, 3]
        to_world = np.linalg.inv(view)
        eye = to_world[:3, 3]
        up = to_world[:3, 1]
        target = eye + ahead * (distance if distance > 1e-3 else 1) * to_world[:3, 2]
        plain_view = view_from(eye.tolist(), target.tolist(), up.tolist())
        correction = view @ np.linalg.inv(np.reshape(plain_view, (4, 4)))

        is_parallel = not projection[3, :3].any()
        zoom = math.hypot(*projection[1, :2]) / (abs(projection[3, 2]) if fixed_view else 1)
        near, far = _depth_range(projection, is_parallel)
        given = _GivenMatrices(
            tuple(projection.flat), tuple(correction.flat), zoom, (near, far), fixed_view
        )
        if is_parallel:
            extent = {"height": 2 / zoom}
        else:
            extent = {"fov": 2 * math.degrees(math.atan2(1, zoom))}
        fields: dict[str, Any] = {"up": up, "near": near, "far": far, **extent, **lens}
        return cls(tuple(eye), tuple(target), _given=given, **fields)


@dataclass(frozen=True)
class _GivenMatrices:
    """What `from_matrices` keeps beyond the public fields, which may still be changed."""

    projection: FlatMatrix
    view_correction: FlatMatrix
    """Any scale or mirroring: the view is this times the one that eye, target and up give."""
    zoom: float
    depth_range: tuple[float, float]
    fixed_view: FlatMatrix | None = None
    """The view that came with a combined matrix. Shots keep it, and move in their projection."""


AnyCamera = Camera | Callable[[float], Camera]
"""A function from seconds to a Camera is one that moves."""


def at(camera: AnyCamera, time: float) -> Camera:
    result = camera(time) if callable(camera) else camera
    if not isinstance(result, Camera):
        raise TypeError(
            f"the camera must be a Camera, or a function that gives one, not {result!r}"
        )
    return result


def focus_distance(camera: Camera) -> float:
    return camera.focus or math.dist(camera.eye, camera.target)


def matrices(camera: Camera, size: Size) -> tuple[FlatMatrix, FlatMatrix]:
    """The projection and the view through the middle of the lens, rounded to float32."""
    view = view_from(camera.eye, camera.target, camera.up)
    near = camera.near
    far = camera.far
    height = camera.height
    zoom = 2 / height if height else 1 / math.tan(math.radians(camera.fov) / 2)
    if given := camera._given:
        factor = zoom / given.zoom
        projection = [*(factor * value for value in given.projection[:8]), *given.projection[8:]]
        view = tuple((np.reshape(given.view_correction, (4, 4)) @ np.reshape(view, (4, 4))).flat)
    else:
        middle = (far + near) / (near - far)
        if height:
            depth_rows = 0, 0, 2 / (near - far), middle, 0, 0, 0, 1
        else:
            depth_rows = 0, 0, middle, 2 * far * near / (near - far), 0, 0, -1, 0
        projection = [zoom / (size[0] / size[1]), 0, 0, 0, 0, zoom, 0, 0, *depth_rows]
    return array("f", projection).tolist(), array("f", view).tolist()


def _point(name: str, value: Any) -> Vector:
    if not (type(value) is tuple and len(value) == 3) and np.shape(value) != (3,):
        raise ValueError(f"{name} must be (x, y, z), not {value!r}")
    what = "each part of " + name
    x, y, z = value
    return checks.number(what, x), checks.number(what, y), checks.number(what, z)


def _invertible(name: str, matrix: Any) -> Any:
    result = rows(name, matrix)
    if not (abs(result) < _FARTHEST).all() or not np.linalg.det(result):
        raise ValueError(f"{name} must be a finite matrix that has an inverse")
    return result


def _has_perspective_and_view(projection: Any) -> bool:
    """In a plain perspective, w depends on z alone."""
    x, y, z, constant = projection[3].tolist()
    return any((x, y, z)) and any((x, y, constant))


def _split(combined: Any) -> tuple[Any, Any]:
    """A perspective and a view with no scale, whose product is `combined`."""
    planes = combined[[0, 1, 3]]  # they meet in the eye
    hint = "give the two apart, with the matrix from the world to the eye as view"
    if abs(np.linalg.det(planes[:, :3])) < 1e-12 * np.linalg.norm(planes[:, :3], axis=1).prod():
        raise ValueError(f"projection is no perspective, with or without a view: {hint}")
    eye = np.linalg.solve(planes[:, :3], -planes[:, 3])
    target = eye + planes[2, :3]
    view = np.reshape(view_from(eye.tolist(), target.tolist(), planes[1, :3].tolist()), (4, 4))
    projection = combined @ np.linalg.inv(view)
    if abs(projection[2, :2]).max() > 1e-3 * abs(projection[3, 2]):
        raise ValueError(
            f"projection seems to have a view multiplied in, but is transposed or oblique: pass "
            f"projection.T, or {hint}"
        )
    projection[3, [0, 1, 3]] = 0
    return projection, view


def _depth_range(projection: Any, is_parallel: bool) -> tuple[float, float]:
    """The distances of the two planes that a projection maps to its least and greatest depth."""
    (scale, offset), (slope, constant) = projection[2:, 2:].tolist()

    def z_at(depth: float) -> float:
        divisor = scale - depth * slope
        return float((depth * constant - offset) / divisor if divisor else slope * _FARTHEST)

    if is_parallel:
        distances = [-z_at(-1), -z_at(1)]
    else:
        is_behind_eye = z_at(-1) * slope < 0  # as with reversed Z, whose depths start at 0
        distances = [abs(z_at(0 if is_behind_eye else -1)), abs(z_at(1))]
    return min(distances), max(distances)
