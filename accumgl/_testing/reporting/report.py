"""The report's folder: its list of entries, their pictures, and the pictures to accept."""

import hashlib
import json
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypedDict

FOLDER = "accumgl-report"
PAGE = "index.html"
NEW = "new"
OUTSIDE_ROOT = f". The reference is outside pytest's root, so {NEW}/ does not hold this picture"
_ENTRIES = "entries.json"
_PICTURE_NAME = re.compile(r".+\.[0-9a-f]{8}\.(expected|actual|difference)\.png")


class Entry(TypedDict):
    """A picture that differs or was written. It is plain data, so that xdist can send it."""

    test: str
    reference: str
    digest: str
    """Of the reference. Once that has changed, the entry is out of date."""
    message: str
    renderer: str
    is_written: bool
    files: dict[str, str]
    """By role, the paths of its pictures in the report's folder."""


def digest(reference: Path) -> str:
    try:
        return hashlib.sha256(reference.read_bytes()).hexdigest()
    except OSError:
        return ""


def picture_name(test: str, reference: Path, role: str) -> str:
    """With a hash, because two tests may have references of one name."""
    unique = hashlib.sha256(os.fsencode(reference) + ascii(test).encode()).hexdigest()[:8]
    return f"{reference.stem}.{unique}.{role}.png"


def load(folder: Path) -> list[Entry]:
    """What earlier runs have left."""
    try:
        entries = json.loads((folder / _ENTRIES).read_text())
        return [entry for entry in entries if entry.keys() == Entry.__annotations__.keys()]
    except (OSError, ValueError, TypeError, AttributeError):
        return []


def store(folder: Path, entries: list[Entry], outdated: list[Entry]) -> None:
    """Keep these entries, and remove the files that we wrote for others."""
    (folder / _ENTRIES).write_text(json.dumps(entries, indent=1))
    ours = {file for file in folder.iterdir() if _PICTURE_NAME.fullmatch(file.name)}
    for file in (ours | _files(folder, outdated)) - _files(folder, entries):
        if folder.resolve() in file.resolve().parents:
            file.unlink(missing_ok=True)
            with suppress(OSError):  # it stops at the first folder that is not empty
                os.removedirs(file.parent)


def _files(folder: Path, entries: Iterable[Entry]) -> set[Path]:
    return {folder / name for entry in entries for name in entry["files"].values()}
