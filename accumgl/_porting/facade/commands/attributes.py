"""glPushAttrib and glPushClientAttrib."""

from collections.abc import Callable, Iterator
from ctypes import c_float
from dataclasses import replace
from functools import partial

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host import framebuffer
from accumgl._host.driver import gl
from accumgl._porting.facade.commands import styles, switches
from accumgl._porting.facade.commands.arrays import bind_vertex_array
from accumgl._porting.facade.conventions.binding import constant
from accumgl._porting.facade.drawing.textures import Textures
from accumgl._porting.facade.state import CLIP_PLANES, PARAMETERS, State
from accumgl._porting.facade.table import command

MAX_DEPTH = 16

Restore = Callable[[], object]

_FIELDS = {
    GL.CURRENT_BIT: "color normal texcoord",
    GL.LIGHTING_BIT: "lights materials",
    GL.TRANSFORM_BIT: "matrix_mode clip_planes",
    GL.TEXTURE_BIT: "texgen",
    GL.POLYGON_STIPPLE_BIT: "stipple",
}

_DRIVER_SWITCHES = {
    GL.COLOR_BUFFER_BIT: "BLEND DITHER COLOR_LOGIC_OP FRAMEBUFFER_SRGB",
    GL.DEPTH_BUFFER_BIT: "DEPTH_TEST",
    GL.STENCIL_BUFFER_BIT: "STENCIL_TEST",
    GL.SCISSOR_BIT: "SCISSOR_TEST",
    GL.LINE_BIT: "LINE_SMOOTH",
    GL.POLYGON_BIT: (
        "CULL_FACE POLYGON_SMOOTH POLYGON_OFFSET_FILL POLYGON_OFFSET_LINE POLYGON_OFFSET_POINT"
    ),
    GL.MULTISAMPLE_BIT: "MULTISAMPLE SAMPLE_ALPHA_TO_COVERAGE SAMPLE_ALPHA_TO_ONE SAMPLE_COVERAGE",
    GL.TRANSFORM_BIT: "DEPTH_CLAMP " + " ".join(f"CLIP_DISTANCE{i}" for i in range(CLIP_PLANES)),
}

# A group, a setter, and its arguments: NAME is queried as an integer and NAME:f as a float,
# a count after the colon takes several values, and =NAME is the constant itself.
_DRIVER_VALUES = (
    (
        GL.COLOR_BUFFER_BIT,
        "BlendFuncSeparate",
        "BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA",
    ),
    (GL.COLOR_BUFFER_BIT, "BlendEquationSeparate", "BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA"),
    (GL.COLOR_BUFFER_BIT, "BlendColor", "BLEND_COLOR:4f"),
    (GL.COLOR_BUFFER_BIT, "ClearColor", "COLOR_CLEAR_VALUE:4f"),
    (GL.COLOR_BUFFER_BIT, "ColorMask", "COLOR_WRITEMASK:4"),
    (GL.COLOR_BUFFER_BIT, "LogicOp", "LOGIC_OP_MODE"),
    (GL.DEPTH_BUFFER_BIT, "DepthFunc", "DEPTH_FUNC"),
    (GL.DEPTH_BUFFER_BIT, "DepthMask", "DEPTH_WRITEMASK"),
    (GL.DEPTH_BUFFER_BIT, "ClearDepth", "DEPTH_CLEAR_VALUE:f"),
    (GL.STENCIL_BUFFER_BIT, "ClearStencil", "STENCIL_CLEAR_VALUE"),
    *(
        (GL.STENCIL_BUFFER_BIT, setter, f"={face} " + " ".join(prefix + name for name in names))
        for face, prefix in (("FRONT", "STENCIL_"), ("BACK", "STENCIL_BACK_"))
        for setter, names in (
            ("StencilFuncSeparate", ("FUNC", "REF", "VALUE_MASK")),
            ("StencilOpSeparate", ("FAIL", "PASS_DEPTH_FAIL", "PASS_DEPTH_PASS")),
            ("StencilMaskSeparate", ("WRITEMASK",)),
        )
    ),
    (GL.SCISSOR_BIT, "Scissor", "SCISSOR_BOX:4"),
    (GL.VIEWPORT_BIT, "Viewport", "VIEWPORT:4"),
    (GL.VIEWPORT_BIT, "DepthRange", "DEPTH_RANGE:2f"),
    (GL.POINT_BIT, "PointSize", "POINT_SIZE:f"),
    (GL.POINT_BIT, "PointParameteri", "=POINT_SPRITE_COORD_ORIGIN POINT_SPRITE_COORD_ORIGIN"),
    (GL.LINE_BIT, "LineWidth", "LINE_WIDTH:f"),
    (GL.POLYGON_BIT, "CullFace", "CULL_FACE_MODE"),
    (GL.POLYGON_BIT, "FrontFace", "FRONT_FACE"),
    (GL.POLYGON_BIT, "PolygonOffset", "POLYGON_OFFSET_FACTOR:f POLYGON_OFFSET_UNITS:f"),
    (GL.MULTISAMPLE_BIT, "SampleCoverage", "SAMPLE_COVERAGE_VALUE:f SAMPLE_COVERAGE_INVERT"),
    (GL.HINT_BIT, "Hint", "=LINE_SMOOTH_HINT LINE_SMOOTH_HINT"),
    (GL.HINT_BIT, "Hint", "=POLYGON_SMOOTH_HINT POLYGON_SMOOTH_HINT"),
    (GL.LIGHTING_BIT, "ProvokingVertex", "PROVOKING_VERTEX"),
)


