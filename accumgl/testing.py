"""Regression tests for pictures."""

from typing import Any

from accumgl._files import PathLike
from accumgl._rendering import compare, updating

__all__ = ["assert_matches"]


def assert_matches(
    actual: Any,
    reference: PathLike,
    *,
    tolerance: float = 2,
    outliers: float = 0.0,
    alpha: bool | None = None,
) -> None:
    """Fail unless a surface, picture or array looks like the file `reference`.

    Each channel may be `tolerance` steps of 255 off, and a share `outliers` of the pixels more.
    Alpha counts if the reference is not opaque, unless `alpha` says otherwise.
    A failure writes NAME.actual.png and NAME.diff.png beside the reference. With
    ACCUMGL_UPDATE_REFERENCES=1 in the environment, it writes the reference instead.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    comparison = compare.Comparison(compare.forms_of(actual), tolerance, outliers, alpha)
    compare.warn_of_outliers(outliers)
    keeps_alpha = alpha is None and compare.keeps_alpha_by_default(actual)
    try:
        updating.check(comparison, reference, keeps_alpha)
    except AssertionError as mismatch:
        raise mismatch.with_traceback(None) from None
