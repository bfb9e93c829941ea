"""A surface that needs no display."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from numbers import Integral
from typing import Any

import moderngl

from accumgl._errors import ContextError, print_once
from accumgl._host import loading, switching
from accumgl._host.box import Size
from accumgl._surfaces import lifetimes, moderngl_internals
from accumgl._surfaces.surface import Surface, no_opengl

# Naming the libraries saves glcontext a search that starts other programs.
_EGL = {"backend": "egl", "libgl": "libGL.so.1", "libegl": "libEGL.so.1"}
_MAX_DEVICES = 32
_DEVICE_VARIABLE = "GLCONTEXT_DEVICE_INDEX"
_variable_lock = threading.Lock()


@contextmanager
def _without_device_variable() -> Iterator[None]:
    """glcontext would open the device that it names, whichever we ask for."""
    with _variable_lock:
        chosen = os.environ.pop(_DEVICE_VARIABLE, None)
        try:
            yield
        finally:
            if chosen is not None:
                os.environ[_DEVICE_VARIABLE] = chosen


def _create(device: int) -> moderngl.Context:
    options: dict[str, Any] = {**_EGL, "device_index": device} if sys.platform == "linux" else {}
    try:
        with _without_device_variable():
            return moderngl.create_context(330, standalone=True, **options)
    except Exception as error:  # glcontext raises nothing more specific
        too_old = "eglCreateContext" in str(error) or "Requested OpenGL version" in str(error)
        raise no_opengl(error, too_old=too_old) from None


def _numbers() -> range:
    return range(_MAX_DEVICES if sys.platform == "linux" else 1)


def devices() -> dict[int, str]:
    """The renderer of each device that can be opened."""
    found = {}
    with switching.released():
        for number in _numbers():
            try:
                ctx = _create(number)
            except ContextError:
                continue
            found[number] = ctx.info["GL_RENDERER"]
            switching.release()
            ctx.release()
    return found


def _create_any(prefers_software: bool) -> moderngl.Context:
    """A container may list a GPU that it cannot open. Mesa's software device comes last."""
    with _variable_lock:
        wanted = os.environ.get(_DEVICE_VARIABLE)
    if wanted and not prefers_software:
        with suppress(ContextError, ValueError, OverflowError):
            return _create(int(wanted))
        print_once(f"{_DEVICE_VARIABLE}={wanted} names no device that opens, so another is used")
    reasons = {}  # not the exceptions, whose tracebacks would keep the surface alive
    for number in reversed(_numbers()) if prefers_software else _numbers():
        try:
            return _create(number)
        except ContextError as error:
            reasons[number] = str(error)
    raise ContextError(loading.driver_failure() or reasons[0])


def _user_asks_for_software() -> bool:
    """Mesa ignores its own variable when a device is chosen, as ours always is."""
    return os.environ.get("LIBGL_ALWAYS_SOFTWARE", "").lower() in ("1", "true", "y", "yes")


class Headless(Surface):
    def __init__(
        self,
        size: Size,
        device: int | str | None,
        *,
        accum: bool,
        samples: int,
        prefers_software: bool = False,
    ) -> None:
        self._device = device
        self._prefers_software = prefers_software or _user_asks_for_software()
        super().__init__(size, accum=accum, samples=samples)
        lifetimes.free_when_dropped(self, self._ctx, self._context)

    def _open(self, size: Size) -> tuple[moderngl.Context, Size]:
        if self._device is None:
            return _create_any(self._prefers_software), size
        return _create(_choose(self._device)), size

    def _activate(self) -> None:
        moderngl_internals.make_current(self._ctx)

    def _presenter(self) -> Callable[[], None]:
        return lambda: None  # there is nowhere to show it

    def _destroy(self) -> None:
        self._ctx.release()


def _choose(device: int | str) -> int:
    found = devices()
    for number, name in found.items():
        if isinstance(device, Integral):
            is_meant = device == number
        else:
            is_meant = str(device).lower() in name.lower()
        if is_meant:
            return number
    choices = "; ".join(f"{number}, {name}" for number, name in found.items()) or "none"
    raise ValueError(f"there is no device {device!r}: this machine has {choices}")


def headless(
    width: int,
    height: int,
    *,
    accum: bool = True,
    samples: int = 0,
    device: int | str | None = None,
) -> Surface:
    """Open an offscreen surface and make it current. On Linux it needs no display and no GPU.

    `accum=False` leaves out the accumulation buffer, and `samples` turns on multisampling.
    `device` is a number from `accumgl info`, or a part of its name.
    """
    return Headless((width, height), device, accum=accum, samples=samples)
