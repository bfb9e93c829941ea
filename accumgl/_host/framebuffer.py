"""Finding out what is bound for reading and drawing."""

from collections.abc import Iterable, Sequence
from ctypes import c_uint
from functools import partial
from typing import NamedTuple

from accumgl._errors import GLError, UnsupportedError
from accumgl._host import enums as GL
from accumgl._host.box import Size
from accumgl._host.context import Context
from accumgl._host.driver import gl

_UNORM, _FLOAT = GL.UNSIGNED_NORMALIZED, GL.FLOAT


class Format(NamedTuple):
    internal: int
    pixel_bytes: int


RGBA16F = Format(GL.RGBA16F, 8)
RGBA32F = Format(GL.RGBA32F, 16)

# By component type and bits of red, green, blue and alpha. Any other fits into RGBA32F.
_FORMATS = {
    (_UNORM, 8, 8, 8, 8): Format(GL.RGBA8, 4),
    (_UNORM, 8, 8, 8, 0): Format(GL.RGB8, 4),
    (_UNORM, 8, 8, 0, 0): Format(GL.RG8, 2),
    (_UNORM, 8, 0, 0, 0): Format(GL.R8, 1),
    (_UNORM, 10, 10, 10, 2): Format(GL.RGB10_A2, 4),
    (_UNORM, 10, 10, 10, 0): Format(GL.RGB10_A2, 4),
    (_UNORM, 16, 16, 16, 16): Format(GL.RGBA16, 8),
    (_FLOAT, 11, 11, 10, 0): Format(GL.R11F_G11F_B10F, 4),
    (_FLOAT, 16, 16, 16, 16): RGBA16F,
    (_FLOAT, 16, 16, 16, 0): Format(GL.RGB16F, 8),
}

_SIZE = (GL.RENDERBUFFER_WIDTH, GL.TEXTURE_WIDTH), (GL.RENDERBUFFER_HEIGHT, GL.TEXTURE_HEIGHT)
_FORMAT = ((GL.RENDERBUFFER_INTERNAL_FORMAT, GL.TEXTURE_INTERNAL_FORMAT),)
_TEXTURE_TARGETS = (
    GL.TEXTURE_2D,
    GL.TEXTURE_2D_MULTISAMPLE,
    GL.TEXTURE_RECTANGLE,
    GL.TEXTURE_2D_ARRAY,
    GL.TEXTURE_3D,
    GL.TEXTURE_2D_MULTISAMPLE_ARRAY,
    GL.TEXTURE_1D,
)


class Source(NamedTuple):
    """The colour buffer that is selected for reading."""

    format: Format
    srgb: bool
    """It is stored as sRGB, whether or not conversion is on."""
    multisampled: bool
    window: bool
    exact: int = 0
    """The exact internal format of a multisampled image. Resolving it needs the same format."""


class ColorBuffer(NamedTuple):
    source: Source
    size: Size


Attached = tuple[int, int]
"""GL_TEXTURE or GL_RENDERBUFFER, and a name."""


def require_complete(target: int) -> None:
    if gl.CheckFramebufferStatus(target) != GL.FRAMEBUFFER_COMPLETE:
        side = "reading" if target == GL.READ_FRAMEBUFFER else "drawing"
        reason = f"the framebuffer bound for {side} is incomplete"
        raise GLError(GL.INVALID_FRAMEBUFFER_OPERATION, reason)


def parameter(context: Context, target: int, attachment: int, name: int) -> int:
    return context.state.query(gl.GetFramebufferAttachmentParameteriv, target, attachment, name)


def is_attached(context: Context, target: int, attachment: int) -> bool:
    return bool(parameter(context, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE))


def window_attachment(context: Context, target: int) -> int:
    """A colour buffer that the default framebuffer has. All of them are alike."""
    return GL.BACK_LEFT if is_attached(context, target, GL.BACK_LEFT) else GL.FRONT_LEFT


def window_buffer(context: Context) -> tuple[bool, int]:
    """Whether the window is double-buffered, and the buffer that it draws to."""
    context.state.draw_to(0)
    chosen = context.state.integer(GL.DRAW_BUFFER0) or context.state.integer(GL.DRAW_BUFFER)
    back = chosen in (GL.BACK, GL.BACK_LEFT, GL.BACK_RIGHT, GL.NONE)
    double = context.features.embedded or bool(context.state.integer(GL.DOUBLEBUFFER))
    return double, GL.BACK if back else GL.FRONT


