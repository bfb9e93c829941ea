"""The sentences of a failed comparison."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal
from pathlib import Path

import numpy as np

from accumgl._pictures import formats
from accumgl._testing.comparing import channels, references
from accumgl._testing.comparing.channels import Pixels
from accumgl._testing.comparing.distance import Differences
from accumgl._testing.comparing.references import Stored

_ROUNDED = Context(prec=3, rounding=ROUND_HALF_UP)
_ROUNDED_UP = Context(prec=3, rounding=ROUND_CEILING)


def _plain(number: Decimal) -> str:
    return f"{number.normalize():f}"


def percentage(part: int, whole: int) -> str:
    """With three digits, however small it is."""
    return _plain(_ROUNDED.divide(100 * part, whole)) + "%"


def size(pixels: Pixels) -> str:
    return "{}x{}".format(*channels.size(pixels))


def amount_and_place(found: Differences, path: Path, tolerance: float) -> str:
    share = percentage(found.wrong, found.compared)
    return (
        f"{found.wrong} of {found.compared} pixels ({share}) differ from {path} by more than "
        f"{tolerance} steps: by {found.total / found.wrong:.1f} on average, and "
        f"{found.largest:.4g} at most, at {found.worst_pixel}. They lie in the region "
        f"{tuple(found.bounds)}, as x, y, width and height from the top left"
    )


def what_would_pass(tolerance: float, wrong: int, compared: int, *, as_flags: bool) -> str:
    """Each is the smallest that would, while the other stays as it is."""
    choices = []
    if tolerance <= 255:
        steps = _plain(_ROUNDED_UP.create_decimal(repr(tolerance)))
        choices.append(f"--tolerance {steps}" if as_flags else f"tolerance={steps}")
    share = _ROUNDED_UP.divide(wrong, compared)
    if share < 1:
        flag = f"--outliers {_plain(100 * share)}%"
        choices.append(flag if as_flags else f"outliers={_plain(share)}")
    return "It would pass with " + " or ".join(choices) if choices else ""


def renderers(of_reference: str, of_picture: str) -> str:
    if not of_reference or not of_picture or of_reference == of_picture:
        return ""
    return f'The reference was drawn by "{of_reference}", and this picture by "{of_picture}"'


def loss(actual: Pixels, stored: Stored, path: Path) -> str:
    if not references.is_lossless(path):
        return f"The reference is a {formats.of(path).name}, which is lossy: a .png is exact"
    if stored.has_palette and _count_colors(actual) > _count_colors(stored.pixels):
        return "The reference has a reduced palette, which is lossy: keep optimizers away from it"
    return ""


def _count_colors(pixels: Pixels) -> int:
    return len(np.unique(np.ascontiguousarray(channels.as_bytes(pixels)).view(np.uint32)))
