"""Reads which packages the script that Python is about to run imports, without running any code.

A game may note the time, or draw random numbers, before it imports its toolkit. So it must get the
repeatable clock before its first line.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from importlib.machinery import ModuleSpec, PathFinder

_IMPORT = r"(?:from +([\w.]+) +)?import +\(?\s*([\w., *]+)"
_ANYWHERE = re.compile(rf"(?:^|;)[ \t]*{_IMPORT}", re.MULTILINE)
# Libraries import toolkits in functions that may never run, so only their other imports count.
_UNINDENTED = re.compile(rf"^{_IMPORT}", re.MULTILINE)
_STANDARD_LIBRARY = getattr(sys, "stdlib_module_names", ())


def will_import(packages: list[str]) -> bool:
    folder, waiting = _main_program()
    seen = set()
    while waiting:
        name = waiting.pop()
        top = name.partition(".")[0]
        if top in packages:
            return True
        if name in seen or top in _STANDARD_LIBRARY:
            continue
        seen.add(name)
        is_own = PathFinder.find_spec(top, [folder]) is not None
        for spec in _specs(name, [folder] if is_own else sys.path):
            if spec.origin and spec.origin.endswith(".py") and spec.origin not in seen:
                seen.add(spec.origin)
                waiting += _imports(_read(spec.origin), spec.parent or "", is_own=is_own)
    return False


def _main_program() -> tuple[str, list[str]]:
    """The folder of its own modules, and what it imports."""
    first, *arguments = getattr(sys, "argv", None) or [""]
    if first not in ("-m", "-c"):
        file = os.path.join(first, "__main__.py") if os.path.isdir(first) else first
        names = _imports(_read(file) if os.path.isfile(file) else "", "", is_own=True)
        return os.path.dirname(os.path.realpath(file)), list(names)
    given = getattr(sys, "orig_argv", [""] * len(sys.argv))[-len(arguments) - 1]
    if first == "-m":
        return os.getcwd(), [given + ".__main__"]
    return os.getcwd(), list(_imports(given, "", is_own=True))


def _read(file: str) -> str:
    try:
        with open(file, encoding="utf-8-sig", errors="replace") as source:
            return source.read()
    except OSError:
        return ""


def _specs(name: str, path: list[str]) -> Iterator[ModuleSpec]:
    """Of the module and the packages around it, as far as they exist."""
    parts = name.split(".")
    for index, part in enumerate(parts):
        # By its last part alone, because Python would look up the parent of a namespace package.
        spec = PathFinder.find_spec(part, path)
        if not spec:
            return
        spec.name = ".".join(parts[: index + 1])
        yield spec
        folders = (os.path.join(folder, part) for folder in path)
        path = list(filter(os.path.isdir, folders))


def _imports(source: str, package: str, *, is_own: bool) -> Iterator[str]:
    """The full names. In `from a import b`, b may be a module too."""
    for origin, names in (_ANYWHERE if is_own else _UNINDENTED).findall(source):
        prefix = origin.lstrip(".")
        if dots := len(origin) - len(prefix):
            prefix = f"{package.rsplit('.', dots - 1)[0]}.{prefix}"
        for name in filter(None, map(str.split, names.split(","))):
            yield f"{prefix.strip('.')}.{name[0]}".strip(".")
