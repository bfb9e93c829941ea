"""One plain alphabet of strokes, fitted to the metrics of each of GLUT's fonts."""

import unicodedata
from functools import cache
from itertools import pairwise

import numpy as np

from accumgl._host import enums as GL
from accumgl._porting.facade.geometry.fonts import FONTS
from accumgl._porting.facade.geometry.grids import Array, Builder, Geometry

# Each stroke is a string of (x, y) in hexadecimal: x from 0 to 6, and y from the baseline to 12
# at the top of a capital. Below the baseline, z, y and x are -1, -2 and -4.
_BELOW = {"z": -1, "y": -2, "x": -4}
_UNKNOWN = "000c6c6000"
_LETTERS = {
    " ": "",
    "!": "3c34 3130",
    '"': "1c19 5c59",
    "#": "2c10 5c40 0868 0464",
    "$": "6a4c2c0a0826466462402002 3d3y",
    "%": "6c00 1c0a182a1c 5462504254",
    "&": "60181a2c3c4a480402103064",
    "'": "3c39",
    "(": "5c28245y",
    ")": "1c48441y",
    "*": "3b35 0a66 6a06",
    "+": "3931 0565",
    ",": "41402y",
    "-": "0565",
    ".": "3130",
    "/": "6c0y",
    "0": "2c0a022040626a4c2c",
    "1": "1a3c30",
    "2": "0a2c4c6a680060",
    "3": "0a2c4c6a684626 466462402002",
    "4": "505c0363",
    "5": "6c1c07476562402002",
    "6": "6a4c2c0a0220406265472705",
    "7": "0c6c20",
    "8": "26080a2c4c6a68462604022040626446",
    "9": "022040626a4c2c0a07254567",
    ":": "3837 3130",
    ";": "4847 41402y",
    "<": "690561",
    "=": "0767 0363",
    ">": "096501",
    "?": "0a2c4c6a683634 3130",
    "@": "48382724335364 646a4c2c0a022050 4843",
    "A": "003c60 1454",
    "B": "000c4c6a684606 4664624000",
    "C": "6a4c2c0a02204062",
    "D": "000c3c69633000",
    "E": "6c0c0060 0656",
    "F": "6c0c00 0656",
    "G": "6a4c2c0a022040626535",
    "H": "0c00 6c60 0666",
    "I": "3c30",
    "J": "6c62402002",
    "K": "0c00 6c04 2760",
    "L": "0c0060",
    "M": "000c326c60",
    "N": "000c606c",
    "O": "2c0a022040626a4c2c",
    "P": "000c4c6a674505",
    "Q": "2c0a022040626a4c2c 336z",
    "R": "000c4c6a684606 3660",
    "S": "6a4c2c0a0826466462402002",
    "T": "0c6c 3c30",
    "U": "0c022040626c",
    "V": "0c306c",
    "W": "0c1038506c",
    "X": "0c60 6c00",
    "Y": "0c366c 3630",
    "Z": "0c6c0060",
    "[": "5c2c2y5y",
    "\\": "0c6y",
    "]": "1c4c4y1y",
    "^": "083c68",
    "_": "0y6y",
    "`": "2c4a",
    "a": "18486660 65250301104062",
    "b": "0c00 0628486662402002",
    "c": "6748280602204061",
    "d": "6c60 6648280602204062",
    "e": "04646648280602204061",
    "f": "6c4c2a20 0868",
    "g": "686y4x1x 6648280602204062",
    "h": "0c00 0628486660",
    "i": "3830 3c3b",
    "j": "484y2x0x 4c4b",
    "k": "0c00 5803 2560",
    "l": "3c30",
    "m": "0800 0718283730 3748586760",
    "n": "0800 0628486660",
    "o": "280602204062664828",
    "p": "080x 0628486662402002",
    "q": "686x 6648280602204062",
    "r": "0800 053868",
    "s": "67581807056361501001",
    "t": "2b214060 0868",
    "u": "0802204062 6860",
    "v": "083068",
    "w": "0810365068",
    "x": "0860 6800",
    "y": "0830 68302x0x",
    "z": "08680060",
    "{": "6c4c3b3705333z4y6y",
    "|": "3c3x",
    "}": "0c2c3b3765333z2y0y",
    "~": "051727445465",
}


def _strokes(code: int, left: float, right: float, capital: float) -> list[Array]:
    letter = unicodedata.normalize("NFKD", chr(code))[0]  # without its accent
    strokes = _LETTERS.get(letter, _UNKNOWN if letter.isprintable() else "").split()
    points = ([_BELOW.get(digit) or int(digit, 16) for digit in stroke] for stroke in strokes)
    scale = (right - left) / 6, capital / 12
    return [np.reshape(stroke, (-1, 2)) * scale + (left, 0) for stroke in points]


def strokes(font: str, code: int) -> Geometry:
    builder = Builder()
    width = FONTS[font].widths[code]
    lines = _strokes(code, 0.14 * width, 0.86 * width, FONTS[font].capital)
    return builder.finish(
        [(GL.LINE_STRIP, builder.add(np.pad(line, ((0, 0), (0, 1))), None)) for line in lines]
    )


@cache
def bitmap(font: str, code: int) -> tuple[Array, int]:
    """Bits with the bottom row first, and how many rows lie below the baseline."""
    line, capital, widths = FONTS[font]
    width = int(widths[code])
    descent = round(capital / 3)
    bits = np.zeros((int(line) + 1, width), bool)
    margin = int(width > 5)
    for stroke in _strokes(code, margin, max(width - 2, margin), capital - 1):
        for start, end in pairwise(np.floor(stroke + 0.5)):
            x, y = np.floor(
                np.linspace(start, end, int(abs(end - start).max()) + 1).T + 0.5
            ).astype(int)
            bits[y + descent, x] = True
    return bits, descent
