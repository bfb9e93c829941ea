"""What `accumgl run` was asked to do."""

from dataclasses import dataclass

from accumgl._runner.schedule import DEFAULT_FPS, Schedule

_CLOSEST_SAMPLES = 1e-6  # seconds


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
    fps: float | None
    samples: int | None
    shutter: float | None

    def __post_init__(self) -> None:
        self.schedule: Schedule | None = None
        """When the program's frames are due, if --fps, --samples or --shutter is given."""
        if self.fps or self.samples or self.shutter:
            fps, samples = self.fps or DEFAULT_FPS, self.samples or 1
            shutter = self.shutter or 0.5 / fps
            if shutter * fps > 1 + 1e-9:
                raise ValueError(
                    f"--shutter {shutter:g} is longer than a picture, which lasts 1/{fps:g} s: "
                    "shorten it, or lower --fps"
                )
            if shutter / samples < _CLOSEST_SAMPLES:
                raise ValueError(
                    f"--shutter {shutter:g} with --samples {samples} puts frames less than a "
                    "microsecond apart: use a longer shutter or fewer samples"
                )
            self.repeatable, self.schedule = True, Schedule(fps, samples, shutter)

    @property
    def captures(self) -> bool:
        return bool(self.screenshot or self.expect or self.record)

    @property
    def stops(self) -> bool:
        """Whether the run ends by itself, whatever the program does."""
        return self.captures or bool(self.frames)
