"""Random GL state that could disturb accumulation, and a snapshot of nearly all state."""

import contextlib
import ctypes

import glfw
import numpy as np
from OpenGL import GL
from OpenGL.GL import *
from OpenGL.GL import shaders


class _Library:
    """The driver's functions, without PyOpenGL's knowledge of what each query returns."""

    def __getattr__(self, name):
        return ctypes.CFUNCTYPE(ctypes.c_uint)(glfw.get_proc_address(name))


_library = _Library()

SWITCHES = [
    *(GL_BLEND, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_COLOR_LOGIC_OP, GL_CULL_FACE, GL_POLYGON_SMOOTH),
    *(GL_POLYGON_OFFSET_FILL, GL_DEPTH_CLAMP, GL_PRIMITIVE_RESTART, GL_TEXTURE_CUBE_MAP_SEAMLESS),
    *(GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK),
    *range(GL_CLIP_DISTANCE0, GL_CLIP_DISTANCE0 + 8),
]
OLD_SWITCHES = [GL_ALPHA_TEST, GL_POLYGON_STIPPLE, GL_LIGHTING, GL_FOG, GL_TEXTURE_2D]
PIXEL_STORE = [
    getattr(GL, f"GL_{side}PACK_{name}")
    for side in ("", "UN")
    for name in (
        "ROW_LENGTH",
        "SKIP_ROWS",
        "SKIP_PIXELS",
        "SWAP_BYTES",
        "IMAGE_HEIGHT",
        "SKIP_IMAGES",
    )
]
PIXEL_TRANSFER = [
    getattr(GL, f"GL_{channel}_{name}")
    for channel in ("RED", "GREEN", "BLUE", "ALPHA")
    for name in ("SCALE", "BIAS")
]

_VERTEX = "#version 300 es\nvoid main() { gl_Position = vec4(0); }"
_FRAGMENT = "#version 300 es\nout lowp vec4 color; void main() { color = vec4(1, 0, 1, 1); }"


@contextlib.contextmanager
def only_what_is_known(is_es):
    """OpenGL ES refuses much of the state. In this block, the calls that it refuses do nothing."""

    def tolerant(function):
        def call(*args):
            with contextlib.suppress(GLError):
                return function(*args)

        return call

    originals = {name: value for name, value in globals().items() if name.startswith("gl")}
    del originals["glfw"]
    if is_es:
        globals().update({name: tolerant(function) for name, function in originals.items()})
    try:
        yield
    finally:
        globals().update(originals)


