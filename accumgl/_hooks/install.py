"""install() and uninstall()."""

import sys
from collections.abc import Callable
from functools import partial

from accumgl._hooks import context_requests, glfw, glut, pygame, pyglet, pyopengl, qt
from accumgl._hooks.patches import Patches


def _pyopengl_and_glut(patches: Patches, core: bool) -> None:
    if core and any(name in sys.modules for name in (*pyopengl.MODULES, *glut.MODULES)):
        # this imports OpenGL.GL and OpenGL.GLUT without triggering our import hook
        pyopengl.facade_functions()
    pyopengl.patch(patches, core)
    glut.patch(patches, core)


_HOOKS: tuple[tuple[str, Callable[[Patches, bool], None]], ...] = (
    ("OpenGL", _pyopengl_and_glut),
    ("glfw", glfw.patch),
    ("pygame", pygame.patch),
    ("pyglet", pyglet.patch),
    *((package, qt.patch) for package in qt.PACKAGES),
)

_installed: tuple[Patches, bool] | None = None


def install(*, core: bool = False) -> None:
    """Make old programs accumulate through accumgl. Call it before they import their GL names.

    The driver goes on drawing. With `core`, the facade draws instead, and GLUT, glfw and pygame
    make 3.3 core contexts. Calling it again does nothing, except to turn `core` on.
    """
    global _installed
    if _installed and (_installed[1] or not core):
        return
    uninstall()
    patches = Patches()
    _installed = patches, core
    for package, hook in _HOOKS:
        patches.after_import(package, partial(hook, patches, core))


def uninstall() -> None:
    """Undo `install`. Names that a program has already imported keep what they were given."""
    global _installed
    if _installed:
        _installed[0].undo()
    _installed, context_requests.core_window_made = None, False
