"""GLU's quadrics. As in libGLU, a call with an impossible argument does nothing."""

import math
from typing import Any

from accumgl._porting.facade.conventions.arguments import numbers, to_int
from accumgl._porting.facade.drawing.shapes import shape
from accumgl._porting.facade.geometry import quadrics
from accumgl._porting.facade.geometry.quadrics import Style
from accumgl._porting.facade.state import Action, State
from accumgl._porting.facade.table import deferred, plain_function

_MAX_DIVISIONS = 239  # libGLU's limit


@plain_function("gluNewQuadric")
class Quadric:
    """How the shapes that are drawn with it look."""

    style = Style()


@plain_function("gluDeleteQuadric")
def delete(quadric: Quadric) -> None:
    """A quadric holds nothing that Python does not free."""
    _style(quadric)


def _style(quadric: Quadric) -> Style:
    if not isinstance(quadric, Quadric):
        raise TypeError(f"expected a quadric from accumgl.glu.gluNewQuadric, not {quadric!r}")
    return quadric.style


def _register_setter(name: str, field: str, choices: range) -> None:
    @plain_function(name)
    def choose(quadric: Quadric, value: Any) -> None:
        """Set how a quadric's shapes are drawn."""
        style = _style(quadric)
        if (choice := to_int(value)) in choices:
            quadric.style = style._replace(**{field: choice})  # type: ignore[arg-type]


_register_setter("gluQuadricDrawStyle", "drawing", quadrics.DRAWINGS)
_register_setter("gluQuadricNormals", "normals", quadrics.NORMALS)
_register_setter("gluQuadricOrientation", "orientation", quadrics.ORIENTATIONS)
_register_setter("gluQuadricTexture", "textured", range(256))


def _counts(slices: int, rings: int, *lengths: float) -> tuple[int, ...]:
    """Empty if the shape is impossible."""
    counts = min(int(slices), _MAX_DIVISIONS), min(int(rings), _MAX_DIVISIONS)
    for length in lengths:
        if not 0 <= length < math.inf:
            return ()
    return counts if counts[0] >= 2 and counts[1] >= 1 else ()


def _nothing(state: State) -> None:
    pass


@deferred("gluSphere")
def sphere(state: State, quadric: Quadric, radius: float, slices: int, stacks: int) -> Action:
    """Draw a sphere about the origin."""
    if counts := _counts(slices, stacks, size := float(radius)):
        return shape(state, size, quadrics.sphere, _style(quadric), *counts, keeps_attributes=True)
    return _nothing


@deferred("gluCylinder")
def cylinder(
    state: State, quadric: Quadric, base: float, top: float, height: float, slices: int, stacks: int
) -> Action:
    """Draw a cylinder or cone along the z axis."""
    base, top, height = sizes = numbers((base, top, height), 3)
    if (counts := _counts(slices, stacks, *sizes)) and (height or base != top):
        return shape(
            state, 1.0, quadrics.cylinder, _style(quadric), *sizes, *counts, keeps_attributes=True
        )
    return _nothing


@deferred("gluDisk", "gluPartialDisk")
def disk(
    state: State,
    quadric: Quadric,
    inner: float,
    outer: float,
    slices: int,
    loops: int,
    start: float = 0,
    sweep: float = 360,
) -> Action:
    """Draw a disk or ring, or a sector of one, in the plane z = 0."""
    inner, outer, *angles = numbers((inner, outer, start, sweep), 4)
    if (counts := _counts(slices, loops, inner, outer - inner)) and outer:
        parameters = _style(quadric), inner, outer, *counts, *angles
        return shape(state, 1.0, quadrics.disk, *parameters, keeps_attributes=True)
    return _nothing
