"""accumgl.h as a library: the rules of docs/accumulation.md, and the program's state."""

import ctypes
import math
import re
import sys
import threading
from ctypes import c_bool, c_char_p, c_float, c_int, c_uint, c_void_p
from pathlib import Path

import glfw
import numpy as np
import pytest
from building import compile_c
from drive import REFERENCE_ENVIRONMENT
from helpers import ROOT, bind_new_framebuffer, python, read_pixels
from OpenGL.GL import *

import accumgl

sys.path.append(str(ROOT / "tests/accumulation"))
import hostile

SIZE = 8, 6
OPERATIONS = GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT, GL_ADD
SIGNATURES = {
    "create": (c_void_p, c_void_p, c_int, c_int),
    "resize": (c_bool, c_void_p, c_int, c_int),
    "make_current": (None, c_void_p),
    "destroy": (None, c_void_p),
    "error": (c_char_p,),
    "accum": (None, c_uint, c_float),
    "clear_accum": (None, *[c_float] * 4),
    "clear": (None, c_uint),
    "get_error": (c_uint,),
    "get_integerv": (None, c_uint, c_void_p),
    "get_floatv": (None, c_uint, c_void_p),
}
on_core_and_es = pytest.mark.parametrize("header", ["core", "es"], indirect=True)


class Header:
    def __init__(self, path):
        self.path = path
        library = ctypes.CDLL(str(path))
        for name, signature in SIGNATURES.items():
            setattr(self, name, ctypes.CFUNCTYPE(*signature)((f"accumgl_{name}", library)))
        self.loader = glfw._glfw.glfwGetProcAddress

    def returned(self, value=1):
        self.accum(GL_RETURN, value)
        return read_pixels(SIZE)[-1, 0].tolist()


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    source = Path(accumgl.get_include(), "accumgl.h")
    flags = "-shared", "-fPIC", "-DACCUMGL_IMPLEMENTATION", "-xc", source
    return Header(compile_c("cc", tmp_path_factory.mktemp("header") / "header.so", *flags))


@pytest.fixture
def header(request, library, host):
    library.profile = getattr(request, "param", "core")
    library.window = host(SIZE, library.profile)
    library.buffer = library.create(library.loader, *SIZE)
    assert library.buffer, library.error()
    yield library
    library.window.use()
    library.destroy(library.buffer)
    assert (library.get_error(), glGetError()) == (0, 0)


def paint(*color):
    glClearColor(*color)
    glClear(GL_COLOR_BUFFER_BIT)


@pytest.mark.causes_gl_errors  # finding the queries that a context knows makes some
@pytest.mark.parametrize("header", ["core", "forward", "compatibility", "es"], indirect=True)
@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.quick("0-0-core")
def test_it_ignores_and_restores_any_state(header, seed, samples):
    names = hostile.answerable()
    target = bind_new_framebuffer(SIZE, GL_RGBA8, samples=samples, depth=True)
    paint(0.2, 0.4, 0.6, 0.8)
    with hostile.only_what_is_known(header.profile == "es"):
        hostile.scramble(np.random.default_rng(seed), header.profile == "compatibility")
        before = hostile.snapshot(names)
    header.destroy(header.buffer)
    header.buffer = header.create(header.loader, 1, 1)
    header.clear_accum(0.2, 0.2, 0.2, 0.2)
    assert header.resize(header.buffer, *SIZE)
    header.clear(GL_ACCUM_BUFFER_BIT)
    for operation, value in (GL_LOAD, 2), (GL_ACCUM, 1), (GL_ADD, -0.4), (GL_MULT, 0.5):
        header.accum(operation, value)
    header.accum(GL_RETURN, 0.8)
    assert header.get_error() == 0
    with hostile.only_what_is_known(header.profile == "es"):
        assert hostile.snapshot(names) == before
        hostile.calm(header.profile == "compatibility")
    bind_new_framebuffer(SIZE, GL_RGBA8)
    glDisable(GL_SCISSOR_TEST)
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target)
    glBlitFramebuffer(0, 0, *SIZE, 0, 0, *SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST)
    glBindFramebuffer(GL_READ_FRAMEBUFFER, glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING))
    assert read_pixels(SIZE).reshape(-1, 4).tolist() == [[20, 82, 143, 204]] * 48


