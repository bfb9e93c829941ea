"""A surface that needs no display."""

import sys
from typing import Any

import moderngl

from accumgl._host.box import Size
from accumgl._surfaces.surface import Surface, no_opengl

# Naming the libraries saves glcontext a search that starts other programs.
_EGL = {"backend": "egl", "libgl": "libGL.so.1", "libegl": "libEGL.so.1"}
_MAX_DEVICES = 8


class _Headless(Surface):
    def _open(self, size: Size) -> tuple[moderngl.Context, Size]:
        choices: list[dict[str, Any]] = [{}]
        if sys.platform.startswith("linux"):
            # A container may list a GPU that it cannot open; Mesa's software device comes last.
            choices = [{**_EGL, "device_index": index} for index in range(_MAX_DEVICES)]
        causes = []
        for choice in choices:
            try:
                return moderngl.create_context(330, standalone=True, **choice), size
            except Exception as error:  # glcontext raises nothing more specific
                causes.append(error)
        raise no_opengl(causes[0])

    def _activate(self) -> None:
        self._ctx.mglo.__enter__()

    def _show_front(self) -> None:
        """There is nowhere to show it."""

    def _destroy(self) -> None:
        self._ctx.release()


def headless(width: int, height: int, *, accum: bool = True, samples: int = 0) -> Surface:
    """Open an offscreen surface and make it current. On Linux it needs no display and no GPU.

    `accum=False` leaves out the accumulation buffer, and `samples` turns on multisampling.
    """
    return _Headless((width, height), accum=accum, samples=samples)
