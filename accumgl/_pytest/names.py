"""The file name of a test's reference. It is safe on any file system, and no other test has it."""

import hashlib
import re
from pathlib import Path
from typing import NamedTuple

import pytest

FOLDER = "references"
_SUFFIXES = ".png", ".npy"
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
    """Its classes, and then its function."""
    parameters: str | None

    @classmethod
    def of(cls, item: pytest.Item) -> "Identity":
        classes = [node.name for node in item.listchain() if isinstance(node, pytest.Class)]
        function, bracket, parameters = item.name.partition("[")
        return cls(item.path, (*classes, function), parameters[:-1] if bracket else None)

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

    def reference(self, name: str | None, number: int) -> Path:
        """`number` counts the test's pictures that have no name, from 1."""
        stem = self.prefix
        suffix = _SUFFIXES[0]
        if name and name.endswith(_SUFFIXES):
            suffix = name[name.rindex(".") :]
            name = name.removesuffix(suffix)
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


def looks_like_ours(file: Path) -> bool:
    """A folder of references may hold other files too, such as those of `assert_matches`."""
    is_evidence = file.name.endswith((".actual.png", ".diff.png"))
    is_hidden = file.name.startswith(".")
    return file.suffix in _SUFFIXES and "." in file.stem and not is_evidence and not is_hidden