@on_core_and_es
def test_transform_feedback_goes_on(header):
    stages = {
        GL_VERTEX_SHADER: "void main() { gl_Position = vec4(7); }",
        GL_FRAGMENT_SHADER: "void main() {}",
    }
    program = glCreateProgram()
    for stage, body in stages.items():
        glShaderSource(shader := glCreateShader(stage), "#version 300 es\n" + body)
        glCompileShader(shader), glAttachShader(program, shader)
    name = ctypes.cast(
        (c_char_p * 1)(b"gl_Position"), ctypes.POINTER(ctypes.POINTER(ctypes.c_char))
    )
    glTransformFeedbackVaryings(program, 1, name, GL_INTERLEAVED_ATTRIBS)
    glLinkProgram(program), glUseProgram(program)
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, glGenBuffers(1))
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 64, None, GL_STREAM_READ)
    glBeginTransformFeedback(GL_POINTS)
    header.accum(GL_ADD, 0.2)
    assert header.returned() == [51] * 4
    assert not glGetIntegerv(GL_TRANSFORM_FEEDBACK_PAUSED)
    glEndTransformFeedback()


@on_core_and_es
@pytest.mark.parametrize("complete", [True, False])
@pytest.mark.parametrize("operation", [*OPERATIONS, GL_BLEND])
def test_errors_in_their_order(header, operation, complete):
    header.accum(GL_ADD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, 0 if complete else glGenFramebuffers(1))
    header.accum(operation, 0.5)
    expected = GL_NO_ERROR if complete else GL_INVALID_FRAMEBUFFER_OPERATION
    if operation == GL_BLEND:
        expected = GL_INVALID_ENUM
    assert [header.get_error(), header.get_error()] == [expected, 0]
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert not expected or header.returned() == [51] * 4


@on_core_and_es
@pytest.mark.parametrize("operation", [GL_LOAD, GL_ACCUM, GL_RETURN])
def test_an_integer_colour_buffer_is_an_error(header, operation):
    bind_new_framebuffer(SIZE, GL_RGBA8UI)
    header.accum(operation, 1)
    assert header.get_error() == GL_INVALID_OPERATION


@pytest.mark.causes_gl_errors
@on_core_and_es
def test_the_programs_error_comes_first_and_a_bad_clear_does_nothing(header):
    header.clear_accum(1, 1, 1, 1)
    header.clear(GL_ACCUM_BUFFER_BIT | 1)
    header.accum(GL_LOAD, 0)  # which allocates, and so looks for errors itself
    header.accum(0, 1)
    assert [header.get_error(), header.get_error()] == [GL_INVALID_VALUE, 0]
    header.clear(GL_ACCUM_BUFFER_BIT | 1)
    assert (header.get_error(), header.returned()) == (GL_INVALID_VALUE, [0] * 4)


@on_core_and_es
def test_queries(header):
    header.clear_accum(2, -3, 0.5, 0)
    integers, floats = (c_int * 4)(), (c_float * 4)()
    for name, expected in (GL_ACCUM_ALPHA_BITS, [32]), (GL_VIEWPORT, [0, 0, *SIZE]):
        header.get_integerv(name, integers), header.get_floatv(name, floats)
        assert integers[: len(expected)] == floats[: len(expected)] == expected
    header.get_integerv(GL_ACCUM_CLEAR_VALUE, integers)
    header.get_floatv(GL_ACCUM_CLEAR_VALUE, floats)
    assert (integers[:], floats[:]) == ([2**31 - 1, 1 - 2**31, 2**30 - 1, 0], [1, -1, 0.5, 0])


