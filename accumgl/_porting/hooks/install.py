"""install() and uninstall()."""

from dataclasses import dataclass

from accumgl._patches import Patches
from accumgl._porting.hooks import context_requests, toolkit


@dataclass
class _Installation:
    patches: Patches
    core: bool


_installed: _Installation | None = None


def install(*, core: bool = False) -> None:
    """Make old programs accumulate through accumgl. Call it before they import their GL names.

    The driver goes on drawing. With `core`, the facade draws instead, and GLUT, glfw and pygame
    make 3.3 core contexts. Calling it again does nothing, except to turn `core` on.
    """
    global _installed
    if _installed and (_installed.core or not core):
        return
    uninstall()
    patches = Patches()
    _installed = _Installation(patches, core)
    context_requests.asks_for_core = core
    toolkit.after_imports(patches, lambda each: each.install(patches, core))


def uninstall() -> None:
    """Undo `install`. Names that a program has already imported keep what they were given."""
    global _installed
    if _installed:
        _installed.patches.undo()
    _installed = None
    context_requests.asks_for_core = False
    context_requests.core_window_made = False
