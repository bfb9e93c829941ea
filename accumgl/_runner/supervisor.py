"""Running a program in a child process, and listening to it.

From outside, a crash, a hang in C code and a call of exit() can all be told from success.
"""

import contextlib
import os
import signal
import subprocess
import threading
from collections.abc import Iterator, Mapping, Sequence
from multiprocessing.connection import Listener
from typing import Any

from accumgl._runner import channel
from accumgl._runner.display import Display
from accumgl._runner.frame_counter import FrameCounter

_FROM_THE_TERMINAL = "SIGINT", "SIGQUIT", "SIGWINCH"
_FORWARDED = *_FROM_THE_TERMINAL, "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"


class Supervisor:
    def __init__(self, counter: FrameCounter, display: Display) -> None:
        self._counter = counter
        self._display = display
        self._listener = Listener(backlog=16)
        self._waiting: list[Any] = []
        self._lock = threading.Lock()
        self._error: Exception | None = None
        self.address = str(self._listener.address)
        self.signals: set[int] = set()

    def run(self, executable: str | None, argv: Sequence[str], env: Mapping[str, str]) -> int:
        """The program's exit code, as subprocess gives it, or 0 if it had to be stopped."""
        threading.Thread(target=self._accept, daemon=True).start()
        with (
            self._listener,
            subprocess.Popen(argv, executable=executable, env=env, close_fds=False) as child,
            _forwarding_signals(child, self.signals),
        ):
            while not _ends(child, 0.05) and not self._error:
                with self._lock:
                    if self._counter.is_idle:
                        break
            status = child.poll()
            self._stop(child)
        if self._error:
            raise self._error
        return status or 0

    def _stop(self, child: "subprocess.Popen[bytes]") -> None:
        with self._lock:
            self._counter.finished = True
            for connection in self._waiting:
                with contextlib.suppress(OSError):
                    connection.send_bytes(channel.STOP)
        for harder in child.terminate, child.kill:
            if not _ends(child, 1):
                harder()

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while connection := self._listener.accept():
                threading.Thread(target=self._read_messages, args=[connection], daemon=True).start()

    def _read_messages(self, connection: Any) -> None:
        with contextlib.suppress(EOFError, OSError):
            while (message := connection.recv_bytes()) != channel.WAIT:
                with self._lock:
                    answer = self._answer(message)
                connection.send_bytes(answer)
            self._waiting.append(connection)

    def _answer(self, message: bytes) -> bytes:
        counter, kind = self._counter, message[:1]
        try:
            if kind == channel.FRAME:
                pixels = channel.SIZE.unpack_from(message, 1), message[1 + channel.SIZE.size :]
                return channel.GO if counter.frame(pixels) else channel.STOP
            if kind == channel.DISPLAY:
                return self._display.start().encode()
        except Exception as error:  # for the main thread to raise
            self._error = error
            return b""
        counter.failed |= kind == channel.FAILURE
        counter.activity()
        return channel.GO


def _ends(child: "subprocess.Popen[bytes]", seconds: float) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        child.wait(seconds)
    return child.poll() is not None


@contextlib.contextmanager
def _forwarding_signals(child: "subprocess.Popen[bytes]", seen: set[int]) -> Iterator[None]:
    def forward(number: int, frame: object) -> None:
        seen.add(number)
        if signal.Signals(number).name not in _FROM_THE_TERMINAL or not _in_foreground():
            child.send_signal(number)

    numbers = [getattr(signal, name) for name in _FORWARDED if hasattr(signal, name)]
    previous = {number: signal.signal(number, forward) for number in numbers}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _in_foreground() -> bool:
    """Whether the terminal sends its signals to the child as well."""
    if os.name != "posix":
        return True
    with contextlib.suppress(OSError), open("/dev/tty", "rb", buffering=0) as terminal:
        return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    return False
