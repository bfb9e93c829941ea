"""Writing the pictures that a report lists as their tests' references: all of them, or none."""

import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from accumgl._errors import Error
from accumgl._pictures.files import PendingFile
from accumgl._testing.comparing import references
from accumgl._testing.reporting import report
from accumgl._testing.reporting.report import Entry

LARGEST_PICTURES = 2**30  # bytes, of all together
LARGEST_LIST = 2**26
_BAD_ZIP = zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError


class _Member(NamedTuple):
    size: int
    open: Callable[[], IO[bytes]]


class Offer(NamedTuple):
    entry: Entry
    name: str
    """Of its picture in the report."""
    reference: PurePosixPath
    """From pytest's root."""


class Outcome(NamedTuple):
    written: dict[Path, Entry]
    passed_over: list[Entry]
    """Those for which the report has no picture to write."""


class _DamageError(ValueError):
    pass


def accept(place: Path) -> Outcome:
    """From a folder or a zip, into the project in the current folder."""
    try:
        with _members(place) as members, tempfile.TemporaryDirectory() as scratch:
            entries = _entries(members)
            offers = list(filter(None, map(_offer, entries)))
            root = _root(place, offers)
            targets = {_target(root, offer): offer for offer in offers}
            copies = _unpack(members, list(targets.values()), Path(scratch))
            _write(dict(zip(targets, copies, strict=True)))
    except (_DamageError, *_BAD_ZIP) as damage:
        if isinstance(damage, Error):
            raise
        raise Error(
            f"{place} is damaged or no report ({damage}), so nothing was written: download it "
            "again, or run the tests again"
        ) from None
    written = {target: offer.entry for target, offer in targets.items()}
    return Outcome(written, [entry for entry in entries if not _offer(entry)])


@contextmanager
def _members(place: Path) -> Iterator[dict[str, _Member]]:
    """The report's files, by their paths in it."""
    if place.is_dir():
        if not (place / report.ENTRIES).is_file():
            raise _DamageError(f"it has no {report.ENTRIES}")
        found = filter(Path.is_file, place.rglob("*"))
        yield {file.relative_to(place).as_posix(): _file_member(file) for file in found}
        return
    if not place.is_file():
        raise Error(f"there is no report at {place}: name its folder, or its zip")
    with zipfile.ZipFile(place) as archive:
        files = {info.filename.replace("\\", "/"): info for info in archive.infolist()}
        lists = [name for name in files if PurePosixPath(name).name == report.ENTRIES]
        if len(lists) != 1:
            raise _DamageError(f"it must have one {report.ENTRIES}, but has {len(lists)}")
        folder = lists[0].removesuffix(report.ENTRIES)
        yield {
            name.removeprefix(folder): _Member(info.file_size, partial(archive.open, info))
            for name, info in files.items()
            if name.startswith(folder)
        }


def _file_member(file: Path) -> _Member:
    return _Member(file.stat().st_size, lambda: file.open("rb"))


def _entries(members: dict[str, _Member]) -> list[Entry]:
    member = members[report.ENTRIES]
    _check_size(report.ENTRIES, member.size, LARGEST_LIST)
    with member.open() as file:
        text = file.read(member.size)
    try:
        return report.parse(text)
    except ValueError as error:
        raise _DamageError(f"{report.ENTRIES}: {error}") from None


def _check_size(what: str, size: int, limit: int) -> None:
    if size > limit:
        raise Error(
            f"the report has {size / 2**20:.0f} MiB of {what}, and the limit is {limit >> 20} MiB, "
            "so nothing was written: run fewer tests at a time"
        )


def _offer(entry: Entry) -> Offer | None:
    name = entry["files"].get(report.NEW) or entry["files"].get(report.WRITTEN)
    if not name:
        return None
    folder, _, path = name.partition("/")
    reference = PurePosixPath(path)
    is_plain = path.isprintable() and ".." not in reference.parts and not reference.is_absolute()
    is_reference = reference.parent.name == report.REFERENCES
    if folder not in (report.NEW, report.WRITTEN) or not is_plain or not is_reference:
        raise _DamageError(f"it lists {name!r}, which is not the path of a reference")
    return Offer(entry, name, reference)


def _root(place: Path, offers: list[Offer]) -> Path:
    """pytest's root: the folder that holds the report, or else the current one."""
    here = Path.cwd().resolve()
    beside = place.resolve().parent
    modules = {offer.entry["test"].partition("::")[0] for offer in offers}
    for root in [beside, here] if beside.is_relative_to(here) else [here]:
        missing = [module for module in sorted(modules) if not (root / module).is_file()]
        if not missing:
            return root
    raise Error(
        f"the report has a test in {missing[0]}, which is not in this folder, so nothing was "
        "written: run this in pytest's root folder, with the commit that was tested"
    )


def _target(root: Path, offer: Offer) -> Path:
    target = root / offer.reference
    if not target.resolve().is_relative_to(Path.cwd().resolve()):
        raise Error(
            f"{offer.reference} leads out of this folder, to {target.resolve()}, so nothing was "
            "written: run this in a folder that holds both"
        )
    if target.is_dir():
        raise Error(f"{offer.reference} is a folder, so nothing was written: move it away")
    return target


def _unpack(members: dict[str, _Member], offers: list[Offer], scratch: Path) -> list[Path]:
    """Copies of the pictures, each of which has been read once."""
    for offer in offers:
        if offer.name not in members:
            raise _DamageError(f"it lists {offer.name}, but does not have it")
    _check_size("pictures", sum(members[offer.name].size for offer in offers), LARGEST_PICTURES)
    copies = []
    for number, offer in enumerate(offers):
        copy = scratch / f"{number}{offer.reference.suffix}"
        with members[offer.name].open() as source, copy.open("wb") as target:
            shutil.copyfileobj(source, target)
        if not references.is_picture(copy):
            raise _DamageError(f"{offer.name} is not a whole picture")
        copies.append(copy)
    return copies


def _write(copies: dict[Path, Path]) -> None:
    """No reference is replaced until all are complete."""
    with ExitStack() as stack:
        pending = []
        for target, copy in copies.items():
            try:
                target.parent.mkdir(exist_ok=True)
                file = PendingFile(target)
                stack.callback(file.discard)
                file.stream.write(copy.read_bytes())
                file.stream.close()
            except OSError as error:
                raise Error(
                    f"cannot write {target} ({error.strerror}), so nothing was written"
                ) from None
            pending.append(file)
        for file in pending:
            file.commit()
