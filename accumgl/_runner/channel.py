"""The program's connection to the runner that supervises it. Standard library only."""

import contextlib
import ctypes
import os
import struct
import sys
import threading
from collections.abc import Callable
from time import monotonic
from typing import Any, NoReturn

from accumgl._host.box import Size

Pixels = tuple[Size, bytes | bytearray]
"""RGBA, bottom row first."""

# The first byte of a message to the runner, and of its answers.
ACTIVITY, FRAME, FAILURE, DISPLAY, WAIT = b"a", b"f", b"x", b"d", b"w"
GO, STOP = b"go", b"stop"
SIZE = struct.Struct("ii")


class Channel:
    def __init__(self, address: str, captures: bool) -> None:
        self._address = address
        self._captures = captures
        self._last_activity = 0.0
        self._pid = 0
        self._connection: Any = None

    def _connect(self) -> Any:
        from multiprocessing.connection import Client

        return Client(self._address)

    def open(self) -> None:
        """Connect, unless this process already has. A forked process needs its own connection."""
        if self._pid == os.getpid():
            return
        self._pid, self._lock, self._connection = os.getpid(), threading.Lock(), None
        waiting = self._connect()
        waiting.send_bytes(WAIT)

        def wait() -> None:
            with contextlib.suppress(EOFError, OSError):
                waiting.recv_bytes()
            exit_now(0)  # the runner has seen enough, or is gone

        threading.Thread(target=wait, name="accumgl", daemon=True).start()

    def ask(self, message: bytes) -> bytes:
        try:
            self.open()
            with self._lock:
                # A signal handler's exception can interrupt a message halfway. The connection is
                # then not used again.
                connection, self._connection = self._connection or self._connect(), None
                connection.send_bytes(message)
                answer: bytes = connection.recv_bytes()
                self._connection = connection
                return answer
        except (EOFError, ConnectionError, FileNotFoundError):  # the runner is gone
            exit_now(0)

    def activity(self) -> None:
        """Tell the runner that the program is working on a frame."""
        if monotonic() > self._last_activity + 0.02:
            self.ask(ACTIVITY)
            self._last_activity = monotonic()

    def frame(self, capture: Callable[[], Pixels]) -> bool:
        """Report a frame, and tell whether the program is to go on."""
        size, data = capture() if self._captures else ((0, 0), b"")
        return self.ask(b"".join([FRAME, SIZE.pack(*size), data])) == GO


def exit_now(status: int) -> NoReturn:
    """End the process from where no exception could, without losing what it has printed."""
    try:
        for stream in sys.stdout, sys.stderr, sys.__stdout__:
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()  # type: ignore[union-attr]
        if os.name == "posix":
            ctypes.CDLL(None).fflush(None)
    finally:
        os._exit(status)
