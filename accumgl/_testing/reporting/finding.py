"""Putting a picture that was not like its reference into the report."""

import shutil
from pathlib import Path
from typing import NamedTuple

from accumgl._pictures.files import save_picture
from accumgl._testing.comparing import channels, difference, explaining
from accumgl._testing.comparing.compare import Comparison, Mismatch
from accumgl._testing.reporting import report
from accumgl._testing.reporting.report import Entry

_WHOLLY_WRONG = 255


class Finding(NamedTuple):
    reference: Path
    comparison: Comparison
    mismatch: Mismatch
    is_written: bool
    is_acceptable: bool
    """An update would write it."""

    def save(self, test: str, folder: Path, root: Path) -> Entry:
        found = self.mismatch.differences
        brief, error = self._rating()
        entry = Entry(
            test=test,
            reference=str(self.reference),
            digest=report.digest(self.reference),
            message=self.mismatch.message,
            renderer=self.comparison.renderer,
            is_written=self.is_written,
            files={},
            sizes={},
            brief=brief,
            error=error,
            worst_pixel=list(found.worst_pixel) if found else [],
            is_one_color=self.mismatch.form.is_one_color,
        )
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._save_pictures(entry, folder)
            if self.is_acceptable:
                self._offer(entry, folder, root)
        except (OSError, ValueError) as failure:
            entry["message"] += f" (the pictures could not be saved: {failure})"
        return entry

    def _rating(self) -> tuple[str, float]:
        """What is wrong in a few words, and how badly."""
        if found := self.mismatch.differences:
            share = explaining.percentage(found.wrong, found.compared)
            return f"{share}, by up to {found.largest:.4g}", found.total / found.compared
        if self.mismatch.expected is not None:
            return "another size", _WHOLLY_WRONG
        if self.is_written or not self.reference.exists():
            return "new", 0
        return "unreadable", _WHOLLY_WRONG

    def _save_pictures(self, entry: Entry, folder: Path) -> None:
        mismatch = self.mismatch
        pictures = {"actual": mismatch.actual}
        if mismatch.expected is not None:
            pictures["expected"] = mismatch.expected
        entry["sizes"] = {role: list(channels.size(each)) for role, each in pictures.items()}
        if mismatch.differences:
            x, y, width, height = report.surroundings(entry)
            for role in "expected", "actual":
                pictures[f"{role}-near"] = pictures[role][y : y + height, x : x + width]
            file = report.picture_name(entry["test"], self.reference, "difference")
            difference.marked(mismatch).save(folder / file)
            entry["files"]["difference"] = file
            entry["sizes"]["difference"] = entry["sizes"]["actual"]
        for role, pixels in pictures.items():
            file = report.picture_name(entry["test"], self.reference, role)
            save_picture(pixels, folder / file, alpha=mismatch.form.has_alpha)
            entry["files"][role] = file

    def _offer(self, entry: Entry, folder: Path, root: Path) -> None:
        """Save what an update writes, for `accumgl accept`."""
        if not self.reference.is_relative_to(root):
            entry["message"] += "" if self.is_written else report.OUTSIDE_ROOT
            return
        role = report.WRITTEN if self.is_written else report.NEW
        file = Path(role, self.reference.relative_to(root))
        if self.is_written:
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.reference, folder / file)
        else:
            self.comparison.write_reference(self.mismatch.form, self.reference, to=folder / file)
        entry["files"][role] = file.as_posix()
