"""Camera matrices. They are float32 and row-major, applied as `M @ v`, so GL wants `M.T`."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from accumgl import _checks as checks
from accumgl._effects.sampling import lens

Matrix = NDArray[np.float32]


def _is_glm(matrix: object) -> bool:
    return type(matrix).__module__.partition(".")[0] in ("glm", "pyglm")


def _numbers(name: str, values: Any) -> NDArray[np.float64]:
    try:
        return np.array(values, float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must hold numbers, not {values!r}") from None


def _point(name: str, values: Any) -> NDArray[np.float64]:
    point = _numbers(name, values)
    if point.shape not in ((), (3,)) or not (abs(point) <= 3.4e38).all():
        raise ValueError(f"{name} must be three finite numbers, not {values!r}")
    return np.broadcast_to(point, 3)


def rows(name: str, matrix: Any) -> NDArray[np.float64]:
    result = np.array(matrix.to_list(), float).T if _is_glm(matrix) else _numbers(name, matrix)
    if result.shape != (4, 4):
        raise ValueError(f"{name} must be a 4x4 matrix, but its shape is {result.shape}")
    # Detect a transposed matrix: a perspective's -1 belongs in the last row, and a translation in
    # the last column.
    has_misplaced_w = result[2, 3] == -1 and result[3, 2] != -1
    perspective = result[3, 3] == 0 and has_misplaced_w
    affine = result[3, 3] == 1 and result[3, :3].any() and not result[:3, 3].any()
    if perspective or affine:
        raise ValueError(f"{name} is transposed, as glGet and pyrr give it: pass {name}.T")
    return result


def like(original: Any, result: NDArray[np.float64]) -> Any:
    """`result` as the kind of matrix that `original` is."""
    if _is_glm(original):
        return type(original)(*result.T.ravel().tolist())
    return result.astype(np.float32)


def perspective(fovy: float, aspect: float, near: float, far: float) -> Matrix:
    """A projection with a vertical field of view of `fovy` degrees."""
    checks.reals(fovy=fovy, aspect=aspect, near=near, far=far)
    if not (1e-30 < fovy < 180 and aspect > 1e-30 and 0 < near < far < math.inf):
        raise ValueError("a perspective needs 0 < fovy < 180, aspect > 0 and 0 < near < far < inf")
    scale = 1 / math.tan(math.radians(fovy) / 2)
    matrix = np.diag([scale / aspect, scale, (far + near) / (near - far), 0])
    matrix[2, 3] = 2 * far * near / (near - far)
    matrix[3, 2] = -1
    return matrix.astype(np.float32)


def orthographic(
    left: float, right: float, bottom: float, top: float, near: float, far: float
) -> Matrix:
    """A parallel projection, with the arguments of glOrtho."""
    low = _point("left, bottom and near", (left, bottom, near)) * (1, 1, -1)
    high = _point("right, top and far", (right, top, far)) * (1, 1, -1)
    if (abs(high - low) < 1e-38).any():
        raise ValueError("an orthographic projection needs opposite planes that differ")
    matrix = np.diag([*(2 / (high - low)), 1])
    matrix[:3, 3] = (low + high) / (low - high)
    return matrix.astype(np.float32)


def look_at(eye: ArrayLike, target: ArrayLike, up: ArrayLike = (0, 1, 0)) -> Matrix:
    """The view from `eye` towards `target`."""
    points = _point("eye", eye), _point("target", target), _point("up", up)
    try:
        view = lens.view_from(*(point.tolist() for point in points))
    except ZeroDivisionError:
        raise ValueError(
            "look_at needs a target away from the eye, and not straight along `up`"
        ) from None
    return np.array(view, np.float32).reshape(4, 4)
