"""What the environment tells the processes that a script or a wrapper starts.

`inside/child_site/sitecustomize.py` goes on the PYTHONPATH of Python children, and reads it.
"""

import os
from collections.abc import MutableMapping
from pathlib import Path

HOOKS = "ACCUMGL_CHILDREN"
"""The mode, and then the packages whose import installs accumgl."""
CLOCK = "ACCUMGL_CLOCK_FOR"
"""Under --repeatable, the packages that mark a program as one that draws."""
UNDER_SCRIPT = "ACCUMGL_UNDER_SCRIPT"
"""It tells the C clock to leave a process the real time unless that draws."""

_SITE = str(Path(__file__).parent.parent / "inside/child_site")
_ALSO_USED_WITHOUT_OPENGL = {"gi", "tkinter", "wx"}


def include(environment: MutableMapping[str, str], *, core: bool, repeatable: bool) -> None:
    """Give the buffer to the Python children that draw, and under --repeatable the clock too."""
    from accumgl._porting.hooks import toolkit  # here, so that a compiled program starts sooner

    packages = toolkit.packages()
    environment[HOOKS] = " ".join(["core" if core else "driver", *packages])
    if repeatable:
        environment[CLOCK] = " ".join(sorted({*packages, "moderngl"} - _ALSO_USED_WITHOUT_OPENGL))
    paths = [path for path in environment.get("PYTHONPATH", "").split(os.pathsep) if path]
    if _SITE not in paths:
        environment["PYTHONPATH"] = os.pathsep.join([_SITE, *paths])
