"""The fixtures and the hooks that pytest finds through our entry point."""

import secrets
import shutil
import tempfile
from collections.abc import Callable, Generator, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from accumgl._settings import settings
from accumgl._testing.comparing import claims
from accumgl._testing.plugin import names, options
from accumgl._testing.plugin.summary import Summary, Usage

if TYPE_CHECKING:
    from accumgl._testing.plugin.assertion import PictureAssertion
    from accumgl._testing.plugin.surfaces import Surfaces

_NO_XFAIL_CHECK = (
    f"accumgl cannot ask pytest {pytest.__version__} which tests are expected to fail, so an "
    "update also writes the pictures of tests marked xfail: deselect those, or upgrade accumgl"
)

_OPTIONS: pytest.StashKey[options.PluginOptions] = pytest.StashKey()
_CLAIMS: pytest.StashKey[Path] = pytest.StashKey()
_NAMESAKES: pytest.StashKey[set[names.Identity]] = pytest.StashKey()
_HAS_DESELECTED: pytest.StashKey[bool] = pytest.StashKey()
_SURFACES: pytest.StashKey["Surfaces"] = pytest.StashKey()  # a test's, or the whole run's
_ONE_COLORED: pytest.StashKey[list[str]] = pytest.StashKey()
_ASSERTION: pytest.StashKey["PictureAssertion"] = pytest.StashKey()


@pytest.fixture
def accumgl_surface(request: pytest.FixtureRequest) -> Iterator[Callable[..., Any]]:
    """Opens headless surfaces, as `accumgl.headless` does, and closes them after the test.

    GL errors raise. The software renderer is preferred, unless `device` is given.
    """
    from accumgl._testing.plugin.surfaces import Surfaces

    with Surfaces() as surfaces:
        surfaces.callback(setattr, settings, "strict", settings.strict)
        settings.strict = True
        request.node.stash[_SURFACES] = surfaces
        yield surfaces.open
        surfaces.raise_pending_error()


@pytest.fixture(scope="session")
def accumgl_surface_factory(pytestconfig: pytest.Config) -> Iterator[Callable[..., Any]]:
    """`accumgl_surface` for fixtures of any scope. Its surfaces last until you close them."""
    from accumgl._testing.plugin.surfaces import Surfaces

    with Surfaces() as surfaces:
        pytestconfig.stash[_SURFACES] = surfaces
        yield surfaces.open


@pytest.fixture
def assert_picture(request: pytest.FixtureRequest) -> Callable[..., None]:
    """`assert_picture(actual, name=None, *, tolerance=2, outliers=0, alpha=None, ignore=())`.

    Fails unless a surface, framebuffer, picture, array or file looks like this test's reference.
    With no `actual`, it takes what the current OpenGL context has bound for drawing.
    """
    from accumgl._testing.plugin.assertion import PictureAssertion

    item = request.node
    check_for_errors = partial(_raise_pending_error, item)
    given = request.config.stash[_OPTIONS]
    assertion = PictureAssertion(_claimant(item), _naming(item), given, check_for_errors)
    item.stash[_ASSERTION] = assertion
    return assertion


def _uses_factory(item: pytest.Item) -> bool:
    return "accumgl_surface_factory" in getattr(item, "fixturenames", ())


def _raise_pending_error(item: pytest.Item) -> None:
    __tracebackhide__ = True
    if _SURFACES in item.stash:
        item.stash[_SURFACES].raise_pending_error()
    if _uses_factory(item) and _SURFACES in item.config.stash:
        item.config.stash[_SURFACES].raise_pending_error()


def _is_expected_to_fail(item: pytest.Item) -> bool:
    """Only a private part of pytest evaluates a mark's condition, and that part may move."""
    if not item.get_closest_marker("xfail"):
        return False
    try:
        from _pytest.skipping import evaluate_xfail_marks

        return bool(evaluate_xfail_marks(item))
    except (ImportError, TypeError):
        item.warn(pytest.PytestWarning(_NO_XFAIL_CHECK))
        return False


def _claimant(item: pytest.Item) -> claims.Claimant:
    folder = item.config.stash[_CLAIMS]
    one_colored = item.stash.setdefault(_ONE_COLORED, [])
    return claims.Claimant(item.nodeid, partial(_is_expected_to_fail, item), folder, one_colored)


def _naming(item: pytest.Item) -> names.Naming:
    has_namesake = names.Identity.of(item) in item.config.stash.get(_NAMESAKES, set())
    return names.Naming(item, has_namesake)


def pytest_addoption(parser: pytest.Parser) -> None:
    options.declare(parser)


def pytest_configure(config: pytest.Config) -> None:
    config.stash[_OPTIONS] = options.read(config)
    if hasattr(config, "workerinput"):  # xdist's workers only send their reports
        config.stash[_CLAIMS] = Path(config.workerinput["accumgl_claims"])
        return
    folder = Path(tempfile.gettempdir(), f"accumgl-{secrets.token_hex(8)}")
    config.stash[_CLAIMS] = folder
    config.add_cleanup(partial(shutil.rmtree, folder, ignore_errors=True))
    config.pluginmanager.register(Summary(config, config.stash[_OPTIONS]), "accumgl-summary")


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    node.workerinput["accumgl_claims"] = str(node.config.stash[_CLAIMS])


def pytest_collection_finish(session: pytest.Session) -> None:
    session.config.stash[_NAMESAKES] = names.namesakes(session.items)


def pytest_deselected(items: list[pytest.Item]) -> None:
    for item in items[:1]:
        if hasattr(item, "config"):
            item.config.stash[_HAS_DESELECTED] = True


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item: pytest.Item) -> Generator[None, Any, None]:
    outer = claims.running  # pytest may run inside a test
    was_strict = settings.strict
    claims.running = _claimant(item)
    if _uses_factory(item):
        settings.strict = True
    yield
    if _uses_factory(item):
        settings.strict = was_strict
        if _SURFACES in item.config.stash:
            item.config.stash[_SURFACES].cancel_drawing()
    claims.running = outer


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """After the test's body: an error that it left must not be blamed on the next test."""
    __tracebackhide__ = True
    if _uses_factory(item):
        _raise_pending_error(item)


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    """The report carries what the summary needs, because only reports leave a worker."""
    report = (yield).get_result()
    if item.config.stash.get(_HAS_DESELECTED, False):
        report.accumgl_has_deselected = True
    if one_colored := item.stash.get(_ONE_COLORED, []):
        report.accumgl_one_colored = one_colored
    assertion = item.stash.get(_ASSERTION, None)
    if not assertion and not names.takes_pictures(item):
        return
    usage = Usage(prefixes=_naming(item).prefixes, used=[], entries=[])
    if assertion:
        assertion.hand_over(usage, has_failed=report.failed)
    report.accumgl_usage = usage
