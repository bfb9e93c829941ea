import contextlib
import os

import OpenGL

# PyOpenGL 4 would watch for errors in the first context only, and these tests make hundreds.
OpenGL.ERROR_DEBUG_OUTPUT = False

import pytest
from helpers import Host
from hypothesis import HealthCheck, settings

import accumgl
from accumgl._runner.display import xvfb

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def display():
    """An X server. Only the tests that open windows ask for it."""
    with xvfb("1280x1024") as name:
        os.environ["DISPLAY"] = name
        os.environ.pop("WAYLAND_DISPLAY", None)
        yield
        with contextlib.suppress(ImportError):
            import glfw

            glfw.terminate()


@pytest.fixture(autouse=True)
def default_settings():
    yield
    accumgl.configure(strict=False, batch=16, budget=256 * 2**20)
    accumgl.uninstall()


@pytest.fixture
def surface():
    """A small headless surface, on which the test must leave no GL error."""
    from accumgl.gl import glGetError

    with accumgl.headless(8, 6) as surface:
        yield surface
        surface.make_current()
        assert glGetError() == 0


@pytest.fixture
def host(display):
    """Opens windows as a host program would, with no help from accumgl."""
    with contextlib.ExitStack() as stack:
        yield lambda *args, **kwargs: stack.enter_context(Host(*args, **kwargs))
