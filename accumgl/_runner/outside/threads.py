"""What Linux tells about the program's process, from outside."""

import contextlib
import os
import platform
import re
import struct
import textwrap
from pathlib import Path

# The system calls in which an event loop waits. For each, the argument that holds its timeout, and
# whether that is a pointer to seconds rather than a number of milliseconds.
_POLL = 2, False
_PPOLL = 2, True
_SELECT = 4, True
_EPOLL = 3, False
_EVENT_WAITS = {
    "x86_64": {7: _POLL, 271: _PPOLL, 23: _SELECT, 270: _SELECT, 232: _EPOLL, 281: _EPOLL},
    "aarch64": {73: _PPOLL, 72: _SELECT, 22: _EPOLL},
}
_NEVER = 30  # seconds; with nothing due, freeglut waits for 32 at a time


def endless_wait(thread: int) -> str | None:
    """If the thread is waiting for events with no timeout, a text that changes when it wakes."""
    with contextlib.suppress(OSError, ValueError, KeyError, struct.error):
        number, *arguments = Path(f"/proc/{thread}/syscall").read_text().split()
        position, is_pointer = _EVENT_WAITS[platform.machine()][int(number)]
        timeout = int(arguments[position], 16)
        if is_pointer:
            seconds = _read_seconds(thread, timeout) if timeout else _NEVER
        else:
            seconds = (timeout & 0xFFFFFFFF) // 1000  # -1 becomes 49 days
        if seconds >= _NEVER:
            status = Path(f"/proc/{thread}/status").read_text()
            return " ".join(re.findall(r"ctxt_switches:\s*(\d+)", status))
    return None


def _read_seconds(thread: int, address: int) -> int:
    with open(f"/proc/{thread}/mem", "rb", buffering=0) as memory:
        memory.seek(address)
        return int(struct.unpack("q", memory.read(8))[0])


def uses_vulkan(process: int) -> bool:
    """Whether it has loaded a Vulkan driver, and has no OpenGL driver, as Zink would be."""
    try:
        libraries = Path(f"/proc/{process}/maps").read_text()
    except OSError:
        return False
    has_opengl = re.search(r"_dri\.so|/libgallium|/libnvidia-e?glcore", libraries)
    return bool(re.search(r"/libvulkan_\w+\.so|/amdvlk", libraries)) and not has_opengl


def command_of(process: int) -> str:
    """The start of its command line, or "" where that cannot be read."""
    with contextlib.suppress(OSError):
        words = Path(f"/proc/{process}/cmdline").read_text(errors="replace").split("\0")
        return textwrap.shorten(" ".join(map(os.path.basename, words)), 60, placeholder=" ...")
    return ""