def scramble(random, compatibility):
    def pick(*choices):
        return choices[random.integers(len(choices))]

    for switch in SWITCHES + OLD_SWITCHES * compatibility:
        pick(glEnable, glEnable, glDisable)(switch)
    glBlendFuncSeparate(*(pick(GL_ZERO, GL_DST_COLOR, GL_CONSTANT_COLOR) for _ in range(4)))
    glBlendEquationSeparate(pick(GL_MIN, GL_FUNC_SUBTRACT), pick(GL_MIN, GL_MAX))
    glBlendFunci(2, GL_SRC_ALPHA, GL_DST_ALPHA)
    glBlendColor(*random.random(4))
    glDisablei(GL_BLEND, 3)
    glColorMaski(1, False, True, False, True)
    glDepthFunc(GL_NEVER)
    glDepthRange(0.7, 0.2)
    glStencilFunc(GL_NEVER, 1, 255)
    glLogicOp(pick(GL_INVERT, GL_XOR))
    glCullFace(GL_FRONT_AND_BACK)
    glFrontFace(pick(GL_CW, GL_CCW))
    glPolygonMode(GL_FRONT_AND_BACK, pick(GL_LINE, GL_POINT, GL_FILL))
    glSampleCoverage(0.25, False)
    glSampleMaski(0, 1)
    glViewport(1, 2, 3, 1)
    glViewportIndexedf(1, 0.5, 1, 2, 3)
    glScissor(1, 1, 2, 2)
    glEnablei(GL_SCISSOR_TEST, 1)
    origin = pick(GL_LOWER_LEFT, GL_UPPER_LEFT)
    if glfw.extension_supported("GL_ARB_clip_control") or glfw.extension_supported(
        "GL_EXT_clip_control"
    ):
        glClipControl(origin, GL_NEGATIVE_ONE_TO_ONE)
    glClampColor(GL_CLAMP_READ_COLOR, pick(GL_TRUE, GL_FALSE))
    glBindVertexArray(glGenVertexArrays(1))
    stages = (
        shaders.compileShader(_VERTEX, GL_VERTEX_SHADER),
        shaders.compileShader(_FRAGMENT, GL_FRAGMENT_SHADER),
    )
    glUseProgram(pick(0, shaders.compileProgram(*stages)))
    for target in GL_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER:
        glBindBuffer(target, glGenBuffers(1))
        glBufferData(target, 4, None, GL_STATIC_DRAW)
    for unit in 0, pick(0, 1, 3):
        glActiveTexture(GL_TEXTURE0 + unit)
        glBindSampler(unit, glGenSamplers(1))  # which asks for mipmaps
        for target in GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BUFFER:
            glBindTexture(target, glGenTextures(1))
    for name in PIXEL_STORE:
        glPixelStorei(name, pick(0, 1, 11))
    for name in GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT:
        glPixelStorei(name, pick(1, 2, 8))
    if compatibility:
        glPolygonMode(GL_BACK, GL_LINE)
        glAlphaFunc(GL_NEVER, 0)
        glPixelZoom(2, -1)
        glClampColor(GL_CLAMP_FRAGMENT_COLOR, pick(GL_TRUE, GL_FALSE))
        glPixelTransferi(GL_MAP_COLOR, pick(0, 1))
        for name in PIXEL_TRANSFER:
            glPixelTransferf(name, random.random())
        for plane in range(6):
            glClipPlane(GL_CLIP_PLANE0 + plane, (0, 0, 0, -1))


def calm(compatibility):
    """Undo what would disturb the test's own glReadPixels."""
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0)
    for name in PIXEL_STORE:
        glPixelStorei(name, 0)
    glPixelStorei(GL_PACK_ALIGNMENT, 4)
    if compatibility:
        glPixelTransferi(GL_MAP_COLOR, 0)
        for name, value in zip(PIXEL_TRANSFER, [1, 0] * 4, strict=True):
            glPixelTransferf(name, value)


def answerable():
    """Every constant that this context's glGet takes, less those that change by themselves."""
    room, names = (ctypes.c_double * 1024)(), {}
    for name in dir(GL):
        if name.startswith("GL_") and isinstance(value := getattr(GL, name), int) and value < 2**16:
            _library.glGetDoublev(int(value), room)
            if not _library.glGetError() and name != "GL_TIMESTAMP" and "DEBUG" not in name:
                names[int(value)] = name
    return names


def snapshot(names):
    def get(function, *args):
        room = np.zeros(1024)
        function(*map(int, args), room.ctypes.data_as(ctypes.c_void_p))
        return room[:16].tolist()

    state = {name: get(_library.glGetDoublev, value) for value, name in names.items()}
    for index in range(4):
        for name in (
            GL_VIEWPORT,
            GL_SCISSOR_BOX,
            GL_COLOR_WRITEMASK,
            GL_BLEND_SRC_RGB,
            GL_BLEND_EQUATION_RGB,
        ):
            state[name, index] = get(_library.glGetDoublei_v, name, index)
        state["on", index] = glIsEnabledi(GL_BLEND, index), glIsEnabledi(GL_SCISSOR_TEST, index)
    active = glGetIntegerv(GL_ACTIVE_TEXTURE)
    for unit in range(4):
        glActiveTexture(GL_TEXTURE0 + unit)
        for name in (
            GL_TEXTURE_BINDING_2D,
            GL_TEXTURE_BINDING_2D_ARRAY,
            GL_TEXTURE_BINDING_BUFFER,
            GL_SAMPLER_BINDING,
        ):
            state[name, unit] = get(_library.glGetDoublev, name)
    glActiveTexture(active)
    assert not _library.glGetError()
    return state
