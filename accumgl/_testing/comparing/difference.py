"""Pictures that show where a comparison has failed."""

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from accumgl._testing.comparing.compare import Bytes, Mismatch

_MARGIN = 8
_TITLE_HEIGHT = 24
_NARROWEST_COLUMN = 130  # so that the titles fit


def marked(mismatch: Mismatch) -> Bytes:
    """A grey copy of the reference, with the differences from yellow to red. Blue is ignored."""
    assert mismatch.expected is not None and mismatch.distance is not None
    grey = mismatch.expected[..., :3].mean(axis=2) * 0.3 + 20
    marks = np.dstack([grey, grey, grey, np.full_like(grey, 255)])
    heat = np.ceil(mismatch.distance).clip(0, 255).astype(np.uint8)
    if (heat > 0).mean() < 0.001:  # a lone pixel would be lost in a large picture
        heat = np.asarray(Image.fromarray(heat).filter(ImageFilter.MaxFilter(5)))
    is_wrong = heat > 0
    marks[is_wrong] = 255, 0, 0, 255
    marks[is_wrong, 1] = 230 * (1 - np.sqrt(heat[is_wrong] / 255))
    if mismatch.ignored is not None:
        y, x = np.indices(grey.shape)
        is_stripe = (x + y) % 8 < 4
        marks[mismatch.ignored & is_stripe] = 70, 130, 255, 255
        marks[mismatch.ignored & ~is_stripe] = 35, 65, 160, 255
    return marks.astype(np.uint8)


def side_by_side(mismatch: Mismatch) -> Bytes:
    """The reference, the picture and the differences on one sheet."""
    assert mismatch.expected is not None and mismatch.distance is not None
    height, width = mismatch.distance.shape
    zoom = max(1, 256 // max(width, height))
    column = max(width * zoom, _NARROWEST_COLUMN) + _MARGIN
    sheet_size = 3 * column + _MARGIN, height * zoom + _TITLE_HEIGHT + _MARGIN
    sheet = Image.new("RGBA", sheet_size, "white")
    panels = {
        "reference": mismatch.expected,
        "actual": mismatch.actual,
        f"up to {mismatch.distance.max():.4g} steps off": marked(mismatch),
    }
    for index, (title, panel) in enumerate(panels.items()):
        large = panel[..., :3].repeat(zoom, axis=0).repeat(zoom, axis=1)
        left = _MARGIN + index * column
        sheet.paste(Image.fromarray(large), (left, _TITLE_HEIGHT))
        ImageDraw.Draw(sheet).text((left, 6), title, "black")
    return np.asarray(sheet)
