"""Compare a picture with a reference image."""

import copy
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import Error, print_once
from accumgl._pictures import files, formats
from accumgl._pictures.picture import Picture
from accumgl._testing.comparing import channels, explaining, references
from accumgl._testing.comparing.channels import Bytes, Pixels
from accumgl._testing.comparing.distance import Differences, Pair
from accumgl._testing.comparing.references import Stored
from accumgl._testing.comparing.sources import Taken

_SUSPICIOUS_OUTLIERS = 0.1
_REGION = "(x, y, width, height), within a list,"

Regions = Iterable[Sequence[int]]
"""Each is (x, y, width, height), from the top left."""


def warn_of_outliers(outliers: float) -> None:
    if _SUSPICIOUS_OUTLIERS <= outliers < 1:
        print_once(
            f"outliers={outliers:g} lets {outliers:.0%} of the picture be wrong: for "
            f"{outliers:g}%, write {outliers / 100:g}"
        )


class Form(NamedTuple):
    """The picture as its reference holds pictures, so that a new one is of the same kind."""

    pixels: Pixels
    has_alpha: bool
    is_straight: bool = False
    """Its colours have been divided by alpha."""

    @property
    def is_one_color(self) -> bool:
        return channels.is_one_color(self.pixels[..., : 4 if self.has_alpha else 3])


@dataclass
class Mismatch:
    message: str
    form: Form
    expected: Bytes | None = None
    differences: Differences | None = None
    is_replaceable: bool = True
    is_from_another_renderer: bool = False

    @property
    def actual(self) -> Bytes:
        return channels.as_bytes(self.form.pixels)

    def with_advice(self, evidence: str, how_to_update: str) -> str:
        """`evidence` is a sentence that says where to look."""
        if not self.is_replaceable:
            return self.message
        if self.is_from_another_renderer:
            return (
                f"{self.message}. {evidence}. If only the renderers differ, use the same on both "
                "machines or allow for it, since a new reference would fail on the other. If the "
                f"scene has changed, {how_to_update} to write the reference"
            )
        return (
            f"{self.message}. {evidence}. If the picture is right, {how_to_update} to write the "
            "reference"
        )


class _Attempt(NamedTuple):
    form: Form
    pair: Pair
    differences: Differences


