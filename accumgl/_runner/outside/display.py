"""An X server of the runner's own."""

import shutil
import socket
import struct
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from accumgl._errors import ContextError
from accumgl._log import log
from accumgl._porting.hooks.toolkit import all_toolkits
from accumgl._runner.outside.options import Options

# None removes a variable. The toolkits have more of their own.
_HEADLESS: dict[str, str | None] = {
    "DISPLAY": None,
    "WAYLAND_DISPLAY": None,
    "WAYLAND_SOCKET": None,
    "XDG_SESSION_TYPE": "x11",
    "EGL_PLATFORM": None,
    "LIBGL_ALWAYS_SOFTWARE": "1",
    "LIBGL_ALWAYS_INDIRECT": None,
    "GALLIUM_DRIVER": "llvmpipe",
    "MESA_LOADER_DRIVER_OVERRIDE": None,
    "__GLX_VENDOR_LIBRARY_NAME": "mesa",
    "__NV_PRIME_RENDER_OFFLOAD": None,
}
_GREETING = struct.pack("<cxHHHHxx", b"l", 11, 0, 0, 0)  # X11, with no authorisation


@contextmanager
def xvfb(size: str = "1920x1080", started: Callable[[int], object] | None = None) -> Iterator[str]:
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
            if started:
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
    """The program's display. It is an Xvfb of our own with `--headless`, or if there is none."""

    def __init__(self) -> None:
        super().__init__()
        self.pid = 0

    def prepare(self, environment: dict[str, str], options: Options) -> None:
        """Start an Xvfb if one is needed, and change the program's environment to use it."""
        if options.headless:
            _check_for_xvfb()
            _make_headless(environment)
        has_display = environment.get("DISPLAY") or environment.get("WAYLAND_DISPLAY")
        is_wanted = sys.platform == "linux" and (options.stops or options.headless)
        if is_wanted and not has_display and shutil.which("Xvfb"):
            environment["DISPLAY"] = self.enter_context(xvfb(started=self._note_process))
        log.info("display: %s", "our own Xvfb" if self.pid else has_display or "none that we know")

    def _note_process(self, pid: int) -> None:
        self.pid = pid


def _check_for_xvfb() -> None:
    if sys.platform != "linux":
        raise ContextError("--headless works only on Linux: use a container, or leave it out")
    if not shutil.which("Xvfb"):
        raise ContextError(
            "--headless needs Xvfb: install it with `apt-get install xvfb` (Debian, Ubuntu) or "
            "`dnf install xorg-x11-server-Xvfb` (Fedora)"
        )


def _make_headless(environment: dict[str, str]) -> None:
    changes = dict(_HEADLESS)
    for toolkit in all_toolkits():
        changes.update(toolkit.headless)
    for name, value in changes.items():
        if value is None:
            environment.pop(name, None)
        else:
            environment[name] = value
