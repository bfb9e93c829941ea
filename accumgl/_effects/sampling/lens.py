"""The view of a camera, and of one point on its lens.

A moving camera comes here for every sample. So matrices are flat lists, multiplied out by hand:
numpy takes ten times as long for one 4x4 matrix.
"""

import math
from collections.abc import Sequence

FlatMatrix = Sequence[float]
"""16 numbers, row by row."""
Vector = Sequence[float]


def difference(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def view_from(eye: Vector, target: Vector, up: Vector) -> FlatMatrix:
    back = difference(eye, target)
    right = cross(up, back)
    result: list[float] = []
    for x, y, z in right, cross(back, right), back:
        length = math.hypot(x, y, z)
        x, y, z = x / length, y / length, z / length
        result += x, y, z, -(x * eye[0] + y * eye[1] + z * eye[2])
    return *result, 0, 0, 0, 1


def through_lens(
    projection: FlatMatrix,
    view: FlatMatrix,
    point: Vector,
    focus: float,
    shift: Vector,
    zoom: Vector = (1, 1),
) -> list[float]:
    """The projection and then the view, as seen from a point of the lens.

    The plane at the distance `focus` stays still. The picture is then moved by `shift`, in
    normalised device coordinates, and scaled by `zoom`.
    """
    p = projection
    is_left_handed = p[14] > 0  # it then looks along +z
    slope = 1 / focus if is_left_handed else -1 / focus
    x, y = point
    values = [*p, *view]
    for row in 0, 4, 8, 12:
        values[row + 2] += slope * (p[row] * x + p[row + 1] * y)
    for column in 0, 1, 2, 3:
        w = values[12 + column]
        values[column] = zoom[0] * (values[column] + shift[0] * w)
        values[4 + column] = zoom[1] * (values[4 + column] + shift[1] * w)
        values[16 + column] -= x * view[12 + column]
        values[20 + column] -= y * view[12 + column]
    return values