class Comparison:
    """With `alpha=None`, alpha counts only against a reference that is not opaque.

    With `as_flags`, messages spell the options as the command line does.
    """

    def __init__(
        self,
        taken: Taken,
        tolerance: float,
        outliers: float,
        alpha: bool | None,
        ignore: Regions,
        *,
        as_flags: bool = False,
    ) -> None:
        checks.reals(tolerance=tolerance, outliers=outliers)
        if not 0 <= tolerance <= 255:
            raise ValueError(f"tolerance must be from 0 to 255 steps, not {tolerance!r}")
        if not 0 <= outliers < 1:
            raise ValueError(
                f"outliers must be a share of the pixels, such as 0.01, not {outliers!r}"
            )
        self.renderer = taken.renderer
        self._actual = actual = taken.actual
        self._is_drawn = taken.is_drawn
        self._tolerance = tolerance
        self._alpha = alpha
        self._as_flags = as_flags
        if isinstance(actual, Picture):
            channels.refuse_nan(actual.linear)
        self._pixels = actual.pixels if isinstance(actual, Picture) else actual
        self._ignored = _mask(ignore, self._pixels)
        compared = self._ignored.size - np.count_nonzero(self._ignored)
        self._outliers = int(outliers * compared + 1e-6)  # 0.29 * 100 is just below 29
        self._is_beyond_white = channels.is_beyond_white(
            self._pixels[..., : 3 if alpha is False else 4]
        )

    def against(self, path: Path, may_be_replaced: bool) -> Mismatch | None:
        mismatch = self._find_mismatch(path, may_be_replaced)
        if mismatch and not self._is_drawn:  # the test may reuse its array before it is saved
            mismatch.form = mismatch.form._replace(pixels=mismatch.form.pixels.copy())
        return mismatch

    def _find_mismatch(self, path: Path, may_be_replaced: bool) -> Mismatch | None:
        if self._is_beyond_white and not formats.of(path).holds_floats:
            raise _cannot_hold(self._pixels, path)
        stored = self._load(path)
        if isinstance(stored, Mismatch):
            return stored
        expected = stored.pixels
        has_alpha = channels.is_translucent(expected) if self._alpha is None else self._alpha
        if self._is_beyond_white and expected.dtype.kind != "f" and not may_be_replaced:
            raise _cannot_hold(self._pixels, path)
        if expected.shape != self._pixels.shape:
            ours, theirs = explaining.size(self._pixels), explaining.size(expected)
            message = f"the picture is {ours}, but {path} is {theirs}"
            return Mismatch(message, Form(self._pixels, has_alpha), self._shown(expected))
        return self._compare_pixels(stored, path, has_alpha)

    def _load(self, path: Path) -> Stored | Mismatch:
        form = Form(self._pixels, bool(self._alpha))
        if not path.exists():
            return Mismatch(f"the reference {path} does not exist", form)
        try:
            if damage := references.damage_by_git(path):
                message = f"cannot read the reference {path}, which {damage}"
                return Mismatch(message, form, is_replaceable=False)
            return references.load(path)
        except Error:  # a missing extra
            raise
        except references.UNREADABLE as error:
            return Mismatch(f"cannot read the reference {path} ({error})", form)

    def _forms(self, expected: Pixels, has_alpha: bool) -> Iterator[tuple[Form, Pair]]:
        """Those in which the picture may have been saved to such a file, the usual one first."""
        actual = self._actual
        pair = Pair(self._pixels, expected, 4 if has_alpha else 3, self._ignored, is_light=False)
        if isinstance(actual, Picture) and expected.dtype.kind == "f":
            yield Form(self._pixels, has_alpha), pair._replace(actual=actual.linear, is_light=True)
            return
        usual = self._pixels
        if isinstance(actual, Picture) and expected.dtype != np.uint8:
            usual = actual._encoded(expected.dtype, straight=False)
        yield Form(usual, has_alpha), pair._replace(actual=usual)
        if not has_alpha or not self._is_drawn or not channels.is_translucent(usual):
            return
        if isinstance(actual, Picture):
            straight = actual._encoded(expected.dtype, straight=True)
        elif actual.dtype == np.uint8:
            straight = files.straight_bytes(actual)
        else:
            return
        yield Form(straight, has_alpha, is_straight=True), pair._replace(actual=straight)

    def _compare_pixels(self, stored: Stored, path: Path, has_alpha: bool) -> Mismatch | None:
        attempts = []
        for form, pair in self._forms(stored.pixels, has_alpha):
            differences = Differences.of(pair, self._tolerance)
            if differences.wrong <= self._outliers:
                return None
            if _encodes_to(form.pixels, stored.pixels, path, has_alpha):
                return None
            attempts.append(_Attempt(form, pair, differences))
        form, _, differences = min(attempts, key=lambda attempt: attempt.differences.total)
        renderers = explaining.renderers(stored.renderer, self.renderer)
        sentences = (
            explaining.amount_and_place(differences, path, self._tolerance),
            explaining.loss(form.pixels, stored, path),
            renderers,
            self._what_would_pass(attempts),
        )
        return Mismatch(
            ". ".join(filter(None, sentences)),
            form,
            self._shown(stored.pixels),
            differences,
            is_from_another_renderer=bool(renderers),
        )

    def _shown(self, expected: Pixels) -> Bytes:
        """A reference of light is shown with the picture's own exposure and curve."""
        if not isinstance(self._actual, Picture) or expected.dtype.kind != "f":
            return channels.as_bytes(expected)
        alike = copy.copy(self._actual)
        alike.linear = expected
        return alike.pixels

    def _what_would_pass(self, attempts: list[_Attempt]) -> str:
        tolerance = min(
            attempt.pair.smallest_tolerance(self._tolerance, self._outliers) for attempt in attempts
        )
        wrong = min(attempt.differences.wrong for attempt in attempts)
        compared = attempts[0].differences.compared
        return explaining.what_would_pass(tolerance, wrong, compared, as_flags=self._as_flags)

    def write_reference(
        self, form: Form, path: Path, keeps_alpha: bool = False, to: Path | None = None
    ) -> None:
        """In the old one's format and depth. `to` takes the file in its place.

        With `keeps_alpha`, it does so even where the old reference had none.
        """
        kind = formats.of(path)
        has_alpha = (form.has_alpha or keeps_alpha) and channels.is_translucent(form.pixels)
        if has_alpha and not form.has_alpha and not kind.holds_alpha:
            print_once(f"{path} cannot hold alpha, so that is not checked: use .png")
            has_alpha = False
        pixels = self._in_depth(form, self._depth_for(path))
        target = to or path
        target.parent.mkdir(parents=True, exist_ok=True)
        files.save_picture(
            pixels,
            target,
            alpha=has_alpha,
            lossless=references.is_lossless(path),
            text={references.RENDERER: self.renderer} if self.renderer else {},
        )

    def _depth_for(self, path: Path) -> np.dtype[Any]:
        kind = formats.of(path)
        old = None
        with suppress(*references.UNREADABLE):
            old = references.load(path).dtype
        if old and old.kind == "f" and not kind.holds_floats:
            raise ValueError(f"{path} holds floats, which we cannot write there: use .exr or .npy")
        if old and (old.kind == "f" or not self._is_beyond_white):
            return old
        if not kind.holds_floats:
            return np.dtype(np.uint8)
        if kind is formats.EXR or isinstance(self._actual, Picture):
            return np.dtype(np.float32)
        return self._pixels.dtype

    def _in_depth(self, form: Form, dtype: np.dtype[Any]) -> Pixels:
        if not isinstance(self._actual, Picture):
            return channels.converted(form.pixels, dtype)
        if dtype.kind == "f":
            return self._actual.linear.astype(dtype)
        return self._actual._encoded(dtype, straight=form.is_straight)


