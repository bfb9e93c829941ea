"""An X server of the runner's own, for machines with no display."""

import os
import shutil
import socket
import struct
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from accumgl._errors import ContextError

_OFFSCREEN = {
    "SDL_VIDEODRIVER": ("offscreen", "dummy"),
    "PYGLET_HEADLESS": ("1", "true", "True", "TRUE"),
    "PYOPENGL_PLATFORM": ("egl", "osmesa"),
}
_GREETING = struct.pack("<cxHHHHxx", b"l", 11, 0, 0, 0)  # X11, with no authorisation


@contextmanager
def xvfb(size: str = "1920x1080", started: Callable[[int], object] = int) -> Iterator[str]:
    """A new Xvfb, as a value for DISPLAY. `started` is told its process id."""
    options = f"-displayfd 1 -screen 0 {size}x24 -nolisten tcp -terminate".split()
    with subprocess.Popen(
        ["Xvfb", *options],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # Ctrl-C is for the program, which may still want to draw
    ) as server:
        try:
            started(server.pid)
            number = server.stdout.readline().decode().strip() if server.stdout else ""
            if not number:
                raise ContextError("Xvfb did not start: run `Xvfb :99` to see why")
            # Xvfb ends when its last client leaves. Our own connection keeps it running between
            # programs, and ends it even if this process is killed.
            with socket.socket(socket.AF_UNIX) as client:
                client.connect(f"\0/tmp/.X11-unix/X{number}")
                client.sendall(_GREETING)
                client.recv(1)
                yield ":" + number
        finally:
            server.terminate()


class Display(ExitStack):
    """Starts an Xvfb once one is wanted, if there is no display."""

    def __init__(self) -> None:
        super().__init__()
        known = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        self._missing = sys.platform == "linux" and not known
        self._name = ""
        self.pid = 0

    def start(self) -> str:
        """The value for DISPLAY, or "" to leave it alone."""
        if self._missing and shutil.which("Xvfb"):
            self._name, self._missing = (
                self.enter_context(xvfb(started=partial(setattr, self, "pid"))),
                False,
            )
        return self._name

    def environment(self, *, lazy: bool) -> dict[str, str]:
        """With `lazy`, the program will ask for a display if its toolkit needs one after all."""
        offscreen = any(os.environ.get(name) in values for name, values in _OFFSCREEN.items())
        return {"DISPLAY": self._name} if not (lazy and offscreen) and self.start() else {}

    @property
    def advice(self) -> str:
        """What to tell the user if the program presented no frame, or ""."""
        if not self._missing or shutil.which("Xvfb"):
            return ""
        return (
            "there is no display, and no Xvfb to make one: install it with `apt-get install xvfb` "
            "(Debian, Ubuntu) or `dnf install xorg-x11-server-Xvfb` (Fedora)"
        )
