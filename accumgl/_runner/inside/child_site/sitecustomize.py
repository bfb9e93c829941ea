"""Python runs this at start-up in the children of a program that `accumgl run` has started.

The child may be any Python, with or without accumgl, and most children never draw. So accumgl is
imported only when a GL package is.
"""

import importlib
import os
import sys

_mode, *_packages = os.environ.get("ACCUMGL_CHILDREN", "").split(" ")


class _FirstGLImport:
    def find_spec(self, name: str, path: object = None, target: object = None) -> object:
        if name not in _packages:
            return None
        sys.meta_path = [other for other in sys.meta_path if id(other) != id(self)]
        if "accumgl._porting.hooks.install" in sys.modules:  # the child has called install() itself
            return None
        try:
            install = importlib.import_module("accumgl").install
        except (ImportError, SyntaxError):
            if "ACCUMGL_START" not in os.environ:  # or else the preloaded library serves it
                message = "accumgl: a child process keeps the driver's glAccum: install accumgl in "
                sys.stderr.write(message + sys.executable + "\n")
            return None
        install(core=_mode == "core")
        # Look again, so that the import hooks which `install` has added see this import too.
        specs = (finder.find_spec(name, None) for finder in sys.meta_path)
        return next(filter(None, specs), None)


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


if _mode:
    sys.meta_path.insert(0, _FirstGLImport())  # type: ignore[arg-type]
_run_the_hidden_sitecustomize()
