"""The file name of a test's reference. It is safe on any file system, and no other test has it."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pytest

from accumgl._pictures import formats
from accumgl._testing.reporting import report

FOLDER = report.REFERENCES
_OLDER_SUFFIXES = ".png", ".npy"  # up to 0.4, a name with any other was stored as a PNG
_LONGEST = 100  # characters, because Windows limits the whole path to 260
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)
# Lower case only, because Windows and macOS take two names that differ in case for one.
_PLAIN_IDENTIFIER = re.compile(r"[a-z0-9_]+")
_PLAIN_TEXT = re.compile(r"[a-z0-9_.-]*")


def _safe(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_.-]+", "_", text)


def module_prefix(module: Path) -> str:
    """What the references of all tests in that file start with."""
    name = _safe(module.stem).replace(".", "_")[: _LONGEST // 2]
    return name + ("_." if _WINDOWS_DEVICE.fullmatch(name) else ".")


class Identity(NamedTuple):
    """What tells a test from all others in its folder."""

    module: Path
    scopes: tuple[str, ...]
    """Its classes or blocks, and then its function."""
    parameters: str | None

    @classmethod
    def of(cls, item: pytest.Item, *, with_blocks: bool = False) -> "Identity":
        scopes = [
            node.name
            for node in item.listchain()
            if isinstance(node, pytest.Class) or (with_blocks and _is_block(node))
        ]
        function, bracket, parameters = item.name.partition("[")
        return cls(item.path, (*scopes, function), parameters[:-1] if bracket else None)

    def without_repeat(self, item: pytest.Item) -> "Identity":
        """pytest-repeat and pytest-flakefinder number a test's runs with a parameter."""
        given = getattr(getattr(item, "callspec", None), "params", {})
        parts = [] if self.parameters is None else self.parameters.split("-")
        if "__pytest_repeat_step_number" in given:
            parts = parts[:-2]
        if any(name.startswith("__flakefinder_") for name in given):
            parts = parts[1:]
        return self._replace(parameters="-".join(parts) if parts else None)

    @property
    def folder(self) -> Path:
        return self.module.parent / FOLDER

    @property
    def prefix(self) -> str:
        """What all of this test's references start with."""
        text = module_prefix(self.module) + ".".join(map(_safe, self.scopes))
        if self.parameters is not None:
            text += "-" + _safe(self.parameters)
        return text[:_LONGEST]

    def reference(self, name: str | None, number: int, *, as_of_old: bool = False) -> Path:
        """`number` counts the test's pictures that have no name, from 1."""
        stem = self.prefix
        suffix = formats.PNG.suffix
        if name and (name.endswith(_OLDER_SUFFIXES) if as_of_old else _has_suffix(name)):
            name, _, ending = name.rpartition(".")
            suffix = "." + ending.lower()
        if name:
            stem += "+" + _safe(name)
        elif number > 1:
            stem += f",{number}"
        if len(stem) >= _LONGEST or not self._is_plain(name):
            whole = ascii((self.module.stem, self.scopes, self.parameters, name or number))
            stem = stem[:_LONGEST] + "@" + hashlib.sha256(whole.encode()).hexdigest()[:10]
        return self.folder / (stem + suffix)

    def _is_plain(self, name: str | None) -> bool:
        """Whether nothing is lost on the way into a file's name."""
        if module_prefix(self.module) != self.module.stem + ".":
            return False
        if not all(map(_PLAIN_IDENTIFIER.fullmatch, (self.module.stem, *self.scopes))):
            return False
        return all(_PLAIN_TEXT.fullmatch(text or "") for text in (self.parameters, name))


class Naming:
    """The names that a test's references get, and those under which they may be found."""

    def __init__(self, item: pytest.Item, has_namesake: bool) -> None:
        self._old = Identity.of(item)
        self._in_blocks = Identity.of(item, with_blocks=True).without_repeat(item)
        self.is_repeat = self._old != self._old.without_repeat(item)
        self._own = self._in_blocks if has_namesake else self._old.without_repeat(item)

    @property
    def prefixes(self) -> list[str]:
        """What the paths of its references start with."""
        return [str(each.folder / each.prefix) for each in (self._own, self._in_blocks, self._old)]

    def to_write(self, name: str | None, number: int) -> Path:
        return self._own.reference(name, number)

    def to_read(self, name: str | None, number: int) -> Path:
        candidates = (
            self.to_write(name, number),
            self._in_blocks.reference(name, number),  # its namesake has gone
            self._old.reference(name, number, as_of_old=True),
        )
        return next(filter(Path.exists, candidates), candidates[0])


def namesakes(items: list[pytest.Item]) -> set[Identity]:
    """Picture tests of one name in several blocks of pytest-describe.

    Their modules are collected again, so that a name does not depend on which tests are selected.
    """
    modules = {
        next(node for node in item.listchain() if isinstance(node, pytest.Module))
        for item in filter(takes_pictures, items)
        if any(map(_is_block, item.listchain()))
    }
    tests = {
        Identity.of(item, with_blocks=True): Identity.of(item)
        for module in modules
        for item in filter(takes_pictures, _items_in(module))
    }
    return {identity for identity, count in Counter(tests.values()).items() if count > 1}


def takes_pictures(item: pytest.Item) -> bool:
    return "assert_picture" in getattr(item, "fixturenames", ())


def _items_in(collector: pytest.Collector) -> Iterator[pytest.Item]:
    for node in collector.collect():
        yield from [node] if isinstance(node, pytest.Item) else _items_in(node)


def _is_block(node: Any) -> bool:
    """pytest-describe makes each block a module within the module."""
    return isinstance(node, pytest.Module) and isinstance(node.parent, pytest.Module)


def _has_suffix(name: str) -> bool:
    return name.lower().endswith(formats.LOSSLESS)


def looks_like_ours(file: Path) -> bool:
    """A folder of references may hold other files too, such as those of `assert_matches`."""
    is_evidence = file.name.endswith((".actual.png", ".diff.png"))
    is_hidden = file.name.startswith(".")
    return _has_suffix(file.name) and "." in file.stem and not is_evidence and not is_hidden
