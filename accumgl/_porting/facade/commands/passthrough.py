"""Every other name: passed to the driver if core GL has it, and refused by name if not."""

import re
from typing import Any

from accumgl._porting.facade import mixing
from accumgl._porting.facade.commands import texturing
from accumgl._porting.facade.conventions.arguments import unwrap
from accumgl._porting.facade.conventions.binding import GL_NAMES, GLU_NAMES, forward
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import (
    COMMANDS,
    PLAIN_FUNCTIONS,
    command,
    plain_function,
    unsupported,
)

_REMOVED = re.compile(
    r"""gl(Getn?|Copy|Reset)?(
        Map[12dfi] | MapGrid | Eval
      | SelectBuffer | FeedbackBuffer | PassThrough | RenderMode | InitNames$ | (Load|Push|Pop)Name
      | PolygonStipple | EdgeFlag | (Clear)?Index
      | PixelTransfer | PixelMap | ColorTable | ColorSubTable | Convolution | SeparableFilter
      | Histogram | Minmax
      | SecondaryColor | FogCoord | MultiTexCoord | ClientActiveTexture
      | (Vertex|Color|Normal|TexCoord)P\d
      | AreTexturesResident | PrioritizeTextures
    )""",
    re.VERBOSE,
)
_GLUT_MISSING = "glutSolidSierpinskiSponge", "glutWireSierpinskiSponge"
# These make no GL call of their own, so libGLU can do the work.
_LIBGLU = re.compile(
    r"glu((New|Delete|Get)?Tess|(Begin|End)Polygon|NextContour|GetString|CheckExt)"
)

# What runs at once even while a list is compiled: queries, and the life of objects.
_UNLISTED = re.compile(
    r"""gl(
        Get | Is | Gen | Create | Delete | Check | Read | PixelStore
      | (Named)?Buffer | (Un)?[Mm]ap | FlushMapped | BindBuffer | Copy(Named)?BufferSubData
      | (Bind|Named)?(Framebuffer|Renderbuffer) | BindVertex | VertexArray | VertexAttrib.?Pointer
      | (En|Dis)ableVertex | (At|De)tachShader | CompileShader | ShaderSource | ShaderBinary
      | (Link|Validate)Program | BindAttribLocation | BindFragData | TransformFeedbackVaryings
      | FenceSync | ClientWaitSync | Debug | Object
    )""",
    re.VERBOSE,
)
_PER_VERTEX = re.compile(r"glVertexAttrib[ILP]?\d")
# The kind of object that each binds, and which argument names it.
_BINDERS = {
    "glBindBuffer": ("Buffer", 1),
    "glBindBufferBase": ("Buffer", 2),
    "glBindBufferRange": ("Buffer", 2),
    "glBindRenderbuffer": ("Renderbuffer", 1),
}

MISSING: set[str] = set()


def _register_missing(name: str) -> None:
    MISSING.add(name)

    @plain_function(name)
    def refuse(*args: Any, **kwargs: Any) -> None:
        """Not supported: it raises UnsupportedError."""
        raise unsupported(name)


def _register_passed(name: str) -> None:
    goes_in_lists = not _UNLISTED.match(name)
    defines_texture = re.fullmatch(r"gl(Copy)?TexImage[13]D\w*", name)
    sets_attribute = bool(_PER_VERTEX.match(name))
    sets_pointer = re.fullmatch(r"glVertexAttrib.?Pointer", name)

    @command(
        name,
        implemented=False,
        fixed_function=False,
        goes_in_lists=goes_in_lists,
        in_primitive=sets_attribute,
    )
    def passed(state: State, *args: Any, **kwargs: Any) -> Any:
        if defines_texture and texturing.is_old(*args):
            raise unsupported(f"{name} with an old format")
        if sets_attribute and state.primitive and args and not unwrap(args[0]):
            raise unsupported(f"{name} for attribute 0 after glBegin", "use glVertex")
        if name == "glEnableVertexAttribArray":
            mixing.check_vertex_array(state)
        elif sets_pointer and args:
            mixing.check_attribute_pointer(state, args[-1] if not kwargs else None)
        elif name in _BINDERS and not kwargs:
            kind, position = _BINDERS[name]
            with mixing.generated_name(kind, args[position]):
                return forward(state.context, name, *args)
        return forward(state.context, name, *args, **kwargs)


def fill_table() -> None:
    for name, value in (GL_NAMES | GLU_NAMES).items():
        taken = name in COMMANDS or name in PLAIN_FUNCTIONS
        if taken or not callable(value) or not re.match(r"glu?[A-Z]", name):
            continue
        if _REMOVED.match(name):
            _register_missing(name)
        elif name.startswith("glu"):
            if not _LIBGLU.match(name):
                _register_missing(name)
        elif not name.startswith("glInit"):  # PyOpenGL's own checks for extensions
            _register_passed(name)
    for name in _GLUT_MISSING:
        _register_missing(name)
