"""A billiard table, drawn with lights, textures, quadrics and display lists."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from accumgl import gl, glu

_COLORS = "#111114", "#f7b910", "#1546c8", "#dc1c1c", "#6a24a8", "#fa6410", "#0a8a4a", "#8c1420"
_IVORY = "#f6efdc"
_RADIUS = 0.5
_SLICES = 16, 22, 32, 48
_LAMPS = (-3.0, 8.0, 3.5, 1.0), (6.0, 4.0, -4.0, 1.0)


def _texture(image: Image.Image, internal: int) -> int:
    name: int = gl.glGenTextures(1)
    gl.glBindTexture(gl.GL_TEXTURE_2D, name)
    gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_LINEAR)
    data = np.asarray(image.convert("RGBA"))[::-1]
    gl.glTexImage2D(
        gl.GL_TEXTURE_2D, 0, internal, *image.size, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, data
    )
    return name


def _paint(number: int) -> Image.Image:
    image = Image.new("RGB", (512, 256), _IVORY if number > 8 else _COLORS[number % 8])
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 76, 512, 180), _COLORS[number % 8])
    for x in 0, 256, 512:
        pen.ellipse((x - 40, 88, x + 40, 168), _IVORY)
        pen.text((x, 128), str(number), "#111", ImageFont.load_default(54), "mm", stroke_width=1)
    return image


class Ball(NamedTuple):
    number: int
    orbit: float
    angle: float
    """In degrees round the middle of the table."""


def _list(shape: Callable[..., object], *args: object) -> int:
    gl.glNewList(name := gl.glGenLists(1), gl.GL_COMPILE)
    shape(*args)
    gl.glEndList()
    return int(name)


def _cloth() -> None:
    """Rings that widen towards the horizon, where the lamps' light has faded out."""
    radii = [*np.linspace(0, 9, 13), 10.5, 12, 14, 17, 21, 27, 36, 60, 900]
    gl.glNormal3f(0, 1, 0)
    for inner, outer in pairwise(radii):
        gl.glBegin(gl.GL_QUAD_STRIP)
        for angle in np.linspace(0, math.tau, 33):
            for radius in inner, outer:
                x, z = radius * math.sin(angle), radius * math.cos(angle)
                gl.glTexCoord2f(0.375 * x, 0.375 * z)
                gl.glVertex3f(x, 0, z)
        gl.glEnd()


class Table:
    def __init__(self) -> None:
        gl.glActiveTexture(gl.GL_TEXTURE0)  # moderngl leaves another one active
        self._paints = {n: _texture(_paint(n), gl.GL_SRGB8_ALPHA8) for n in range(1, 16)}
        weave = np.random.default_rng(1).normal(228, 12, (256, 256)).clip(0, 255)
        self._weave = _texture(Image.fromarray(weave.astype("u1")), gl.GL_LUMINANCE)
        spread = np.hypot(*np.mgrid[-1:1:64j, -1:1:64j])
        blot = np.zeros((64, 64, 4), "u1")
        blot[..., 3] = 250 * np.exp(-((spread / 0.52) ** 2.6)) * (spread < 1)
        self._blot = _texture(Image.fromarray(blot), gl.GL_ALPHA)

        quadric = glu.gluNewQuadric()
        glu.gluQuadricTexture(quadric, gl.GL_TRUE)
        self._spheres = {s: _list(glu.gluSphere, quadric, _RADIUS, s, s * 3 // 5) for s in _SLICES}
        self._cloth = _list(_cloth)

        gl.glLightModelfv(gl.GL_LIGHT_MODEL_AMBIENT, (0.02, 0.04, 0.045, 1))
        gl.glLightModeli(gl.GL_LIGHT_MODEL_LOCAL_VIEWER, gl.GL_TRUE)
        gl.glLightModeli(gl.GL_LIGHT_MODEL_COLOR_CONTROL, gl.GL_SEPARATE_SPECULAR_COLOR)
        for light, color in enumerate([(1.15, 1.05, 0.9, 1), (0.1, 0.16, 0.24, 1)], gl.GL_LIGHT0):
            gl.glEnable(light)
            gl.glLightfv(light, gl.GL_DIFFUSE, color)
            gl.glLightfv(light, gl.GL_SPECULAR, [2 * part for part in color])
        gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_CUTOFF, 90)
        gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_EXPONENT, 4)
        gl.glMaterialf(gl.GL_FRONT, gl.GL_SHININESS, 128)
        gl.glBlendFunc(gl.GL_SRC_ALPHA, gl.GL_ONE_MINUS_SRC_ALPHA)
        gl.glClearColor(0.00015, 0.0072, 0.0069, 1)  # the cloth with no lamp on it
        for switch in gl.GL_LIGHTING, gl.GL_TEXTURE_2D, gl.GL_CULL_FACE, gl.GL_COLOR_MATERIAL:
            gl.glEnable(switch)

    def draw(self, balls: Sequence[Ball], height: int) -> None:
        """Draw the table. The balls get fewer triangles in a picture of smaller `height`."""
        gl.glActiveTexture(gl.GL_TEXTURE0)
        gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT)
        gl.glEnable(gl.GL_DEPTH_TEST)
        for light, position in enumerate(_LAMPS, gl.GL_LIGHT0):
            gl.glLightfv(light, gl.GL_POSITION, position)
        gl.glLightfv(gl.GL_LIGHT0, gl.GL_SPOT_DIRECTION, [-part for part in _LAMPS[0][:3]])
        self._draw_balls(balls, next((s for s in _SLICES if height < 14 * s), _SLICES[-1]))
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._weave)
        _material((0.008, 0.2, 0.17), glow=0, gloss=0)
        gl.glCallList(self._cloth)
        self._draw_shadows(balls)

    def _draw_balls(self, balls: Sequence[Ball], slices: int) -> None:
        _material((1, 1, 1), glow=0.045, gloss=1)
        for number, orbit, angle in balls:
            gl.glPushMatrix()
            gl.glRotatef(angle, 0, 1, 0)
            gl.glTranslatef(0, _RADIUS, orbit)
            gl.glRotatef(-angle * round(orbit / _RADIUS), 0, 0, 1)  # whole turns, so that it loops
            gl.glRotatef(-118, 1, 0, 0)
            gl.glBindTexture(gl.GL_TEXTURE_2D, self._paints[number])
            gl.glCallList(self._spheres[slices])
            gl.glPopMatrix()

    def _draw_shadows(self, balls: Sequence[Ball]) -> None:
        gl.glEnable(gl.GL_BLEND)
        gl.glDepthMask(False)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._blot)
        gl.glColor3f(0, 0, 0)
        gl.glBegin(gl.GL_QUADS)
        for _, orbit, angle in balls:
            x, z = orbit * math.sin(math.radians(angle)), orbit * math.cos(math.radians(angle))
            for s, t in (0, 0), (0, 1), (1, 1), (1, 0):
                gl.glTexCoord2f(s, t)
                gl.glVertex3f(x + (4 * s - 2) * _RADIUS, 0.01, z + (4 * t - 2) * _RADIUS)
        gl.glEnd()
        gl.glDepthMask(True)
        gl.glDisable(gl.GL_BLEND)


def _material(color: tuple[float, float, float], *, glow: float, gloss: float) -> None:
    gl.glColor3f(*color)
    gl.glMaterialfv(gl.GL_FRONT, gl.GL_EMISSION, (glow, glow, glow, 1))
    gl.glMaterialfv(gl.GL_FRONT, gl.GL_SPECULAR, (gloss, gloss, gloss, 1))
