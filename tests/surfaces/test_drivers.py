"""What differs between drivers."""

import os
import re
import subprocess
import threading
from pathlib import Path

import glfw
import moderngl
import numpy as np
import pytest
from helpers import (
    LINUX,
    NO_DISPLAY,
    bind_new_framebuffer,
    cli,
    python,
    read_pixels,
    wait_until,
)
from OpenGL.GL import *

import accumgl
from accumgl import gl
from accumgl._host import driver
from accumgl._host.context import current
from accumgl._surfaces import headless
from accumgl._testing.plugin.surfaces import Surfaces


def test_each_box_is_multiplied_by_its_own_factor(surface):
    with accumgl.AccumBuffer(surface.ctx, (4, 1)) as acc:
        acc.add(1)
        acc.read()
        for x, factor in enumerate([0.5, 0.25, -3]):
            acc.mult(factor, scissor=(x, 0, 1, 1))
        assert acc.read()[0, :, 0].tolist() == [0.5, 0.25, -3, 1]


def test_a_3_3_context_keeps_each_buffers_blend_function():
    script = """if True:
        import accumgl
        from accumgl.gl import *
        from OpenGL.GL.ARB.draw_buffers_blend import glBlendFunciARB
        with accumgl.headless(2, 2):
            assert glGetIntegerv(GL_MAJOR_VERSION) == 3
            glBlendFunciARB(1, GL_DST_COLOR, GL_ZERO)
            for operation in GL_LOAD, GL_RETURN, GL_MULT, GL_RETURN:
                glAccum(operation, 0.5)
            glGetIntegeri_v(GL_BLEND_SRC_RGB, 1, function := GLint())
            assert function.value == GL_DST_COLOR
    """
    python("-c", script, env={"MESA_GL_VERSION_OVERRIDE": "3.3"})


def test_info_on_an_old_driver_names_the_version():
    done = cli("info", env={"MESA_GL_VERSION_OVERRIDE": "2.1"}, check=False)
    assert "not version 3.3" in done.stderr
    assert "apt-get" not in done.stderr


@pytest.mark.skipif(not LINUX, reason="they are the variables of Linux's loaders")
@pytest.mark.parametrize(
    "name", ["__EGL_VENDOR_LIBRARY_FILENAMES", "__EGL_VENDOR_LIBRARY_DIRS", "LIBGL_DRIVERS_PATH"]
)
@pytest.mark.quick("__EGL_VENDOR_LIBRARY_FILENAMES")
def test_a_variable_that_chooses_an_absent_driver_is_named(name):
    done = cli("info", env=NO_DISPLAY | {name: "/absent"}, check=False)
    if name == "LIBGL_DRIVERS_PATH" and not done.returncode:
        pytest.skip("this Mesa has its drivers built in")
    assert f"{name}=/absent" in done.stderr and "apt-get" not in done.stderr


def test_opengl_es_is_not_said_to_have_a_buffer(display):
    script = """if True:
        import accumgl, glfw
        accumgl.install()
        from OpenGL.GL import *
        glfw.init()
        glfw.window_hint(glfw.CLIENT_API, glfw.OPENGL_ES_API)
        glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
        glfw.make_context_current(glfw.create_window(8, 8, "", None, None))
        glClear(GL_COLOR_BUFFER_BIT)
        glAccum(GL_LOAD, 1)
    """
    warning = python("-c", script, check=False).stderr
    assert "OpenGL ES" in warning
    assert "stays in use" not in warning


def test_passes_draw_with_an_attribute_enabled(host):
    host()
    gl.glAccum(GL_RETURN, 1)
    glBindVertexArray(current().vertex_array)
    assert np.ravel(glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED))[0]


@pytest.mark.parametrize("internal", [GL_RGB10_A2, GL_RGB565, GL_RG16F, GL_RGBA16, GL_R8], ids=str)
def test_a_multisample_resolve_keeps_the_format(surface, internal):
    bind_new_framebuffer((8, 6), internal, samples=4)
    glClearColor(1, 0, 0, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    gl.glAccum(GL_LOAD, 0.2)
    formats = set()
    for name in filter(glIsTexture, range(1, 3000)):
        try:
            glBindTexture(GL_TEXTURE_2D, name)
        except GLError:  # of another kind
            continue
        formats.add(int(glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT)))
    assert internal in formats
    surface.framebuffer.use()
    gl.glAccum(GL_RETURN, 1)
    assert surface.read()[0, 0, 0] == 51


