import contextlib
import ctypes
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import glfw
import numpy as np
import pytest
from drive import REFERENCE_ENVIRONMENT
from OpenGL import GL
from PIL import Image

ROOT = Path(__file__).parent.parent
LINUX = sys.platform == "linux"
FORWARD_COMPATIBLE = {"MESA_GL_VERSION_OVERRIDE": "3.3FC", "MESA_GLSL_VERSION_OVERRIDE": "330"}
NO_LIBPYTHON = "compiled programs need a shared libpython, which this Python lacks"
NO_DISPLAY = {"DISPLAY": None, "WAYLAND_DISPLAY": None}
# What Mesa and libdecor say to any program, on some stacks of `make test-platforms`.
STACK_NOTICES = re.compile(
    r"^(Warning: extension '\w+' cannot be disabled|ATTENTION: default value of option .*"
    r"|Couldn't open plugin directory: .*|No plugins found, falling back on no decorations)\n",
    re.MULTILINE,
)


def has_libpython():
    from accumgl import Error
    from accumgl._runner.preload.environment import libpython

    try:
        return bool(libpython())
    except Error:
        return False


def older_bindings():
    """The environment that puts PyOpenGL 3.1 and pyglet 1.5 first."""
    folder = Path(sys.prefix, "older")
    assert folder.is_dir(), "`make test` installs the older bindings"
    return {"PYTHONPATH": str(folder)}


def bindings(*names):
    """The environment in which a test's toolkit can be imported."""
    if "older" in names:
        return older_bindings()
    if "ce" in names:
        return {"PYTHONPATH": str(Path(sys.prefix, "pygame-ce"))}
    if "wx" in names and LINUX:  # PyPI has no wheel for Linux, so this borrows Debian's
        wx = Path("/usr/lib/python3/dist-packages/wx")
        if not list(wx.glob(f"_core.{sys.implementation.cache_tag}*")):
            pytest.skip("the system has no wxPython for this version of Python")
        (folder := Path(sys.prefix, "wx")).mkdir(exist_ok=True)
        for part in wx, wx.with_name("six.py"):
            with contextlib.suppress(FileExistsError):
                (folder / part.name).symlink_to(part)
        return {"PYTHONPATH": str(folder)}
    return {}


def environment(changes):
    merged = {**os.environ, **(changes or {})}
    return {name: value for name, value in merged.items() if value is not None}


def python(*args, env=None, check=True, cwd=None, session=False):
    command = [sys.executable, *map(str, args)]
    done = subprocess.run(
        command,
        env=environment(env),
        cwd=cwd,
        start_new_session=session,
        capture_output=True,
        text=True,
        timeout=200,
    )
    done.stdout = STACK_NOTICES.sub("", done.stdout)
    done.stderr = STACK_NOTICES.sub("", done.stderr)
    if "which this Python lacks" in done.stderr and not has_libpython():
        pytest.skip(NO_LIBPYTHON)
    if check:
        assert done.returncode == 0, done.stdout + done.stderr
    return done


