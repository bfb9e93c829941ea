"""What a demo is."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import moderngl
import numpy as np
from numpy.typing import NDArray

import accumgl

from ._film import Film

Matrix = NDArray[np.float32]


@dataclass(frozen=True)
class Shot:
    """Everything that a picture depends on. The camera orbits `target`; angles are in degrees."""

    target: tuple[float, float, float] = (0, 0, 0)
    yaw: float = 0
    pitch: float = 20
    distance: float = 10
    fov: float = 30
    focus: float = 10
    aperture: float = 1
    shutter: float = 0.05
    """In seconds."""
    samples: int = 64
    effect: bool = True
    time: float = 0
    """In loops of the animation."""

    def camera(self, size: tuple[int, int], sway: float = 0) -> tuple[Matrix, Matrix]:
        """The projection and the view, which swings by `sway` degrees over a loop."""
        yaw = math.radians(self.yaw + sway * math.sin(math.tau * self.time))
        pitch = math.radians(self.pitch)
        away = np.array([math.sin(yaw), math.tan(pitch), math.cos(yaw)]) * math.cos(pitch)
        return (
            accumgl.perspective(self.fov, size[0] / size[1], 0.5, 600),
            accumgl.look_at(self.distance * away + self.target, self.target),
        )


class Demo(ABC):
    shot: ClassVar[Shot]
    """The opening view."""
    controls: ClassVar[tuple[str, ...]] = ()
    """The settings of a shot that matter to it."""
    period: ClassVar[float] = 4.0
    """The seconds in a loop."""
    plays = False
    """Its window opens with time running."""

    @abstractmethod
    def __init__(self, ctx: moderngl.Context) -> None: ...

    @abstractmethod
    def expose(self, shot: Shot, film: Film) -> Iterator[float]:
        """Accumulate a picture. After each step, yield the RETURN value that shows it so far."""

    def develop(self, film: Film, gain: float) -> None:
        film.buffer.resolve(film.negative, gain)
