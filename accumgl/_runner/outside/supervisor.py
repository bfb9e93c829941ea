"""Running a program in a child process, and listening to it.

From outside, a crash, a hang in C code and a call of exit() can all be told from success.
"""

import contextlib
import itertools
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from multiprocessing.connection import Listener
from typing import Any

from accumgl._runner.outside import threads
from accumgl._runner.outside.display import Display
from accumgl._runner.outside.frame_counter import FrameCounter
from accumgl._runner.outside.orphans import Orphans, descendants
from accumgl._runner.outside.programs import Program
from accumgl._runner.protocol import messages
from accumgl._runner.protocol.messages import Capture

_FROM_THE_TERMINAL = "SIGINT", "SIGQUIT", "SIGWINCH"
_FORWARDED = *_FROM_THE_TERMINAL, "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM"
_ENDING = {"SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"}

_POLL_SECONDS = 0.02
_SECONDS_TO_EXIT = 1  # after each request to stop, before a harder one
_LONGEST_FOLDER = 70  # bytes; a socket's whole path must fit in about 100


class Supervisor(contextlib.ExitStack):
    def __init__(self, counter: FrameCounter, display: Display) -> None:
        super().__init__()
        self.signals: set[str] = set()
        """The names of those that the runner got and that ask it to end."""
        self.pid = 0
        """Of the process that was started."""
        self._counter = counter
        self._display = display
        self._is_ending = False
        self._listener = self.enter_context(Listener(self._socket_path(), backlog=16))
        self.address = str(self._listener.address)
        self._listening: dict[int, list[Any]] = {}  # by process id, the connections that stop it
        self._lock = threading.Lock()
        self._error: Exception | None = None

    def _socket_path(self) -> str | None:
        if os.name != "posix":
            return None
        folders = tempfile.gettempdir(), "/tmp", "/var/tmp", "/dev/shm", "."
        short = (folder for folder in folders if len(os.fsencode(folder)) <= _LONGEST_FOLDER)
        usable = (folder for folder in short if os.access(folder, os.W_OK))
        folder = tempfile.TemporaryDirectory(prefix="accumgl-", dir=next(usable, None))
        return os.path.join(self.enter_context(folder), "socket")

    def run(self, program: Program, environment: Mapping[str, str], *, stops: bool) -> int:
        """The program's exit code, as subprocess gives it, or 0 if it had to be stopped.

        With `stops`, the run includes a program that a wrapper script starts in the background,
        and no process of the run outlives it.
        """
        threading.Thread(target=self._accept, daemon=True).start()
        with (
            Orphans(lambda: {child.pid, self._display.pid}) as orphans,
            subprocess.Popen(
                program.command(), executable=program.executable, env=environment, close_fds=False
            ) as child,
        ):
            self.pid = child.pid

            def is_running() -> bool:
                left = orphans.running()
                if child.poll() is None:
                    return True
                if not stops or child.returncode:
                    return False
                is_connected = bool(left & self._listening.keys())
                may_connect = bool(left) and program.is_preloaded and not self._counter.count
                return is_connected or may_connect

            def send_signal(number: int) -> None:
                if child.poll() is None:
                    child.send_signal(number)
                else:
                    orphans.send_signal(number)

            with self._forwarding_signals(send_signal):
                while is_running() and not self._error and not self._has_timed_out():
                    self._stop_overdue_child()
                    time.sleep(_POLL_SECONDS)
                drawing = (orphans.statuses.get(pid) for pid in list(self._listening))
                status = child.poll() or next(filter(None, drawing), 0)
                self._stop(child, orphans if stops else None)
        if self._error:
            raise self._error
        return status

    def _has_timed_out(self) -> bool:
        with self._lock:
            return self._counter.has_timed_out(self._uses_vulkan)

    def _stop_overdue_child(self) -> None:
        with self._lock:
            _ask_to_stop(self._listening.get(self._counter.take_overdue_child(), []))

    def _uses_vulkan(self) -> bool:
        return any(map(threads.uses_vulkan, descendants(os.getpid()) - {self._display.pid}))

    def _stop(self, child: "subprocess.Popen[bytes]", orphans: Orphans | None) -> None:
        with self._lock:
            self._is_ending = True
            is_connected = bool(self._listening)
            _ask_to_stop(itertools.chain(*self._listening.values()))
        if not is_connected and child.poll() is None:
            child.terminate()
        for harder in child.terminate, child.kill:
            if not _comes_true(lambda: child.poll() is not None):
                harder()
        child.wait()
        if orphans:
            _comes_true(lambda: not orphans.running() & self._listening.keys())
            for number in signal.SIGTERM, getattr(signal, "SIGKILL", signal.SIGTERM):
                _comes_true(lambda: not orphans.send_signal(number))  # noqa: B023

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while connection := self._listener.accept():
                threading.Thread(target=self._read_messages, args=[connection], daemon=True).start()

    def _read_messages(self, connection: Any) -> None:
        with contextlib.suppress(EOFError, OSError):
            while not (message := connection.recv_bytes()).startswith(messages.LISTENING):
                with self._lock:
                    answer = self._answer(message)
                connection.send_bytes(answer)
            with self._lock:
                self._listening.setdefault(int(message[1:]), []).append(connection)

    def _answer(self, message: bytes) -> bytes:
        kind = message[:1]
        if kind == messages.PICTURE:
            return messages.GO if self._add_picture(Capture.unpack(message)) else messages.STOP
        if kind == messages.SPARE_PICTURE:
            self._counter.add_spare(Capture.unpack(message))
        elif kind == messages.SCRIPT:
            self._counter.script = int(message[1:])
        elif kind == messages.PROGRESS:
            self._counter.progress()
        elif kind == messages.WAITING:
            self._counter.waiting()
        else:
            self._counter.failed |= kind == messages.FAILURE
            self._counter.activity()
        return messages.GO

    def _add_picture(self, picture: Capture) -> bool:
        try:
            return not self._is_ending and self._counter.add(picture)
        except Exception as error:  # for the main thread to raise
            self._error = error
            return False

    @contextlib.contextmanager
    def _forwarding_signals(self, send: Callable[[int], object]) -> Iterator[None]:
        def forward(number: int, frame: object) -> None:
            name = signal.Signals(number).name
            self.signals |= {name} & _ENDING
            if name not in _FROM_THE_TERMINAL or not _in_foreground():
                send(number)

        numbers = [getattr(signal, name) for name in _FORWARDED if hasattr(signal, name)]
        previous = {number: signal.signal(number, forward) for number in numbers}
        try:
            yield
        finally:
            for number, handler in previous.items():
                signal.signal(number, handler)


def _ask_to_stop(connections: Iterable[Any]) -> None:
    for connection in connections:
        with contextlib.suppress(OSError):
            connection.send_bytes(messages.STOP)


def _comes_true(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + _SECONDS_TO_EXIT
    while not (is_true := condition()) and time.monotonic() < deadline:
        time.sleep(_POLL_SECONDS)
    return is_true


def _in_foreground() -> bool:
    """Whether the terminal sends its signals to the child as well."""
    if os.name != "posix":
        return True
    with contextlib.suppress(OSError), open("/dev/tty", "rb", buffering=0) as terminal:
        return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    return False
