"""The self-test's cases for old OpenGL, and for the pictures of a live window."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
from numpy.typing import NDArray

from accumgl._cli.selftest.case import SIZE, STEP, Case, worst
from accumgl._cli.selftest.sequences import linear_to_srgb, srgb_to_linear
from accumgl._effects.rendering.camera import Camera
from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing.progressive import ProgressiveRenderer
from accumgl._errors import GLError
from accumgl._host.context import Context
from accumgl._porting.facade import functions
from accumgl._surfaces.surface import Surface

WIDTH, HEIGHT = SIZE
_IDENTITY = np.eye(4, dtype=np.float32)
_LENS_ERROR = 0.1  # of white: the blur has only a few dozen taps


def _raise(context: Context, name: str, error: GLError) -> None:
    raise GLError(error.err, f"{name}: {error._reason}")


old = SimpleNamespace(**functions.GL_NAMESPACE | functions.reporting_to(_raise))


@contextmanager
def _in_pixels() -> Iterator[None]:
    """A black picture, in which a unit is a pixel."""
    old.glPushAttrib(old.GL_ALL_ATTRIB_BITS)
    try:
        old.glViewport(0, 0, WIDTH, HEIGHT)
        old.glClear(old.GL_COLOR_BUFFER_BIT | old.GL_DEPTH_BUFFER_BIT)
        _set_matrices(_IDENTITY, _IDENTITY)
        old.glOrtho(0, WIDTH, 0, HEIGHT, -1, 1)
        yield
    finally:
        old.glPopAttrib()


def _set_matrices(projection: NDArray[np.float32], view: NDArray[np.float32]) -> None:
    for mode, matrix in (old.GL_MODELVIEW, view), (old.GL_PROJECTION, projection):
        old.glMatrixMode(mode)
        old.glLoadMatrixf(matrix.T)


def _error(case: Case, expected: NDArray[np.float64]) -> float:
    return float(abs(case.screen()[..., :3] - expected).max() / STEP)


def lighting(case: Case) -> float:
    """Drawn at once on the left, and from a display list on the right."""
    color = np.array([0.9, 0.5, 0.2])
    with _in_pixels():
        for switch in old.GL_LIGHTING, old.GL_LIGHT0, old.GL_COLOR_MATERIAL, old.GL_DEPTH_TEST:
            old.glEnable(switch)
        old.glColor3f(*color)
        old.glNormal3f(0.8, 0, 0.6)
        old.glRectf(0, 0, WIDTH / 2, HEIGHT)
        old.glNewList(name := old.glGenLists(1), old.GL_COMPILE)
        old.glRectf(WIDTH / 2, 0, WIDTH, HEIGHT)
        old.glEndList()
        old.glCallList(name)
        old.glDeleteLists(name, 1)
    ambient, diffuse = 0.2, 0.6
    return _error(case, color * (ambient + diffuse))


def texture(case: Case) -> float:
    texels = case.random.integers(0, 256, (HEIGHT, WIDTH, 4), np.uint8)
    with _in_pixels():
        old.glBindTexture(old.GL_TEXTURE_2D, name := old.glGenTextures(1))
        for parameter in old.GL_TEXTURE_MIN_FILTER, old.GL_TEXTURE_MAG_FILTER:
            old.glTexParameteri(old.GL_TEXTURE_2D, parameter, old.GL_NEAREST)
        layout = old.GL_RGBA, old.GL_UNSIGNED_BYTE
        old.glTexImage2D(old.GL_TEXTURE_2D, 0, old.GL_RGBA8, *SIZE, 0, *layout, texels)
        old.glEnable(old.GL_TEXTURE_2D)
        old.glColor3f(1, 0.5, 0.25)
        old.glBegin(old.GL_QUADS)
        for s, t in (0, 0), (1, 0), (1, 1), (0, 1):
            old.glTexCoord2f(s, t)
            old.glVertex2f(s * WIDTH, t * HEIGHT)
        old.glEnd()
        old.glDeleteTextures([name])
    return _error(case, texels[..., :3] / 255 * (1, 0.5, 0.25))


def outline(case: Case) -> float:
    """Four pixels wide, and with no diagonal. Drivers may differ at the corners."""
    with _in_pixels():
        old.glPolygonMode(old.GL_FRONT_AND_BACK, old.GL_LINE)
        old.glLineWidth(4)
        old.glRectf(10, 10, 100, 50)
    expected = np.zeros((HEIGHT, WIDTH, 1))
    expected[8:52, 8:102] = 1
    expected[12:48, 12:98] = 0
    wrong = abs(case.screen()[..., :3] - expected)
    for x, y in (10, 10), (100, 10), (10, 50), (100, 50):
        wrong[y - 3 : y + 3, x - 3 : x + 3] = 0
    return float(wrong.max() / STEP)


def moving_picture(surface: Surface, case: Case) -> float:
    """The light grows evenly with time, so a picture has that of the middle of its shutter."""
    camera = Camera((0, 0, 1), shutter=0.4)

    def draw(shot: Shot) -> None:
        old.glClearColor(shot.time, shot.time / 2, 0.1, 1)
        old.glClear(old.GL_COLOR_BUFFER_BIT)
        old.glColor3f(0, 0, 0)
        old.glRectf(0, 0, 40, 20)  # a corner, to show that the picture is the right way round

    def error(time: float) -> float:
        renderer.step(camera, time=time)
        middle = time + camera.shutter / 2
        expected = np.full((HEIGHT, WIDTH, 4), (middle, middle / 2, 0.1, 1))
        expected[:20, :40] = 0
        return _error(case, linear_to_srgb(expected)[..., :3])

    with (
        _in_pixels(),
        ProgressiveRenderer(surface, draw, samples=16, moving_samples=8, min_scale=1) as renderer,
    ):
        errors = [error(0.1 * step) for step in range(1, 6)]
        for _ in range(renderer.samples):  # a pause, in which every step adds a sample or more
            renderer.step(camera, time=0.5)
        return worst(*errors, error(0.5))


def lens(surface: Surface, case: Case) -> float:
    """One sample of an edge that is far out of focus must be spread about as the lens would."""
    camera = Camera((0, 0, 4), focus=1, aperture=0.3, near=0.5, far=10)
    radius = camera.aperture * (1 - 1 / 4) * HEIGHT / 4 / math.tan(math.radians(camera.fov / 2))

    def draw(shot: Shot) -> None:
        _set_matrices(shot.projection, shot.view)
        old.glEnable(old.GL_DEPTH_TEST)
        for grey, side in (0, -9), (1, 9):
            old.glColor3f(grey, grey, grey)
            old.glRectf(0, -9, side, 9)

    with (
        _in_pixels(),
        ProgressiveRenderer(surface, draw, moving_samples=1, min_scale=1) as renderer,
    ):
        renderer.step(camera)
    across = ((np.arange(WIDTH) + 0.5 - WIDTH / 2) / radius).clip(-1, 1)
    covered = 0.5 + (across * np.sqrt(1 - across**2) + np.arcsin(across)) / np.pi
    light = srgb_to_linear(case.screen())[..., 0]
    return float(abs(light - covered).max() / _LENS_ERROR)