@on_core_and_es
@pytest.mark.parametrize("poison", [math.nan, math.inf])
@pytest.mark.parametrize("recovery", ["load", "clear", "mult"])
def test_it_recovers_from_nan(header, poison, recovery):
    paint(0, 0, 0, 0)
    header.accum(GL_ADD, poison)
    if recovery == "clear":
        header.clear(GL_ACCUM_BUFFER_BIT)
    else:
        header.accum(*((GL_LOAD, 1) if recovery == "load" else (GL_MULT, 0)))
    header.accum(GL_ADD, 0.2)
    assert header.returned() == [51] * 4


@on_core_and_es
def test_all_levels_come_back_after_many_samples(header):
    glEnable(GL_SCISSOR_TEST)
    levels = np.arange(48 * 4).reshape(6, 8, 4) + 64
    for y, x in np.ndindex(6, 8):
        glScissor(x, y, 1, 1), paint(*levels[y, x] / 255)
    glDisable(GL_SCISSOR_TEST)
    for _ in range(1024):
        header.accum(GL_ACCUM, 1 / 1024)
    header.accum(GL_RETURN, 1)
    assert np.array_equal(read_pixels(SIZE)[::-1], levels)


@pytest.mark.parametrize("shown", ["once", "each"])
@pytest.mark.quick("once")
def test_half_floats_keep_a_still_picture(library, display, shown):
    code = f"""if True:
        from helpers import Host
        from test_rules import *
        header, window = Header({str(library.path)!r}), Host(SIZE, "es")
        header.get_integerv(GL_ACCUM_RED_BITS, bits := (c_int * 1)())
        worst = 0
        for count in 256, 4096:
            for levels in (255, 250, 200, 187), (140, 128, 77, 3):
                header.clear(GL_ACCUM_BUFFER_BIT)
                for _ in range(count):
                    paint(*np.array(levels) / 255), header.accum(GL_ACCUM, 1 / count)
                    if {shown == "each"}: header.accum(GL_RETURN, 1)
                worst = max(worst, abs(np.array(header.returned()) - levels).max())
        print(bits[0], worst)"""
    env = {"PYTHONPATH": f"{ROOT}/tests:{ROOT}/tests/header:{ROOT}/tools"}
    env["MESA_GLES_VERSION_OVERRIDE"] = "3.0"
    env["MESA_EXTENSION_OVERRIDE"] = "-GL_EXT_color_buffer_float"
    printed = python("-c", code, env=env).stdout  # with a warning of Mesa's, before or after
    bits, worst = map(int, re.search(r"^(\d+) (\d+)$", printed, re.M).groups())
    assert bits == 16 and worst <= 2


@pytest.mark.parametrize("profile", ["core", "es"])
@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("alpha", [0, 8])
@pytest.mark.parametrize("converting", [False, True])
@pytest.mark.quick("False-0-0-core")
def test_an_srgb_window(library, host, profile, samples, alpha, converting):
    host(SIZE, profile, SRGB_CAPABLE=True, SAMPLES=samples, ALPHA_BITS=alpha)
    back = GL_BACK if profile == "es" else GL_BACK_LEFT
    encoding = GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING
    is_srgb = glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, back, encoding) == GL_SRGB
    for operation, grey in (GL_LOAD, 0.2), (GL_ACCUM, 0.6):
        glDisable(GL_FRAMEBUFFER_SRGB), paint(grey, grey, grey, 1)
        if converting:
            glEnable(GL_FRAMEBUFFER_SRGB)
        library.accum(operation, 0.5)
    library.accum(GL_RETURN, 1)
    glDisable(GL_FRAMEBUFFER_SRGB)
    assert library.get_error() == 0
    assert read_pixels(SIZE)[0, 0, 0] == pytest.approx(
        116 if converting and is_srgb else 102, abs=1
    )


