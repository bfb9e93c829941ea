"""A progress bar, shown only on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(title: str, total: int | None) -> Iterator[Callable[[], object]]:
    """Yields a function to call after each of `total` steps. With no total, it shows a count."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda: None
        return
    from tqdm import tqdm  # slow to import, and of no use in a pipe

    layout = "{l_bar}{bar}| {elapsed}<{remaining}" if total else "{desc}: {n} | {elapsed}"
    with tqdm(total=total, desc=title, bar_format=layout, leave=False) as bar:
        yield bar.update
