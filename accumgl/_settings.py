"""Process-wide settings, for the calls that have no argument to carry them."""

from dataclasses import dataclass
from numbers import Integral

MAX_BATCH = 16
MAX_SAMPLES = 1 << 21  # a list of this many Sample objects takes about a gigabyte


@dataclass
class _Settings:
    strict: bool = False
    batch: int = MAX_BATCH
    budget: int = 256 * 2**20
    budget_is_users: bool = False
    """The default budget gives way where `render` would otherwise have to use tiles."""


settings = _Settings()


def configure(
    *, strict: bool | None = None, batch: int | None = None, budget: int | None = None
) -> None:
    """Change the settings that are given and keep the others.

    `strict` makes `accumgl.gl` raise `GLError` at a faulty call instead of recording it.
    `batch` (snapshots a pass) and `budget` (bytes of snapshots) are the defaults of
    accumulation buffers made from now on, those behind glAccum included.
    """
    settings.batch, settings.budget = batching(batch, budget)
    settings.budget_is_users |= budget is not None
    if strict is not None:
        settings.strict = strict


def batching(batch: int | None, budget: int | None) -> tuple[int, int]:
    """Check a batch size and a budget, with None standing for the default."""
    batch = settings.batch if batch is None else batch
    budget = settings.budget if budget is None else budget
    if not isinstance(batch, Integral) or not 1 <= batch <= MAX_BATCH:
        raise ValueError(f"batch must be a whole number from 1 to {MAX_BATCH}, not {batch!r}")
    if not isinstance(budget, Integral) or budget < 0:
        raise ValueError(f"budget must be a whole number of bytes, 0 or more, not {budget!r}")
    return int(batch), int(budget)
