"""The line that says what a recording holds."""

from collections import Counter

from accumgl._host.box import Size
from accumgl._runner.protocol.messages import Capture


class RecordingSummary:
    """`pace` is the value of --pace, or None if the frames follow no schedule."""

    def __init__(self, wanted_samples: int, pace: str | None) -> None:
        self._pace = pace
        self._wanted = wanted_samples
        self._samples: Counter[int] = Counter()
        self._first: Capture | None = None
        self._has_changed = False
        self._first_counted: int | None = None  # the first picture that is at the program's pace

    def add(self, picture: Capture) -> None:
        if picture.has_display_pace and self._first_counted is None:
            self._first_counted = self._samples.total()
        self._samples[picture.samples] += 1
        self._first = self._first or picture
        if not self._has_changed:
            self._has_changed = picture.pixels != self._first.pixels

    @property
    def has_remarks(self) -> bool:
        return bool(self._samples and self._about_pace())

    def line(self, pictures: int, size: Size, is_video: bool) -> str:
        fewest = min(self._samples)
        most = max(self._samples)
        samples = _counted(most, "sample") if fewest == most else f"{fewest} to {most} samples"
        parts = [
            f"recorded {_counted(pictures, 'picture')} of {size[0]}x{size[1]} with {samples} each"
        ]
        if fewest < self._wanted:
            parts[0] += f", not {self._wanted}"
        parts.append(self._about_pace())
        if self._pace == "auto" and self._first_counted is None:
            parts.append("The pace was `samples`: if the speed looks wrong, pass --pace display")
        elif self._pace == "auto":
            parts.append("That is --pace display; pass it too if the start has the wrong speed")
        if is_video and pictures > 1 and not self._has_changed:
            parts.append("Every picture is the same: if the program opens on a menu, try --start")
        return ". ".join(filter(None, parts))

    def _about_pace(self) -> str:
        is_short = min(self._samples) < self._wanted
        if self._pace == "display":
            return "For more blur at this pace, lengthen --shutter" if is_short else ""
        if self._first_counted is not None:
            since = f" from picture {self._first_counted + 1} on" if self._first_counted else ""
            advice = (
                ". For more blur, lengthen --shutter or make it move by the time that has passed"
            )
            return (
                "The program moves a fixed step in each frame, so it keeps the pace that it has "
                f"on a 60 Hz display{since}{advice if is_short else ''}"
            )
        if is_short:
            return (
                "The program draws on a timer of its own, or limits its frame rate: for more "
                "samples, make it draw as often as it can, and move by the time that has passed"
            )
        return ""


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "s")
