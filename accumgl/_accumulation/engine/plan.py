"""Folding operations into passes. Pure Python: no GL call is made here."""

from collections.abc import Callable
from dataclasses import dataclass, field

from accumgl._host.box import Box

Color = tuple[float, ...]
ZERO: Color = (0.0, 0.0, 0.0, 0.0)

# Factors are folded in float64 and applied in float32, where larger products would overflow
# and their inverses vanish.
_MAX_GROWTH = 1e18


@dataclass
class Run:
    """Operations under one box, as `A = keep * A + bias + sum(weights[i] * snapshot[i])`."""

    box: Box
    keep: float = 1.0
    bias: Color = ZERO
    weights: list[float] = field(default_factory=list)
    growth: float = field(default=1.0, compare=False)
    """How far the folded factors may have moved from 1, in either direction."""
    shown: bool = False
    """Whether a RETURN has already drawn these snapshots."""

    @property
    def is_collecting(self) -> bool:
        """Whether it has snapshots of a picture that RETURN has not shown yet."""
        return bool(self.weights) and not self.shown

    @property
    def must_be_applied(self) -> bool:
        """Whether it must be written into A before a RETURN. `Planner.result` says why."""
        return bool(self.weights and (self.keep or self.shown))


class Planner:
    """Holds the pending run, and hands it to `apply` when it can wait no longer."""

    def __init__(self, apply: Callable[[Run], None]) -> None:
        self._apply = apply
        self._run: Run | None = None

    def flush(self) -> None:
        run = self._run
        self._run = None
        if run is not None:
            self._apply(run)

    def run_for(self, box: Box) -> Run:
        """The run that an operation on `box` joins."""
        if self._run is None or self._run.box != box:
            self.flush()
            self._run = Run(box)
        return self._run

    def fill(self, box: Box, color: Color) -> None:
        if self._run is not None and not box.covers(self._run.box):
            self.flush()
        self._run = Run(box, keep=0.0, bias=color)

    def add(self, box: Box, value: float) -> None:
        run = self.run_for(box)
        run.bias = tuple(component + value for component in run.bias)

    def mult(self, box: Box, value: float) -> None:
        if not value:  # as a weight of 0, it would turn an infinite snapshot into NaN
            self.fill(box, ZERO)
            return
        growth = max(abs(value), 1 / abs(value))
        if self.run_for(box).growth * growth > _MAX_GROWTH:
            self.flush()
        run = self.run_for(box)
        run.growth *= growth
        run.keep *= value
        run.bias = tuple(component * value for component in run.bias)
        run.weights = [weight * value for weight in run.weights]

    def due(self, box: Box) -> Run | None:
        """The pending run, if it has exactly this box and RETURN would have to apply it first."""
        run = self._run
        return run if run and run.box == box and run.must_be_applied else None

    def drop(self) -> None:
        """Forget the pending run, because the caller has applied it itself."""
        self._run = None

    def result(self, box: Box) -> Run:
        """A run whose value in `box` is the buffer's, and that reads A or snapshots, not both.

        RETURN evaluates it straight into the target and it stays pending, so in the usual frame
        (clear, accumulate, RETURN) A is never written. Snapshots are shown only once that way:
        a picture that is refined would otherwise read them again for every RETURN.
        """
        run = self._run
        if run is not None and run.box.covers(box) and not run.must_be_applied:
            run.shown = bool(run.weights)
            return run
        self.flush()
        return Run(box)
