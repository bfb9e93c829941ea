"""`accumgl run --record`: a program's frames, as a film at the rate of the repeatable clock."""

from collections.abc import Callable
from contextlib import ExitStack

import numpy as np

from accumgl._files import as_array
from accumgl._rendering import video
from accumgl._runner.channel import Pixels
from accumgl._runner.clock import RATE


class VideoRecorder(ExitStack):
    """The first frame sets the size, and later ones are cut or padded to it."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self._path = video.check(file, (2, 2))
        self._suffix = "" if video.is_numbered(self._path) else self._path.suffix.lower()
        self._step = 2 if self._suffix == ".gif" else 1  # which cannot be played at 60
        self._count = 0
        self._write: Callable[[video.Frame, int], None] | None = None

    def add(self, pixels: Pixels) -> None:
        size, data = pixels
        if self._write is None:
            self._size = (size[0] + 1 & ~1, size[1] + 1 & ~1) if self._suffix == ".mp4" else size
            video.check(self._path, self._size)
            self._write = self.enter_context(
                video.writing(self._path, self._size, RATE / self._step)
            )
        if self._count % self._step == 0:
            width, height = self._size
            frame = as_array(data, size, np.uint8)[:height, :width]
            missing = (0, height - frame.shape[0]), (0, width - frame.shape[1]), (0, 0)
            self._write(np.pad(frame, missing), self._count // self._step)
        self._count += 1

    def discard(self) -> None:
        """Leave no film: the writers take an exception as the sign for that."""
        self.__exit__(GeneratorExit, GeneratorExit(), None)
