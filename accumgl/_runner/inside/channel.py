"""The program's connection to the runner that supervises it."""

import contextlib
import ctypes
import os
import sys
import threading
from collections.abc import Callable
from typing import Any, NoReturn

from accumgl._runner.inside.clock import real_time
from accumgl._runner.protocol import messages
from accumgl._runner.protocol.messages import Capture

_SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.1


class Channel:
    def __init__(self, address: str) -> None:
        self.before_exit: Callable[[], object] = lambda: None
        self.end_process: Callable[[int], object] = os._exit
        self.listener = 0
        """The system's id of the thread that waits for the runner's request to stop."""
        self._address = address
        self._last_sent: dict[bytes, float] = {}
        self._pid = 0
        self._lock = threading.Lock()
        self._connection: Any = None

    def _connect(self) -> Any:
        from multiprocessing.connection import Client

        return Client(self._address)

    def open(self) -> None:
        """Connect, unless this process already has. A forked process needs its own connection."""
        if self._pid == os.getpid():
            return
        self._pid = os.getpid()
        self._lock = threading.Lock()
        self._connection = None
        listening = self._connect()
        listening.send_bytes(b"%b%d" % (messages.LISTENING, self._pid))
        thread = threading.Thread(
            target=self._listen, args=[listening], name="accumgl", daemon=True
        )
        thread.start()
        self.listener = thread.native_id or 0

    def _listen(self, connection: Any) -> None:
        with contextlib.suppress(EOFError, OSError):
            connection.recv_bytes()
        self.exit(0)  # the runner has seen enough, or is gone

    def ask(self, message: bytes) -> bytes:
        try:
            with real_time.our_code():
                self.open()
                with self._lock:
                    return self._exchange(message)
        except (EOFError, ConnectionError, FileNotFoundError):  # the runner is gone
            exit_now(0, self.end_process)

    def _exchange(self, message: bytes) -> bytes:
        connection = self._connection or self._connect()
        # A signal handler's exception can interrupt a message halfway. The connection is then not
        # used again.
        self._connection = None
        connection.send_bytes(message)
        answer: bytes = connection.recv_bytes()
        self._connection = connection
        return answer

    def activity(self) -> None:
        self.send_now_and_then(messages.ACTIVITY)

    def send_now_and_then(self, message: bytes) -> None:
        if real_time.monotonic() > self._last_sent.get(message, 0) + _SECONDS_BETWEEN_SIGNS_OF_LIFE:
            self.ask(message)
            self._last_sent[message] = real_time.monotonic()

    def send_picture(self, kind: bytes, picture: Capture) -> bool:
        """Returns whether the program is to go on."""
        picture = picture._replace(thread=threading.get_native_id(), process=os.getpid())
        return self.ask(picture.pack(kind)) == messages.GO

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