def _mask(regions: Regions, pixels: Pixels) -> NDArray[np.bool_]:
    if not isinstance(regions, Iterable):
        raise TypeError(f"ignore must be a list of (x, y, width, height), not {regions!r}")
    mask = np.zeros(pixels.shape[:2], bool)
    for region in regions:
        x, y, width, height = checks.integers("a region to ignore", _REGION, region, 4)
        part = mask[max(y, 0) : max(y + height, 0), max(x, 0) : max(x + width, 0)]
        if not part.size:
            raise ValueError(
                f"the region to ignore {region} has no pixel of the {explaining.size(pixels)} "
                "picture: give x, y, width and height, from the top left"
            )
        part[...] = True
    if mask.all():
        raise ValueError("the regions to ignore cover the whole picture: make them smaller")
    return mask


def _cannot_hold(pixels: Pixels, path: Path) -> ValueError:
    return ValueError(
        f"the picture's floats run from {pixels[..., :3].min():g} to {pixels[..., :3].max():g}, "
        f"but {path} holds only 0 to 1: divide by 255, or use a .npy reference of floats"
    )


def _encodes_to(actual: Pixels, expected: Pixels, path: Path, has_alpha: bool) -> bool:
    """Whether the reference is exactly what saving the picture in its lossy format gives."""
    from PIL import Image

    kind = formats.of(path)
    if not kind.is_lossy:
        return False
    count = 4 if has_alpha and kind.holds_alpha else 3
    files.write_picture(stream := io.BytesIO(), channels.as_bytes(actual)[..., :count], kind)
    return np.array_equal(references.from_pillow(Image.open(stream)), expected)
