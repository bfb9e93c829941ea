"""Writes gl.pyi and glu.pyi, from which editors and type checkers learn the old names.

PyOpenGL's own stubs will not do: 3.1 has none, and those of 4 lack glColor and 200 other names,
and refuse numpy arrays before Python 3.12.
"""

import inspect
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import accumgl.gl
import accumgl.glu
from accumgl._porting.facade.functions import FUNCTIONS

HEAD = """\
# Written by `make stubs`.

from collections.abc import Callable
from ctypes import c_double, c_float, c_int, c_uint
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

_Integer: TypeAlias = SupportsIndex | c_int | c_uint
_Real: TypeAlias = SupportsFloat | c_float | c_double

_constant: int
_function: Callable[..., Any]
_other: Any
"""
# The other commands also take PyOpenGL's many forms of arrays and pointers, so they take `Any`.
TYPED = {
    "glAccum": "(op: _Integer, value: _Real) -> None",
    "glClear": "(mask: _Integer) -> None",
    "glClearAccum": "(red: _Real, green: _Real, blue: _Real, alpha: _Real) -> None",
    "glGetError": "() -> int",
}


def definition(name: str) -> str | None:
    """The `def` of one of our own commands."""
    if (
        name.startswith("glut")
        or name not in FUNCTIONS
        or "__signature__" not in vars(FUNCTIONS[name])
    ):
        return None
    parameters = [
        f"{'*' * (p.kind is p.VAR_POSITIONAL)}{'**' * (p.kind is p.VAR_KEYWORD)}{p.name}: Any"
        + " = ..." * (p.default is not p.empty)
        for p in inspect.signature(FUNCTIONS[name]).parameters.values()
    ]
    signature = TYPED.get(name, f"({', '.join(parameters)}) -> Any")
    return f'def {name}{signature}: "{FUNCTIONS[name].__doc__}"'


def lines(module: ModuleType) -> Iterator[str]:
    yield HEAD
    groups: dict[str, list[str]] = {"_constant": [], "_function": [], "_other": []}
    for name in filter(re.compile("gl(u|ut)?[A-Z]|GL").match, module.__all__):
        if name.startswith("glut"):  # so that star-importing both modules is no conflict
            yield f"from OpenGL.GLUT import {name} as {name}"
        elif text := definition(name):
            yield text
        elif isinstance(getattr(module, name), int):
            groups["_constant"].append(name)
        else:
            groups["_function" if name.startswith("gl") else "_other"].append(name)
    for kind, names in groups.items():
        for line in textwrap.wrap(" ".join(names), 120):
            yield " = ".join([*line.split(), kind])


if __name__ == "__main__":
    for module in accumgl.gl, accumgl.glu:
        Path(f"{module.__file__}i").write_text("\n".join(lines(module)) + "\n")
