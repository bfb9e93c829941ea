"""pygame."""

import sys
from typing import Any

from accumgl._hooks import frames, requests
from accumgl._hooks.patches import Function, Patches


def patch(patches: Patches, core: bool) -> None:
    pygame = sys.modules["pygame"]
    display = pygame.display
    bits = range(pygame.GL_ACCUM_RED_SIZE, pygame.GL_ACCUM_ALPHA_SIZE + 1)

    def set_attribute(original: Function) -> Function:
        def call(flag: int, value: int) -> None:
            original(flag, 0 if flag in bits and value and requests.droppable(core) else value)

        return call

    def get_attribute(original: Function) -> Function:
        return lambda flag: 32 if flag in bits and requests.droppable(core) else original(flag)

    def set_mode(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            if kwargs.get("flags", args[1] if len(args) > 1 else 0) & pygame.OPENGL:
                display.init()
                display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 3)
                display.gl_set_attribute(pygame.GL_CONTEXT_MINOR_VERSION, 3)
                display.gl_set_attribute(
                    pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE
                )
            return original(*args, **kwargs)

        return call

    def present(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            frames.before_swap()
            return original(*args, **kwargs)

        return call

    patches.wrap(display, "gl_set_attribute", set_attribute)
    patches.wrap(display, "gl_get_attribute", get_attribute)
    if core:
        patches.wrap(display, "set_mode", set_mode)
    if frames.observer:
        patches.wrap(display, "flip", present)
        patches.wrap(display, "update", present)
