"""Receives the preloaded library's calls. Standard library only."""

import ctypes
from collections.abc import Callable, Mapping
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_uint, c_void_p
from functools import partial
from typing import Any

from accumgl._accumulation import drawables, driver_lists
from accumgl._accumulation.calls import DRIVER, dispatch
from accumgl._accumulation.driver_lists import primitive
from accumgl._errors import GLError, print_once
from accumgl._host.context import Context

_FOR_DRIVER, _HANDLED, _INTERRUPTED = range(3)


class _Thread(ctypes.Structure):
    """`struct thread` in shim.h."""

    _fields_ = (
        *((name, c_bool) for name in ("in_primitive", "touched", "lists_matter", "in_python")),
        ("next_swap_is_blank", c_bool),
        ("list", c_uint),
    )


_Bridge = ctypes.CFUNCTYPE(c_int, c_char_p, POINTER(c_double), c_void_p, POINTER(_Thread))
_attached: list[object] = []

_ARGUMENTS: dict[str, tuple[Callable[[float], float], ...]] = {
    "glAccum": (int, float),
    "glClearAccum": (float,) * 4,
    "glEndList": (),
    **dict.fromkeys(("glClear", "glGet", "glCallList"), (int,)),
    **dict.fromkeys(("glNewList", "glDeleteLists", "glGenLists", "glCallLists"), (int, int)),
}


def _report(context: Context, name: str, error: GLError) -> None:
    context.set_driver_error(error.err)


def _offsets(count: int, kind: int, address: int | None) -> list[int]:
    return driver_lists.offsets(count, kind, lambda size: ctypes.string_at(address or 0, size))


def _call(name: str, numbers: Any, memory: int | None, compiling: bool) -> bool:
    args: list[Any] = [read(numbers[index]) for index, read in enumerate(_ARGUMENTS[name])]
    if name == "glCallLists":
        args = [partial(_offsets, args[0], args[1], memory)]
    if compiling and name in ("glCallList", "glCallLists") and not primitive.open:
        dispatch("adopt", (), _report, print_once)
    result = dispatch(name, args, _report, print_once)
    if name == "glCallList":
        driver_lists.note_call(args[0])
    if result is not DRIVER and result is not None:
        for index, value in enumerate(result if isinstance(result, tuple) else [result]):
            numbers[index] = value
    return result is not DRIVER


def attach(events: Mapping[str, Callable[[int], object]]) -> None:
    """Start to receive calls. Each of `events` is told of its call, and of the first argument."""

    def receive(title: bytes, numbers: Any, memory: int | None, pointer: Any) -> int:
        name = title.decode()
        thread = pointer.contents
        # Python forgets a thread's locals whenever it returns to a thread that C made.
        primitive.open = thread.in_primitive
        primitive.touched = thread.touched
        try:
            if name == "eglDestroySurface":
                drawables.forget(*(c_void_p * 2).from_address(memory or 0))
            if name in events:
                events[name](int(numbers[0]))
            handled = name in _ARGUMENTS and _call(name, numbers, memory, bool(thread.list))
            return _HANDLED if handled else _FOR_DRIVER
        except KeyboardInterrupt:
            return _INTERRUPTED
        except Exception as error:  # the program must go on
            print_once(f"{name} failed: {error}")
            return _HANDLED
        finally:
            thread.in_primitive = primitive.open
            thread.touched = primitive.touched
            thread.lists_matter = driver_lists.any_accumulates()

    bridge = _Bridge(receive)
    _attached.append(bridge)  # C holds only its address
    ctypes.CDLL(None).accumgl_attach(bridge)
