"""4×4 matrices as tuples in GL's column order. At this size they beat numpy."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = tuple[float, ...]

# fmt: off
IDENTITY: Matrix = (
    1.0, 0.0, 0.0, 0.0,
    0.0, 1.0, 0.0, 0.0,
    0.0, 0.0, 1.0, 0.0,
    0.0, 0.0, 0.0, 1.0,
)


def transform(m: Matrix, x: float, y: float, z: float, w: float) -> tuple[float, ...]:
    x0, x1, x2, x3, y0, y1, y2, y3, z0, z1, z2, z3, w0, w1, w2, w3 = m
    return (
        x0 * x + y0 * y + z0 * z + w0 * w,
        x1 * x + y1 * y + z1 * z + w1 * w,
        x2 * x + y2 * y + z2 * z + w2 * w,
        x3 * x + y3 * y + z3 * z + w3 * w,
    )


def multiply(a: Matrix, b: Matrix) -> Matrix:
    return (
        transform(a, *b[:4]) + transform(a, *b[4:8])
        + transform(a, *b[8:12]) + transform(a, *b[12:])
    )


def translated(m: Matrix, x: float, y: float, z: float) -> Matrix:
    return m[:12] + transform(m, x, y, z, 1.0)


def scaled(m: Matrix, x: float, y: float, z: float) -> Matrix:
    return (
        m[0] * x, m[1] * x, m[2] * x, m[3] * x,
        m[4] * y, m[5] * y, m[6] * y, m[7] * y,
        m[8] * z, m[9] * z, m[10] * z, m[11] * z,
        *m[12:],
    )


def rotated(m: Matrix, degrees: float, x: float, y: float, z: float) -> Matrix:
    length = math.hypot(x, y, z)
    if length <= 1e-4 or not math.isfinite(degrees):
        return m
    x, y, z = x / length, y / length, z / length
    angle = math.radians(degrees)
    s, c = math.sin(angle), math.cos(angle)
    k = 1 - c
    x0, x1, x2, x3, y0, y1, y2, y3, z0, z1, z2, z3 = m[:12]
    result: Matrix = ()
    for u, v, w in (
        (x * x * k + c, y * x * k + z * s, z * x * k - y * s),
        (x * y * k - z * s, y * y * k + c, z * y * k + x * s),
        (x * z * k + y * s, y * z * k - x * s, z * z * k + c),
    ):
        result += (
            x0 * u + y0 * v + z0 * w, x1 * u + y1 * v + z1 * w,
            x2 * u + y2 * v + z2 * w, x3 * u + y3 * v + z3 * w,
        )
    return result + m[12:]


def frustum(
    left: float, right: float, bottom: float, top: float, near: float, far: float
) -> Matrix:
    width, height, depth = right - left, top - bottom, far - near
    return (
        2 * near / width, 0.0, 0.0, 0.0,
        0.0, 2 * near / height, 0.0, 0.0,
        (right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0,
        0.0, 0.0, -2 * far * near / depth, 0.0,
    )


def ortho(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Matrix:
    width, height, depth = right - left, top - bottom, far - near
    return (
        2 / width, 0.0, 0.0, 0.0,
        0.0, 2 / height, 0.0, 0.0,
        0.0, 0.0, -2 / depth, 0.0,
        -(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1.0,
    )
# fmt: on


def transposed(m: Matrix) -> Matrix:
    return m[0::4] + m[1::4] + m[2::4] + m[3::4]


def from_rows(rows: NDArray[Any]) -> Matrix:
    return tuple(rows.T.ravel().tolist())


def to_rows(m: Matrix) -> NDArray[np.float64]:
    return np.array(m, dtype=float).reshape(4, 4).T


def inverted(m: Matrix) -> Matrix:
    """The identity if there is no inverse, as in Mesa."""
    try:
        return from_rows(np.linalg.inv(to_rows(m)))
    except np.linalg.LinAlgError:
        return IDENTITY


def plane_in_eye_space(modelview: Matrix, plane: tuple[float, ...]) -> tuple[float, ...]:
    return transform(transposed(inverted(modelview)), *plane)


def for_normals(m: Matrix) -> Matrix:
    """The transposed inverse, of which only the upper 3×3 is right."""
    a, b, c, p, d, e, f, q, g, h, i, r, _, _, _, w = m
    if p or q or r or not w:
        return transposed(inverted(m))
    x, y, z = e * i - f * h, f * g - d * i, d * h - e * g
    if not abs(determinant := a * x + b * y + c * z) > 1e-25:
        return IDENTITY
    k = 1 / determinant
    # fmt: off
    return (
        x * k, y * k, z * k, 0.0,
        (h * c - i * b) * k, (i * a - g * c) * k, (g * b - h * a) * k, 0.0,
        (b * f - c * e) * k, (c * d - a * f) * k, (a * e - b * d) * k, 0.0,
        0.0, 0.0, 0.0, 1.0,
    )
    # fmt: on
