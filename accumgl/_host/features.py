"""What a context is and can do."""

import re
from dataclasses import dataclass

from accumgl._errors import ContextError
from accumgl._host import enums as GL
from accumgl._host import native
from accumgl._host.driver import gl, integer


class OldContextError(ContextError):
    """The context is older than OpenGL 3.3, or is OpenGL ES."""

    def __init__(self, version: str) -> None:
        super().__init__(version)
        self._version = version

    def __str__(self) -> str:
        return (
            f"accumgl needs desktop OpenGL 3.3, but the current context is {self._version}: "
            "ask the toolkit for a 3.3 core context, or update the driver"
        )

    @property
    def consequence(self) -> str:
        """For a program that goes on without accumgl."""
        if self._version.startswith("OpenGL ES"):
            return "this context is OpenGL ES, which has no accumulation: ask for desktop OpenGL"
        return "this context is older than OpenGL 3.3, so the driver's own glAccum stays in use"


@dataclass(frozen=True)
class Features:
    """The defaults are for a context older than 3.3, whose pixels accumgl only reads."""

    version: str
    compatibility: bool
    old: bool = False
    """Older than OpenGL 3.3, or OpenGL ES."""
    renderer: str = ""
    forward_compatible: bool = False
    software: bool = False
    viewport_arrays: bool = False
    indexed_blending: str = ""
    """The suffix of calls such as glBlendFunci: "i", "iARB", or "" if the driver lacks them."""
    pausable_feedback: bool = False
    clip_control: bool = False
    framebuffer_fetch: bool = False
    direct_state_access: bool = False
    debug_output: bool = False
    stale_blend_color: bool = False
    """Zink goes on blending with an earlier constant after glBlendColor."""
    fails_on_srgb_layers: bool = False
    """virgl loses its connection on drawing to any layer of an sRGB array but the first."""
    clip_planes: int = 0
    draw_buffers: int = 1
    max_size: int = 0
    max_samples: int = 0
    max_buffer_texels: int = 0

    @property
    def embedded(self) -> bool:
        return self.version.startswith("OpenGL ES")


def version_number(version: str) -> tuple[int, int]:
    """Major and minor from GL_VERSION. OpenGL ES, which starts with its name, counts as 0."""
    match = re.match(r"(\d+)\.(\d+)", version)
    return (int(match[1]), int(match[2])) if match else (0, 0)


def current_renderer() -> str:
    """Its name and version, or "" if no context is current."""
    if not native.active():
        return ""
    names = (gl.GetString(name) or b"" for name in (GL.RENDERER, GL.VERSION))
    return b", OpenGL ".join(names).decode(errors="replace")


def _extensions(version: str) -> set[bytes]:
    if version_number(version) < (3, 0):
        return set((gl.GetString(GL.EXTENSIONS) or b"").split())
    return {gl.GetStringi(GL.EXTENSIONS, index) for index in range(integer(GL.NUM_EXTENSIONS))}


def detect_old(version: str) -> Features:
    """The little that is needed to read the pixels of a context older than 3.3."""
    return Features(
        version,
        old=True,
        compatibility=not version.startswith("OpenGL ES"),
        debug_output=b"GL_KHR_debug" in _extensions(version),
    )


def detect(version: str) -> Features:
    """The features of the current context, whose GL_VERSION is given."""
    number = version_number(version)
    if number < (3, 3):
        raise OldContextError(version)
    extensions = _extensions(version)

    def has(core_since: tuple[int, int], extension: bytes) -> bool:
        return number >= core_since or extension in extensions

    if number >= (4, 0):
        indexed_blending = "i"
    else:
        indexed_blending = "iARB" if b"GL_ARB_draw_buffers_blend" in extensions else ""
    renderer = gl.GetString(GL.RENDERER).decode(errors="replace")
    forward = bool(integer(GL.CONTEXT_FLAGS) & GL.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT)
    profile = integer(GL.CONTEXT_PROFILE_MASK)
    limits = GL.MAX_TEXTURE_SIZE, GL.MAX_RENDERBUFFER_SIZE
    return Features(
        version=version,
        renderer=renderer,
        compatibility=not forward and not profile & GL.CONTEXT_CORE_PROFILE_BIT,
        forward_compatible=forward,
        software=renderer.startswith(("llvmpipe", "softpipe")),
        stale_blend_color=renderer.startswith("zink"),
        fails_on_srgb_layers=renderer.startswith("virgl"),
        viewport_arrays=has((4, 1), b"GL_ARB_viewport_array"),
        indexed_blending=indexed_blending,
        pausable_feedback=has((4, 0), b"GL_ARB_transform_feedback2"),
        clip_control=has((4, 5), b"GL_ARB_clip_control"),
        direct_state_access=has((4, 5), b"GL_ARB_direct_state_access"),
        debug_output=has((4, 3), b"GL_KHR_debug"),
        framebuffer_fetch=b"GL_EXT_shader_framebuffer_fetch" in extensions,
        clip_planes=integer(GL.MAX_CLIP_DISTANCES),
        draw_buffers=integer(GL.MAX_DRAW_BUFFERS),
        max_size=min(map(integer, limits)),
        max_samples=integer(GL.MAX_SAMPLES),
        max_buffer_texels=integer(GL.MAX_TEXTURE_BUFFER_SIZE),
    )
