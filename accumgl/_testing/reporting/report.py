"""The report's folder: its list of entries, their pictures, and the pictures to accept."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypedDict

from accumgl._host.box import Box

FOLDER = "accumgl-report"
REFERENCES = "references"
"""The folder beside a test that holds its references."""
PAGE = "index.html"
ENTRIES = "entries.json"
NEW = "new"
"""The folder with what an update would write, under its path from pytest's root."""
WRITTEN = "written"
"""The same for what an update has written."""
OUTSIDE_ROOT = f". The reference is outside pytest's root, so {NEW}/ does not hold this picture"
_PICTURE_NAME = re.compile(r".+\.[0-9a-f]{8}\.(expected|actual|difference)(-near)?\.png")
_SURROUNDINGS = 17  # pixels a side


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
    sizes: dict[str, list[int]]
    """By role, their widths and heights."""
    brief: str
    """The message in a few words."""
    error: float
    """The mean distance in steps of 255, by which the page sorts."""
    worst_pixel: list[int]
    is_one_color: bool


def _defaults() -> dict[str, Any]:
    """For what a report of 0.5 lacks."""
    return {"sizes": {}, "brief": "", "error": 0, "worst_pixel": [], "is_one_color": False}


def digest(reference: Path) -> str:
    try:
        return hashlib.sha256(reference.read_bytes()).hexdigest()
    except OSError:
        return ""


def picture_name(test: str, reference: Path, role: str) -> str:
    """With a hash, because two tests may have references of one name."""
    unique = hashlib.sha256(os.fsencode(reference) + ascii(test).encode()).hexdigest()[:8]
    return f"{reference.stem}.{unique}.{role}.png"


def surroundings(entry: Entry) -> Box:
    """The part of its pictures around the largest difference, from the top left."""
    x, y = entry["worst_pixel"]
    width, height = entry["sizes"]["actual"]
    columns, rows = min(_SURROUNDINGS, width), min(_SURROUNDINGS, height)
    left = min(max(x - columns // 2, 0), width - columns)
    top = min(max(y - rows // 2, 0), height - rows)
    return Box(left, top, columns, rows)


def parse(text: bytes) -> list[Entry]:
    """Raises ValueError unless it is a list of entries."""
    try:
        entries: list[Any] = [_defaults() | entry for entry in json.loads(text)]
        for entry in entries:
            if missing := Entry.__annotations__.keys() - entry.keys():
                raise ValueError(f"an entry has no {min(missing)}")
            if not all(isinstance(each, str) for each in (entry["test"], *entry["files"].values())):
                raise ValueError("an entry has a name that is no text")
    except (TypeError, AttributeError, RecursionError):
        raise ValueError("it is no list of entries") from None
    return entries


def load(folder: Path) -> list[Entry]:
    """What earlier runs have left."""
    try:
        return parse((folder / ENTRIES).read_bytes())
    except (OSError, ValueError):
        return []


def obstacle(folder: Path) -> str:
    """Why no report can be written there, or "". It creates nothing."""
    existing = next(each for each in (folder, *folder.parents) if os.path.lexists(each))
    if not existing.is_dir():
        return f"{existing} is not a folder"
    try:
        tempfile.TemporaryFile(dir=existing).close()
    except OSError as error:
        return f"{error.strerror} in {existing}"
    return ""


def failure(folder: Path, reason: str) -> str:
    return f"No report can be written to {folder} ({reason}): give --accumgl-report another folder"


def has_foreign_page(folder: Path) -> bool:
    page = folder / PAGE
    return os.path.isfile(page) and b"<title>accumgl" not in page.read_bytes()


def _hide_from_git(folder: Path) -> None:
    """Unless the folder holds something of the user's."""
    names = {file.name for file in folder.iterdir()} - {PAGE, ENTRIES, NEW, WRITTEN}
    if all(map(_PICTURE_NAME.fullmatch, names)):
        (folder / ".gitignore").write_text("*\n")


def store(folder: Path, entries: list[Entry], outdated: list[Entry]) -> None:
    """Keep these entries, and remove the files that we wrote for others."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / ENTRIES).write_text(json.dumps(entries, indent=1))
    _hide_from_git(folder)
    ours = {file for file in folder.iterdir() if _PICTURE_NAME.fullmatch(file.name)}
    for file in (ours | _files(folder, outdated)) - _files(folder, entries):
        if folder.resolve() in file.resolve().parents:
            file.unlink(missing_ok=True)
            with suppress(OSError):  # it stops at the first folder that is not empty
                os.removedirs(file.parent)


def _files(folder: Path, entries: Iterable[Entry]) -> set[Path]:
    return {folder / name for entry in entries for name in entry["files"].values()}
