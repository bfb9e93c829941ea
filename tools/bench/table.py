"""The benchmark's statistics, and its output as Markdown."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def timing(ours: Sequence[float], theirs: Sequence[float] | None = None, unit: float = 1e-3) -> str:
    """The median, half of the range between the quartiles, and the ratio to their median."""
    low, middle, high = np.percentile(ours, (25, 50, 75))
    text = f"{middle / unit:.{2 if middle / unit < 2 else 1}f} ±{(high - low) / 2 / middle:.0%}"
    return text if theirs is None else f"{text} ({np.median(theirs) / middle:.2f}×)"


def _stolen() -> int:
    """The ticks that a virtual machine's host has taken from it, where Linux says so."""
    stat = Path("/proc/stat")
    return int(stat.read_text().split()[8]) if stat.exists() else 0


def undisturbed_rounds(count: int, measure: Callable[[], Any]) -> list[Any]:
    """After one to warm up, the `count` least disturbed of up to four times as many."""
    measure()
    rounds: list[tuple[float, Any]] = []
    while len(rounds) < 4 * count and sum(share < 3 for share, _ in rounds) < count:
        before = _stolen()
        start = time.perf_counter()
        result = measure()
        rounds.append(((_stolen() - before) / (time.perf_counter() - start), result))
    return [result for _, result in sorted(rounds, key=lambda pair: pair[0])[:count]]
