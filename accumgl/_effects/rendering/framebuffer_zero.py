"""Making framebuffer 0 mean the canvas of `render`, in PyOpenGL and pyglet.

A scene has usually imported its GL names long before it is rendered. So they are replaced in
every module that holds them, and put back afterwards.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from accumgl._host import enums as GL
from accumgl._host.context import current_unchecked
from accumgl._host.driver import integer
from accumgl._patches import Function, Patches, namespaces, unpatched

Namespace = dict[str, Any]


def _canvas() -> int:
    """The framebuffer that stands for 0 on this thread. Outside a scene's `draw` it is 0."""
    context = current_unchecked()
    screen = context.screen if context else None
    return screen.framebuffer if screen and screen.is_canvas else 0


def _with_framebuffers(positions: tuple[int, ...], original: Function) -> Function:
    def with_canvas_for_zero(*args: Any, **kwargs: Any) -> Any:
        changed = list(args)
        for index in positions:
            if index < len(args) and not getattr(args[index], "value", args[index]):
                changed[index] = _canvas()
        return original(*changed, **kwargs)

    return with_canvas_for_zero


def _with_buffer(binding: int, original: Function) -> Function:
    def with_canvas_for_window(buffer: Any) -> Any:
        names_a_window = GL.FRONT_LEFT <= getattr(buffer, "value", buffer) <= GL.FRONT_AND_BACK
        if names_a_window and (canvas := _canvas()) and integer(binding) == canvas:
            buffer = GL.COLOR_ATTACHMENT0
        return original(buffer)

    return with_canvas_for_window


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
        knows_canvas = str(getattr(original, "__module__", "")).startswith("accumgl")
        if callable(original) and not knows_canvas:
            names[name] = _WRAPPERS[name](original)
            names[name].unpatched = unpatched(original)
            _replaced.append((names, name, original))


def _replace_in_modules() -> None:
    with _lock:
        for _, names in namespaces():
            _replace_in(names)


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