@contextlib.contextmanager
def running(command, **options):
    """A process that is killed at the end, so that a failed test does not wait for it."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def cli(*args, **options):
    return python("-m", "accumgl", *args, **options)


def program_text(name):
    return (ROOT / "tests/programs" / name).read_text()


def picture(path):
    return np.asarray(Image.open(path).convert("RGB"))


def screenshot(folder, *args, frames=1, env=None):
    """The last frame of a program under `accumgl run`."""
    done = cli("run", "--frames", frames, "--screenshot", folder / "ours.png", *args, env=env)
    assert "accumgl:" not in done.stderr
    return picture(folder / "ours.png")


def mesa_screenshot(folder, *args, frames=1, env=None):
    """The same with the driver alone."""
    env = {**REFERENCE_ENVIRONMENT, **(env or {})}
    python(ROOT / "tools/drive.py", "driver", frames, folder / "mesa.npy", *args, env=env)
    return np.load(folder / "mesa.npy")[..., :3]


def steps(first, second):
    """How far each pixel of two pictures is apart."""
    assert first.shape == second.shape
    return abs(first.astype(int) - second).max(axis=-1)


def assert_alike(ours, reference):
    assert len(np.unique(reference.reshape(-1, reference.shape[-1]), axis=0)) > 1, "it is blank"
    assert (steps(ours, reference) <= 2).mean() >= 0.995


def noise(seed, size):
    """uint8 (height, width, 4)."""
    return np.random.default_rng(seed).integers(0, 256, (size[1], size[0], 4), np.uint8)


def read_pixels(size, dtype=np.uint8):
    """The read buffer through PyOpenGL alone, top row first."""
    result = np.empty((size[1], size[0], 4), dtype)
    kind = GL.GL_UNSIGNED_BYTE if dtype is np.uint8 else GL.GL_FLOAT
    GL.glReadPixels(0, 0, *size, GL.GL_RGBA, kind, result)
    return result[::-1]


def bind_new_framebuffer(size, *formats, samples=0, depth=False):
    name = GL.glGenFramebuffers(1)
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, name)
    colors = [GL.GL_COLOR_ATTACHMENT0 + index for index in range(len(formats))]
    extra = [(GL.GL_DEPTH_STENCIL_ATTACHMENT, GL.GL_DEPTH24_STENCIL8)] * depth
    for attachment, internal in [*zip(colors, formats, strict=True), *extra]:
        buffer = GL.glGenRenderbuffers(1)
        GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, buffer)
        GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, samples, internal, *size)
        GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, buffer)
    if colors:
        GL.glDrawBuffers(colors)
    GL.glViewport(0, 0, *size)
    return name


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            pytest.fail("timed out")
        time.sleep(0.02)
    return result


class DebugLog:
    """The GL errors that the current context reports to a debug callback."""

    def __init__(self):
        self.errors = []
        self._callback = GL.GLDEBUGPROC(self._receive)
        if b"GL_KHR_debug" in extensions():
            GL.glDebugMessageCallback(self._callback, None)
            GL.glEnable(GL.GL_DEBUG_OUTPUT)
            GL.glEnable(GL.GL_DEBUG_OUTPUT_SYNCHRONOUS)

    def _receive(self, source, kind, number, severity, length, message, user):
        if kind == GL.GL_DEBUG_TYPE_ERROR:
            self.errors.append(ctypes.string_at(message, length).decode())


def extensions():
    count = GL.glGetIntegerv(GL.GL_NUM_EXTENSIONS)
    return {GL.glGetStringi(GL.GL_EXTENSIONS, index) for index in range(count)}


class Host:
    """A glfw window with no accumulation bits. `profile` is compatibility, core, forward or es."""

    def __init__(self, size=(8, 6), profile="compatibility", share=None, **hints):
        assert glfw.init()
        glfw.default_window_hints()
        if glfw.get_platform() == glfw.PLATFORM_WAYLAND:  # as elsewhere: alpha, and sizes in pixels
            alpha = hints.get("ALPHA_BITS") != 0
            hints = {"TRANSPARENT_FRAMEBUFFER": alpha, "SCALE_FRAMEBUFFER": False} | hints
        if sys.platform == "win32":  # a title bar would set a least width
            hints["DECORATED"] = False
        if profile == "es":
            hints |= {"CLIENT_API": glfw.OPENGL_ES_API, "CONTEXT_VERSION_MAJOR": 3}
        elif profile != "compatibility":
            hints |= {"CONTEXT_VERSION_MAJOR": 3, "CONTEXT_VERSION_MINOR": 3}
            hints |= {"OPENGL_PROFILE": glfw.OPENGL_CORE_PROFILE}
            hints |= {"OPENGL_FORWARD_COMPAT": profile == "forward"}
        for name, value in hints.items():
            glfw.window_hint(getattr(glfw, name), value)
        self.size = size
        self.window = glfw.create_window(*size, "host", None, share and share.window)
        self.use()
        self.debug_log = DebugLog()

    def use(self):
        glfw.make_context_current(self.window)

    def resize(self, *size):
        self.size = size
        glfw.set_window_size(self.window, *size)
        wait_until(lambda: glfw.poll_events() or glfw.get_framebuffer_size(self.window) == size)
        glfw.swap_buffers(self.window)

    def read(self):
        return read_pixels(self.size)

    def close(self):
        if self.window:
            glfw.destroy_window(self.window)
        self.window = None

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()
