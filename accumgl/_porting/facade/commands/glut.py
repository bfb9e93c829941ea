"""GLUT's shapes and text. They need neither a GLUT library nor a display."""

import ctypes
from collections.abc import Callable
from typing import Any

from accumgl import _checks as checks
from accumgl._porting.facade import matrix
from accumgl._porting.facade.commands import raster
from accumgl._porting.facade.conventions.arguments import numbers, to_int, unwrap
from accumgl._porting.facade.conventions.binding import GLUT_FONTS
from accumgl._porting.facade.drawing import rectangles
from accumgl._porting.facade.drawing.shapes import shape
from accumgl._porting.facade.geometry import lettering, solids
from accumgl._porting.facade.geometry.fonts import FONTS
from accumgl._porting.facade.geometry.teapot import teapot
from accumgl._porting.facade.state import Action, State
from accumgl._porting.facade.table import deferred, plain_function

_BYTES_PER_VERTEX = 400  # with its indices, and the copies on the way to the driver


def _divisions(first: int, second: int) -> tuple[int, int]:
    counts = max(to_int(first), 0), max(to_int(second), 0)
    if counts[0] * counts[1] > 10**6:
        checks.memory(counts, _BYTES_PER_VERTEX)
    return counts


def _register_shapes(kind: str, solid: bool) -> None:
    @deferred(f"glut{kind}Sphere")
    def sphere(state: State, radius: float, slices: int, stacks: int) -> Action:
        """Draw a sphere about the origin."""
        return shape(
            state, float(unwrap(radius)), solids.sphere, solid, *_divisions(slices, stacks)
        )

    @deferred(f"glut{kind}Cone")
    def cone(state: State, base: float, height: float, slices: int, stacks: int) -> Action:
        """Draw a cone that stands on the plane z = 0."""
        return shape(
            state, 1, solids.cone, solid, *numbers((base, height), 2), *_divisions(slices, stacks)
        )

    @deferred(f"glut{kind}Cylinder")
    def cylinder(state: State, radius: float, height: float, slices: int, stacks: int) -> Action:
        """Draw a closed cylinder that stands on the plane z = 0."""
        return shape(
            state,
            1,
            solids.cylinder,
            solid,
            *numbers((radius, height), 2),
            *_divisions(slices, stacks),
        )

    @deferred(f"glut{kind}Torus")
    def torus(state: State, inner: float, outer: float, sides: int, rings: int) -> Action:
        """Draw a tube of radius `inner` round a circle of radius `outer`."""
        return shape(
            state, 1, solids.torus, solid, *numbers((inner, outer), 2), *_divisions(sides, rings)
        )

    @deferred(f"glut{kind}Teapot")
    def pot(state: State, size: float) -> Action:
        """Draw the Utah teapot."""
        return shape(state, float(unwrap(size)), teapot, solid)

    @deferred(f"glut{kind}Cube")
    def cube(state: State, size: float) -> Action:
        """Draw a cube about the origin."""
        return shape(state, float(unwrap(size)), solids.polyhedron, "Cube", solid)

    def register_polyhedron(name: str) -> None:
        @deferred(f"glut{kind}{name}")
        def polyhedron(state: State) -> Action:
            """Draw the polyhedron about the origin."""
            return shape(state, 1, solids.polyhedron, name, solid)

    for name in sorted(solids.POLYHEDRA.keys() - {"Cube"}):
        register_polyhedron(name)


_register_shapes("Solid", solid=True)
_register_shapes("Wire", solid=False)


def _font(font: Any, kind: str) -> str:
    address = unwrap(font)
    for name, pointer in GLUT_FONTS.items():
        if name.startswith(kind.upper()) and unwrap(pointer) == address:
            return name
    raise ValueError(f"expected one of the GLUT_{kind.upper()}_ fonts of OpenGL.GLUT, not {font!r}")


def _codes(text: Any) -> bytes:
    """Of a string, or of a character in any form."""
    text = text.value if isinstance(text, ctypes.Array) else unwrap(text)
    if isinstance(text, str):
        return text.encode("latin-1", "replace")
    if isinstance(text, bytes | bytearray):
        return bytes(text).partition(b"\0")[0]
    return bytes([int(text)]) if 0 < text < 256 else b""


def _writing(
    font: str, text: bytes, letter: Callable[[int], Action], move: Callable[..., None]
) -> Action:
    """`move(state, x, y)` advances the pen."""
    line, _, widths = FONTS[font]
    letters = {code: letter(code) for code in set(text)}

    def write(state: State) -> None:
        x = 0.0
        for code in text:
            if code == ord("\n") and len(text) > 1:
                move(state, -x, -line)
                x = 0
            else:
                letters[code](state)
                move(state, widths[code], 0)
                x += widths[code]

    return write


def _translate(state: State, x: float, y: float) -> None:
    stack = state.stacks[state.matrix_mode]
    stack[-1] = matrix.translated(stack[-1], x, y, 0)


@deferred("glutBitmapCharacter", "glutBitmapString")
def bitmap_text(state: State, font: Any, text: Any) -> Action:
    """Draw text at the raster position, and advance that."""
    name = _font(font, "Bitmap")

    def letter(code: int) -> Action:
        bits, descent = lettering.bitmap(name, code)
        return lambda state: rectangles.draw_bitmap(state, bits, 0, descent)

    return _writing(name, _codes(text), letter, raster.advance)


@deferred("glutStrokeCharacter", "glutStrokeString")
def stroke_text(state: State, font: Any, text: Any) -> Action:
    """Draw text in lines, 100 units high, and translate by its width."""
    name = _font(font, "Stroke")
    return _writing(
        name, _codes(text), lambda code: shape(state, 1, lettering.strokes, name, code), _translate
    )


def _register_metrics(kind: str) -> None:
    @plain_function(f"glut{kind}Width")
    def width(font: Any, character: Any) -> int:
        """How far a character advances."""
        return int(sum(FONTS[_font(font, kind)].widths[code] for code in _codes(character)) + 0.5)

    @plain_function(f"glut{kind}Length")
    def length(font: Any, text: Any) -> int:
        """How far the longest line of a string advances."""
        return max(width(font, line) for line in _codes(text).split(b"\n"))

    @plain_function(f"glut{kind}Height")
    def height(font: Any) -> float:
        """From one line to the next."""
        return FONTS[_font(font, kind)].line


_register_metrics("Bitmap")
_register_metrics("Stroke")