def component_type(context: Context, target: int, attachment: int) -> int:
    kind = parameter(context, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
    if kind in (GL.INT, GL.UNSIGNED_INT):
        reason = "the colour buffer has an integer format; use a normalized or float one"
        raise GLError(GL.INVALID_OPERATION, reason)
    return kind


def fixed_renderbuffers(context: Context) -> dict[Attached, ColorBuffer]:
    """Those of our own surface. It never changes one, so the driver need not be asked again."""
    return {}


def remember(context: Context, attachments: Iterable[int]) -> None:
    """Take these attachments of the read framebuffer as the `fixed_renderbuffers`."""
    fixed = context.part(fixed_renderbuffers)
    fixed.clear()
    for attachment in attachments:
        image = attached(context, GL.READ_FRAMEBUFFER, attachment)
        described = color_buffer(context, attachment)
        assert image and described
        fixed[image] = described


def attached(context: Context, target: int, attachment: int) -> Attached | None:
    query = context.state.query
    get = gl.GetFramebufferAttachmentParameteriv
    kind = query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    if not kind:
        return None
    return kind, query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)


def color_buffer(context: Context, attachment: int) -> ColorBuffer | None:
    """What is attached there, in the complete framebuffer object that is bound for reading."""
    image = attached(context, GL.READ_FRAMEBUFFER, attachment)
    if not image:
        return None
    if fixed := context.part(fixed_renderbuffers).get(image):
        return fixed
    width, height = _describe(context, GL.READ_FRAMEBUFFER, attachment, image, _SIZE)
    return ColorBuffer(_source(context, attachment), (width, height))


def read_source(context: Context) -> Source | None:
    """What the complete read framebuffer offers, or None if nothing is selected."""
    attachment = context.state.integer(GL.READ_BUFFER)
    if attachment and not context.state.integer(GL.READ_FRAMEBUFFER_BINDING):
        attachment = window_attachment(context, GL.READ_FRAMEBUFFER)
    if not attachment or not is_attached(context, GL.READ_FRAMEBUFFER, attachment):
        return None
    return _source(context, attachment)


