"""pygame."""

import sys
from collections.abc import Callable
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._hooks import context_requests
from accumgl._hooks.patches import Function, Patches

_ACCUM_SIZES = range(8, 12)  # GL_ACCUM_RED_SIZE and its siblings


def drop_requests(patches: Patches, can_drop_accum_bits: Callable[[], bool]) -> None:
    def set_attribute(original: Function) -> Function:
        def call(flag: int, value: int) -> None:
            original(flag, 0 if flag in _ACCUM_SIZES and value and can_drop_accum_bits() else value)

        return call

    patches.wrap(sys.modules["pygame"].display, "gl_set_attribute", set_attribute)


def patch(patches: Patches, core: bool) -> None:
    pygame = sys.modules["pygame"]
    display = pygame.display

    def get_attribute(original: Function) -> Function:
        return lambda flag: (
            BITS if flag in _ACCUM_SIZES and context_requests.has_our_buffer() else original(flag)
        )

    def ask_for_core() -> None:
        display.init()
        display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 3)
        display.gl_set_attribute(pygame.GL_CONTEXT_MINOR_VERSION, 3)
        display.gl_set_attribute(pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE)
        context_requests.core_window_made = True

    def set_mode(original: Function) -> Function:
        def call(*args: Any, **kwargs: Any) -> Any:
            if kwargs.get("flags", args[1] if len(args) > 1 else 0) & pygame.OPENGL:
                ask_for_core()
            return original(*args, **kwargs)

        return call

    def window(original: Any) -> Any:
        class Window(original):  # type: ignore[misc]
            def __init__(self, *args: Any, **kwargs: Any) -> None:
                if kwargs.get("opengl"):
                    ask_for_core()
                super().__init__(*args, **kwargs)

        return Window

    drop_requests(patches, lambda: context_requests.can_drop_accum_bits(core))
    patches.wrap(display, "gl_get_attribute", get_attribute)
    if core:
        patches.wrap(display, "set_mode", set_mode)
        if hasattr(pygame, "Window") and patches.first_time("pygame.Window"):  # pygame-ce
            ours = window(pygame.Window)
            for module in pygame, pygame.window:
                patches.set(module, "Window", ours)
