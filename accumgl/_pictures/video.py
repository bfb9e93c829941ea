"""Writing frames as they come, to a video or to numbered pictures."""

import re
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from accumgl import _checks as checks
from accumgl._errors import print_once
from accumgl._host.box import Size
from accumgl._pictures import files, formats
from accumgl._pictures.encoders import ENCODERS
from accumgl._pictures.picture import Picture, check_file

Frame = Picture | NDArray[np.uint8]
"""Bytes are RGBA with the top row first, and are written without their alpha."""

_NUMBER = re.compile(r"%0?(\d*)d|\{:?0?(\d*)d?\}")
_PERCENT_AND_WORD = re.compile(r"%d[A-Za-z]")
_MAX_WAITING_FRAMES = 2


def check(file: files.PathLike, size: Size, alpha: bool = False, bits: int = 8) -> Path:
    """Check early that the video can be written."""
    path = checks.path(file)
    if is_numbered(path):
        check_file(_numbered(path, 0), size, alpha, bits)
        return path
    kind = formats.of(path)
    if not kind.holds_video:
        raise ValueError(
            f"{path} cannot hold a video: end it in one of {', '.join(formats.VIDEOS)}, "
            "or number the frames, as in frame%04d.png"
        )
    files.check_output(path, formats.VIDEOS)
    if bits != 8 or (alpha and not kind.holds_alpha):
        raise ValueError(f"{path} cannot hold alpha or 16 bits: number the frames, as in f%04d.png")
    files.check_format(path, size, alpha)
    checks.memory(size, kind.encoder_bytes)
    return path


def is_numbered(path: Path) -> bool:
    """A video may have a name such as 100%done.gif, in which `%d` only starts a word."""
    name = _PERCENT_AND_WORD.sub("", path.name) if formats.of(path).holds_video else path.name
    return bool(_NUMBER.search(name))


def _numbered(path: Path, number: int) -> Path:
    def padded(pattern: re.Match[str]) -> str:
        digits = pattern[1] or pattern[2] or "1"
        return str(number).zfill(int(digits))

    return path.with_name(_NUMBER.sub(padded, path.name, 1))


class Writer:
    """Encodes on a thread of its own, while the caller draws the next frame.

    Ctrl-C reaches only the main thread, so it never leaves a frame half written. If the `with`
    block ends in an exception, the frames so far go to NAME.partial.mp4 instead of NAME.mp4.
    """

    def __init__(
        self, path: Path, size: Size, fps: float, *, alpha: bool = False, bits: int = 8
    ) -> None:
        self._path = path
        self._alpha = alpha
        self._bits = bits
        self._written = 0
        self._waiting: deque[Future[None]] = deque()
        self._has_failed = False
        self._thread = ThreadPoolExecutor(1, "accumgl video")
        self._file = None if is_numbered(path) else files.PendingFile(path)
        self._encoder = ExitStack()
        if self._file:
            try:
                encoder = ENCODERS[formats.of(path)](self._file.stream, size, fps)
                self._encode = self._encoder.enter_context(encoder)
            except BaseException:
                self._file.discard()
                raise

    def add(self, frame: Frame, number: int) -> None:
        """`number` is for the name of a numbered picture. This raises an earlier frame's error."""
        self._waiting.append(self._thread.submit(self._write, frame, number))
        while self._waiting and (
            len(self._waiting) > _MAX_WAITING_FRAMES or self._waiting[0].done()
        ):
            self._waiting.popleft().result()

    def _write(self, frame: Frame, number: int) -> None:
        if self._has_failed:  # a video with a gap in it would be worse than a short one
            return
        self._has_failed = True
        if self._file:
            self._add_to_video(frame)
        elif isinstance(frame, Picture):
            frame.save(_numbered(self._path, number), alpha=self._alpha, bits=self._bits)
        else:
            files.save_picture(frame, _numbered(self._path, number))
        self._written += 1
        self._has_failed = False

    def _add_to_video(self, frame: Frame) -> None:
        if not isinstance(frame, Picture):
            self._encode(frame, self._alpha)
        elif formats.of(self._path).holds_floats:
            self._encode(frame.linear, True)
        else:
            self._encode(frame._bytes(self._alpha), self._alpha)

    def __enter__(self) -> "Writer":
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        if kind:
            self.keep_partial()
        else:
            self.finish()

    def finish(self) -> None:
        try:
            while self._waiting:
                self._waiting.popleft().result()
            self._thread.submit(self._encoder.close).result()
        except BaseException:
            self.keep_partial()
            raise
        self._thread.shutdown()
        if self._file:
            self._file.commit()

    def keep_partial(self) -> None:
        """Finish the frames so far, under a name that leaves an older video untouched."""
        try:
            closing = self._thread.submit(self._encoder.close)
            while not closing.done():
                with suppress(KeyboardInterrupt):  # a second Ctrl-C would lose the whole video
                    closing.exception()
            if self._written and not closing.exception():
                path = self._path
                if self._file:
                    path = path.with_suffix(".partial" + path.suffix)
                    self._file.commit(path)
                print_once(f"the recording is incomplete; its {self._written} frames are in {path}")
        finally:
            self.discard()

    def withdraw(self) -> None:
        """Like `discard`, but numbered pictures go too. They must have been numbered from 0."""
        self.discard()
        for number in range(0 if self._file else self._written):
            _numbered(self._path, number).unlink(missing_ok=True)

    def discard(self) -> None:
        self._thread.shutdown()
        with suppress(Exception):  # the caller has a more useful error to report
            self._encoder.close()
        if self._file:
            self._file.discard()
