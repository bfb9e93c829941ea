"""Tells a finished picture from a single pass of one."""

from accumgl._accumulation.rules import Accumulation
from accumgl._host.context import Context, current_unchecked
from accumgl._runner.protocol.messages import Stage


class _Progress:
    """A context's accumulation calls, as they stood at its last frame."""

    def __init__(self, context: Context) -> None:
        self._accumulation = context.part(Accumulation)
        self._clears = 0
        self._samples = 0
        self._returns = 0

    def next_frame(self, *, is_flush: bool) -> Stage:
        now = self._accumulation
        has_begun = (now.clear_count, now.sample_count) != (self._clears, self._samples)
        has_returned = now.return_count != self._returns
        self._clears = now.clear_count
        self._samples = now.sample_count
        self._returns = now.return_count
        if now.sample_count and not now.return_count:
            return Stage.UNFINISHED
        # Only a program that draws to the front buffer shows the passes of its later pictures.
        if not is_flush or not has_begun or has_returned:
            return Stage.FINISHED
        return Stage.UNFINISHED if now.sample_count else Stage.CLEARED


def of_frame(*, is_flush: bool) -> Stage:
    """Call this once for each frame of the current context."""
    context = current_unchecked()
    if not context or Accumulation not in context.parts:
        return Stage.FINISHED
    return context.part(_Progress).next_frame(is_flush=is_flush)
