"""Every name of `OpenGL.GL`, for old code on a core profile: `from accumgl.gl import *`.

The functions act on whichever context is current, and record their errors for glGetError.
GLUT's shapes are here too, because the originals would draw past the facade.
"""

import OpenGL.GL  # noqa: F401  (first, because under `install` this imports the facade)

from accumgl._facade.functions import FUNCTIONS, GL_NAMESPACE
from accumgl._hooks.glut import route_drawing

_names = GL_NAMESPACE | route_drawing(FUNCTIONS)
globals().update(_names)
__all__ = sorted(_names)
