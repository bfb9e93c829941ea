"""What the two fixtures give to a test."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from accumgl._errors import GLError
from accumgl._files import save_picture
from accumgl._host.driver import gl
from accumgl._pytest import report
from accumgl._pytest.names import Identity
from accumgl._pytest.summary import Usage
from accumgl._rendering import compare, difference, updating
from accumgl._settings import configure, settings
from accumgl._surfaces.headless import Headless
from accumgl._surfaces.surface import Surface


class Surfaces(ExitStack):
    """One test's surfaces."""

    def __init__(self) -> None:
        super().__init__()
        self._surfaces: list[Surface] = []
        self.callback(configure, strict=settings.strict)
        configure(strict=True)

    def open(
        self,
        width: int,
        height: int,
        *,
        accum: bool = True,
        samples: int = 0,
        device: int | str | None = None,
    ) -> Surface:
        size = width, height
        surface = Headless(size, device, accum=accum, samples=samples, prefers_software=True)
        self._surfaces.append(self.enter_context(surface))
        return surface

    def raise_pending_error(self) -> None:
        """`accumgl.gl` raises at once. Other bindings, such as moderngl, leave errors pending."""
        __tracebackhide__ = True
        for surface in self._surfaces:
            if surface._closed:
                continue
            if error := surface._run_in_context(gl.GetError):
                raise GLError(error, "an earlier call has failed; find it with glGetError")


class PictureAssertion:
    """One test's `assert_picture`."""

    def __init__(self, test: Identity, updates: bool, check_for_errors: Callable[[], None]) -> None:
        self._test = test
        self._updates = updates
        self._check_for_errors = check_for_errors
        self._unnamed = 0
        self._used: set[Path] = set()
        self._written: list[Path] = []
        self._mismatches: list[tuple[Path, compare.Mismatch]] = []

    def __call__(
        self,
        actual: Any,
        name: str | None = None,
        *,
        tolerance: float = 2,
        outliers: float = 0.0,
        alpha: bool | None = None,
    ) -> None:
        __tracebackhide__ = True
        path = self._reference(name)
        # A second picture of the same name must agree with the first, not replace it.
        may_write = (self._updates or updating.is_requested()) and path not in self._used
        self._used.add(path)
        self._check_for_errors()
        if alpha is None:
            alpha = compare.keeps_alpha_by_default(actual)
        comparison = compare.Comparison(compare.forms_of(actual), tolerance, outliers, alpha)
        compare.warn_of_outliers(outliers)
        mismatch = comparison.against(path, may_write)
        if mismatch and may_write and mismatch.is_replaceable:
            comparison.write_reference(path)
            self._written.append(path)
        elif mismatch:
            self._mismatches.append((path, mismatch))
            page = f"{report.FOLDER}/{report.PAGE}"
            raise AssertionError(mismatch.with_advice(page, "run pytest --accumgl-update"))

    def _reference(self, name: str | None) -> Path:
        if name is not None and not isinstance(name, str):
            raise TypeError(
                f"name must be a string, not {name!r}: to compare with a file of your choice, "
                "use accumgl.testing.assert_matches"
            )
        if name in (None, "", ".png", ".npy"):
            self._unnamed += 1
        return self._test.reference(name, self._unnamed)

    def hand_over(self, usage: Usage, root: Path, has_failed: bool) -> None:
        """Add what has happened since the last call. A mismatch that the test caught is dropped."""
        usage["used"] += map(str, self._used)
        usage["written"] += map(str, self._written)
        if has_failed:
            usage["failures"] += [_save_evidence(root, *each) for each in self._mismatches]
        self._written = []
        self._mismatches = []


def _save_evidence(root: Path, reference: Path, mismatch: compare.Mismatch) -> report.Failure:
    pictures = {"expected": mismatch.expected, "actual": mismatch.actual}
    if mismatch.distance is not None:
        pictures["difference"] = difference.marked(mismatch)
    failure = report.Failure(test="", message=mismatch.message, files={})
    try:
        (root / report.FOLDER).mkdir(exist_ok=True)
        for role, pixels in pictures.items():
            if pixels is not None:
                file = report.picture_name(reference, role)
                has_alpha = mismatch.has_alpha and role != "difference"
                save_picture(pixels, root / report.FOLDER / file, alpha=has_alpha)
                failure["files"][role] = file
    except OSError as error:
        failure["message"] += f" (the pictures could not be saved: {error})"
    return failure
