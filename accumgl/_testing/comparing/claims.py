"""Which test may write a reference: the first that comes to it, unless it is expected to fail.

Every pytest run imports this, so it needs only the standard library.
"""

import hashlib
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

_LONGEST_WRITE = 60  # seconds


class Claimant(NamedTuple):
    name: str
    is_expected_to_fail: Callable[[], bool]
    folder: Path
    """It has a file for each claim, and all workers of a run share it."""
    one_colored: list[str]
    """The references of a single colour that it has written."""

    @contextmanager
    def claim(self, reference: Path) -> Iterator[str]:
        """Gives the name of the first test to come. Others wait until that has left the block."""
        self.folder.mkdir(exist_ok=True)
        claim = self.folder / hashlib.sha256(os.fsencode(reference.resolve())).hexdigest()
        try:
            file = claim.open("xb")
        except FileExistsError:
            file = None
        if not file:
            yield _wait_for_name(claim)
            return
        with file:
            try:
                yield self.name
            finally:
                file.write(self.name.encode(errors="backslashreplace"))


running: Claimant | None = None
"""The test that pytest runs now."""


def _wait_for_name(claim: Path) -> str:
    deadline = time.monotonic() + _LONGEST_WRITE
    while not claim.stat().st_size and time.monotonic() < deadline:
        time.sleep(0.02)
    return claim.read_text(encoding="utf-8") or "a test that has crashed"


def refusal(first: str) -> str:
    return f"{first} has come to the same file with another picture: give each a name of its own"


ONE_COLOR = "has a single colour, as when a scene fails to draw"
XFAIL_REFUSAL = "the test is marked xfail, so its picture is never written"
