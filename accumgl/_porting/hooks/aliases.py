"""The names that PyOpenGL's extension modules have for the facade's functions."""

import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from accumgl._patches import Function, Patches, unpatched
from accumgl._porting.facade.conventions.binding import GL_NAMES
from accumgl._porting.facade.table import unsupported

_MODULE = re.compile(r"OpenGL\.(raw\.)?GL\.(?!VERSION)[A-Z]+\.\w+")
_ALIAS = re.compile(
    r"(gl[A-Z]\w*?)(?:Object(?=ARB))?(ARB|EXT|OES|NV|ATI|AMD|APPLE|SGI[SX]?|MESA|IBM)"
)


def _refusal(name: str) -> Function:
    def refuse(*args: Any, **kwargs: Any) -> None:
        raise unsupported(name)

    return refuse


def keep_wrappers_raw(patches: Patches) -> None:
    """An extension module that PyOpenGL 3.1 loads later must wrap the raw function, not ours."""

    def make(original: Function) -> Function:
        return lambda function: original(unpatched(function))

    patches.wrap(sys.modules.get("OpenGL.wrapper"), "wrapper", make)


def of(
    title: str, module: object, functions: Mapping[str, Function]
) -> Iterator[tuple[str, Function]]:
    """Each alias in a module, and what the facade does for it."""
    if title == "OpenGL.GL.shaders":
        yield "glUseProgram", functions["glUseProgram"]
    if not _MODULE.fullmatch(title):
        return
    for name in dir(module):
        match = _ALIAS.fullmatch(name)
        if not match:
            continue
        plain_name = match[1]
        is_assembly = title.endswith("_program") and "Program" in name and "Init" not in name
        if is_assembly:
            yield name, _refusal(name)
        elif plain_name in functions:
            is_alike = _take_as_many_arguments(GL_NAMES[plain_name], getattr(module, name))
            yield name, functions[plain_name] if is_alike else _refusal(name)
        elif name.startswith("glInitFramebuffer"):
            yield name, lambda: True


def _take_as_many_arguments(first: Function, second: Function) -> bool:
    """True also if PyOpenGL does not say."""
    first_names = getattr(first, "argNames", None)
    second_names = getattr(second, "argNames", None)
    return not first_names or not second_names or len(first_names) == len(second_names)
