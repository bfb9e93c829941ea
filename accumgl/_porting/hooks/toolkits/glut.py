"""GLUT, through PyOpenGL."""

import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from accumgl._accumulation.rules import BITS
from accumgl._errors import ContextError
from accumgl._patches import Function, Patches, around, unpatched
from accumgl._porting.hooks import context_requests
from accumgl._porting.hooks.toolkit import Clock, Frames, Toolkit
from accumgl._porting.hooks.toolkits import pyopengl

_MODULES = "OpenGL.GLUT", "OpenGL.GLUT.special", "OpenGL.GLUT.freeglut", "OpenGL.raw.GLUT"
_ACCUM = 0x0004
_APPLE_CORE = 0x0800  # GLUT_3_2_CORE_PROFILE, which gives the newest core version
_ACCUM_TOKEN = re.compile(rb"\bacca?\b\S*")


def _wrap(patches: Patches, name: str, make: Callable[[Any], Function]) -> None:
    for title in _MODULES:
        patches.wrap(sys.modules.get(title), name, make)


def _as_bytes(text: str | bytes) -> bytes:
    return text.encode() if isinstance(text, str) else text


def _drop_accum_bits(patches: Patches, should_drop: Callable[[], bool]) -> None:
    def set_mode(original: Function, mode: int) -> None:
        if mode & _ACCUM and should_drop():
            mode &= ~_ACCUM
        original(mode)

    def set_string(original: Function, text: str | bytes) -> None:
        text = _as_bytes(text)
        if _ACCUM_TOKEN.search(text) and should_drop():
            text = _ACCUM_TOKEN.sub(b"", text)
        original(text)

    _wrap(patches, "glutInitDisplayMode", around(set_mode))
    _wrap(patches, "glutInitDisplayString", around(set_string))


def _give_up_impossible_bits() -> None:
    """GLUT ends the program if no window suits the request, so ask it first."""
    glut = sys.modules["OpenGL.GLUT"]
    get = unpatched(glut.glutGet)
    mode = get(glut.GLUT_INIT_DISPLAY_MODE)
    if mode & _ACCUM and not get(glut.GLUT_DISPLAY_MODE_POSSIBLE):
        unpatched(glut.glutInitDisplayMode)(mode & ~_ACCUM)


def _ask_for_core() -> None:
    glut = sys.modules["OpenGL.GLUT"]
    if glut.glutInitContextVersion:
        glut.glutInitContextVersion(3, 3)
        glut.glutInitContextProfile(glut.GLUT_CORE_PROFILE)
    elif sys.platform == "darwin":
        glut.glutInitDisplayMode(glut.glutGet(glut.GLUT_INIT_DISPLAY_MODE) | _APPLE_CORE)
    else:
        raise ContextError("--core needs freeglut: this GLUT cannot ask for 3.3 core")
    context_requests.core_window_made = True


def _preceded_by(prepare: Callable[[], None], original: Function) -> Function:
    def create_window(*args: Any) -> Any:
        prepare()
        return original(*args)

    return create_window


def _with_our_bits(original: Function) -> Function:
    def get(what: int) -> Any:
        glut = sys.modules["OpenGL.GLUT"]
        if what == glut.GLUT_DISPLAY_MODE_POSSIBLE:
            _give_up_impossible_bits()
        is_size = glut.GLUT_WINDOW_ACCUM_RED_SIZE <= what <= glut.GLUT_WINDOW_ACCUM_ALPHA_SIZE
        return BITS if is_size and context_requests.has_our_buffer() else original(what)

    return get


def _install(patches: Patches, core: bool) -> None:
    if core and "OpenGL.GL" in sys.modules:
        pyopengl.facade_functions()  # this imports GLUT, and no hook is called for that
    if "OpenGL.GLUT" not in sys.modules:
        return
    if core:
        from accumgl._porting.hooks.routing import routed

        for name, function in pyopengl.facade_functions().items():
            if name.startswith("glut"):
                _wrap(patches, name, partial(routed, function))
        _drop_accum_bits(patches, context_requests.always)
    prepare = _ask_for_core if core else _give_up_impossible_bits
    for name in "glutCreateWindow", "glutCreateSubWindow":
        _wrap(patches, name, partial(_preceded_by, prepare))
    _wrap(patches, "glutGet", _with_our_bits)


def _hook_frames(patches: Patches, frames: Frames) -> None:
    _wrap(patches, "glutSwapBuffers", frames.swapping)
    if special := sys.modules.get("OpenGL.GLUT.special"):
        patches.set(special, "GLUT_GUARD_CALLBACKS", False)  # it would hide a failure from us


class _Loop:
    """GLUT's event loop on the repeatable clock. Our idle function calls the program's."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._idle: Function | None = None

    def get(self, original: Function, what: int) -> Any:
        if what == sys.modules["OpenGL.GLUT"].GLUT_ELAPSED_TIME:
            return self._clock.milliseconds()
        return original(what)

    def set_idle(self, original: Function, function: Function | None) -> None:
        self._idle = function

    def set_timer(self, original: Function, delay: int, function: Function, value: Any) -> None:
        self._clock.set_timer(object(), delay, partial(function, value))

    def run(self, original: Function) -> None:
        set_idle = unpatched(sys.modules["OpenGL.GLUT"].glutIdleFunc)
        set_idle(lambda: self._clock.idle(self._idle))
        original()

    def run_once(self, original: Function) -> None:
        original()
        self._clock.idle(lambda: None)  # the program goes on by itself afterwards


_loops: dict[Clock, _Loop] = {}


def _hook_clock(patches: Patches, clock: Clock) -> None:
    if "OpenGL.GLUT" not in sys.modules:
        return
    loop = _loops.setdefault(clock, _Loop(clock))
    methods: dict[str, Function] = {
        "glutGet": loop.get,
        "glutIdleFunc": loop.set_idle,
        "glutTimerFunc": loop.set_timer,
        "glutMainLoop": loop.run,
        "glutMainLoopEvent": loop.run_once,
    }
    for name, method in methods.items():
        _wrap(patches, name, around(method))


TOOLKIT = Toolkit(
    packages=("OpenGL",),
    install=_install,
    drop_accum_bits=_drop_accum_bits,
    hook_frames=_hook_frames,
    hook_clock=_hook_clock,
)