@pytest.mark.filterwarnings("error")
def test_two_windows_both_show_their_frames(display):
    with accumgl.window(40, 30) as first, accumgl.window(40, 30) as second:
        sizes = first.size, second.size
        for _ in range(3):  # glfw reports a refused swap as a warning, which is an error here
            first.swap(), second.swap()
        assert (first.size, second.size) == sizes


def test_the_frame_after_a_resize_is_whole(host):
    window = host((200, 150), SCALE_FRAMEBUFFER=True)
    for size in (200, 150), (300, 250), (240, 300):
        glfw.set_window_size(window.window, *size)
        wait_until(
            lambda size=size: glfw.poll_events() or glfw.get_window_size(window.window) == size
        )
        glViewport(0, 0, *(size := glfw.get_framebuffer_size(window.window)))
        gl.glClear(GL_ACCUM_BUFFER_BIT)
        for _ in range(2):
            glClearColor(0.4, 0, 0, 1)
            glClear(GL_COLOR_BUFFER_BIT)
            gl.glAccum(GL_ACCUM, 0.25)
        gl.glAccum(GL_RETURN, 1)
        assert np.unique(read_pixels(size)[..., 0]).tolist() == [51]
        glfw.swap_buffers(window.window)


def test_closing_windows_prints_nothing(display):
    script = "import accumgl\nwith accumgl.window(8, 8), accumgl.window(8, 8) as w: w.swap()"
    assert python("-c", script).stderr == ""


def test_devices_are_listed_and_chosen():
    listed = dict(line.split(":", 1) for line in cli("info").stdout.splitlines())
    number, name = next((int(k[7:]), v.strip()) for k, v in listed.items() if k[:7] == "device ")
    for device in number, name[:4].upper():
        with accumgl.headless(1, 1, device=device) as surface:
            assert surface.ctx.info["GL_RENDERER"] == name
    with pytest.raises(ValueError, match=f"no device 'voodoo': this machine has {number}, "):
        accumgl.headless(1, 1, device="voodoo")


@pytest.mark.skipif(not LINUX, reason="conda's library is a trouble of Linux")
def test_a_driver_that_cannot_load_for_an_old_libstdcxx_is_named(tmp_path):
    """The copy has lost the name of a version that Mesa's compiler needs and numpy does not."""
    real = Path(
        subprocess.check_output(["c++", "-print-file-name=libstdc++.so.6"], text=True).strip()
    )
    older = re.sub(rb"GLIBCXX_3\.4\.(2[6-9]|3\d)", rb"GLIBCXX_0.0.\1", real.read_bytes())
    (tmp_path / "libstdc++.so.6").write_bytes(older)
    done = cli("info", env={"LD_LIBRARY_PATH": str(tmp_path)}, check=False)
    assert "libstdc++ is too old" in done.stderr and "conda install" in done.stderr


@pytest.mark.skipif(not LINUX, reason="only EGL offers a choice of devices")
@pytest.mark.parametrize(("variable", "expected"), [("0", 0), ("1", 2)])
def test_the_variable_for_software_takes_the_last_device(monkeypatch, variable, expected):
    """Mesa lists its software device last. Here that one also stands for two GPUs before it."""
    opened, create = [], headless._create

    def create_one_of_three(number):
        ctx = create(0 if number < 3 else number)
        opened.append(number)
        return ctx

    monkeypatch.setattr(headless, "_create", create_one_of_three)
    monkeypatch.setenv("LIBGL_ALWAYS_SOFTWARE", variable)
    accumgl.headless(1, 1).close()
    with Surfaces() as fixture:
        fixture.open(1, 1)
    assert opened == [expected, 2]


@pytest.mark.skipif(not LINUX, reason="only EGL offers a choice of devices")
@pytest.mark.parametrize("index", ["0", "31", "first"])
@pytest.mark.quick("0")
def test_moderngls_variable_for_the_device_leaves_the_list_of_devices_alone(index):
    done = cli("info", env={"GLCONTEXT_DEVICE_INDEX": index})
    listed = re.findall(r"^device (\d+):", done.stdout, re.MULTILINE)
    assert listed == list(map(str, headless.devices()))
    is_overruled = os.environ.get("LIBGL_ALWAYS_SOFTWARE") == "1"
    is_refused = f"GLCONTEXT_DEVICE_INDEX={index} names no device" in done.stderr
    assert is_refused == (index != "0" and not is_overruled)


