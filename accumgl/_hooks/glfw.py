"""pyGLFW."""

import sys
from typing import Any

from accumgl._hooks import frames, requests
from accumgl._hooks.patches import Function, Patches


def patch(patches: Patches, core: bool) -> None:
    glfw = sys.modules["glfw"]
    bits = glfw.ACCUM_RED_BITS, glfw.ACCUM_GREEN_BITS, glfw.ACCUM_BLUE_BITS, glfw.ACCUM_ALPHA_BITS

    def window_hint(original: Function) -> Function:
        def call(hint: int, value: int) -> None:
            original(hint, 0 if hint in bits and value and requests.droppable(core) else value)

        return call

    def create_window(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
            glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
            glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
            if sys.platform == "darwin":
                glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
            return original(*args, **kwargs)

        return call

    def swap_buffers(original: Function) -> Function:
        def call(window: Any) -> None:
            previous = glfw.get_current_context()
            glfw.make_context_current(window)
            try:
                frames.before_swap()
            finally:
                glfw.make_context_current(previous)
            original(window)

        return call

    wrappers = {("window_hint", "glfwWindowHint"): window_hint}
    if core:
        wrappers["create_window", "glfwCreateWindow"] = create_window
    if frames.observer:
        wrappers["swap_buffers", "glfwSwapBuffers"] = swap_buffers
    for (name, c_name), make in wrappers.items():
        patches.wrap(glfw, name, make)
        patches.wrap(sys.modules.get("glfw.GLFW"), c_name, make)