def test_a_scissored_return_to_many_samples_stays_in_its_box(header):
    source = bind_new_framebuffer(SIZE, GL_RGBA8, samples=4)
    paint(0, 0, 0, 0)
    header.accum(GL_ADD, 1)
    glEnable(GL_SCISSOR_TEST), glScissor(3, 2, 2, 3)
    header.accum(GL_RETURN, 1)
    glDisable(GL_SCISSOR_TEST)
    resolved = bind_new_framebuffer(SIZE, GL_RGBA8)
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source)
    glBlitFramebuffer(0, 0, *SIZE, 0, 0, *SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST)
    glBindFramebuffer(GL_FRAMEBUFFER, resolved)
    expected = np.zeros((6, 8, 4))
    expected[2:5, 3:5] = 255
    assert np.array_equal(read_pixels(SIZE)[::-1], expected)


def layer_counts():
    """Of the texture arrays that exist."""
    textures = [name for name in range(2048, 9000) if glIsTexture(name)]
    depths = np.zeros((len(textures), 1), np.int32)
    for name, depth in zip(textures, depths, strict=True):
        glGetTextureLevelParameteriv(name, 0, GL_TEXTURE_DEPTH, depth)
    return sorted(depths.ravel().tolist())


def test_layers_come_only_when_a_picture_has_many_samples(header):
    for _ in range(20):  # two kinds of trail
        header.accum(GL_MULT, 0.9), header.accum(GL_ACCUM, 0.1)
        header.accum(GL_RETURN, 1), header.accum(GL_LOAD, 1)
    assert layer_counts() == [1, 1, 1]
    for _ in range(20):
        header.accum(GL_ACCUM, 0.05)
    assert layer_counts() == [1, 1, 16]


def test_extreme_factors_and_a_return_of_nothing(header):
    paint(0.2, 0.2, 0.2, 0.2)
    header.accum(GL_LOAD, 1)
    for factor in 1e-15, 1e-15, 1e15, 1e15, 1e15, 1e15, 1e-15, 1e-15:
        header.accum(GL_MULT, factor)
    assert header.returned() == [51] * 4
    assert header.returned(0) == [0] * 4


def test_a_viewport_beyond_a_buffer_of_ones_own_is_said_once(header, capfd):
    header.returned()
    assert not capfd.readouterr().err
    glViewport(0, 0, 9, 6)
    header.returned(), header.returned()
    assert capfd.readouterr().err.count("beyond the 8x6 buffer") == 1


def test_an_old_context_passes_the_calls_to_its_own_buffer(library, display):
    code = f"""if True:
        import glfw
        from test_rules import *
        header = Header({str(library.path)!r})
        glfw.init()
        for hint in range(glfw.ACCUM_RED_BITS, glfw.ACCUM_ALPHA_BITS + 1):
            glfw.window_hint(hint, 16)
        glfw.make_context_current(glfw.create_window(*SIZE, "", None, None))
        buffer = header.create(header.loader, 1, 1)
        header.get_integerv(GL_ACCUM_RED_BITS, bits := (c_int * 1)())
        header.clear_accum(0.2, 0.2, 0.2, 0.2), header.clear(GL_ACCUM_BUFFER_BIT)
        print(header.resize(buffer, *SIZE), bits[0], header.returned(2), header.get_error())
        header.destroy(buffer)"""
    env = {"PYTHONPATH": f"{ROOT}/tests:{ROOT}/tests/header:{ROOT}/tools", **REFERENCE_ENVIRONMENT}
    assert python("-c", code, env=env).stdout == "True 16 [102, 102, 102, 102] 0\n"


def test_its_own_buffer_grows_for_a_larger_framebuffer_and_keeps_its_contents(library, host):
    host(SIZE, "core")
    library.clear_accum(0.4, 0.4, 0.4, 0.4)
    paint(0.2, 0.2, 0.2, 0.2)
    library.accum(GL_LOAD, 1)
    bind_new_framebuffer((12, 6), GL_RGBA8)
    library.accum(GL_RETURN, 1)
    assert read_pixels((12, 6))[0, :, 0].tolist() == [51] * 8 + [102] * 4


