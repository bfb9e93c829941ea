"""pyglet 1.5 and 2, which have a GL binding of their own, and the standard library's clock."""

import copy
import importlib
import sys
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._errors import GLError
from accumgl._host import enums as GL
from accumgl._host.context import Context
from accumgl._patches import Function, Patches, around
from accumgl._porting.hooks import context_requests, gl_wrappers
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit, hook_binding

_MODULES = "pyglet.gl", "pyglet.gl.gl", "pyglet.gl.gl_compat"
_SIZES = [f"accum_{channel}_size" for channel in ("red", "green", "blue", "alpha")]
_CONSTANTS = {
    "GL_" + name: value
    for name, value in vars(GL).items()
    if name.startswith("ACCUM") or name in ("LOAD", "RETURN", "MULT", "ADD")
}


def _install(patches: Patches, core: bool) -> None:
    binding = sys.modules.get("pyglet.gl")
    if binding is None:
        return
    if patches.first_time("pyglet.gl"):
        if core:
            context_requests.say_core_does_not_apply()
        if not hasattr(binding, "glAccum"):
            _add_names(patches, binding)
    for name, make in gl_wrappers.wrappers(_report).items():
        for title in _MODULES:
            patches.wrap(sys.modules.get(title), name, make)
    patches.wrap(binding.Config, "match", around(_match))
    window = getattr(sys.modules.get("pyglet.window"), "BaseWindow", None)
    patches.wrap(window, "__init__", around(_new_window))


def _add_names(patches: Patches, binding: Any) -> None:
    """pyglet 2 leaves out what core GL lacks, but still has it in a module of its own."""
    compat = importlib.import_module("pyglet.gl.gl_compat")
    names = {name: getattr(compat, name) for name in ("glAccum", "glClearAccum")} | _CONSTANTS
    for name, value in names.items():
        patches.set(binding, name, value)
    if hasattr(binding, "__all__"):
        patches.set(binding, "__all__", [*binding.__all__, *names])


def _report(context: Context, name: str, error: GLError) -> None:
    pyglet = sys.modules["pyglet"]
    if pyglet.options["debug_gl"]:
        raise pyglet.gl.GLException(f"{name}: {error}") from None
    context.set_driver_error(error.err)


def _match(original: Function, config: Any, canvas: Any) -> Any:
    matches = original(config, canvas)
    if matches or not any(getattr(config, size) for size in _SIZES):
        return matches
    without_bits = copy.copy(config)
    vars(without_bits).update(dict.fromkeys(_SIZES))
    return original(without_bits, canvas)


def _new_window(original: Function, window: Any, *args: Any, **kwargs: Any) -> None:
    original(window, *args, **kwargs)
    if context_requests.has_our_buffer():
        vars(window.config).update(dict.fromkeys(_SIZES, BITS))


def _hook_frames(patches: Patches, frames: Frames) -> None:
    def flip(original: Function, window: Any) -> None:
        if window.context:
            window.switch_to()
            frames.swapping(original)(window)

    for title in _MODULES:
        hook_binding(patches, frames, title)
    window = getattr(sys.modules.get("pyglet.window"), "Window", None)
    patches.wrap(window, "flip", around(flip))


def _step(clock: Clock, original: Function, timeout: float | None = None) -> Any:
    if timeout is None:
        return original(None)
    result = original(0)
    clock.wait(max(timeout, 0))
    return result


def _hook_clock(patches: Patches, clock: Clock) -> None:
    loop = getattr(sys.modules.get("pyglet.app"), "platform_event_loop", None)
    patches.wrap(loop, "step", around(partial(_step, clock)))


TOOLKIT = Toolkit(
    packages=("pyglet",),
    install=_install,
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
    own_context_in=("pyglet.gl",),
)
