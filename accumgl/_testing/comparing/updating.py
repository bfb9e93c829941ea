"""Checking a picture against a file of the user's choice, or updating that file."""

import os
import tempfile
from pathlib import Path

from accumgl import _checks as checks
from accumgl._errors import print_once
from accumgl._pictures import formats
from accumgl._pictures.files import PathLike, check_output, save_picture
from accumgl._testing.comparing import claims
from accumgl._testing.comparing.compare import Comparison, Mismatch

VARIABLE = "ACCUMGL_UPDATE_REFERENCES"
_YES = "y", "yes", "t", "true", "on", "all", "always"
_NO = "", "n", "no", "f", "false", "off", "none", "never"


def is_requested() -> bool:
    value = os.environ.get(VARIABLE, "").strip().lower()
    if value.isdecimal():
        return int(value) > 0
    if value not in _YES + _NO:
        raise ValueError(f"{VARIABLE} is {value!r}: set it to 1 to write references, or to 0")
    return value in _YES


def check_reference(file: PathLike) -> Path:
    """Check early that a new reference can be written, if it is going to be."""
    if file == "":
        raise ValueError("the reference's name is empty: give a file")
    path = checks.path(file)
    if not is_requested() or path.is_file():
        return path
    if path.suffix.lower() in formats.LOSSLESS:
        path.parent.mkdir(parents=True, exist_ok=True)
    return check_output(path, formats.LOSSLESS)


def check(comparison: Comparison, file: PathLike, keeps_alpha: bool = False) -> None:
    """Raise AssertionError unless the picture matches, or write the reference if told to."""
    path = check_reference(file)
    test = claims.running
    if not test or not is_requested():
        _check(comparison, path, keeps_alpha)
    elif test.is_expected_to_fail():
        _check(comparison, path, keeps_alpha, claims.XFAIL_REFUSAL)
    else:
        with test.claim(path) as first:
            _check(
                comparison, path, keeps_alpha, "" if first == test.name else claims.refusal(first)
            )


def _check(comparison: Comparison, path: Path, keeps_alpha: bool, refusal: str = "") -> None:
    """`refusal` says why the reference must not be written."""
    mismatch = comparison.against(path, is_requested() and not refusal)
    if mismatch and refusal:
        raise AssertionError(f"{mismatch.message}; {refusal}")
    if mismatch and not mismatch.is_replaceable:
        raise AssertionError(mismatch.message)
    if mismatch and not is_requested():
        evidence = " and ".join(map(str, _save_evidence(mismatch, path)))
        raise AssertionError(mismatch.with_advice(f"See {evidence}", f"set {VARIABLE}=1"))
    if mismatch:
        comparison.write_reference(mismatch.form, path, keeps_alpha)
        written = mismatch.form._replace(has_alpha=mismatch.form.has_alpha or keeps_alpha)
        _announce(path, written.is_one_color)
    if os.access(path.parent, os.W_OK):
        for kind in "actual", "diff":  # of an earlier failure
            _evidence_path(path, kind).unlink(missing_ok=True)


def _announce(path: Path, is_one_color: bool) -> None:
    remark = f", which {claims.ONE_COLOR}" if is_one_color else ""
    print_once(f"wrote the reference {path}{remark}")
    if is_one_color and claims.running:  # pytest hides what a passing test prints
        claims.running.one_colored.append(str(path.absolute()))


def _save_evidence(mismatch: Mismatch, reference: Path) -> list[Path]:
    # Imported here, because a run that passes needs none of Pillow's drawing.
    from accumgl._testing.comparing import difference

    actual = _writable(_evidence_path(reference, "actual"))
    save_picture(mismatch.actual, actual, alpha=mismatch.form.has_alpha)
    if not mismatch.differences:
        return [actual]
    sheet = _writable(_evidence_path(reference, "diff"))
    difference.side_by_side(mismatch).save(sheet, compress_level=1)  # it is large, and not kept
    return [actual, sheet]


def _evidence_path(reference: Path, kind: str) -> Path:
    return reference.with_name(f"{reference.stem}.{kind}.png")


def _writable(path: Path) -> Path:
    try:
        return check_output(path)
    except OSError:  # a missing or read-only folder
        return Path(tempfile.mkdtemp(prefix="accumgl-"), path.name)
