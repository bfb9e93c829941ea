"""Rectangles of pixels."""

from functools import lru_cache
from typing import NamedTuple

Size = tuple[int, int]


class Box(NamedTuple):
    """A rectangle as glScissor takes it, from its bottom left corner.

    In a copy or a pass, a negative height means that the rows go in the opposite order.
    """

    x: int
    y: int
    width: int
    height: int

    @staticmethod
    @lru_cache(maxsize=16)  # making one takes longer than a call to the driver
    def of(size: Size) -> "Box":
        """All of a framebuffer."""
        return Box(0, 0, *size)

    @property
    def empty(self) -> bool:
        return self.width <= 0 or self.height <= 0

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.x, self.y, self.x + self.width, self.y + self.height

    @property
    def mirrored(self) -> "Box":
        """The same pixels, with their rows in the opposite order."""
        return Box(self.x, self.y + self.height, self.width, -self.height)

    def within(self, size: Size) -> "Box":
        """The part that lies in a framebuffer of this size."""
        x, y, width, height = self
        left, bottom = max(x, 0), max(y, 0)
        return Box(left, bottom, min(x + width, size[0]) - left, min(y + height, size[1]) - bottom)

    def covers(self, other: "Box") -> bool:
        left, bottom, right, top = self.corners
        x0, y0, x1, y1 = other.corners
        return left <= x0 and bottom <= y0 and x1 <= right and y1 <= top

    def bands(self, rows: int) -> list["Box"]:
        """This box in horizontal slices of at most `rows`."""
        if self.height <= rows:
            return [self]
        top = self.y + self.height
        return [Box(self.x, y, self.width, min(rows, top - y)) for y in range(self.y, top, rows)]
