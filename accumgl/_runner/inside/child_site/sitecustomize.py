"""Python runs this at start-up in the children of a program that `accumgl run` has started.

The child may be any Python, with or without accumgl, and most children never draw. So accumgl is
imported only for one that uses a GL package. `protocol/children.py` describes the variables.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import sys
from collections.abc import Callable

_mode, *_hooked_packages = os.environ.get("ACCUMGL_CHILDREN", "").split(" ")
_drawing_packages = os.environ.get("ACCUMGL_CLOCK_FOR", "").split()


class _AtFirstImport:
    def __init__(self, packages: list[str], action: Callable[[], None]) -> None:
        self._packages = packages
        self._action = action
        sys.meta_path.insert(0, self)  # type: ignore[arg-type]

    def find_spec(self, name: str, path: object = None, target: object = None) -> object:
        if name not in self._packages:
            return None
        sys.meta_path = [other for other in sys.meta_path if id(other) != id(self)]
        self._action()
        # Look again, so that the import hooks which have been added see this import too.
        specs = (finder.find_spec(name, None) for finder in sys.meta_path)
        return next(filter(None, specs), None)


def _install() -> None:
    if "accumgl._porting.hooks.install" in sys.modules:  # install() has been called already
        return
    try:
        install = importlib.import_module("accumgl").install
    except (ImportError, SyntaxError):
        if "ACCUMGL_START" not in os.environ:  # or else the preloaded library serves it
            message = "accumgl: a child process keeps the driver's glAccum: install accumgl in "
            sys.stderr.write(message + sys.executable + "\n")
        return
    install(core=_mode == "core")


def _start_clock(*, script_has_begun: bool) -> None:
    if "ACCUMGL_START" in os.environ:
        with contextlib.suppress(AttributeError):  # a launcher may have changed LD_PRELOAD
            importlib.import_module("ctypes").CDLL(None).accumgl_clock_start(not script_has_begun)
    elif script_has_begun:
        return  # the clock in Python cannot go on from a time that the script has seen
    try:
        script = importlib.import_module("accumgl._runner.inside.script")
    except (ImportError, SyntaxError):
        return  # the C clock serves it alone
    with contextlib.suppress(OSError):  # the runner has gone
        script.join_as_child()


def _run_the_hidden_sitecustomize() -> None:
    """Python imports only the first module of this name, and the system may have its own."""
    folder = os.path.dirname(__file__)
    sys.path[:] = [path for path in sys.path if path != folder]
    ours = sys.modules.pop("sitecustomize")
    try:
        importlib.import_module("sitecustomize")
    except ImportError as error:
        if error.name != "sitecustomize":
            raise
    finally:
        sys.modules.setdefault("sitecustomize", ours)


_will_draw = bool(_drawing_packages) and importlib.import_module("accumgl_imports").will_import(
    _drawing_packages
)
_run_the_hidden_sitecustomize()
if _mode:
    _AtFirstImport(_hooked_packages, _install)
if _will_draw:
    _start_clock(script_has_begun=False)
elif _drawing_packages:
    _AtFirstImport(_drawing_packages, lambda: _start_clock(script_has_begun=True))