@on_core_and_es
def test_discard_and_gl_none_do_nothing(header):
    paint(0, 0, 0, 0)
    header.accum(GL_ADD, 0.2)
    glEnable(GL_RASTERIZER_DISCARD)
    for operation in OPERATIONS:
        header.accum(operation, 0.5)
    header.clear(GL_ACCUM_BUFFER_BIT)
    glDisable(GL_RASTERIZER_DISCARD)
    assert not read_pixels(SIZE).any()
    glReadBuffer(GL_NONE)
    header.accum(GL_LOAD, 1)
    glReadBuffer(GL_BACK)
    assert header.returned() == [51] * 4


@on_core_and_es
@pytest.mark.parametrize("converting", [False, True])
@pytest.mark.parametrize("samples", [0, 4])
def test_srgb_converts_only_while_it_is_on(header, converting, samples):
    glDisable(GL_FRAMEBUFFER_SRGB)
    source = bind_new_framebuffer(SIZE, GL_SRGB8_ALPHA8, samples=samples)
    paint(0.6, 0.6, 0.6, 0.6)
    if converting:
        glEnable(GL_FRAMEBUFFER_SRGB)
    header.accum(GL_LOAD, 1)
    bind_new_framebuffer(SIZE, GL_RGBA8)
    assert header.returned() == pytest.approx([81 if converting else 153] * 3 + [153], abs=1)
    if not samples:
        glBindFramebuffer(GL_FRAMEBUFFER, source)
        header.accum(GL_RETURN, 0.5)
        glDisable(GL_FRAMEBUFFER_SRGB)
        assert read_pixels(SIZE)[0, 0, 0] == pytest.approx(111 if converting else 76, abs=1)


