"""pyGLFW."""

import sys
from collections.abc import Callable
from typing import Any

from accumgl._hooks import context_requests
from accumgl._hooks.patches import Function, Patches


def patch(patches: Patches, core: bool) -> None:
    glfw = sys.modules["glfw"]
    bits = glfw.ACCUM_RED_BITS, glfw.ACCUM_GREEN_BITS, glfw.ACCUM_BLUE_BITS, glfw.ACCUM_ALPHA_BITS

    def window_hint(original: Function) -> Function:
        def call(hint: int, value: int) -> None:
            original(
                hint,
                0
                if hint in bits and value and context_requests.can_drop_accum_bits(core)
                else value,
            )

        return call

    def create_window(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
            glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
            if sys.platform == "darwin":
                glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
            context_requests.core_window_made = True
            return original(*args, **kwargs)

        return call

    wrap(patches, "window_hint", window_hint)
    if core:
        wrap(patches, "create_window", create_window)


def wrap(patches: Patches, name: str, make: Callable[[Any], Function]) -> None:
    """Wrap a function under both of its names."""
    patches.wrap(sys.modules["glfw"], name, make)
    patches.wrap(sys.modules.get("glfw.GLFW"), "glfw" + name.title().replace("_", ""), make)
