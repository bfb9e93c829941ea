"""Counting a program's frames, stopping it, and saving the last."""

import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

from accumgl._files import save_picture
from accumgl._hooks import frames

# A program that animates for ever is stopped even without --frames, this many idle periods after
# its first frame. Loading takes longer than drawing, so the first frame gets more of them.
_RUNNING_PERIODS = 2
_LOADING_PERIODS = 10


class Recorder:
    def __init__(self, limit: int | None, output: Path | None, idle: float) -> None:
        self._limit = limit
        self._output = output
        self._idle = idle
        self._count = 0
        self._picture: frames.Picture | None = None
        self._first_frame = self._last_activity = time.monotonic()
        self._lock = threading.Lock()
        self._succeeded: bool | None = None
        frames.observer = self
        threading.Thread(target=self._watch, name="accumgl", daemon=True).start()

    def activity(self) -> None:
        self._last_activity = time.monotonic()

    def frame(self, capture: Callable[[], frames.Picture]) -> None:
        if self._succeeded is not None:  # the program caught SystemExit and went on
            self._halt()
        if self._output:
            self._picture = capture()
        self.activity()
        self._count += 1
        if self._count == 1:
            self._first_frame = self._last_activity
        running = self._last_activity - self._first_frame
        if self._count == self._limit or (
            not self._limit and running > _RUNNING_PERIODS * self._idle
        ):
            if frames.in_callback_loop or threading.current_thread() is not threading.main_thread():
                self._halt()
            sys.exit(0 if self.finish() else 1)

    def finish(self) -> bool:
        """Save the screenshot, once, and say whether all went well."""
        with self._lock:
            if self._succeeded is None:
                self._succeeded = self._save()
            return self._succeeded

    def _save(self) -> bool:
        if not self._count:
            _say("the program presented no frame: it never swapped, or flushed a front buffer")
            return False
        if self._limit and self._count < self._limit:
            _say(f"the program presented {self._count} of {self._limit} frames")
        try:
            if self._output and self._picture is not None:
                save_picture(self._picture, self._output)
        except (OSError, ValueError) as error:
            _say(str(error))
            return False
        return True

    def _watch(self) -> None:
        while True:
            time.sleep(min(self._idle / 4, 0.25))
            patience = self._idle * (
                1 if self._count and self._succeeded is None else _LOADING_PERIODS
            )
            if time.monotonic() - self._last_activity > patience:
                self._halt()

    def _halt(self) -> None:
        """End the process from where no exception can reach the script's top."""
        status = 0 if self.finish() else 1
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)


def _say(message: str) -> None:
    print("accumgl:", message, file=sys.stderr)
