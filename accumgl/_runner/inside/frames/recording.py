"""A recording with a schedule: when the program draws, and what becomes of each frame.

A program that follows the clock draws a frame at the time of each sample. Any other keeps its own
pace, and each of its frames counts for as long as it shows. `probe.py` tells them apart, unless
the user has said which it is.
"""

from enum import Enum, auto

from accumgl._log import log
from accumgl._runner.inside.clock.timers import Clock
from accumgl._runner.inside.frames import capture
from accumgl._runner.inside.frames.averaging import Averager
from accumgl._runner.inside.frames.probe import Probe, Stage, Verdict
from accumgl._runner.protocol.messages import Capture
from accumgl._runner.protocol.schedule import MICROSECOND, REFRESH, Schedule

# A program that has waited between frames paces itself, until so many come with no wait.
_FRAMES_UNTIL_FREE_RUNNING = 4
# A game may follow the clock in its menu and count frames afterwards, so it is probed again.
_PICTURES_BETWEEN_PROBES = 60
# A frame that comes at the very time of a sample must not miss it by rounding.
_SLACK = 100 * MICROSECOND


class Pace(Enum):
    """When the program draws. A probe that is running overrides this for a few frames."""

    SAMPLES = auto()
    """At each sample's time. It is probed again now and then."""
    ALWAYS_SAMPLES = auto()
    """The same, but never probed: the user has said so, or each probe would cost samples."""
    OWN_TIMER = auto()
    """After a wait of its own. It is probed again when a frame comes with no wait."""
    DISPLAY = auto()
    """As on a 60 Hz display. That gives any program the right speed, so it is never left."""


_CHOSEN_PACES = {"auto": Pace.SAMPLES, "samples": Pace.ALWAYS_SAMPLES, "display": Pace.DISPLAY}
_PACES_FOUND = {
    Verdict.FOLLOWS_CLOCK: Pace.SAMPLES,
    Verdict.FOLLOWS_WITH_NOISE: Pace.ALWAYS_SAMPLES,
    Verdict.HAS_OWN_PACE: Pace.OWN_TIMER,
    Verdict.COUNTS_FRAMES: Pace.DISPLAY,
}


