"""Giving the accumulation buffer to the Python processes that a Python program starts.

`child_site/sitecustomize.py` goes on their PYTHONPATH, and reads the variable that is set here.
"""

import os
from pathlib import Path

from accumgl._porting.hooks import toolkit
from accumgl._runner.protocol.settings import CHILDREN_VARIABLE

_SITE = str(Path(__file__).with_name("child_site"))


def include(*, core: bool) -> None:
    """From now on, a child calls `accumgl.install(core=core)` when it imports a GL package."""
    os.environ[CHILDREN_VARIABLE] = " ".join(["core" if core else "driver", *toolkit.packages()])
    paths = [path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
    if _SITE not in paths:
        os.environ["PYTHONPATH"] = os.pathsep.join([_SITE, *paths])
