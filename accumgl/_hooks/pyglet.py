"""pyglet 1.5 and 2, which have a GL binding of their own."""

import copy
import importlib
import sys
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._errors import GLError
from accumgl._hooks import context_requests, gl_wrappers
from accumgl._hooks.patches import Function, Patches
from accumgl._host import enums as GL
from accumgl._host.context import Context

MODULES = "pyglet.gl", "pyglet.gl.gl", "pyglet.gl.gl_compat"
_SIZES = [f"accum_{channel}_size" for channel in ("red", "green", "blue", "alpha")]
_CONSTANTS = {
    "GL_" + name: value
    for name, value in vars(GL).items()
    if name.startswith("ACCUM") or name in ("LOAD", "RETURN", "MULT", "ADD")
}


def patch(patches: Patches, core: bool) -> None:
    pyglet, binding = sys.modules["pyglet"], sys.modules.get("pyglet.gl")
    if binding is None:
        return
    if patches.first_time("pyglet.gl"):
        if core:
            context_requests.say_core_does_not_apply()
        if not hasattr(binding, "glAccum"):
            _add_names(patches, binding)
    wrappers = gl_wrappers.wrappers(partial(_report, pyglet))
    for module in filter(None, map(sys.modules.get, MODULES)):
        for name, make in wrappers.items():
            patches.wrap(module, name, make)
    patches.wrap(binding.Config, "match", _match)
    window = getattr(sys.modules.get("pyglet.window"), "BaseWindow", None)
    patches.wrap(window, "__init__", _new_window)


def _add_names(patches: Patches, binding: Any) -> None:
    """pyglet 2 leaves out what core GL lacks, but still has it in a module of its own."""
    compat = importlib.import_module("pyglet.gl.gl_compat")
    names = {name: getattr(compat, name) for name in ("glAccum", "glClearAccum")} | _CONSTANTS
    for name, value in names.items():
        patches.set(binding, name, value)
    if hasattr(binding, "__all__"):
        patches.set(binding, "__all__", [*binding.__all__, *names])


def _report(pyglet: Any, context: Context, name: str, error: GLError) -> None:
    if pyglet.options["debug_gl"]:
        raise pyglet.gl.GLException(f"{name}: {error}") from None
    context.set_driver_error(error.err)


def _match(original: Function) -> Function:
    def call(config: Any, canvas: Any) -> Any:
        if any(getattr(config, size) for size in _SIZES):
            modern = (config.major_version or 0, config.minor_version or 0) >= (3, 3)
            if context_requests.can_drop_accum_bits(modern or sys.modules["pyglet"].version >= "2"):
                config = copy.copy(config)
                vars(config).update(dict.fromkeys(_SIZES))
        return original(config, canvas)

    return call


def _new_window(original: Function) -> Function:
    def call(window: Any, *args: Any, **kwargs: Any) -> None:
        original(window, *args, **kwargs)
        if context_requests.has_our_buffer():
            vars(window.config).update(dict.fromkeys(_SIZES, BITS))

    return call
