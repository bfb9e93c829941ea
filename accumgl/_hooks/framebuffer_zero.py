"""Making framebuffer 0 mean the canvas of `render`, in PyOpenGL and pyglet.

A scene has usually imported its GL names long before it is rendered. So they are replaced in
every module that holds them, and put back afterwards.
"""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from accumgl._hooks.patches import Function, Patches
from accumgl._host import enums as GL
from accumgl._host.context import current_unchecked
from accumgl._host.driver import integer

Namespace = dict[str, Any]


def _canvas() -> int:
    """The framebuffer that stands for 0 on this thread. Outside a scene's `draw` it is 0."""
    context = current_unchecked()
    return (
        context.screen.framebuffer if context and context.screen and context.screen.is_canvas else 0
    )


def _with_framebuffers(positions: tuple[int, ...], original: Function) -> Function:
    def call(*args: Any, **kwargs: Any) -> Any:
        changed = list(args)
        for index in positions:
            if index < len(args) and not getattr(args[index], "value", args[index]):
                changed[index] = _canvas()
        return original(*changed, **kwargs)

    return call


def _with_buffer(binding: int, original: Function) -> Function:
    def call(buffer: Any) -> Any:
        is_windows = GL.FRONT_LEFT <= getattr(buffer, "value", buffer) <= GL.FRONT_AND_BACK
        if is_windows and (canvas := _canvas()) and integer(binding) == canvas:
            buffer = GL.COLOR_ATTACHMENT0
        return original(buffer)

    return call


_WRAPPERS = {
    "glBindFramebuffer": partial(_with_framebuffers, (1,)),
    "glBindFramebufferEXT": partial(_with_framebuffers, (1,)),
    "glBlitNamedFramebuffer": partial(_with_framebuffers, (0, 1)),
    "glClearNamedFramebufferfv": partial(_with_framebuffers, (0,)),
    "glClearNamedFramebufferfi": partial(_with_framebuffers, (0,)),
    "glDrawBuffer": partial(_with_buffer, GL.DRAW_FRAMEBUFFER_BINDING),
    "glReadBuffer": partial(_with_buffer, GL.READ_FRAMEBUFFER_BINDING),
}

_lock = threading.RLock()
_users = 0
_replaced: list[tuple[Namespace, str, Function]] = []


def _replace_in(names: Namespace) -> None:
    for name in _WRAPPERS.keys() & names.keys():
        original = names[name]
        # The facade's functions know the canvas already.
        if callable(original) and not str(getattr(original, "__module__", "")).startswith(
            "accumgl"
        ):
            names[name] = _WRAPPERS[name](original)
            names[name].unpatched = getattr(original, "unpatched", original)
            _replaced.append((names, name, original))


def _replace_in_modules() -> None:
    with _lock:
        for module in list(sys.modules.values()):
            with suppress(AttributeError):  # `vars` would make a lazy module load itself
                _replace_in(object.__getattribute__(module, "__dict__"))


@contextmanager
def redirected(draw: Function) -> Iterator[None]:
    """Several threads may render at once, so the last to finish puts the names back."""
    global _users
    imports = Patches()
    with _lock:
        _users += 1
    try:
        for package in "OpenGL", "pyglet":
            imports.after_import(package, _replace_in_modules)
        with _lock:
            _replace_in(getattr(draw, "__globals__", {}))
        yield
    finally:
        imports.undo()
        with _lock:
            _users -= 1
            while _replaced and not _users:
                names, name, original = _replaced.pop()
                names[name] = original
