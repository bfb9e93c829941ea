"""Decides whether a program's request for accumulation bits can be dropped."""

import subprocess
import sys
from functools import cache

from accumgl._errors import ContextError, print_once
from accumgl._host.context import current

core_window_made = False
"""A toolkit has made a core context on our behalf."""

# Prints whether the default context is older than 3.3. It runs in a child process, because starting
# and stopping a second toolkit can break the first.
_PROBE = """
import glfw
glfw.init()
glfw.window_hint(glfw.VISIBLE, False)
window = glfw.create_window(1, 1, "", None, None)
if window:
    version = glfw.CONTEXT_VERSION_MAJOR, glfw.CONTEXT_VERSION_MINOR
    print(tuple(glfw.get_window_attrib(window, part) for part in version) < (3, 3))
"""


def say_core_does_not_apply() -> None:
    print_once(
        "--core does not apply: this toolkit keeps its own context, and the driver draws in it"
    )


def has_our_buffer() -> bool:
    """Whether the current context has our accumulation buffer."""
    try:
        return bool(current())
    except ContextError:
        return False


def can_drop_accum_bits(core: bool) -> bool:
    """Whether the driver's bits are unnecessary. A context older than 3.3 still needs them."""
    return core or not _default_context_is_old()


@cache
def _default_context_is_old() -> bool:
    if sys.platform == "darwin" or getattr(sys, "frozen", False):
        return sys.platform == "darwin"  # where it is always 2.1
    try:
        probe = subprocess.run(
            [sys.executable, "-c", _PROBE],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=20,
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return probe.stdout.strip() == b"True"
