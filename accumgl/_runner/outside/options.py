"""The options of `accumgl run`. Each is defined here alone, and the parser is built from them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from accumgl._runner.outside import values
from accumgl._runner.protocol.schedule import DEFAULT_FPS, Schedule

_CLOSEST_SAMPLES = 1e-6  # seconds
_CHECKING = "checking the last frame"
_BLUR = "motion blur (each of these implies --repeatable)"


class Spelling(NamedTuple):
    about: str
    value: str
    """What the help calls its value. A switch has none."""
    read: Callable[[str], Any] | None
    group: str | None
    release: int
    """The first is 1. An abbreviation means the oldest option that it fits."""


def _switch(about: str, *, release: int) -> Any:
    return field(default=False, metadata={"spelling": Spelling(about, "", None, None, release)})


def _option(
    value: str,
    read: Callable[[str], Any],
    about: str,
    *,
    release: int,
    default: Any = None,
    group: str | None = None,
) -> Any:
    return field(
        default=default, metadata={"spelling": Spelling(about, value, read, group, release)}
    )


@dataclass
class Options:
    core: bool = _switch("run a Python program's old OpenGL on a core profile", release=1)
    repeatable: bool = _switch("fix the clocks, so that every run is the same", release=2)
    headless: bool = _switch("use our own Xvfb and the software renderer", release=4)
    verbose: bool = _switch("log what accumgl decides, as for a bug report", release=4)
    frames: int | None = _option(
        "N", values.count, "stop after N frames, or N blurred pictures", release=1
    )
    idle: float = _option(
        "SECONDS",
        values.seconds,
        "stop when the program has drawn nothing for this long (default 3)",
        release=2,
        default=3.0,
    )
    screenshot: str | None = _option("FILE", values.file, "save the last frame", release=1)
    record: str | None = _option(
        "FILE", values.file, "write a video: .mp4, .gif, .webp or frame%%04d.png", release=2
    )
    expect: str | None = _option(
        "FILE", values.file, "fail unless it looks like this picture", release=2, group=_CHECKING
    )
    tolerance: int = _option(
        "STEPS",
        values.steps,
        "how far a colour may be off, out of 255 (default 2)",
        release=2,
        default=2,
        group=_CHECKING,
    )
    outliers: float = _option(
        "SHARE",
        values.share,
        "the share of pixels that may be further off, such as 0.5%% (default 0)",
        release=2,
        default=0.0,
        group=_CHECKING,
    )
    ignore: Sequence[tuple[int, ...]] | None = _option(
        "X,Y,WIDTH,HEIGHT",
        values.region,
        "leave out this region, counted from the top left; may be given several times",
        release=5,
        group=_CHECKING,
    )
    fps: float | None = _option(
        "N",
        values.within(0.01, 1000),
        "pictures for each second of the program's time (default 60)",
        release=3,
        group=_BLUR,
    )
    samples: int | None = _option(
        "N",
        values.samples,
        "how many of the program's frames are averaged into one picture (default 1)",
        release=3,
        group=_BLUR,
    )
    shutter: float | None = _option(
        "SECONDS",
        values.within(1e-6, 100),
        "the time that those frames span, such as 1/60 (default: half a picture's)",
        release=3,
        group=_BLUR,
    )
    start: float | None = _option(
        "SECONDS",
        values.within(0, 86400),
        "run the program this far on its clock before the first picture",
        release=4,
        group=_BLUR,
    )
    pace: str = _option(
        "WHICH",
        values.pace,
        "display: run it as on a 60 Hz display, which always gives the right speed; samples: have "
        "it draw at each sample's time; auto: measure which it needs (default)",
        release=5,
        default="auto",
        group=_BLUR,
    )

    def __post_init__(self) -> None:
        self.schedule = self._schedule()
        """When the program's frames are due, if --fps, --samples, --shutter or --pace is given."""
        if self.schedule or self.start is not None:
            self.repeatable = True
        if self.ignore and not self.expect:
            raise ValueError("--ignore is for a comparison: add --expect FILE")

    def _schedule(self) -> Schedule | None:
        if not (self.fps or self.samples or self.shutter or self.pace != "auto"):
            return None
        fps = self.fps or DEFAULT_FPS
        samples = self.samples or 1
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
        return Schedule(fps, samples, shutter)

    @property
    def captures(self) -> bool:
        return bool(self.screenshot or self.expect or self.record)

    @property
    def stops(self) -> bool:
        """Whether the run ends by itself, whatever the program does."""
        return self.captures or bool(self.frames)

    @property
    def is_supervised(self) -> bool:
        return self.stops or self.repeatable or self.headless
