"""All that accumgl uses of moderngl's private parts. A new major version may move any of them."""

from collections.abc import Callable

import moderngl

_STORE = vars(moderngl)["_store"]


def is_released(resource: moderngl.Context | moderngl.Framebuffer | moderngl.Texture) -> bool:
    return type(resource.mglo).__name__ == "InvalidObject"


def is_standalone(ctx: moderngl.Context) -> bool:
    """Whether moderngl made the GL context itself, rather than a toolkit."""
    return bool(getattr(ctx.mglo._context, "standalone", False))


def make_current(standalone: moderngl.Context) -> None:
    """Unlike `with ctx:`, this leaves moderngl's default context as it is."""
    standalone.mglo.__enter__()


def destructor(ctx: moderngl.Context) -> Callable[[], None]:
    """A function that destroys the GL context, and does not keep `ctx` alive."""
    return ctx.mglo.release  # type: ignore[no-any-return]


def set_screen(ctx: moderngl.Context, framebuffer: moderngl.Framebuffer | None) -> None:
    """Make `ctx.screen` give this framebuffer."""
    vars(ctx)["_screen"] = framebuffer


def default_context() -> moderngl.Context | None:
    """What `moderngl.get_context` gives, without making a context if there is none."""
    return _STORE.default_context  # type: ignore[no-any-return]


def set_default_context(ctx: moderngl.Context | None) -> None:
    _STORE.default_context = ctx
