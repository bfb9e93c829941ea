"""The benchmark's output, as Markdown."""

from collections.abc import Sequence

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
