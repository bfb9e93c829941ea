"""GLUT's solid and wire shapes."""

from typing import Any

from accumgl._facade.conventions.arguments import plain
from accumgl._facade.drawing import freeglut
from accumgl._facade.drawing.shapes import shape
from accumgl._facade.state import Action, State
from accumgl._facade.table import deferred

# The types of the arguments. A leading "s" is a size that only scales the shape.
_SHAPES = {
    "Sphere": "sii",
    "Cube": "s",
    "Teapot": "s",
    "Cone": "ddii",
    "Cylinder": "ddii",
    "Torus": "ddii",
    "Tetrahedron": "",
    "Octahedron": "",
    "Dodecahedron": "",
    "Icosahedron": "",
    "RhombicDodecahedron": "",
}


def _enter(name: str, signature: str) -> None:
    @deferred(name)
    def solid(state: State, *args: Any) -> Action:
        """Draw one of GLUT's shapes about the origin."""
        if len(args) != len(signature):
            raise TypeError(f"{name} takes {len(signature)} arguments, but got {len(args)}")
        values = [
            (int if kind == "i" else float)(plain(arg))
            for kind, arg in zip(signature, args, strict=True)
        ]
        scale = 1.0
        if signature.startswith("s"):
            scale, values[0] = values[0], 1.0
        return shape(state, scale, freeglut.geometry, name, *values)


for _shape, _signature in _SHAPES.items():
    _enter("glutSolid" + _shape, _signature)
    _enter("glutWire" + _shape, _signature)
