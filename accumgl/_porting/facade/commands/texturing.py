"""2D textures: old formats, GL_CLAMP, names that were never generated, and the environment."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.driver import delete, gl
from accumgl._porting.facade.commands.buffers import readable
from accumgl._porting.facade.commands.lighting import parameter_family
from accumgl._porting.facade.commands.switches import driver_call
from accumgl._porting.facade.conventions import arguments, images
from accumgl._porting.facade.conventions.binding import GL_NAMES, forward
from accumgl._porting.facade.drawing.textures import Textures, upload
from accumgl._porting.facade.state import Action, State, Values
from accumgl._porting.facade.table import command, deferred, invalid_enum, unsupported

_R = GL.RED
_A = GL.ALPHA
_UNSWIZZLED = _R, GL.GREEN, GL.BLUE, _A

# The old internal formats by name: what stores them, and the swizzle that reads them.
_OLD_FORMATS = {
    r"LUMINANCE\d*": (GL.RGB8, (_R, _R, _R, GL.ONE)),
    r"LUMINANCE\d*_ALPHA\d*": (GL.RGBA8, (_R, _R, _R, _A)),
    r"INTENSITY\d*": (GL.RGBA8, (_R, _R, _R, _R)),
    r"ALPHA\d*": (GL.RGBA8, (GL.ZERO, GL.ZERO, GL.ZERO, _A)),
}
_STORAGE = {
    int(value): storage
    for name, value in GL_NAMES.items()
    if "ALPHA" in name or "LUMINANCE" in name or "INTENSITY" in name
    for pattern, storage in _OLD_FORMATS.items()
    if re.fullmatch(f"GL_(COMPRESSED_)?{pattern}", name)
}
_STORAGE |= {1: _STORAGE[GL.LUMINANCE], 2: _STORAGE[GL.LUMINANCE_ALPHA]}
_STORAGE |= {3: (GL.RGB8, _UNSWIZZLED), 4: (GL.RGBA8, _UNSWIZZLED)}
_SWIZZLE_TARGETS = {
    GL.TEXTURE_RECTANGLE: GL.TEXTURE_RECTANGLE,
    **{GL.TEXTURE_CUBE_MAP_POSITIVE_X + face: GL.TEXTURE_CUBE_MAP for face in range(6)},
}
_WRAPS = GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_WRAP_R


def is_old(target: int = 0, level: int = 0, internal: int = 0, *rest: Any) -> bool:
    """Whether the arguments of a glTexImage call name a format that core GL lacks."""
    old = GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.ALPHA
    return arguments.unwrap(internal) in _STORAGE or any(
        isinstance(arg, int) and arg in old for arg in rest[-3:-1]
    )


def _textures(state: State) -> Textures:
    return state.context.part(Textures)


@command("glBindTexture")
def bind(state: State, target: int, texture: int) -> None:
    """Bind a texture, whose name need not have been generated."""
    textures = _textures(state)
    name = arguments.to_int(texture)
    code = state.context.probe(gl.BindTexture, int(target), textures.real(name))
    if code == GL.INVALID_OPERATION and not gl.IsTexture(textures.real(name)):
        textures.aliases[name] = state.context.names.generate("Textures")
    if code:
        driver_call(state, gl.BindTexture, int(target), textures.real(name))


@command("glGenTextures", goes_in_lists=False)
def generate(state: State, *args: Any) -> Any:
    """Make names for textures."""
    result = forward(state.context, "glGenTextures", *args)
    aliases = _textures(state).aliases
    # Names that the program has taken for itself stay reserved in the driver, unused.
    while aliases and aliases.keys() & set(
        arguments.array(args[-1] if args[1:] else result, "u4", args[0]).tolist()
    ):
        result = forward(state.context, "glGenTextures", *args)
    return result


@command("glDeleteTextures", goes_in_lists=False)
def delete_textures(state: State, *args: Any) -> None:
    """Delete textures: (names) or (count, names)."""
    textures = _textures(state)
    for name in filter(None, arguments.counted(*args)):
        real = textures.aliases.pop(name, name)
        textures.legacy.pop(real, None)
        delete("Textures", real)


@command("glIsTexture", goes_in_lists=False, error_result=0)
def is_texture(state: State, texture: int) -> Any:
    """Whether a texture has this name."""
    return gl.IsTexture(_textures(state).real(arguments.to_int(texture)))


@command("glFramebufferTexture2D", goes_in_lists=False)
def attach(state: State, target: int, attachment: int, kind: int, texture: int, level: int) -> None:
    """Attach a texture to the bound framebuffer."""
    real = _textures(state).real(arguments.to_int(texture))
    forward(state.context, "glFramebufferTexture2D", target, attachment, kind, real, level)


def _register_parameter(name: str) -> None:
    @command(name)
    def set_parameter(state: State, target: int, pname: int, value: Any) -> None:
        """Set a parameter of the bound texture."""
        legacy = _textures(state).bound() if target == GL.TEXTURE_2D else None
        if pname in _WRAPS:
            clamp = arguments.numbers(value, 1, "f" if "f" in name[-2:] else "i") == (GL.CLAMP,)
            if clamp:  # with the shader keeping coordinates in [0, 1], this is the same
                driver_call(state, gl.TexParameteri, int(target), int(pname), GL.CLAMP_TO_BORDER)
            else:
                forward(state.context, name, target, pname, value)
            if legacy:
                legacy.clamped = legacy.clamped | {pname} if clamp else legacy.clamped - {pname}
        elif pname == GL.GENERATE_MIPMAP:
            is_on = bool(arguments.numbers(value, 1)[0])
            if legacy:
                legacy.auto_mipmap = is_on
            elif is_on:
                raise unsupported(
                    "GL_GENERATE_MIPMAP on a texture that is not 2D", "call glGenerateMipmap"
                )
        elif pname == GL.DEPTH_TEXTURE_MODE:
            raise unsupported("GL_DEPTH_TEXTURE_MODE", "remove it and read the red channel")
        elif pname == GL.TEXTURE_PRIORITY:  # only ever a hint
            if legacy:
                legacy.priority = arguments.saturate(arguments.numbers(value, 1)[0])
        else:
            forward(state.context, name, target, pname, value)


def _register_queries(suffix: str) -> None:
    dtype = arguments.SUFFIXES[suffix]

    @command(f"glGetTexParameter{suffix}v", goes_in_lists=False)
    def get_parameter(state: State, target: int, pname: int, *out: Any) -> Any:
        """A parameter of the bound texture."""
        legacy = _textures(state).bound()
        ours = {
            **dict.fromkeys(legacy.clamped, GL.CLAMP),
            GL.GENERATE_MIPMAP: legacy.auto_mipmap,
            GL.TEXTURE_PRIORITY: legacy.priority,
            GL.TEXTURE_RESIDENT: 1,
        }
        if target == GL.TEXTURE_2D and pname in ours:
            return arguments.query_result(
                [ours[pname]], dtype, *out, color=pname == GL.TEXTURE_PRIORITY
            )
        return forward(state.context, f"glGetTexParameter{suffix}v", target, pname, *out)

    @command(f"glGetTexLevelParameter{suffix}v", goes_in_lists=False)
    def get_level(state: State, target: int, level: int, pname: int, *out: Any) -> Any:
        """A property of one of the bound texture's images."""
        named = target == GL.TEXTURE_2D and _textures(state).bound().formats.get(level)
        if pname == GL.TEXTURE_BORDER or (named and pname == GL.TEXTURE_INTERNAL_FORMAT):
            # Asked only for its errors.
            forward(state.context, "glGetTexLevelParameteriv", target, level, GL.TEXTURE_WIDTH)
            return arguments.query_result(
                [0 if pname == GL.TEXTURE_BORDER else named or 0], dtype, *out
            )
        return forward(
            state.context, f"glGetTexLevelParameter{suffix}v", target, level, pname, *out
        )

    @command(f"glGetTexEnv{suffix}v", goes_in_lists=False)
    def get_environment(state: State, target: int, pname: int, out: Any = None) -> Any:
        """A parameter of the texture environment."""
        _check_environment(target, pname)
        return arguments.query_result(
            state.parameters[pname], dtype, out, color=pname == GL.TEXTURE_ENV_COLOR
        )


