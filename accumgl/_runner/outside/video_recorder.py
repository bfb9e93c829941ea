"""`accumgl run --record`: a program's pictures, written to a video."""

import math

import numpy as np
from numpy.typing import NDArray

from accumgl._errors import print_once
from accumgl._host.box import Size
from accumgl._pictures import formats, video
from accumgl._runner.protocol.messages import Capture


class VideoRecorder:
    """The first picture sets the size, and later ones are fitted into it."""

    def __init__(self, file: str, fps: float) -> None:
        self.size = 0, 0
        self.written = 0
        self.writer: video.Writer | None = None
        self._path = video.check(file, (2, 2))
        self._format = formats.of(self._path)
        highest_fps = fps if video.is_numbered(self._path) else min(fps, self._format.highest_fps)
        # Browsers cannot play these formats at any rate, so frames are skipped to keep the speed.
        self._step = math.ceil(fps / highest_fps)
        self._fps = fps / self._step
        self._count = 0
        self._window_sizes: list[Size] = []

    def add(self, picture: Capture) -> None:
        if self.writer is None:
            self.writer = self._open(picture.size)
        if self._count % self._step == 0:
            self.writer.add(self._fitted(picture), self.written)
            self.written += 1
        self._count += 1

    def _open(self, size: Size) -> video.Writer:
        width, height = size
        needs_even_sides = self._format.needs_even_sides
        self.size = (width + width % 2, height + height % 2) if needs_even_sides else size
        self._window_sizes = [size]
        video.check(self._path, self.size)
        return video.Writer(self._path, self.size, self._fps)

    def _fitted(self, picture: Capture) -> NDArray[np.uint8]:
        width, height = picture.size
        pixels = np.frombuffer(picture.pixels, np.uint8).reshape(height, width, 4)[::-1]
        if picture.size == self.size:
            return pixels
        self._note_size(picture.size)
        scale = min(self.size[0] / width, self.size[1] / height)
        if scale < 1:
            pixels = _scaled(pixels, (max(1, round(width * scale)), max(1, round(height * scale))))
        spare_rows = self.size[1] - pixels.shape[0]
        spare_columns = self.size[0] - pixels.shape[1]
        return np.pad(pixels, (_halves(spare_rows), _halves(spare_columns), (0, 0)))

    def _note_size(self, size: Size) -> None:
        """A window that is dragged has many sizes, so only its first change is named."""
        if len(self._window_sizes) == 1 and size != self._window_sizes[0]:
            self._window_sizes.append(size)
            print_once(
                f"the window has changed to {size[0]}x{size[1]}, and is fitted into the video's "
                f"{self.size[0]}x{self.size[1]}: --start can skip the part before"
            )


def _halves(length: int) -> tuple[int, int]:
    return length // 2, length - length // 2


def _scaled(pixels: NDArray[np.uint8], size: Size) -> NDArray[np.uint8]:
    from PIL import Image

    # Without alpha: a window's is often 0, and Pillow would weigh the colours by it.
    image = Image.fromarray(pixels[..., :3]).resize(size, Image.Resampling.BOX)
    return np.asarray(image.convert("RGBA"))
