"""What a step is asked to show, and how that differs from the step before."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from accumgl._effects.rendering.camera import AnyCamera, Camera, at, focus_distance, matrices
from accumgl._effects.sampling.lens import through_lens
from accumgl._host.box import Size

_STILL_PIXELS = 0.1


class View(NamedTuple):
    camera: AnyCamera
    size: Size
    time: float
    opening: Camera
    closing: Camera
    """The camera at the two ends of the shutter. A function is known by these."""

    @classmethod
    def of(cls, camera: AnyCamera, size: Size, time: float) -> "View":
        opening = at(camera, time)
        closing = at(camera, time + opening.shutter) if opening.shutter else opening
        return cls(camera, size, time, opening, closing)

    @property
    def shutter(self) -> float:
        return self.opening.shutter

    @property
    def end(self) -> float:
        """When the shutter closes."""
        return self.time + self.shutter

    def looks_like(self, other: "View") -> bool:
        """Whether it is within a tenth of a pixel. A damped camera never quite comes to rest."""
        if (self.size, self.time) != (other.size, other.time):
            return False
        pairs = (self.opening, other.opening), (self.closing, other.closing)
        return all(a == b or _pixels_apart(a, b, self.size) <= _STILL_PIXELS for a, b in pairs)

    def camera_at(self, moment: float, previous: "View | None") -> Camera:
        """A plain camera moves from the previous view's, and arrives as the shutter closes."""
        if callable(self.camera) or not previous or self.end <= previous.end:
            return at(self.camera, moment)
        share = (moment - previous.end) / (self.end - previous.end)
        return between(previous.closing, self.closing, share)


def between(first: Camera, second: Camera, share: float) -> Camera:
    """The camera that has come `share` of the way."""
    if share >= 1 or first == second or (first.height is None) != (second.height is None):
        return second

    def mix(start: Any, end: Any) -> Any:
        return (start + max(share, 0) * np.subtract(end, start)).tolist()

    # Only a target's direction counts, so both are taken at one distance.
    reach = math.dist(second.eye, second.target) / math.dist(first.eye, first.target)
    first_target = first.eye + reach * np.subtract(first.target, first.eye)
    try:
        return replace(
            second,
            eye=tuple(mix(first.eye, second.eye)),
            target=tuple(mix(first_target, second.target)),
            up=tuple(mix(first.up, second.up)),
            fov=mix(first.fov, second.fov),
            height=second.height and mix(first.height, second.height),
            focus=mix(focus_distance(first), focus_distance(second)),
            aperture=mix(first.aperture, second.aperture),
        )
    except ValueError:  # half-way through a turn of 180 degrees it has no direction
        return second


def _pixels_apart(first: Camera, second: Camera, size: Size) -> float:
    """How far a point moves at most, of those from the subject's distance to the horizon."""
    if any(getattr(first, name) != getattr(second, name) for name in ("shutter", "blades")):
        return math.inf
    if not np.allclose((first.near, first.far), (second.near, second.far), rtol=1e-3, atol=0):
        return math.inf
    points = _points_in_view(first, size)
    moves = [
        _on_screen(points, first, size, side) - _on_screen(points, second, size, side)
        for side in (-1, 1)
    ]
    return float(np.linalg.norm(moves, axis=1).max())


def _points_in_view(camera: Camera, size: Size) -> Any:
    """The corners and the middle of the picture at two distances, as columns in the world."""
    projection, view = np.reshape(matrices(camera, size), (2, 4, 4))
    subject = min(focus_distance(camera), math.dist(camera.eye, camera.target))
    ahead = 1 if projection[3, 2] > 0 else -1
    points = []
    for distance in subject, min(camera.far, 100 * subject):
        _, _, z, w = projection @ (0, 0, ahead * distance, 1)
        points += [(x * w, y * w, z, w) for x, y in ((0, 0), (-1, -1), (-1, 1), (1, -1), (1, 1))]
    return np.linalg.solve(projection @ view, np.transpose(points))


def _on_screen(points: Any, camera: Camera, size: Size, side: int) -> Any:
    """In pixels, as one side of the lens sees them."""
    lens = side * camera.aperture / 2, 0
    values = through_lens(*matrices(camera, size), lens, focus_distance(camera), (0, 0))
    projection, view = np.reshape(values, (2, 4, 4))
    clip = projection @ view @ points
    with np.errstate(divide="ignore", invalid="ignore"):
        return clip[:2] / clip[3] * np.reshape(size, (2, 1)) / 2