for _suffix in "", "f", "i", "fv", "iv":
    _register_parameter("glTexParameter" + _suffix)
_register_queries("f")
_register_queries("i")


def _check_environment(target: int, name: int) -> None:
    if (target, name) == (GL.POINT_SPRITE, GL.COORD_REPLACE):
        return
    if target not in (GL.TEXTURE_ENV, GL.TEXTURE_FILTER_CONTROL):
        raise invalid_enum(target, "a texture environment")
    if target != GL.TEXTURE_ENV or name not in (GL.TEXTURE_ENV_MODE, GL.TEXTURE_ENV_COLOR):
        raise unsupported("glTexEnv with anything but GL_TEXTURE_ENV's mode and colour")


@parameter_family("glTexEnv")
def set_environment(state: State, target: int, name: int, values: Values) -> None:
    """Set how a texture combines with the colour."""
    _check_environment(target, name)
    if name == GL.TEXTURE_ENV_MODE:
        if values[0] in (GL.BLEND, GL.ADD, GL.COMBINE):
            raise unsupported("glTexEnv with GL_BLEND, GL_ADD or GL_COMBINE")
        if values[0] not in (GL.MODULATE, GL.REPLACE, GL.DECAL):
            raise invalid_enum(values[0], "a texture environment mode")
    elif name == GL.COORD_REPLACE and values[0] not in (0, 1):
        raise GLError(GL.INVALID_VALUE, "GL_COORD_REPLACE is true or false")
    state.set(name, *(map(arguments.saturate, values) if name == GL.TEXTURE_ENV_COLOR else values))


