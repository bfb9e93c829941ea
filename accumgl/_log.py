"""The log behind `accumgl run --verbose`: what was decided, in the runner and in the program."""

import logging
import sys

log = logging.getLogger("accumgl")
log.propagate = False  # a program that logs everything has not asked for our lines


def show(process: str) -> None:
    """Print the log from now on. `process` says which one speaks."""
    if not log.handlers:
        handler = logging.StreamHandler(sys.__stderr__)
        handler.setFormatter(logging.Formatter(f"accumgl [{process} %(process)d] %(message)s"))
        log.addHandler(handler)
    log.setLevel(logging.INFO)
