"""The names that PyOpenGL's extension modules have for the facade's functions."""

import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from accumgl._facade.conventions.binding import GL_NAMES
from accumgl._facade.table import unsupported
from accumgl._hooks.patches import Function, Patches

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
        return lambda function: original(getattr(function, "unpatched", function))

    patches.wrap(sys.modules.get("OpenGL.wrapper"), "wrapper", make)


def of(
    title: str, module: object, functions: Mapping[str, Function]
) -> Iterator[tuple[str, Function]]:
    """Each alias in a module, and what the facade does for it."""
    if title == "OpenGL.GL.shaders":
        yield "glUseProgram", functions["glUseProgram"]
    for name in dir(module) if _MODULE.fullmatch(title) else ():
        match = _ALIAS.fullmatch(name)
        if match and title.endswith("_program") and "Program" in name and "Init" not in name:
            yield name, _refusal(name)  # the assembly languages
        elif match and match[1] in functions:
            ours, theirs = (
                getattr(f, "argNames", None) for f in (GL_NAMES[match[1]], getattr(module, name))
            )
            alike = not (ours and theirs) or len(ours) == len(theirs)
            yield name, functions[match[1]] if alike else _refusal(name)
        elif match and name.startswith("glInitFramebuffer"):
            yield name, lambda: True
