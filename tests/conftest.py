import collections
import contextlib
import ctypes
import functools
import os
import signal
import subprocess
import sys
from pathlib import Path

import OpenGL

# PyOpenGL 4 would watch for errors in the first context only, and these tests make hundreds.
OpenGL.ERROR_DEBUG_OUTPUT = False

import faults
import pytest
from helpers import LINUX, NO_LIBPYTHON, ROOT, Host, has_libpython
from hypothesis import HealthCheck, settings
from OpenGL.raw.GL._errors import _error_checker

import accumgl
from accumgl import _settings
from accumgl._errors import print_once
from accumgl._runner.outside.display import xvfb
from accumgl._testing.comparing import claims

SUITES = "debian", "libraries", "platforms"
"""Their tests need much to be installed, so they run only when `-m` names them."""

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--stack", help="the OpenGL stack that tools/platforms.py has set up")


def pytest_sessionstart():
    # Keep other libraries from printing, so that a test can expect silence.
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    os.environ.setdefault("PYTHONWARNINGS", "ignore:Your system is")  # pygame, built from source
    os.environ.setdefault("XDG_RUNTIME_DIR", "/nonexistent")  # libwayland
    # A shell's background job ignores Ctrl-C, and the programs under test would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if sys.platform == "win32":  # Wine's desktop keeps the pipes of whoever starts it
        ctypes.windll.user32.GetDesktopWindow()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    unwanted = {suite for suite in SUITES if suite not in config.option.markexpr}
    items[:] = [item for item in items if not any(map(item.get_closest_marker, unwanted))]
    cases = collections.defaultdict(dict)
    for item in (item for item in items if item.get_closest_marker("quick")):
        cases[item.nodeid.partition("[")[0]][item.callspec.id] = item
    for test, by_id in cases.items():
        quick = set(next(iter(by_id.values())).get_closest_marker("quick").args)
        has_every_case = LINUX and not any("::" in argument for argument in config.args)
        if quick - set(by_id) and has_every_case:
            raise pytest.UsageError(f"{test} has no case {quick - set(by_id)}: mend its `quick`")
        for name in set(by_id) - quick:
            by_id[name].add_marker("slow")


def pytest_runtest_setup(item):
    if reason := faults.skip_reason(item.nodeid, item.config.getoption("stack")):
        pytest.skip(reason)


@pytest.fixture(scope="session")
def display(pytestconfig):
    """An X server. Only the tests that open windows ask for it."""
    with contextlib.ExitStack() as stack:
        if not (pytestconfig.getoption("stack") or "").startswith(("wayland", "wine")):
            os.environ["DISPLAY"] = stack.enter_context(xvfb("1280x1024"))
            os.environ.pop("WAYLAND_DISPLAY", None)
        yield
        with contextlib.suppress(ImportError):
            import glfw

            glfw.terminate()


@pytest.fixture(autouse=True)
def default_settings():
    yield
    vars(_settings.settings).update(vars(type(_settings.settings)()))
    print_once.cache_clear()
    accumgl.uninstall()
    _error_checker.onEnd()  # PyOpenGL stops checking at a glBegin, even one in a display list


@pytest.fixture(params=["preloaded", "fallback"])
def either_clock(request, monkeypatch):
    """Runs a test with the C libraries, and again as where nothing can be preloaded."""
    if request.param == "fallback":
        monkeypatch.setenv("ACCUMGL_NO_PRELOAD", "1")
    elif sys.platform != "linux":
        pytest.skip("only Linux preloads")
    return request.param


@pytest.fixture
def surface():
    """A small headless surface, on which the test must leave no GL error."""
    from accumgl.gl import glGetError

    with accumgl.headless(8, 6) as surface:
        yield surface
        surface.make_current()
        assert glGetError() == 0


@pytest.fixture
def host(display, request):
    """Opens windows as a host program would. Their debug callbacks must hear of no error."""
    windows = []

    def open_window(*args, **kwargs):
        windows.append(stack.enter_context(Host(*args, **kwargs)))
        return windows[-1]

    with contextlib.ExitStack() as stack:
        yield open_window
    if not request.node.get_closest_marker("causes_gl_errors"):
        assert [error for window in windows for error in window.debug_log.errors] == []


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Compiles a file of programs/c, in a folder whose name has a space."""
    if LINUX and not has_libpython():
        pytest.skip(NO_LIBPYTHON)
    folder = tmp_path_factory.mktemp("compiled") / "a b"
    folder.mkdir()

    @functools.cache
    def build(source, packages, *flags):
        program = folder / f"{Path(source).name}{len(list(folder.iterdir()))}"
        query = "pkg-config", "--cflags", "--libs", *packages.split()
        libraries = subprocess.check_output(query) if packages else ""
        compiler = "c++" if Path(source).suffix == ".cpp" else "cc"
        command = [
            compiler,
            "-Wall",
            "-Werror",
            "-fPIC",
            *flags,
            ROOT / "tests/programs/c" / source,
        ]
        subprocess.run([*command, "-o", program, *libraries.split()], check=True)
        return program

    return build


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call():
    """Our own tests write references of one colour on purpose, so the summary need not say so."""
    yield
    if claims.running:
        claims.running.one_colored.clear()
