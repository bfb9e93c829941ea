"""Regression tests for pictures."""

from typing import Any

from accumgl._pictures.files import PathLike
from accumgl._testing.comparing import compare, sources, updating

__all__ = ["assert_matches"]


def assert_matches(
    actual: Any,
    reference: PathLike,
    *,
    tolerance: float = 2,
    outliers: float = 0.0,
    alpha: bool | None = None,
    ignore: compare.Regions = (),
) -> None:
    """Fail unless a surface, framebuffer, picture, array or file looks like the file `reference`.

    Each channel may be `tolerance` steps of 255 off, and a share `outliers` of the pixels more.
    Alpha counts if the reference is not opaque, unless `alpha` says otherwise.
    `ignore` lists regions as (x, y, width, height), from the top left.
    A failure writes NAME.actual.png and NAME.diff.png beside the reference. With
    ACCUMGL_UPDATE_REFERENCES=1 in the environment, it writes the reference instead.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    taken = sources.take(actual)
    comparison = compare.Comparison(taken, tolerance, outliers, alpha, ignore)
    compare.warn_of_outliers(outliers)
    keeps_alpha = alpha is None and not taken.is_drawn
    try:
        updating.check(comparison, reference, keeps_alpha)
    except AssertionError as mismatch:
        raise mismatch.with_traceback(None) from None