def _source(context: Context, attachment: int) -> Source:
    state = context.state
    target = GL.READ_FRAMEBUFFER
    framebuffer = state.integer(GL.READ_FRAMEBUFFER_BINDING)
    get = gl.GetFramebufferAttachmentParameteriv
    query = state.query
    layout = (
        component_type(context, target, attachment),
        query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE),
        query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_GREEN_SIZE),
        query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_BLUE_SIZE),
        query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
    )
    srgb = query(get, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL.SRGB
    with state:
        state.draw_to(framebuffer)  # GL_SAMPLE_BUFFERS describes only the draw framebuffer
        multisampled = bool(state.integer(GL.SAMPLE_BUFFERS))
    source = Source(_FORMATS.get(layout, RGBA32F), srgb, multisampled, not framebuffer)
    if framebuffer and multisampled and (image := attached(context, target, attachment)):
        return source._replace(exact=_describe(context, target, attachment, image, _FORMAT)[0])
    return source


def keep_window_linear(context: Context) -> None:
    """Turn sRGB encoding off for a window that reports itself as linear.

    Some drivers encode in such a window all the same. Reading it does not decode, so RETURN must
    not encode.
    """
    state = context.state
    target = GL.DRAW_FRAMEBUFFER
    if gl.IsEnabled(GL.FRAMEBUFFER_SRGB) and not state.integer(GL.DRAW_FRAMEBUFFER_BINDING):
        buffer = window_attachment(context, target)
        if parameter(context, target, buffer, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) != GL.SRGB:
            state.disable(GL.FRAMEBUFFER_SRGB)


def draw_buffers(context: Context) -> list[int]:
    """The draw buffers, up to the last that is not GL_NONE."""
    slots = range(GL.DRAW_BUFFER0, GL.DRAW_BUFFER0 + context.features.draw_buffers)
    buffers = [context.state.integer(slot) for slot in slots]
    while buffers and not buffers[-1]:
        buffers.pop()
    return buffers


def set_draw_buffers(*buffers: int) -> None:
    gl.DrawBuffers(len(buffers), (c_uint * len(buffers))(*buffers))


def select(context: Context, attachments: Iterable[int]) -> None:
    """Draw to these attachments until the caller's `with` block ends."""
    context.state.change(set_draw_buffers, tuple(draw_buffers(context)), tuple(attachments))


def is_plain_window(context: Context) -> bool:
    """Whether the target is an 8-bit window in which a blit gives the same pixels as drawing."""
    state = context.state
    target = GL.DRAW_FRAMEBUFFER
    if state.integer(GL.DRAW_FRAMEBUFFER_BINDING) or state.integer(GL.SAMPLE_BUFFERS):
        return False
    if gl.IsEnabled(GL.FRAMEBUFFER_SRGB) or not all(state.integers(GL.COLOR_WRITEMASK, 4)):
        return False
    buffer = window_attachment(context, target)
    return parameter(context, target, buffer, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE) == 8


def attach_target_to(context: Context, framebuffer: int) -> bool:
    """Draw to `framebuffer`, with the present target as its second draw buffer.

    This lasts until the caller's `with` block ends. It returns False if the target cannot be
    attached, as a window cannot.
    """
    state = context.state
    target = GL.DRAW_FRAMEBUFFER
    slot = GL.COLOR_ATTACHMENT0 + 1
    attachment = state.integer(GL.DRAW_BUFFER0)
    if not state.integer(GL.DRAW_FRAMEBUFFER_BINDING) or not is_attached(
        context, target, attachment
    ):
        return False
    describe = partial(parameter, context, target, attachment)
    name = describe(GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
    if describe(GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL.RENDERBUFFER:
        attach = partial(gl.FramebufferRenderbuffer, target, slot, GL.RENDERBUFFER, name)
    else:
        level = describe(GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        attach = partial(gl.FramebufferTexture, target, slot, name, level)
    state.draw_to(framebuffer)
    state.on_exit(gl.FramebufferRenderbuffer, target, slot, GL.RENDERBUFFER, 0)
    state.change(set_draw_buffers, (GL.COLOR_ATTACHMENT0,), (GL.COLOR_ATTACHMENT0, slot))
    # Multisampled and layered images make it incomplete.
    return (
        not context.probe(attach) and gl.CheckFramebufferStatus(target) == GL.FRAMEBUFFER_COMPLETE
    )


def attachment_size(context: Context, target: int, attachment: int) -> Size | None:
    """The size of an image in a framebuffer object, or None if nothing is attached there."""
    image = attached(context, target, attachment)
    if not image:
        return None
    if fixed := context.part(fixed_renderbuffers).get(image):
        return fixed.size
    width, height = _describe(context, target, attachment, image, _SIZE)
    return width, height


def _describe(
    context: Context,
    target: int,
    attachment: int,
    image: Attached,
    names: Sequence[tuple[int, int]],
) -> list[int]:
    """Properties of an attached image, each by its name for renderbuffers and for textures."""
    state = context.state
    kind, name = image
    with state:
        if kind == GL.RENDERBUFFER:
            state.bind(gl.BindRenderbuffer, kind, name)
            get = gl.GetRenderbufferParameteriv
            return [state.query(get, kind, query) for query, _ in names]
        level = parameter(context, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        if context.features.direct_state_access:
            get = gl.GetTextureLevelParameteriv
            return [state.query(get, name, level, query) for _, query in names]
        face = parameter(
            context, target, attachment, GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE
        )
        # GL 3.3 cannot say what target a texture has, so find the one that it binds to.
        for binding in (GL.TEXTURE_CUBE_MAP,) if face else _TEXTURE_TARGETS:
            if not context.probe(state.bind, gl.BindTexture, binding, name):
                state.bind(gl.BindTexture, binding, name)
                get = gl.GetTexLevelParameteriv
                return [state.query(get, face or binding, level, query) for _, query in names]
    raise UnsupportedError("accumgl cannot use this kind of texture attachment; use a 2D texture")