def define(
    state: State, target: int, level: int, internal: int, fill: Callable[[int], None]
) -> None:
    """Have `fill` make a texture image, in a format that core GL has."""
    storage, swizzle = _STORAGE.get(internal, (int(internal), _UNSWIZZLED))
    fill(storage)
    if target == GL.TEXTURE_2D:
        legacy = _textures(state).bound()
        legacy.formats.pop(level, None)
        if internal in _STORAGE:
            legacy.formats[level] = int(internal)
        if level == _base(state) and (legacy.swizzled or swizzle != _UNSWIZZLED):
            legacy.swizzled = swizzle != _UNSWIZZLED
            for channel, source in enumerate(swizzle):
                gl.TexParameteri(target, GL.TEXTURE_SWIZZLE_R + channel, source)
    elif swizzle != _UNSWIZZLED and target in _SWIZZLE_TARGETS:
        for channel, source in enumerate(swizzle):
            gl.TexParameteri(_SWIZZLE_TARGETS[target], GL.TEXTURE_SWIZZLE_R + channel, source)
    _changed(state, target, level)


def _base(state: State) -> int:
    return state.host.query(gl.GetTexParameteriv, GL.TEXTURE_2D, GL.TEXTURE_BASE_LEVEL)


def _changed(state: State, target: int, level: int) -> None:
    if target == GL.TEXTURE_2D and _textures(state).bound().auto_mipmap and level == _base(state):
        generate_mipmap(state, target)


@command("glGenerateMipmap", goes_in_lists=False)
def generate_mipmap(state: State, target: int) -> None:
    """Make the bound texture's smaller images from its base."""
    driver_call(state, gl.GenerateMipmap, int(target))
    if target == GL.TEXTURE_2D:
        formats = _textures(state).bound().formats
        base = _base(state)
        formats.update(dict.fromkeys(range(base + 1, 16), formats.get(base, 0)))


def _transfer(
    state: State, name: str, size: tuple[int, int], layout: int, kind: int, data: Any
) -> Callable[..., None]:
    """A function that makes the call `name`, given its arguments up to the pixels' format."""
    has_data = data is not None or state.host.integer(GL.PIXEL_UNPACK_BUFFER_BINDING)
    if has_data and images.is_plain(layout, kind):
        image = images.unpack(state.context, *size, layout, kind, data)
        return lambda *args: upload(state, getattr(gl, name[2:]), *args, image=image)
    if state.open_list:
        data = arguments.copy_for_list(data)
    layout = GL.RGBA if images.is_plain(layout, kind) else layout
    return lambda *args: forward(state.context, name, *args, layout, kind, data)


def _refuse_border(name: str, border: int) -> None:
    if border:
        raise unsupported(f"{name} with a border")


@deferred("glTexImage2D")
def tex_image(
    state: State,
    target: int,
    level: int,
    internal: int,
    width: int,
    height: int,
    border: int,
    *pixels: Any,
) -> Action:
    """Load an image into the bound texture."""
    _refuse_border("glTexImage2D", border)
    size = int(width), int(height)
    call = _transfer(state, "glTexImage2D", size, *pixels)
    return lambda state: define(
        state, target, level, internal, lambda storage: call(target, level, storage, *size, 0)
    )


@deferred("glTexSubImage2D")
def tex_sub_image(
    state: State, target: int, level: int, x: int, y: int, width: int, height: int, *pixels: Any
) -> Action:
    """Replace a rectangle of the bound texture."""
    size = int(width), int(height)
    call = _transfer(state, "glTexSubImage2D", size, *pixels)

    def update(state: State) -> None:
        call(target, level, x, y, *size)
        _changed(state, target, level)

    return update


def _register_typed(suffix: str, kind: int) -> None:
    # PyOpenGL takes the width from an array's first axis, whatever the layout of its rows.
    @deferred("glTexImage2D" + suffix)
    def typed(
        state: State, target: int, level: int, internal: int, border: int, layout: int, data: Any
    ) -> Action:
        """glTexImage2D with the size of an array."""
        width, height = np.shape(data)[:2]
        return tex_image(state, target, level, internal, width, height, border, layout, kind, data)

    @deferred("glTexSubImage2D" + suffix)
    def typed_sub(
        state: State, target: int, level: int, x: int, y: int, layout: int, data: Any
    ) -> Action:
        """glTexSubImage2D with the size of an array."""
        width, height = np.shape(data)[:2]
        return tex_sub_image(state, target, level, x, y, width, height, layout, kind, data)


for _suffix, _kind in arguments.PIXEL_TYPE_OF_SUFFIX.items():
    _register_typed(_suffix, _kind)


@command("glCopyTexImage2D")
def copy_image(state: State, target: int, level: int, internal: int, *args: int) -> None:
    """Load a rectangle of the read buffer into the bound texture."""
    *region, border = args
    _refuse_border("glCopyTexImage2D", border)
    with state.host:
        box = readable(state, *region)

        def copy(storage: int) -> None:
            driver_call(state, gl.CopyTexImage2D, int(target), int(level), storage, *box, 0)

        define(state, target, level, internal, copy)


@command("glCopyTexSubImage2D")
def copy_sub_image(
    state: State, target: int, level: int, xoffset: int, yoffset: int, *region: int
) -> None:
    """Replace a rectangle of the bound texture with one of the read buffer."""
    with state.host:
        box = readable(state, *region)
        driver_call(state, gl.CopyTexSubImage2D, *map(int, (target, level, xoffset, yoffset)), *box)
    _changed(state, target, level)
