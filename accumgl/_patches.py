"""Replacing attributes of other libraries once they are imported, in a way that can be undone."""

import sys
import threading
from collections.abc import Callable, Hashable, Iterator, Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

Function = Callable[..., Any]

_ABSENT = object()


def around(function: Function) -> Callable[[Any], Function]:
    """For `Patches.wrap`: call `function` with the original and then the arguments."""

    def make(original: Function) -> Function:
        def wrapper(*args: Any, **kwargs: Any) -> Any:  # a partial would not become a method
            return function(original, *args, **kwargs)

        return wrapper

    return make


def instead(function: Function) -> Callable[[Any], Function]:
    """For `Patches.wrap`, where the original is not needed."""
    return around(lambda original, /, *args, **kwargs: function(*args, **kwargs))


def unpatched(function: Any) -> Any:
    """The function beneath all of our wrappers."""
    return getattr(function, "unpatched", function)


def namespaces() -> Iterator[tuple[str, dict[str, Any]]]:
    """The name and the globals of each imported module, without making a lazy one load itself."""
    for title, module in list(sys.modules.items()):
        try:
            names = object.__getattribute__(module, "__dict__")
        except AttributeError:  # sys.modules may hold anything
            continue
        if isinstance(names, dict):
            yield title, names


class Patches:
    """A set of replaced attributes.

    With `outermost`, its wrappers go around those of any other set.
    """

    def __init__(self, *, outermost: bool = False) -> None:
        self._rank = 1 + outermost
        self.originals: dict[tuple[Any, str], Any] = {}
        self._watchers: list[_ImportWatcher] = []
        self._visited: set[Hashable] = set()

    def first_time(self, key: Hashable) -> bool:
        first = key not in self._visited
        self._visited.add(key)
        return first

    def set(self, owner: Any, name: str, value: Any) -> None:
        self.originals.setdefault((owner, name), getattr(owner, name, _ABSENT))
        setattr(owner, name, value)

    def wrap(self, owner: Any, name: str, make: Callable[[Any], Function]) -> None:
        """Replace a function, if it exists, with `make(original)`. A second time does nothing."""
        original = getattr(owner, name, None)
        if owner is None or original is None or not self.first_time((owner, name)):
            return
        if getattr(original, "patched_by", None) is self:  # imported from a module that we patched
            return
        function = make(original)
        function.__name__ = name
        vars(function).update(patched_by=self, unpatched=unpatched(original))
        if hasattr(unpatched(original), "argNames"):  # PyOpenGL 3.1 reads this of its functions
            vars(function)["argNames"] = unpatched(original).argNames
        self.set(owner, name, function)

    def replace(self, owner: Any, name: str, function: Function) -> None:
        self.wrap(owner, name, instead(function))

    def after_import(self, package: str, patch: Callable[[], None]) -> None:
        """Call `patch` whenever more of `package` has been imported, and now if some is.

        Importing it here would freeze the options that programs set before they import it.
        """
        watcher = _ImportWatcher(package, patch, self._rank)
        self._watchers.append(watcher)
        sys.meta_path.insert(0, watcher)
        _watchers_first()
        if package in sys.modules:
            watcher.notify()

    def undo(self) -> None:
        for watcher in self._watchers:
            sys.meta_path.remove(watcher)
        for (owner, name), original in reversed(self.originals.items()):
            if original is _ABSENT:
                delattr(owner, name)
            else:
                setattr(owner, name, original)


def _watchers_first() -> None:
    def position(finder: object) -> int:
        return -finder.rank if isinstance(finder, _ImportWatcher) else 0

    sys.meta_path[:] = sorted(sys.meta_path, key=position)


class _ImportWatcher(MetaPathFinder):
    """Calls `patch` after each import from a package, unless the package itself made it."""

    def __init__(self, package: str, patch: Callable[[], None], rank: int) -> None:
        self.rank = rank
        self._package = package
        self._patch = patch
        self.thread = _Thread()

    def notify(self) -> None:
        self.thread.busy = True
        try:
            self._patch()
        finally:
            self.thread.busy = False
        _watchers_first()  # PyOpenGL puts a finder of its own in front

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name.partition(".")[0] != self._package or self.thread.busy:
            return None
        self.thread.busy = True
        try:
            specs = (finder.find_spec(name, path, target) for finder in tuple(sys.meta_path))
            spec = next(filter(None, specs), None)
        finally:
            self.thread.busy = False
        if spec and spec.loader and hasattr(spec.loader, "exec_module"):  # gi's is of the old kind
            spec.loader = _NotifyingLoader(spec.loader, self)
        return spec


class _Thread(threading.local):
    busy = False


class _NotifyingLoader(Loader):
    def __init__(self, loader: Loader, watcher: _ImportWatcher) -> None:
        self._loader = loader
        self._watcher = watcher

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def create_module(self, spec: ModuleSpec) -> ModuleType | None:
        return self._loader.create_module(spec)

    def exec_module(self, module: ModuleType) -> None:
        if module.__spec__ and module.__spec__.loader is self:
            module.__spec__.loader = vars(module)["__loader__"] = self._loader
        self._watcher.thread.busy = True
        try:
            self._loader.exec_module(module)
        finally:
            self._watcher.thread.busy = False
        # Python does this only after we return, and the patch may import what depends on it.
        parent, _, child = module.__name__.rpartition(".")
        if parent in sys.modules:
            setattr(sys.modules[parent], child, module)
        self._watcher.notify()
