"""Every name of `OpenGL.GLU`, working on the state of `accumgl.gl`."""

from typing import TYPE_CHECKING, Any

import OpenGL.GL  # noqa: F401  (first, because under `install` this imports the facade)

from accumgl._legacy.facade import GLU_NAMESPACE

globals().update(GLU_NAMESPACE)
__all__ = sorted(GLU_NAMESPACE)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Any: ...
