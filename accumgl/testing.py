"""Regression tests for pictures."""

from typing import Any

import numpy as np

from accumgl._files import PathLike, straight_bytes
from accumgl._rendering import compare, references
from accumgl._rendering.picture import Picture
from accumgl._surfaces.surface import Surface

__all__ = ["assert_matches"]


def assert_matches(
    actual: Any, reference: PathLike, *, tolerance: float = 2, outliers: float = 0.0
) -> None:
    """Fail unless a surface, picture or array looks like the file `reference`.

    Each channel may be `tolerance` steps of 255 off, and a share `outliers` of the pixels more.
    A failure writes NAME.actual.png and NAME.diff.png beside the reference. With
    ACCUMGL_UPDATE_REFERENCES=1 in the environment, it writes the reference instead.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    forms: compare.Actual
    if isinstance(actual, Surface):
        forms = [pixels := actual.read(), straight_bytes(pixels)]
    elif isinstance(actual, Picture):
        forms = actual
    elif hasattr(actual, "getpalette"):
        forms = [references.from_pillow(actual)]
    else:
        forms = [references.as_rgba(np.asarray(actual))]
    try:
        compare.check(forms, reference, tolerance, outliers)
    except AssertionError as mismatch:
        raise mismatch.with_traceback(None) from None
