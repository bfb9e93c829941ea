"""Every name of `OpenGL.GL`, for old code on a core profile: `from accumgl.gl import *`.

The functions act on whichever context is current, and record their errors for glGetError. GLUT's
shapes and text are here too, because GLUT's own use calls that a core profile lacks.
"""

import OpenGL.GL  # noqa: F401  (first, because under `install` this imports the facade)

from accumgl._porting.facade.functions import GL_NAMESPACE
from accumgl._porting.hooks import porting

_names = GL_NAMESPACE | porting.route()
globals().update(_names)
__all__ = sorted(_names)
