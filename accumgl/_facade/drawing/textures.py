"""What old textures have that core ones lack."""

from collections import defaultdict
from dataclasses import dataclass, field

from accumgl._facade.drawing.shading import Texturing
from accumgl._facade.state import State
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._host.driver import gl


@dataclass
class Extras:
    clamped: set[int] = field(default_factory=set)
    """The wrap parameters that are GL_CLAMP."""
    auto_mipmap: bool = False
    swizzled: bool = False


class Textures:
    def __init__(self, context: Context) -> None:
        self._context = context
        self.extras: defaultdict[int, Extras] = defaultdict(Extras)
        self.aliases: dict[int, int] = {}
        """Real names for those that the program used without generating them."""

    def bound(self) -> Extras:
        return self.extras[self._context.state.integer(GL.TEXTURE_BINDING_2D)]

    def real(self, name: int) -> int:
        return self.aliases.get(name, name)

    def public(self, real: int) -> int:
        return next((name for name, target in self.aliases.items() if target == real), real)


def texturing(state: State) -> Texturing | None:
    """How unit 0's texture applies. An incomplete one turns texturing off, as it always did."""
    host = state.context.state
    host.first_texture_unit()

    def parameter(name: int) -> int:
        return host.ask(gl.GetTexParameteriv, GL.TEXTURE_2D, name)

    def of_level(level: int, name: int) -> int:
        return host.ask(gl.GetTexLevelParameteriv, GL.TEXTURE_2D, level, name)

    base = parameter(GL.TEXTURE_BASE_LEVEL)
    longest = max(of_level(base, GL.TEXTURE_WIDTH), of_level(base, GL.TEXTURE_HEIGHT))
    if not longest:
        return None
    if parameter(GL.TEXTURE_MIN_FILTER) not in (GL.NEAREST, GL.LINEAR):
        last = min(base + longest.bit_length() - 1, parameter(GL.TEXTURE_MAX_LEVEL))
        if not of_level(last, GL.TEXTURE_WIDTH):
            return None
    clamped = state.context.part(Textures).bound().clamped
    return Texturing(
        mode=int(state.get(GL.TEXTURE_ENV_MODE)),
        has_color=parameter(GL.TEXTURE_SWIZZLE_R) != GL.ZERO,
        has_alpha=of_level(base, GL.TEXTURE_ALPHA_SIZE) > 0,
        clamp_s=GL.TEXTURE_WRAP_S in clamped,
        clamp_t=GL.TEXTURE_WRAP_T in clamped,
    )
