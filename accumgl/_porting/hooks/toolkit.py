"""What a module in `toolkits/` declares, and what the runner gives its hooks."""

import importlib
import math
import pkgutil
import sys
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, Protocol

from accumgl._patches import Function, Patches
from accumgl._porting.hooks import toolkits


class Frames(Protocol):
    """Where a toolkit reports its frames. `in_callback` means that no exception may be raised."""

    count: int

    def before_swap(self, *, in_callback: bool = False) -> None: ...

    def present_framebuffer(self, name: int) -> None:
        """A frame has been drawn into this framebuffer object, in a callback."""

    def take_over(self) -> None:
        """From now on only the hooks report frames, and the swaps of C code do not count."""

    def waiting(self) -> None:
        """The program's event loop has found nothing to do."""

    # These wrap a toolkit's function, so that its calls are reported.

    def swapping(self, original: Function, *, in_callback: bool = False) -> Function: ...

    def flushing(self, original: Function) -> Function: ...

    def clearing(self, original: Function) -> Function: ...

    def selecting(self, original: Function) -> Function: ...

    def polling(self, original: Function) -> Function: ...

    def ignoring(self, original: Function) -> Function:
        """For a function that swaps without showing anything of the program's."""


class Clock(Protocol):
    """The repeatable clock, which keeps a toolkit's timers."""

    epoch: int
    """The date at the start, in seconds."""
    skips_limiters: bool
    """Whether a wait that only limits the frame rate is to take no time."""

    def nanoseconds(self) -> int:
        """Since the start."""

    def milliseconds(self) -> int: ...

    def real_seconds(self) -> float:
        """The machine's own monotonic clock."""

    def sleep(self, seconds: float) -> None:
        """This may be taken for a limiter."""

    def wait(self, seconds: float) -> None:
        """This never is."""

    def set_timer(
        self, key: Hashable, milliseconds: float, action: Callable[[], object]
    ) -> None: ...

    def cancel(self, key: Hashable) -> None: ...

    def fire_timers(self) -> bool: ...

    def skip_to_timer(self, limit: float = math.inf) -> bool:
        """Wait for the next timer or sleeping thread, or `limit` seconds. False if none comes."""

    def expect_frame(self) -> None:
        """The toolkit will draw when the window system says so. Timers wait for that."""

    def idle(
        self, action: Callable[[], object] | None = None, *, has_c_timers: bool = False
    ) -> None:
        """One turn of an event loop that has nothing else to do. `action` is the program's."""


def _nothing(*arguments: object) -> None:
    pass


@dataclass(frozen=True)
class Toolkit:
    """Each hook is called whenever more of one of its packages has been imported."""

    packages: tuple[str, ...]
    install: Callable[[Patches, bool], None] = _nothing
    """For `accumgl.install`, with its `core`."""
    drop_accum_bits: Callable[[Patches, Callable[[], bool]], None] = _nothing
    """For a ported program: ask the driver for no accumulation bits when the function says so."""
    hook_frames: Callable[[Patches, Frames], None] = _nothing
    hook_clock: Callable[[Patches, Clock], None] = _nothing
    own_context_in: tuple[str, ...] = ()
    """Once one of these modules is imported, `--core` cannot choose the context."""
    has_cpp_loop: bool = False
    """Its event loop turns a SystemExit from a callback into a failure."""
    real_time_libraries: tuple[str, ...] = ()
    """Parts of file names. `hook_clock` keeps their timers, so their own waits must not count."""
    headless: Mapping[str, str | None] = field(default_factory=dict)
    """The variables that make it use plain X11 with no scaling. None removes one."""
    without_gl: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Variables, and their values with which it has no OpenGL."""


@cache
def all_toolkits() -> tuple[Toolkit, ...]:
    names = (module.name for module in pkgutil.iter_modules(toolkits.__path__))
    return tuple(importlib.import_module(f"{toolkits.__name__}.{name}").TOOLKIT for name in names)


def packages() -> list[str]:
    return sorted({package for toolkit in all_toolkits() for package in toolkit.packages})


def after_imports(patches: Patches, hook: Callable[[Toolkit], Any]) -> None:
    """Call `hook` for each toolkit, whenever more of it has been imported."""

    def hook_all_of(package: str) -> None:
        for toolkit in all_toolkits():
            if package in toolkit.packages:
                hook(toolkit)

    for package in packages():
        patches.after_import(package, partial(hook_all_of, package))


def hook_binding(patches: Patches, frames: Frames, title: str) -> None:
    """Report the calls of a module that has OpenGL's own names."""
    module = sys.modules.get(title)
    patches.wrap(module, "glClear", frames.clearing)
    patches.wrap(module, "glDrawBuffer", frames.selecting)
    patches.wrap(module, "glFlush", frames.flushing)
    patches.wrap(module, "glFinish", frames.flushing)