@pytest.mark.skipif(not LINUX, reason="only EGL offers a choice of devices")
@pytest.mark.parametrize("choice", [{"device": 0}, {}], ids=["argument", "software"])
def test_our_choice_of_a_device_overrides_moderngls_variable(monkeypatch, capfd, choice):
    monkeypatch.setenv("GLCONTEXT_DEVICE_INDEX", "31")
    monkeypatch.setenv("LIBGL_ALWAYS_SOFTWARE", "0" if choice else "1")
    accumgl.headless(1, 1, **choice).close()
    assert "GLCONTEXT" not in capfd.readouterr().err
    assert os.environ["GLCONTEXT_DEVICE_INDEX"] == "31"


@pytest.mark.skipif(not LINUX, reason="only EGL offers a choice of devices")
def test_moderngls_variable_holds_while_another_thread_opens_a_surface(monkeypatch):
    monkeypatch.setenv("GLCONTEXT_DEVICE_INDEX", "31")
    monkeypatch.setenv("LIBGL_ALWAYS_SOFTWARE", "0")
    other = threading.Thread(target=lambda: accumgl.headless(1, 1).close())
    first_tried, create = {}, moderngl.create_context

    def create_slowly(*args, **options):
        first_tried.setdefault(threading.current_thread(), options["device_index"])
        if not other.ident:
            other.start()
            other.join(0.2)
        return create(*args, **options)

    monkeypatch.setattr(moderngl, "create_context", create_slowly)
    accumgl.headless(1, 1).close()
    other.join()
    assert list(first_tried.values()) == [31, 31]


def calls_of(monkeypatch, name, note=lambda: None):
    """From now on, what `note` gives at each of our calls of that GL function."""
    calls, function = [], getattr(driver.gl, name)
    monkeypatch.setattr(driver.gl, name, lambda *args: (calls.append(note()), function(*args))[1])
    return calls


def test_a_videos_bytes_are_not_dithered(surface, monkeypatch, tmp_path):
    assert glIsEnabled(GL_DITHER)
    dithering = calls_of(monkeypatch, "DrawArrays", lambda: glIsEnabled(GL_DITHER))
    camera = accumgl.Camera((0, 0, 5))
    accumgl.record(surface, id, camera, tmp_path / "a.gif", frames=range(1), samples=2)
    assert (dithering, glIsEnabled(GL_DITHER)) == ([False], True)


def test_a_second_render_links_no_program(surface, monkeypatch):
    links = calls_of(monkeypatch, "LinkProgram")
    counts = []
    for _ in range(2):
        accumgl.render(surface, id, accumgl.Camera((0, 0, 5)), samples=20)
        counts.append(len(links))
    assert 0 < counts[0] == counts[1]


def test_a_multisampled_window_allocates_nothing_at_a_swap(display, monkeypatch):
    with accumgl.window(32, 32, samples=4) as window:
        window.swap()
        textures = calls_of(monkeypatch, "TexImage2D")
        for red in 51, 102:
            window.framebuffer.clear(red / 255)
            window.swap()
            assert window.read()[0, 0, 0] == red
        assert textures == []


@pytest.mark.skipif(not LINUX, reason="it opens contexts through EGL")
def test_a_buffer_for_a_context_that_is_not_current_is_refused_and_nothing_is_kept():
    code = """if True:
        import accumgl, moderngl, pytest
        a, b = (moderngl.create_context(standalone=True, backend="egl") for _ in range(2))
        pytest.raises(accumgl.ContextError, accumgl.AccumBuffer, a, (1, 1))
        accumgl.AccumBuffer(b, (1, 1))
        with a:
            (buffer := accumgl.AccumBuffer(a, (1, 1))).add(2)
            print(buffer.read().max())"""
    assert python("-c", code).stdout == "2.0\n"


def test_the_stack_like_macos_has_only_its_features(request, surface):
    if request.config.getoption("--stack") != "like-macos":
        pytest.skip("it checks that stack of `make test-platforms`")
    features = surface._context.features
    assert surface.ctx.version_code == 410 and features.forward_compatible
    assert not (features.direct_state_access or features.clip_control)
    assert not (features.debug_output or features.framebuffer_fetch)
