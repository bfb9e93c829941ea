"""What `accumgl run` was asked to do."""

from dataclasses import dataclass


@dataclass
class Options:
    core: bool
    repeatable: bool
    frames: int | None
    idle: float
    screenshot: str | None
    record: str | None
    expect: str | None
    tolerance: int
    outliers: float

    @property
    def captures(self) -> bool:
        return bool(self.screenshot or self.expect or self.record)

    @property
    def stops(self) -> bool:
        """Whether the run ends by itself, whatever the program does."""
        return self.captures or bool(self.frames)
