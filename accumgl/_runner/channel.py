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
NO_PIXELS: Pixels = (0, 0), b""

# The first byte of a message to the runner, and of its answers.
ACTIVITY, PROGRESS, FRAME, FIRST_SAMPLE = b"a", b"p", b"f", b"s"
FAILURE, DISPLAY, WAIT = b"x", b"d", b"w"
GO, STOP = b"go", b"stop"
SIZE = struct.Struct("ii")

_SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.02


class Channel:
    def __init__(self, address: str) -> None:
        self.before_exit: Callable[[], object] = lambda: None
        self.end_process: Callable[[int], object] = os._exit
        self._address = address
        self._last_sent = dict.fromkeys((ACTIVITY, PROGRESS), 0.0)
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
        waiting.send_bytes(b"%b%d" % (WAIT, self._pid))

        def wait() -> None:
            with contextlib.suppress(EOFError, OSError):
                waiting.recv_bytes()
            self.exit(0)  # the runner has seen enough, or is gone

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
            exit_now(0, self.end_process)

    def activity(self) -> None:
        """Tell the runner that the program is working on a frame."""
        self._send_now_and_then(ACTIVITY)

    def progress(self) -> None:
        """Tell the runner that the program has presented a frame which completes no picture."""
        self._send_now_and_then(PROGRESS)

    def _send_now_and_then(self, message: bytes) -> None:
        if monotonic() > self._last_sent[message] + _SECONDS_BETWEEN_SIGNS_OF_LIFE:
            self.ask(message)
            self._last_sent[message] = monotonic()

    def send_pixels(self, kind: bytes, pixels: Pixels) -> bool:
        """Returns whether the program is to go on."""
        size, data = pixels
        return self.ask(b"".join([kind, SIZE.pack(*size), data])) == GO

    def exit(self, status: int) -> NoReturn:
        self.before_exit()
        exit_now(status, self.end_process)


def exit_now(status: int, end_process: Callable[[int], object] = os._exit) -> NoReturn:
    """End the process from where no exception could, without losing what it has printed."""
    try:
        for stream in sys.stdout, sys.stderr, sys.__stdout__:
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()  # type: ignore[union-attr]
        if os.name == "posix":
            ctypes.CDLL(None).fflush(None)
        if processes := sys.modules.get("multiprocessing.process"):
            for child in processes.active_children():  # Python's exit handler would end them
                child.terminate()
        end_process(status)
    finally:
        os._exit(status)
