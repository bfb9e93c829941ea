"""Pictures that show where a comparison has failed."""

from itertools import product

import numpy as np
from PIL import Image, ImageDraw

from accumgl._testing.comparing import channels
from accumgl._testing.comparing.channels import Bytes
from accumgl._testing.comparing.compare import Mismatch

_MARGIN = 8
_TITLE_HEIGHT = 24
_NARROWEST_COLUMN = 130  # so that the titles fit
# Places in the palette.
_BLUE = 100
_YELLOW = 102


def _colors() -> Bytes:
    """The greys, the two blues, and then yellow to red."""
    greys = np.arange(_BLUE).repeat(3).reshape(-1, 3)
    reds = [(255, 230 - green, 0) for green in range(0, 231, 2)]
    return np.array([*greys, (70, 130, 255), (35, 65, 160), *reds], np.uint8)


def marked(mismatch: Mismatch) -> Image.Image:
    """A grey copy of the reference, with the differences from yellow to red. Blue is ignored."""
    found = mismatch.differences
    assert mismatch.expected is not None and found
    width, height = channels.size(found.distance)
    heat = found.distance
    if heat.dtype != np.uint8:
        heat = np.ceil(heat).clip(0, 255).astype(np.uint8)
    if found.wrong < 0.001 * heat.size:  # a lone pixel would be lost in a large picture
        heat = _widened(heat)
    reds = (_YELLOW + 115 * np.sqrt(np.arange(256) / 255)).astype(np.uint8)
    marks = np.empty((height, width), np.uint8)
    for rows in channels.bands(width, height):
        red, green, blue, _ = np.moveaxis(mismatch.expected[rows], 2, 0)
        grey = (red.astype(np.uint16) + green + blue) // 10 + 20
        marks[rows] = np.where(heat[rows], reds[heat[rows]], grey)
        y, x = np.nonzero(found.ignored[rows])
        marks[rows][y, x] = _BLUE + (x + y + rows.start) // 4 % 2
    image = Image.fromarray(marks)
    image.putpalette(_colors().tobytes())
    return image


def _widened(heat: Bytes) -> Bytes:
    """By two pixels each way."""
    result = heat.copy()
    y, x = np.nonzero(heat)
    for down, right in product(range(-2, 3), repeat=2):
        place = (y + down).clip(0, heat.shape[0] - 1), (x + right).clip(0, heat.shape[1] - 1)
        np.maximum.at(result, place, heat[y, x])
    return result


def side_by_side(mismatch: Mismatch) -> Image.Image:
    """The reference, the picture and the differences on one sheet."""
    assert mismatch.expected is not None and mismatch.differences
    width, height = channels.size(mismatch.expected)
    zoom = max(1, 256 // max(width, height))
    column = max(width * zoom, _NARROWEST_COLUMN) + _MARGIN
    panels = {
        "reference": Image.fromarray(mismatch.expected),
        "actual": Image.fromarray(mismatch.actual),
        f"up to {mismatch.differences.largest:.4g} steps off": marked(mismatch),
    }
    sheet_size = 3 * column + _MARGIN, height * zoom + _TITLE_HEIGHT + _MARGIN
    sheet = Image.new("RGB", sheet_size, "white")
    for index, (title, panel) in enumerate(panels.items()):
        left = _MARGIN + index * column
        for rows in channels.bands(width, height):
            band = panel.crop((0, rows.start, width, rows.stop)).convert("RGB")
            large = band.resize((width * zoom, band.height * zoom), Image.Resampling.NEAREST)
            sheet.paste(large, (left, _TITLE_HEIGHT + rows.start * zoom))
        ImageDraw.Draw(sheet).text((left, 6), title, "black")
    return sheet
