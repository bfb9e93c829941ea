"""Splitting a picture that is too large for one canvas."""

import math
from typing import NamedTuple

from accumgl._host.box import Box, Size

# Tiles overlap, because GL drops a wide point or line whose middle lies outside the viewport.
_MARGIN = 32
SMALLEST_AREA = 128 * 128


class Tile(NamedTuple):
    drawn: Box
    kept: Box


def split(size: Size, largest_area: float, longest_side: int) -> list[Tile]:
    """As few tiles as those limits allow. All are drawn at the same size."""
    if size[0] * size[1] <= largest_area and max(size) <= longest_side:
        return [Tile(Box(0, 0, *size), Box(0, 0, *size))]
    side = int(min(math.sqrt(largest_area), longest_side)) - 2 * _MARGIN
    width, height = (math.ceil(length / math.ceil(length / side)) for length in size)
    outer = min(width + 2 * _MARGIN, size[0]), min(height + 2 * _MARGIN, size[1])

    def tile(x: int, y: int) -> Tile:
        left, bottom = min(x - _MARGIN, size[0] - outer[0]), min(y - _MARGIN, size[1] - outer[1])
        return Tile(
            Box(max(left, 0), max(bottom, 0), *outer), Box(x, y, width, height).within(size)
        )

    return [tile(x, y) for y in range(0, size[1], height) for x in range(0, size[0], width)]