class Recording:
    """`start` is the time on the program's clock from which frames are used."""

    def __init__(
        self, schedule: Schedule, clock: Clock, start: int, captures: bool, pace: str
    ) -> None:
        self._schedule = schedule
        self._clock = clock
        self._start = start
        self._captures = captures
        self._averager = Averager(schedule, captures)
        self._origin: int | None = None  # the time on the clock at which the video starts
        self._shown = -REFRESH  # when a display would have shown the last frame
        self._frames_without_wait = _FRAMES_UNTIL_FREE_RUNNING
        self._pace = _CHOSEN_PACES[pace]
        if self._pace is Pace.DISPLAY:  # the first frame waits for a refresh, as the others do
            self._shown = 0
        self._probe: Probe | None = None
        self._probe_times = _ProbeTimes()
        self._withheld: list[Capture] = []  # until the probe has shown that they are right
        self._delivered = 0
        self._spare: Capture | None = None

    def add_frame(self, select: capture.Selector) -> list[Capture]:
        """Take the frame that is being presented, and return the pictures that are complete."""
        now = self._clock.now()
        self._shown = max(now, self._shown + REFRESH) if self._is_on_display else now
        if self._origin is None:
            if now < self._start - _SLACK:
                return []
            self._origin = self._shown if self._pace is Pace.DISPLAY else now
            if self._captures and self._pace is Pace.SAMPLES:
                self._probe = Probe()
            elif self._captures:
                self._spare = capture.read(select)
        if self._pace is Pace.DISPLAY:
            return self._deliver(self._averager.add(select, self._shown - self._origin - _SLACK))
        self._withheld += self._averager.add(select, now - self._origin)
        if not self._probe and self._needs_probe():
            self._probe = Probe()
        if self._probe:
            self._add_to_probe(self._probe, capture.read(select), self._shown)
        if self._probe:
            return []
        pictures = self._withheld
        self._withheld = []
        return self._deliver(pictures)

    def _needs_probe(self) -> bool:
        if self._pace is Pace.OWN_TIMER:
            return self._frames_without_wait > 0
        has_pictures = self._captures and bool(self._withheld)
        return (
            self._pace is Pace.SAMPLES and has_pictures and self._probe_times.is_due(self._withheld)
        )

    def take_spare(self) -> Capture | None:
        """A frame to use if the program stops drawing before its first picture is complete."""
        spare = self._spare
        self._spare = None
        return spare

    def end_frame(self) -> None:
        """Move the clock to where the program is to draw its next frame."""
        has_waited = self._clock.has_waited()
        self._frames_without_wait = 0 if has_waited else self._frames_without_wait + 1
        self._clock.skips_limiters = not self._is_on_display
        self._clock.end_frame(self._next_time())

    @property
    def _is_on_display(self) -> bool:
        """Whether the program has its own pace: its limiters work, and a swap waits for vsync."""
        is_probed = self._probe is not None and self._probe.stage is Stage.PACED
        return self._origin is None or self._pace is Pace.DISPLAY or is_probed

    def _next_time(self) -> int:
        now = self._clock.now()
        if self._origin is None or self._pace is Pace.DISPLAY:
            return self._shown
        if self._probe and self._probe.stage is Stage.PACED:
            # Without a timer, this is where a display's vsync would let the program go on.
            return now + self._probe.large_step if self._probe.timer_period else self._shown
        if self._probe and self._probe.stage is Stage.HELD:
            return now
        if self._frames_without_wait < _FRAMES_UNTIL_FREE_RUNNING:
            return now  # a jump over the closed shutter would swallow some of its timer's ticks
        sample = self._origin + self._averager.next_time
        # Some programs show each moment one frame late. A frame that no sample uses keeps them
        # from carrying the last picture's moment into the next.
        step = self._schedule.step
        if self._schedule.samples > 1 and sample - now > step + MICROSECOND:
            return sample - step
        return sample

    def _deliver(self, pictures: list[Capture]) -> list[Capture]:
        self._delivered += len(pictures)
        is_display = self._pace is Pace.DISPLAY
        return [picture._replace(has_display_pace=is_display) for picture in pictures]

    def _add_to_probe(self, probe: Probe, frame: Capture, now: int) -> None:
        if not self._delivered:
            self._spare = frame
        verdict = probe.add(frame, now)
        if not verdict:
            return
        log.info("pace, at picture %d: %s", self._delivered, verdict.value)
        self._probe = None
        self._pace = _PACES_FOUND[verdict]
        if verdict is Verdict.COUNTS_FRAMES:
            self._use_at_own_pace(probe, now)
        elif self._first_picture_must_restart(verdict, probe, now):
            self._restart_picture()
            self._origin = now
            self._withheld = self._averager.add(frame, 0)

    def _first_picture_must_restart(self, verdict: Verdict, probe: Probe, now: int) -> bool:
        if self._delivered or probe.timer_period:
            return False
        if verdict is Verdict.FOLLOWS_WITH_NOISE:  # the large steps have left too few samples
            return True
        # The first frame of a program that shows each moment late is from before the start.
        return self._start > 0 and self._schedule.samples > 1 and now == self._origin

    def _restart_picture(self) -> None:
        self._withheld = []
        self._averager.restart_at(self._delivered)

    def _use_at_own_pace(self, probe: Probe, now: int) -> None:
        """The probe's frames are the program's next ones, whatever the clock said."""
        self._restart_picture()
        period = REFRESH if probe.timer_period else max(probe.last_step, REFRESH)
        first = self._averager.next_time
        times = range(first, first + period * len(probe.frames), period)
        for frame, time in zip(probe.frames, times, strict=True):
            self._withheld += self._averager.add(frame, time - _SLACK)
        self._shown = now
        self._origin = now - times[-1]


class _ProbeTimes:
    """When to probe again: when a still picture starts to move, and now and then after that."""

    def __init__(self) -> None:
        self._last: Capture | None = None
        self._was_still = False
        self._pictures = 0  # since the last probe
        self._least_pictures = 1

    def is_due(self, pictures: list[Capture]) -> bool:
        previous = self._last
        self._last = pictures[-1]
        self._pictures += len(pictures)
        if previous is None:
            return False
        if previous.pixels == self._last.pixels:
            self._was_still = True
            return False
        has_started = self._was_still and self._pictures >= self._least_pictures
        if not has_started and self._pictures < _PICTURES_BETWEEN_PROBES:
            return False
        self._was_still = False
        self._pictures = 0
        self._least_pictures *= 2  # a slow scene stands still between any two changes
        return True
