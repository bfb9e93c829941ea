"""The option, the fixtures and the hooks that pytest finds through our entry point."""

from collections.abc import Callable, Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

from accumgl._pytest.names import Identity
from accumgl._pytest.summary import Summary, Usage

if TYPE_CHECKING:
    from accumgl._pytest.fixtures import PictureAssertion, Surfaces

_SURFACES: pytest.StashKey["Surfaces"] = pytest.StashKey()
_ASSERTION: pytest.StashKey["PictureAssertion"] = pytest.StashKey()
_HAS_DESELECTED: pytest.StashKey[bool] = pytest.StashKey()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("accumgl").addoption(
        "--accumgl-update",
        action="store_true",
        help="write the references of assert_picture that are missing or different",
    )


def pytest_configure(config: pytest.Config) -> None:
    if not hasattr(config, "workerinput"):  # xdist's workers only send their reports
        config.pluginmanager.register(Summary(config), "accumgl-summary")


@pytest.fixture
def accumgl_surface(request: pytest.FixtureRequest) -> Iterator[Callable[..., Any]]:
    """Opens headless surfaces, as `accumgl.headless` does, and closes them after the test.

    GL errors raise. The software renderer is preferred, unless `device` is given.
    """
    from accumgl._pytest.fixtures import Surfaces

    with Surfaces() as surfaces:
        request.node.stash[_SURFACES] = surfaces
        yield surfaces.open
        surfaces.raise_pending_error()


@pytest.fixture
def assert_picture(request: pytest.FixtureRequest) -> Callable[..., None]:
    """`assert_picture(actual, name=None, *, tolerance=2, outliers=0, alpha=None)`.

    Fails unless a surface, picture, image or array looks like this test's reference.
    """
    from accumgl._pytest.fixtures import PictureAssertion

    item = request.node

    def check_for_errors() -> None:
        __tracebackhide__ = True
        if _SURFACES in item.stash:
            item.stash[_SURFACES].raise_pending_error()

    updates = request.config.getoption("accumgl_update")
    assertion = PictureAssertion(Identity.of(item), updates, check_for_errors)
    item.stash[_ASSERTION] = assertion
    return assertion


def pytest_deselected(items: list[pytest.Item]) -> None:
    for item in items[:1]:
        if hasattr(item, "config"):
            item.config.stash[_HAS_DESELECTED] = True


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    """The report carries what the summary needs, because only reports leave a worker."""
    report = (yield).get_result()
    if item.config.stash.get(_HAS_DESELECTED, False):
        report.accumgl_has_deselected = True
    assertion = item.stash.get(_ASSERTION, None)
    if not assertion and "assert_picture" not in getattr(item, "fixturenames", ()):
        return
    identity = Identity.of(item)
    usage = Usage(prefix=str(identity.folder / identity.prefix), used=[], written=[], failures=[])
    if assertion:
        assertion.hand_over(usage, item.config.rootpath, has_failed=report.failed)
    report.accumgl_usage = usage
