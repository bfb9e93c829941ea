"""The state of old-style textures that a core profile no longer keeps."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.pixels import Image
from accumgl._porting.facade.conventions.arguments import TYPES
from accumgl._porting.facade.drawing.shading import Texturing
from accumgl._porting.facade.state import State
from accumgl._porting.facade.table import unsupported


@dataclass
class LegacyState:
    clamped: set[int] = field(default_factory=set)
    """The wrap parameters that are GL_CLAMP."""
    auto_mipmap: bool = False
    swizzled: bool = False
    priority: float = 1.0
    formats: dict[int, int] = field(default_factory=dict)
    """By level, the internal formats that the program named and the driver never saw."""


class Textures:
    def __init__(self, context: Context) -> None:
        self._context = context
        self.legacy: defaultdict[int, LegacyState] = defaultdict(LegacyState)
        self.aliases: dict[int, int] = {}
        """Real names for those that the program used without generating them."""

    def bound(self) -> LegacyState:
        return self.legacy[self._context.state.integer(GL.TEXTURE_BINDING_2D)]

    def real(self, name: int) -> int:
        return self.aliases.get(name, name)

    def public(self, real: int) -> int:
        return next((name for name, target in self.aliases.items() if target == real), real)


def texturing(state: State) -> Texturing | None:
    """How unit 0's texture applies. An incomplete one turns texturing off, as it always did."""
    host = state.host
    host.texture_unit(0)

    def parameter(name: int) -> int:
        return host.query(gl.GetTexParameteriv, GL.TEXTURE_2D, name)

    def of_level(level: int, name: int) -> int:
        return host.query(gl.GetTexLevelParameteriv, GL.TEXTURE_2D, level, name)

    legacy = state.context.part(Textures).bound()

    def described(level: int) -> tuple[int, int, int]:
        internal = legacy.formats.get(level) or of_level(level, GL.TEXTURE_INTERNAL_FORMAT)
        return of_level(level, GL.TEXTURE_WIDTH), of_level(level, GL.TEXTURE_HEIGHT), internal

    base = min(parameter(GL.TEXTURE_BASE_LEVEL), state.context.features.max_size.bit_length() - 1)
    width, height, internal = described(base)
    if not width * height:
        return None
    if parameter(GL.TEXTURE_MIN_FILTER) not in (GL.NEAREST, GL.LINEAR):
        last = min(max(width, height).bit_length() - 1, parameter(GL.TEXTURE_MAX_LEVEL) - base)
        sizes = ((n, max(width >> n, 1), max(height >> n, 1)) for n in range(1, last + 1))
        if last < 0 or any(described(base + n) != (w, h, internal) for n, w, h in sizes):
            return None
    if of_level(base, GL.TEXTURE_DEPTH_SIZE):
        raise unsupported("GL_TEXTURE_2D with a depth texture", "read it in a shader")
    clamped = legacy.clamped
    return Texturing(
        mode=int(state.get(GL.TEXTURE_ENV_MODE)),
        has_color=parameter(GL.TEXTURE_SWIZZLE_R) != GL.ZERO,
        has_alpha=of_level(base, GL.TEXTURE_ALPHA_SIZE) > 0,
        clamp_s=GL.TEXTURE_WRAP_S in clamped,
        clamp_t=GL.TEXTURE_WRAP_T in clamped,
    )


def upload(state: State, function: Callable[..., object], *args: int, image: NDArray[Any]) -> None:
    """Call glTexImage2D or glTexSubImage2D, whose last three arguments come from `image`."""
    kind = next(kind for kind, dtype in TYPES.items() if dtype == image.dtype)
    with state.host as host:
        host.plain_unpack()
        if code := state.context.attempt(function, *map(int, args), GL.RGBA, kind, image.ctypes):
            raise GLError(code, "the driver refused the image")


def _scratch_texture(context: Context) -> int:
    return Image(context, GL.RGBA8, (1, 1)).texture


def on_second_unit(state: State, rgba: NDArray[Any]) -> None:
    """Let shaders read (height, width, 4) as `extra`, until the caller's `with` block ends."""
    context = state.context
    height, width, _ = rgba.shape
    context.state.sample(GL.TEXTURE_2D, context.part(_scratch_texture), unit=1)
    internal = GL.RGBA8 if rgba.dtype == "u1" else GL.RGBA32F
    upload(state, gl.TexImage2D, GL.TEXTURE_2D, 0, internal, width, height, 0, image=rgba)
