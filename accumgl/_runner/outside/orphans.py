"""The processes that a program leaves behind when it ends. Only Linux lets us follow them."""

import contextlib
import ctypes
import glob
import os
import sys
from collections.abc import Callable
from pathlib import Path

_PR_SET_CHILD_SUBREAPER = 36


def _children(process: int | str = "self") -> set[int]:
    found: set[int] = set()
    for file in glob.glob(f"/proc/{process}/task/*/children"):
        with contextlib.suppress(OSError):  # that thread has just ended
            found.update(map(int, Path(file).read_text().split()))
    return found


def descendants(process: int) -> set[int]:
    children = _children(process)
    return children.union(*map(descendants, children))


class Orphans(contextlib.ExitStack):
    """While this is open, they become our children. `own` gives those that we start ourselves."""

    def __init__(self, own: Callable[[], set[int]]) -> None:
        super().__init__()
        self.statuses: dict[int, int] = {}
        """Of those that have ended, by their process ids."""
        self._own = own
        self._earlier = _children()
        if sys.platform == "linux":
            prctl = ctypes.CDLL(None).prctl
            prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
            self.callback(prctl, _PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)

    def running(self) -> set[int]:
        found = _children() - self._earlier - self._own()
        for pid in list(found):
            try:
                ended, status = os.waitpid(pid, os.WNOHANG)
            except ChildProcessError:  # a signal handler has just collected it
                return self.running()
            if ended:
                self.statuses[pid] = os.waitstatus_to_exitcode(status)
                return self.running()  # its own children may have come to us meanwhile
        return found

    def send_signal(self, number: int) -> bool:
        """Returns whether any got it. A daemon with a session of its own is meant to stay."""
        targets = [pid for pid in self.running() if os.getsid(pid) == os.getsid(0)]
        for pid in targets:
            os.kill(pid, number)
        return bool(targets)
