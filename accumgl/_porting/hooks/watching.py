"""Notices who still calls the fixed functions of `OpenGL.GL` once `accumgl.gl` is imported."""

import re
import sys
from contextlib import suppress
from functools import partial
from types import FrameType
from typing import Any

from accumgl._accumulation.driver_lists import primitive
from accumgl._errors import ContextError
from accumgl._host import enums as GL
from accumgl._host.context import DriverBeginError, current, current_unchecked
from accumgl._patches import Function, Patches
from accumgl._porting.facade.commands.switches import SWITCHES
from accumgl._porting.facade.functions import FUNCTIONS
from accumgl._porting.facade.leftovers import Leftovers
from accumgl._porting.facade.state import CLIP_PLANES
from accumgl._porting.hooks import context_requests, routing

_FIXED_FUNCTION = re.compile(
    r"""gl(
        Begin$ | Rect | (Vertex|Color|Normal|TexCoord)(\d|Pointer|$) | (En|Dis)ableClientState
      | InterleavedArrays | ArrayElement | NewList | CallList
      | MatrixMode | LoadIdentity | (Load|Mult|Push|Pop)(Transpose)?Matrix | (Push|Pop)Attrib
      | Rotate | Scale | Translate | Ortho | Frustum | ClipPlane
      | Light | Material | ColorMaterial | ShadeModel | Fog[fi] | TexEnv | TexGen | AlphaFunc
      | RasterPos | WindowPos | Bitmap | DrawPixels | PixelZoom | (Line|Polygon)Stipple
    )""",
    re.VERBOSE,
)
# These may come between the driver's glBegin and glEnd, where it must not be asked anything.
_IN_PRIMITIVE = re.compile(r"gl(Vertex|Color|Normal|TexCoord)(\d|$)|glMaterial|glCallList|glArray")
# Core OpenGL has the clip planes too, and many a shader's program enables the other two by habit.
_FIXED_SWITCHES = SWITCHES.keys() - {
    *range(GL.CLIP_PLANE0, GL.CLIP_PLANE0 + CLIP_PLANES),
    GL.TEXTURE_2D,
    GL.POINT_SPRITE,
}


def _note(name: str, caller: FrameType) -> None:
    module = caller.f_globals.get("__file__") or caller.f_globals.get("__name__", "")
    context = current_unchecked()
    if context and module in context.part(Leftovers).calls:
        return
    is_ours = caller.f_globals.get("__name__", "").partition(".")[0] in routing.OURS
    if is_ours or context_requests.asks_for_core:  # --core sends the call to the facade
        return
    if not primitive.open and not _IN_PRIMITIVE.match(name):
        with suppress(ContextError, DriverBeginError):
            context = current()
    if context:
        context.part(Leftovers).add(module, name)


def _watched(name: str, original: Function) -> Function:
    def call(*args: Any, **kwargs: Any) -> Any:
        _note(name, sys._getframe(1))
        return original(*args, **kwargs)

    return call


def _watched_switch(original: Function) -> Function:
    def enable(capability: Any) -> Any:
        if isinstance(capability, int) and capability in _FIXED_SWITCHES:
            _note("glEnable", sys._getframe(1))
        return original(capability)

    return enable


def watch(patches: Patches) -> None:
    module = sys.modules["OpenGL.GL"]
    for name in filter(_FIXED_FUNCTION.match, FUNCTIONS):
        patches.wrap(module, name, partial(_watched, name))
    patches.wrap(module, "glEnable", _watched_switch)
