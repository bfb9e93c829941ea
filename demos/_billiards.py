"""A billiard table, drawn with lights, textures, quadrics and display lists."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from accumgl import gl, glu

_COLORS = "#111114", "#f7b910", "#1546c8", "#dc1c1c", "#6a24a8", "#fa6410", "#0a8a4a", "#8c1420"
_IVORY = "#f6efdc"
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


class Table:
    def __init__(self, radius: float) -> None:
        self._radius = radius
        self._paints = {n: _texture(_paint(n), gl.GL_SRGB8_ALPHA8) for n in range(1, 16)}
        weave = np.random.default_rng(1).normal(228, 12, (256, 256)).clip(0, 255)
        self._weave = _texture(Image.fromarray(weave.astype("u1")), gl.GL_LUMINANCE)
        spread = np.hypot(*np.mgrid[-1:1:64j, -1:1:64j])
        blot = np.zeros((64, 64, 4), "u1")
        blot[..., 3] = 250 * np.exp(-((spread / 0.52) ** 2.6)) * (spread < 1)
        self._blot = _texture(Image.fromarray(blot), gl.GL_ALPHA)

        quadric = glu.gluNewQuadric()
        glu.gluQuadricTexture(quadric, gl.GL_TRUE)
        self._sphere, self._cloth, self._shadow = (gl.glGenLists(1) for _ in range(3))
        gl.glNewList(self._sphere, gl.GL_COMPILE)
        glu.gluSphere(quadric, radius, 48, 28)
        gl.glEndList()
        for name, size, rings in (self._cloth, 16, 48), (self._shadow, 2 * radius, 1):
            gl.glNewList(name, gl.GL_COMPILE)
            gl.glPushMatrix()
            gl.glRotatef(-90, 1, 0, 0)
            glu.gluDisk(quadric, 0, size, 48, rings)
            gl.glPopMatrix()
            gl.glEndList()

        gl.glLightModelfv(gl.GL_LIGHT_MODEL_AMBIENT, (0.02, 0.04, 0.045, 1))
        gl.glLightModeli(gl.GL_LIGHT_MODEL_LOCAL_VIEWER, gl.GL_TRUE)
        for light, color in (
            (gl.GL_LIGHT0, (1.15, 1.05, 0.9, 1)),
            (gl.GL_LIGHT1, (0.1, 0.16, 0.24, 1)),
        ):
            gl.glLightfv(light, gl.GL_DIFFUSE, color)
            gl.glLightfv(light, gl.GL_SPECULAR, [2 * part for part in color])
        gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_CUTOFF, 90)
        gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_EXPONENT, 4)
        gl.glMaterialf(gl.GL_FRONT, gl.GL_SHININESS, 128)

    def draw_cloth(self) -> None:
        gl.glActiveTexture(gl.GL_TEXTURE0)  # moderngl leaves another one active
        for switch in gl.GL_LIGHTING, gl.GL_TEXTURE_2D, gl.GL_CULL_FACE, gl.GL_COLOR_MATERIAL:
            gl.glEnable(switch)
        for light, position in enumerate(_LAMPS, gl.GL_LIGHT0):
            gl.glEnable(light)
            gl.glLightfv(light, gl.GL_POSITION, position)
        gl.glLightfv(gl.GL_LIGHT0, gl.GL_SPOT_DIRECTION, [-part for part in _LAMPS[0][:3]])
        gl.glMatrixMode(gl.GL_TEXTURE)
        gl.glScalef(12, 12, 1)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._weave)
        gl.glColor3f(0.008, 0.2, 0.17)
        gl.glCallList(self._cloth)
        gl.glLoadIdentity()
        gl.glMatrixMode(gl.GL_MODELVIEW)

    def draw_shadow(self, number: int, roll: float) -> None:
        gl.glEnable(gl.GL_BLEND)
        gl.glBlendFunc(gl.GL_SRC_ALPHA, gl.GL_ONE_MINUS_SRC_ALPHA)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._blot)
        gl.glColor3f(0, 0, 0)
        gl.glCallList(self._shadow)
        gl.glDisable(gl.GL_BLEND)

    def draw_ball(self, number: int, roll: float) -> None:
        gl.glPushAttrib(gl.GL_ENABLE_BIT | gl.GL_LIGHTING_BIT | gl.GL_DEPTH_BUFFER_BIT)
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glTranslatef(0, self._radius, 0)
        gl.glRotatef(roll, 0, 0, 1)
        gl.glRotatef(-118, 1, 0, 0)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._paints[number])
        gl.glColor3f(1, 1, 1)
        gl.glMaterialfv(gl.GL_FRONT, gl.GL_EMISSION, (0.04, 0.05, 0.05, 1))
        gl.glCallList(self._sphere)

        # The highlight is a second pass, so that the paint does not tint it.
        gl.glDisable(gl.GL_TEXTURE_2D)
        gl.glEnable(gl.GL_BLEND)
        gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE)
        gl.glDepthFunc(gl.GL_LEQUAL)
        gl.glColor3f(0, 0, 0)
        gl.glMaterialfv(gl.GL_FRONT, gl.GL_EMISSION, (0, 0, 0, 1))
        gl.glMaterialfv(gl.GL_FRONT, gl.GL_SPECULAR, (1, 1, 1, 1))
        gl.glCallList(self._sphere)
        gl.glPopAttrib()
