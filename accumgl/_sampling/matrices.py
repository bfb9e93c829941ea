"""Camera matrices. They are float32 and as on paper, so GL wants `matrix.T`."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Matrix = NDArray[np.float32]


def _is_glm(matrix: object) -> bool:
    return type(matrix).__module__.partition(".")[0] in ("glm", "pyglm")


def rows(name: str, matrix: Any) -> NDArray[np.float64]:
    result = np.array(matrix.to_list(), float).T if _is_glm(matrix) else np.array(matrix, float)
    if result.shape != (4, 4):
        raise ValueError(f"{name} must be a 4x4 matrix, but its shape is {result.shape}")
    # Transposed, a perspective's -1 leaves the last row, and a translation enters it.
    perspective = result[3, 3] == 0 and result[2, 3] == -1 != result[3, 2]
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
    if not (0 < fovy < 180 and aspect > 0 and 0 < near < far):
        raise ValueError("a perspective needs 0 < fovy < 180, aspect > 0 and 0 < near < far")
    scale = 1 / math.tan(math.radians(fovy) / 2)
    matrix = np.diag([scale / aspect, scale, (far + near) / (near - far), 0])
    matrix[2, 3], matrix[3, 2] = 2 * far * near / (near - far), -1
    return matrix.astype(np.float32)


def orthographic(
    left: float, right: float, bottom: float, top: float, near: float, far: float
) -> Matrix:
    """A parallel projection, with the arguments of glOrtho."""
    low, high = np.array([left, bottom, -near]), np.array([right, top, -far])
    if (low == high).any():
        raise ValueError("an orthographic projection needs opposite planes that differ")
    matrix = np.diag([*(2 / (high - low)), 1])
    matrix[:3, 3] = (low + high) / (low - high)
    return matrix.astype(np.float32)


def look_at(eye: ArrayLike, target: ArrayLike, up: ArrayLike = (0, 1, 0)) -> Matrix:
    """The view from `eye` towards `target`."""
    position = np.array(eye, float)
    back = position - np.array(target, float)
    right = np.cross(np.array(up, float), back)
    if not right.any():
        raise ValueError("look_at needs a target away from the eye, and not straight along `up`")
    axes = np.array([right, np.cross(back, right), back])
    matrix = np.identity(4)
    matrix[:3, :3] = axes / np.linalg.norm(axes, axis=1, keepdims=True)
    matrix[:3, 3] = -matrix[:3, :3] @ position
    return matrix.astype(np.float32)
