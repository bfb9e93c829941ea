"""GLU's matrix and mipmap helpers. libGLU's own would call the driver instead of the facade."""

import math
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import current
from accumgl._host.driver import gl
from accumgl._porting.facade import matrix
from accumgl._porting.facade.commands import matrices, texturing
from accumgl._porting.facade.conventions import arguments, images
from accumgl._porting.facade.conventions.binding import GLU_NAMES, constant
from accumgl._porting.facade.drawing.textures import upload
from accumgl._porting.facade.state import Action, State
from accumgl._porting.facade.table import command, deferred, plain_function

_ERRORS = {
    GL.NO_ERROR: b"no error",
    GL.INVALID_ENUM: b"invalid enumerant",
    GL.INVALID_VALUE: b"invalid value",
    GL.INVALID_OPERATION: b"invalid operation",
    GL.STACK_OVERFLOW: b"stack overflow",
    GL.STACK_UNDERFLOW: b"stack underflow",
    GL.OUT_OF_MEMORY: b"out of memory",
    GL.INVALID_FRAMEBUFFER_OPERATION: b"invalid framebuffer operation",
}
_ERRORS |= {
    GLU_NAMES["GLU_" + name]: _ERRORS[constant(name)]
    for name in ("INVALID_ENUM", "INVALID_VALUE", "INVALID_OPERATION", "OUT_OF_MEMORY")
}


@plain_function("gluErrorString")
def error_string(error: int) -> bytes | None:
    """Describe an error code."""
    return _ERRORS.get(error)


@command("gluPerspective")
def perspective(state: State, *args: float) -> None:
    """Multiply by a perspective projection, with `fovy` in degrees."""
    fovy, aspect, near, far = arguments.numbers(args, 4)
    slope = math.tan(math.radians(fovy) / 2)
    if slope and aspect and near != far:  # otherwise GLU leaves the matrix alone
        rows = np.diag([1 / slope / aspect, 1 / slope, (far + near) / (near - far), 0])
        rows[2, 3] = 2 * far * near / (near - far)
        rows[3, 2] = -1
        matrices.multiply(state, matrix.from_rows(rows))


@command("gluOrtho2D")
def ortho_2d(state: State, left: float, right: float, bottom: float, top: float) -> None:
    """Multiply by a flat parallel projection."""
    matrices.ortho(state, left, right, bottom, top, -1, 1)


@command("gluLookAt")
def look_at(state: State, *args: float) -> None:
    """Multiply by the view from an eye towards a centre."""
    eye, center, up = np.reshape(arguments.numbers(args, 9), (3, 3))
    ahead = _unit(center - eye)
    side = _unit(np.cross(ahead, up))
    rows = np.identity(4)
    rows[:3, :3] = side, np.cross(side, ahead), -ahead
    matrices.multiply(state, matrix.translated(matrix.from_rows(rows), *(-eye).tolist()))


def _unit(vector: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(vector / (math.hypot(*vector) or 1.0))


def _camera(model: Any, proj: Any, view: Any) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The whole matrix, and the corner and size of the window's box. None means the current one."""
    if model is None or proj is None or view is None:
        state = current().part(State)
        model = state.modelview[-1] if model is None else model
        proj = state.projection[-1] if proj is None else proj
        view = state.host.integers(GL.VIEWPORT, 4) if view is None else view
    combined = matrix.multiply(arguments.numbers(proj, 16), arguments.numbers(model, 16))
    x, y, width, height = arguments.numbers(view, 4, "i")
    return matrix.to_rows(combined), np.array([x, y, 0]), np.array([width, height, 1])


def _divided(point: NDArray[Any]) -> NDArray[Any]:
    if not point[3]:
        raise ValueError("the projection failed: the point lies in the plane of the eye")
    return point[:3] / point[3]  # type: ignore[no-any-return]


@plain_function("gluProject")
def project(
    objX: float, objY: float, objZ: float, model: Any = None, proj: Any = None, view: Any = None
) -> tuple[float, ...]:
    """From object to window coordinates."""
    combined, corner, size = _camera(model, proj, view)
    return tuple((corner + size * (_divided(combined @ [objX, objY, objZ, 1]) + 1) / 2).tolist())


@plain_function("gluUnProject")
def unproject(
    winX: float, winY: float, winZ: float, model: Any = None, proj: Any = None, view: Any = None
) -> tuple[float, ...]:
    """From window to object coordinates."""
    combined, corner, size = _camera(model, proj, view)
    device = (np.array([winX, winY, winZ], float) - corner) / size * 2 - 1
    return tuple(_divided(np.linalg.solve(combined, [*device, 1])).tolist())


def _power_of_two(length: int, limit: int) -> int:
    """GLU rounds up from three times a power of two."""
    power = 1 << length.bit_length() - 1
    return min(limit, power * 2 if length > 1 and 2 * length >= 3 * power else power)


def _box_filtered(image: NDArray[Any], rows: int) -> NDArray[Any]:
    """The image with `rows` rows, each the mean of the area that it covers."""
    old = len(image)
    if old == rows:
        return image
    edges = np.arange(rows + 1) * old / rows
    result = np.empty((rows, *image.shape[1:]), image.dtype)
    for row, (low, high) in enumerate(pairwise(edges)):
        first = int(low)
        end = min(math.ceil(high), old)
        shares = np.diff(np.arange(first, end + 1).clip(low, high)) / (high - low)
        mean = np.tensordot(shares, image[first:end], 1)
        result[row] = mean if image.dtype.kind == "f" else np.floor(mean + 0.5)
    return result


@deferred("gluBuild2DMipmaps")
def build_mipmaps(
    state: State,
    target: int,
    internal: int,
    width: int,
    height: int,
    format: int,
    type: int,
    data: Any,
) -> Action:
    """Scale an image to powers of two and load it with all its mipmaps."""
    try:
        images.require_plain("gluBuild2DMipmaps", format, type)
    except GLError:  # GLU returns its errors
        return lambda state: int(GLU_NAMES["GLU_INVALID_ENUM"])
    if min(width, height) < 1:
        return lambda state: int(GLU_NAMES["GLU_INVALID_VALUE"])
    level = images.unpack(state.context, int(width), int(height), format, type, data)
    limit = state.context.features.max_size
    height, width = (_power_of_two(length, limit) for length in level.shape[:2])
    levels = []
    for shift in range(max(width, height).bit_length()):
        level = _box_filtered(level, max(height >> shift, 1)).swapaxes(0, 1)
        level = _box_filtered(level, max(width >> shift, 1)).swapaxes(0, 1)
        levels.append(level := np.ascontiguousarray(level))

    def load(state: State, index: int, storage: int) -> None:
        rows, columns, _ = levels[index].shape
        head = target, index, storage, columns, rows, 0
        upload(state, gl.TexImage2D, *head, image=levels[index])

    def build(state: State) -> int:
        for index in range(len(levels)):
            texturing.define(state, target, index, internal, partial(load, state, index))
        return 0

    return build
