"""What `accumgl_surface` and `accumgl_surface_factory` give to a test."""

from contextlib import ExitStack, suppress

from accumgl._errors import ContextError
from accumgl._surfaces.headless import Headless
from accumgl._surfaces.surface import Surface
from accumgl._testing.comparing.sources import raise_pending_error


class _TestSurface(Headless):
    _is_among_tests = True


class Surfaces(ExitStack):
    """Those that one fixture has opened, and will close."""

    def __init__(self) -> None:
        super().__init__()
        self._surfaces: list[Surface] = []

    def open(
        self,
        width: int,
        height: int,
        *,
        accum: bool = True,
        samples: int = 0,
        device: int | str | None = None,
    ) -> Surface:
        size = width, height
        surface = _TestSurface(size, device, accum=accum, samples=samples, prefers_software=True)
        self._surfaces.append(self.enter_context(surface))
        return surface

    def cancel_drawing(self) -> None:
        """Discard the glBegin or the display list that a failed test has left open."""
        for surface in self._surfaces:
            if not surface._closed:
                with suppress(ContextError), surface._current():  # another thread may have it
                    surface._context.cancel_drawing()

    def raise_pending_error(self) -> None:
        __tracebackhide__ = True
        for surface in self._surfaces:
            if not surface._closed:
                with surface._current():
                    raise_pending_error(surface._context)