def _driver_arguments(state: State, parameters: str) -> Iterator[float]:
    host = state.host
    for word in parameters.split():
        name, _, form = word.lstrip("=").partition(":")
        if word.startswith("="):
            yield constant(name)
        else:
            query = host.floats if form.endswith("f") else host.integers
            yield from query(constant(name), int(form.rstrip("f") or 1))


def _save(state: State, mask: int) -> Iterator[Restore]:
    for pname, (group, _) in PARAMETERS.items():
        if mask & group:
            yield partial(state.set, pname, *state.parameters[pname])
    for group, fields in _FIELDS.items():
        for name in fields.split() if mask & group else ():
            yield partial(setattr, state, name, getattr(state, name))
    ours = {cap for cap, group in switches.SWITCHES.items() if mask & (group | GL.ENABLE_BIT)}
    on = state.enabled & ours
    yield lambda: setattr(state, "enabled", state.enabled - ours | on)
    for group, names in _DRIVER_SWITCHES.items():
        for name in names.split() if mask & (group | GL.ENABLE_BIT) else ():
            capability = constant(name)
            yield partial(gl.Enable if gl.IsEnabled(capability) else gl.Disable, capability)
    for group, setter, parameters in _DRIVER_VALUES:
        if mask & group:
            yield partial(getattr(gl, setter), *_driver_arguments(state, parameters))
    if mask & GL.POLYGON_BIT:
        yield partial(styles.set_polygon_modes, state, *state.parameters[GL.POLYGON_MODE])
    if mask & GL.ACCUM_BUFFER_BIT:
        yield partial(state.accumulation.set_clear_value, *state.accumulation.clear_value)
    if mask & GL.TEXTURE_BIT:
        yield _save_texture(state)
    yield from _save_buffers(state, mask)


def _save_buffers(state: State, mask: int) -> Iterator[Restore]:
    """A choice of buffers belongs to its framebuffer, so it returns only while that is bound."""
    get = state.host.integer

    def while_bound(binding: int, restore: Restore) -> Restore:
        bound = get(binding)
        return lambda: get(binding) == bound and restore()

    if mask & GL.COLOR_BUFFER_BIT:
        buffers = framebuffer.draw_buffers(state.context) or [GL.NONE]
        setter = gl.DrawBuffer if len(buffers) == 1 else framebuffer.set_draw_buffers
        yield while_bound(GL.DRAW_FRAMEBUFFER_BINDING, partial(setter, *buffers))
    if mask & GL.PIXEL_MODE_BIT:
        yield while_bound(GL.READ_FRAMEBUFFER_BINDING, partial(gl.ReadBuffer, get(GL.READ_BUFFER)))


