"""One loop for antialiasing, depth of field, motion blur and soft shadows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from accumgl import _checks as checks
from accumgl._effects.sampling import matrices, relax, sobol, warps
from accumgl._effects.sampling.lens import through_lens
from accumgl._settings import MAX_SAMPLES

Point = tuple[float, float]


@dataclass(frozen=True)
class Sample:
    """Where and when one of a picture's passes is taken."""

    weight: float
    """The value to accumulate it with."""
    offset: Point
    """How far the picture moves, in pixels right and up."""
    lens: Point
    """A point of the lens, within the unit circle."""
    time: float
    """A moment from 0, when the shutter opens, to 1."""
    light: Point
    """A point of an area light that spans -1 to 1."""

    def camera(
        self,
        projection: Any,
        view: Any,
        size: Sequence[float],
        *,
        focus: float | None = None,
        aperture: float = 0.0,
    ) -> tuple[Any, Any]:
        """This sample's projection and view matrices, for a viewport of `size` pixels.

        The lens has the diameter `aperture`, and the plane at distance `focus` stays still.
        The projection may be perspective or orthographic. numpy matrices are row-major,
        applied as `M @ v`, and come back as float32; PyGLM's come back as PyGLM's.
        """
        checks.reals(aperture=aperture, focus=focus or 0)
        if np.shape(size) != (2,) or not min(size) > 0:
            raise ValueError(f"size must be the viewport's (width, height) in pixels, not {size!r}")
        if not 0 <= aperture < math.inf:
            raise ValueError(f"aperture must be a finite diameter, 0 or more, not {aperture!r}")
        if aperture and not (focus is not None and focus > 0):
            raise ValueError(f"with an aperture, focus must be a positive distance, not {focus!r}")
        values = through_lens(
            matrices.rows("projection", projection).ravel().tolist(),
            matrices.rows("view", view).ravel().tolist(),
            (self.lens[0] * aperture / 2, self.lens[1] * aperture / 2),
            focus or 1,
            (2 * self.offset[0] / size[0], 2 * self.offset[1] / size[1]),
        )
        new_projection, new_view = np.reshape(values, (2, 4, 4))
        return matrices.like(projection, new_projection), matrices.like(view, new_view)


def samples(
    n: int,
    *,
    filter: Literal["box", "tent", "gaussian"] = "box",
    blades: int = 0,
    rotation: float = 0.0,
    light: Literal["square", "disc"] = "square",
    progressive: bool = True,
) -> list[Sample]:
    """`n` samples whose weights sum to 1. They are always the same, and any prefix is well spread.

    The lens is a disc, or a polygon with `blades` sides that is turned by `rotation` degrees.
    With `progressive=False`, all `n` together are more even, and a prefix a little less.
    """
    n = checks.count("n", n, MAX_SAMPLES)
    checks.blades(blades)
    checks.finite(rotation, "rotation")
    for name, choice, choices in ("filter", filter, warps.FILTERS), ("light", light, warps.LIGHTS):
        if not isinstance(choice, str) or choice not in choices:
            raise ValueError(f"{name} must be one of {', '.join(choices)}, not {choice!r}")
    lens, time, offset, lamp = np.split(sobol.points(n), [2, 3, 5], axis=1)
    lens = warps.polygon(lens, blades, rotation) if blades else warps.disc(lens)
    effects = [warps.FILTERS[filter](offset), lens, time - 0.5, warps.LIGHTS[light](lamp)]
    if not progressive and n > 1:
        even = [
            warps.FILTERS[filter]((relax.square(n) + 1) / 2),
            warps.disc_to_polygon(relax.disc(n), blades, rotation) if blades else relax.disc(n),
            (np.arange(n)[:, None] + 0.5) / n - 0.5,
            relax.disc(n) if light == "disc" else relax.square(n),
        ]
        effects = relax.in_place_of(effects, even)
    table = np.hstack(effects) + np.array([0, 0, 0, 0, 0.5, 0, 0])
    return [Sample(1 / n, (x, y), (u, v), t, (p, q)) for x, y, u, v, t, p, q in table.tolist()]
