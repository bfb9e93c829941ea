"""Names the modules that still draw with the driver's fixed functions, beside the facade.

The two keep apart their colours, matrices and lights, so the picture would be wrong without an
error.
"""

from accumgl._errors import print_once
from accumgl._host.context import Context


class Leftovers:
    """Of one context. Such a module may draw before the facade first does, or after it."""

    def __init__(self, context: Context) -> None:
        self.calls: dict[str, str] = {}
        """For each module, its first call."""
        self._driver_is_wrong = not context.features.compatibility

    def add(self, module: str, call: str) -> None:
        self.calls[module] = call
        if self._driver_is_wrong:
            _report(module, call)

    def facade_has_begun(self) -> None:
        self._driver_is_wrong = True
        for module, call in self.calls.items():
            _report(module, call)


_reported: set[str] = set()


def _report(module: str, call: str) -> None:
    if module not in _reported:
        _reported.add(module)
        print_once(
            f"{module} still takes {call} from PyOpenGL, which knows nothing of what accumgl.gl "
            "draws, so the picture may be wrong: import accumgl.gl there in place of OpenGL.GL"
        )
