"""What `assert_picture` gives to a test."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from accumgl._testing.comparing import claims, compare, sources, updating
from accumgl._testing.plugin.names import Naming
from accumgl._testing.plugin.options import PluginOptions
from accumgl._testing.plugin.summary import Usage
from accumgl._testing.reporting import report
from accumgl._testing.reporting.finding import Finding


class _Picture(NamedTuple):
    """What one call is to check."""

    comparison: compare.Comparison
    found: Path
    """The reference to read. An earlier release may have given it another name."""
    reference: Path
    """The one to write."""


class PictureAssertion:
    """One test's `assert_picture`."""

    def __init__(
        self,
        test: claims.Claimant,
        naming: Naming,
        options: PluginOptions,
        check_for_errors: Callable[[], None],
    ) -> None:
        self._test = test
        self._naming = naming
        self._options = options
        self._check_for_errors = check_for_errors
        self._unnamed = 0
        self._used: set[Path] = set()
        self._findings: list[Finding] = []

    def __call__(
        self,
        actual: Any = sources.BOUND,
        name: str | None = None,
        *,
        tolerance: float | None = None,
        outliers: float | None = None,
        alpha: bool | None = None,
        ignore: compare.Regions = (),
    ) -> None:
        __tracebackhide__ = True
        found, reference = self._paths(name)
        # A second picture of the same name must agree with the first, not replace it.
        is_repeated = found in self._used
        self._used.add(found)
        self._check_for_errors()
        taken = sources.take(actual)
        tolerance = self._options.tolerance if tolerance is None else tolerance
        outliers = self._options.outliers if outliers is None else outliers
        alpha = not taken.is_drawn if alpha is None else alpha
        comparison = compare.Comparison(taken, tolerance, outliers, alpha, ignore)
        compare.warn_of_outliers(outliers)
        picture = _Picture(comparison, found, reference)

        if self._test.is_expected_to_fail():
            self._check(picture, is_ours=False, refusal=claims.XFAIL_REFUSAL)
            return
        with self._test.claim(reference) as first:
            is_first = first == self._test.name
            refusal = "" if is_first or self._naming.is_repeat else claims.refusal(first)
            self._check(picture, is_ours=is_first and not is_repeated, refusal=refusal)

    def _check(self, picture: _Picture, *, is_ours: bool, refusal: str) -> None:
        """`is_ours` means that this call may write the reference. `refusal` says why not."""
        __tracebackhide__ = True
        may_write = is_ours and (self._options.updates or updating.is_requested())
        mismatch = picture.comparison.against(picture.found, may_write)
        if not mismatch:
            return
        is_acceptable = is_ours and mismatch.is_replaceable
        is_written = may_write and is_acceptable
        if is_written:
            picture.comparison.write_reference(mismatch.form, picture.reference)
            self._used.add(picture.reference)
            if mismatch.form.is_one_color:
                self._test.one_colored.append(str(picture.reference))
        self._findings.append(
            Finding(picture.reference, picture.comparison, mismatch, is_written, is_acceptable)
        )
        if refusal:
            raise AssertionError(f"{mismatch.message}; {refusal}")
        if not is_written:
            advice = mismatch.with_advice(self._evidence(), "run pytest --accumgl-update")
            raise AssertionError(advice)

    def _evidence(self) -> str:
        folder = self._options.report
        if reason := report.obstacle(folder):
            return report.failure(folder, reason)
        return f"See {self._options.shown(folder / report.PAGE)}"

    def _paths(self, name: str | None) -> tuple[Path, Path]:
        """The reference to read, and the one to write."""
        if name is not None and not isinstance(name, str):
            raise TypeError(
                f"name must be a string, not {name!r}: to compare with a file of your choice, "
                "use accumgl.testing.assert_matches"
            )
        if name in (None, "", ".png", ".npy"):
            self._unnamed += 1
        return self._naming.to_read(name, self._unnamed), self._naming.to_write(name, self._unnamed)

    def hand_over(self, usage: Usage, has_failed: bool) -> None:
        """Add what has happened since the last call. A mismatch that the test caught is dropped."""
        usage["used"] += map(str, self._used)
        for finding in self._findings:
            if finding.is_written or has_failed:
                entry = finding.save(self._test.name, self._options.report, self._options.root)
                usage["entries"].append(entry)
        self._findings = []
