"""`accumgl run --record`: a program's frames, written to a video."""

import math

import numpy as np

from accumgl._rendering import video
from accumgl._rendering.encoders import HIGHEST_FPS
from accumgl._runner.channel import Pixels


class VideoRecorder:
    """The first frame sets the size, and later ones are cut or padded to it."""

    def __init__(self, file: str, fps: float) -> None:
        self._path = video.check(file, (2, 2))
        self._suffix = "" if video.is_numbered(self._path) else self._path.suffix.lower()
        # Browsers cannot play these formats at any rate, so frames are skipped to keep the speed.
        self._step = math.ceil(fps / HIGHEST_FPS.get(self._suffix, fps))
        self._fps = fps / self._step
        self._count = 0
        self.writer: video.Writer | None = None

    def add(self, pixels: Pixels) -> None:
        (width, height), data = pixels
        if self.writer is None:
            is_mp4 = self._suffix == ".mp4"  # which needs even sides
            self._size = (width + width % 2, height + height % 2) if is_mp4 else (width, height)
            video.check(self._path, self._size)
            self.writer = video.Writer(self._path, self._size, self._fps)
        if self._count % self._step == 0:
            frame = np.frombuffer(data, np.uint8).reshape(height, width, 4)[::-1]
            if (width, height) != self._size:
                frame = frame[: self._size[1], : self._size[0]]
                missing = self._size[1] - frame.shape[0], self._size[0] - frame.shape[1]
                frame = np.pad(frame, ((0, missing[0]), (0, missing[1]), (0, 0)))
            self.writer.add(frame, self._count // self._step)
        self._count += 1
