"""Finding Qt's classes in whichever binding the program has imported."""

import sys
from typing import Any

PACKAGES = "PySide6", "PyQt6", "PySide2", "PyQt5"
_MODULES = "QtGui", "QtWidgets", "QtOpenGL", "QtOpenGLWidgets"


def classes(*names: str) -> list[Any]:
    """Those of these classes that have been imported."""
    modules = (sys.modules.get(f"{package}.{name}") for package in PACKAGES for name in _MODULES)
    return [getattr(module, name) for module in modules for name in names if hasattr(module, name)]
