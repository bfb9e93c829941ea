"""The one logger. Advice is a warning, and what `accumgl run --verbose` adds is information."""

import logging
import sys


class _AdviceToStandardError(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if sys.stderr:  # looked up each time, because a program may replace it
            print("accumgl:", record.getMessage(), file=sys.stderr, flush=True)


log = logging.getLogger("accumgl")
if not log.handlers:  # or else the program has said where our lines go
    log.addHandler(_AdviceToStandardError(logging.WARNING))
log.propagate = False  # the root logger's handlers would repeat each line
if log.level == logging.NOTSET:  # the root logger's level is meant for the program's own lines
    log.setLevel(logging.WARNING)


def show(process: str) -> None:
    """Print the information too from now on. `process` says which one speaks."""
    if not log.isEnabledFor(logging.INFO):
        handler = logging.StreamHandler(sys.__stderr__)
        handler.setFormatter(logging.Formatter(f"accumgl [{process} %(process)d] %(message)s"))
        handler.addFilter(lambda record: record.levelno < logging.WARNING)
        log.addHandler(handler)
        log.setLevel(logging.INFO)