def _save_texture(state: State) -> Restore:
    host = state.host
    textures = state.context.part(Textures)
    unit = host.integer(GL.ACTIVE_TEXTURE)
    texture = host.integer(GL.TEXTURE_BINDING_2D)
    names = (
        *range(GL.TEXTURE_MAG_FILTER, GL.TEXTURE_WRAP_T + 1),
        GL.TEXTURE_BASE_LEVEL,
        GL.TEXTURE_MAX_LEVEL,
    )
    values = {name: host.query(gl.GetTexParameteriv, GL.TEXTURE_2D, name) for name in names}
    legacy = replace(textures.bound())
    border = (c_float * 4)()
    gl.GetTexParameterfv(GL.TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, border)

    def restore() -> None:
        gl.ActiveTexture(unit)
        if texture and not gl.IsTexture(texture):
            gl.BindTexture(GL.TEXTURE_2D, 0)
            return
        gl.BindTexture(GL.TEXTURE_2D, texture)
        now = textures.bound()
        now.clamped = legacy.clamped
        now.auto_mipmap = legacy.auto_mipmap
        now.priority = legacy.priority
        gl.TexParameterfv(GL.TEXTURE_2D, GL.TEXTURE_BORDER_COLOR, border)
        for name, value in values.items():
            gl.TexParameteri(GL.TEXTURE_2D, name, value)

    return restore


def _save_client(state: State, mask: int) -> Iterator[Restore]:
    get = state.host.integer
    if mask & GL.CLIENT_VERTEX_ARRAY_BIT:
        array = state.vertex_array

        def bind_again() -> None:
            if array != state.vertex_array and (not array or gl.IsVertexArray(array)):
                bind_vertex_array(state, array)

        yield bind_again
        for field in "client_enabled", "client_arrays":
            yield partial(setattr, state, field, getattr(state, field))
        buffer = get(GL.ARRAY_BUFFER_BINDING)
        yield lambda: gl.BindBuffer(GL.ARRAY_BUFFER, buffer if gl.IsBuffer(buffer) else 0)
    if mask & GL.CLIENT_PIXEL_STORE_BIT:
        for side in "PACK_", "UNPACK_":
            for part in (
                "ALIGNMENT",
                "ROW_LENGTH",
                "SKIP_ROWS",
                "SKIP_PIXELS",
                "SWAP_BYTES",
                "LSB_FIRST",
            ):
                name = constant(side + part)
                yield partial(gl.PixelStorei, name, get(name))


def _push(stack: list[list[Restore]], saved: Iterator[Restore]) -> None:
    if len(stack) == MAX_DEPTH:
        raise GLError(GL.STACK_OVERFLOW, f"the stack holds {MAX_DEPTH} entries at most")
    stack.append(list(saved))


def _pop(stack: list[list[Restore]]) -> None:
    if not stack:
        raise GLError(GL.STACK_UNDERFLOW, "nothing has been pushed")
    for restore in stack.pop():
        restore()


@command("glPushAttrib")
def push(state: State, mask: int) -> None:
    """Save the groups of state in the mask."""
    state.apply_color_material()
    _push(state.attribute_stack, _save(state, int(mask)))


@command("glPopAttrib")
def pop(state: State) -> None:
    """Restore what glPushAttrib saved."""
    state.apply_color_material()
    _pop(state.attribute_stack)


@command("glPushClientAttrib", goes_in_lists=False)
def push_client(state: State, mask: int) -> None:
    """Save the client arrays, the pixel store, or both."""
    _push(state.client_stack, _save_client(state, int(mask)))


@command("glPopClientAttrib", goes_in_lists=False)
def pop_client(state: State) -> None:
    """Restore what glPushClientAttrib saved."""
    _pop(state.client_stack)