@on_core_and_es
@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize(
    ("internal", "expected"),
    [
        *((kind, [51, 0, 51, 0]) for kind in (GL_RGBA8, GL_RGB10_A2, GL_RGBA16, GL_RGB5_A1)),
        *((kind, [51, 0, 51, 51]) for kind in (GL_RGB8, GL_RGB565)),
        *((kind, [153, 0, 51, 0]) for kind in (GL_RGBA16F, GL_RGBA32F)),
        (GL_R11F_G11F_B10F, [153, 0, 51, 51]),
        *((kind, [51, 0, 0, 51]) for kind in (GL_RG8, GL_R8, GL_RG16, GL_R16)),
        *((kind, [153, 0, 0, 51]) for kind in (GL_R16F, GL_RG16F, GL_R32F, GL_RG32F)),
        (GL_RGB16F, [153, 0, 51, 51]),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
@pytest.mark.quick("GL_RGBA8--0-core", "GL_RGBA8--4-es", "GL_RGB10_A2--4-core")
def test_sources_of_every_format(header, internal, expected, samples):
    bind_new_framebuffer(SIZE, internal, samples=samples)
    glClearBufferfv(GL_COLOR, 0, (3, 0, 1, 0))
    header.accum(GL_LOAD, 0.2)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    assert header.returned() == expected


@on_core_and_es
def test_several_draw_buffers_with_their_masks(header):
    bind_new_framebuffer(SIZE, *[GL_RGBA16F] * 7)
    paint(0.25, 0.25, 0.25, 0.25)
    header.accum(GL_LOAD, 2)
    glDrawBuffers([GL_COLOR_ATTACHMENT0, *[GL_NONE] * 5, GL_COLOR_ATTACHMENT6])
    glColorMaski(6, True, False, True, True)
    glEnablei(GL_BLEND, 6), glBlendFunc(GL_ZERO, GL_ZERO)
    header.accum(GL_RETURN, -3)
    results = []
    for attachment in 0, 1, 6:
        glReadBuffer(GL_COLOR_ATTACHMENT0 + attachment)
        results.append(read_pixels(SIZE, np.float32)[0, 0].tolist())
    assert results == [[-1.5] * 4, [0.25] * 4, [-1.5, 0.25, -1.5, -1.5]]


def test_front_and_back(header):
    glDrawBuffer(GL_FRONT), paint(0.2, 0.2, 0.2, 0.2)
    glDrawBuffer(GL_BACK), paint(1, 1, 1, 1)
    glReadBuffer(GL_FRONT)
    header.accum(GL_LOAD, 2)
    glDrawBuffer(GL_FRONT_AND_BACK)
    assert header.returned() == [102] * 4
    glReadBuffer(GL_BACK)
    assert (read_pixels(SIZE) == 102).all()


@on_core_and_es
def test_a_new_size_restarts_from_the_clear_value_and_a_bad_one_changes_nothing(header):
    header.accum(GL_ADD, 0.2)
    header.clear_accum(0.4, 0.4, 0.4, 0.4)
    for size in (0, 6), (8, -1), (10**6, 1):
        assert not header.resize(header.buffer, *size)
        assert b"each side must be 1 to" in header.error()
        assert not header.create(header.loader, *size)
        assert b"each side must be 1 to" in header.error()
    assert header.resize(header.buffer, *SIZE) and header.error() == b""
    assert header.returned() == [51] * 4
    assert header.resize(header.buffer, 9, 9)
    assert header.returned() == [102] * 4


@pytest.mark.slow
def test_a_failed_allocation_leaves_the_buffer_whole(library, display):
    code = f"""if True:
        import resource
        from helpers import Host
        from test_rules import *
        header, window = Header({str(library.path)!r}), Host(SIZE, "core")
        buffer = header.create(header.loader, *SIZE)
        header.accum(GL_ADD, 0.2), header.returned()
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 400 * 2**20,) * 2)
        for side in 4096, 8192:  # the first fails at the second texture
            print(header.resize(buffer, side, side), header.error().decode()[:18])
        print(header.returned(), header.get_error())"""
    env = {"PYTHONPATH": f"{ROOT}/tests:{ROOT}/tests/header:{ROOT}/tools"}
    lines = python("-c", code, env=env).stdout.splitlines()
    assert lines == [*["False there is no memory"] * 2, "[51, 51, 51, 51] 0"]


def test_each_thread_has_its_own_current_buffer(header, capfd):
    errors = []
    thread = threading.Thread(
        target=lambda: errors.append(header.accum(GL_ADD, 1) or header.get_error())
    )
    thread.start(), thread.join()
    assert errors == [GL_INVALID_OPERATION]
    assert "glAccum does nothing: no context is current on this thread" in capfd.readouterr().err
    header.accum(GL_ADD, 0.2)
    second = header.create(header.loader, *SIZE)
    assert header.returned() == [0] * 4
    header.destroy(second), header.make_current(header.buffer)
    assert header.returned() == [51] * 4


def test_no_context_and_no_loader_are_named(header):
    assert not header.create(None, *SIZE) and b"loader is NULL" in header.error()
    glfw.make_context_current(None)
    loader = ctypes.CDLL("libGL.so.1").glXGetProcAddress
    assert not header.create(loader, *SIZE) and b"no context is current" in header.error()


@pytest.mark.parametrize("header", ["compatibility"], indirect=True)
@pytest.mark.parametrize("call", ["accum", "clear", "clear_accum"])
def test_a_display_list_is_refused_by_name(header, capfd, call):
    glfw.make_context_current(None)  # a reason is said once, until there has been another
    header.make_current(None), header.accum(GL_ADD, 1), header.get_error()
    header.window.use(), header.make_current(header.buffer)
    arguments = {"accum": (GL_ADD, 1), "clear": [GL_ACCUM_BUFFER_BIT], "clear_accum": [1] * 4}
    glNewList(1, GL_COMPILE)
    getattr(header, call)(*arguments[call])
    glEndList()
    assert header.get_error() == GL_INVALID_OPERATION
    assert "display list" in capfd.readouterr().err
