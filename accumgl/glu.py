"""Every name of `OpenGL.GLU`, working on the state of `accumgl.gl`."""

import OpenGL.GL  # noqa: F401  (first, because under `install` this imports the facade)

from accumgl._porting.facade.functions import GLU_NAMESPACE

globals().update(GLU_NAMESPACE)
__all__ = sorted(GLU_NAMESPACE)
