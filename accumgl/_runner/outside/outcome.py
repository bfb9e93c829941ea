"""How a supervised run ends: when the runner stops the program, and what the exit code is.

docs/programs-in-ci.md repeats the table, and a test walks through it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

# The runner stops a program after so many idle periods (--idle) in which it has drawn nothing.
PERIODS_BETWEEN_FRAMES = 1
PERIODS_FOR_SLOW_WORK = 10
"""For the first frame, for each that --expect or --record still needs, and for shutting down."""
PERIODS_WITHOUT_A_FRAME = 60
"""This counts even while the program goes on clearing."""
PERIODS_OF_ANIMATION = 2
"""Without --frames, a program that animates for ever is stopped this long after its first frame."""


class Stop(Enum):
    """Why the runner stopped a program."""

    ENOUGH = "it had presented all of --frames"
    ANIMATES = "it went on animating, and there is no --frames"
    IDLE = "it had stopped drawing"
    STILL = "it was waiting for input, with nothing due"
    STALLED = "it kept drawing, but presented nothing"
    VULKAN = "it draws with Vulkan"


@dataclass(frozen=True)
class Result:
    """What is known when the program has ended."""

    status: int = 0
    """As subprocess gives it: negative for a signal, and 0 if the runner stopped the program."""
    raised: bool = False
    interrupted: bool = False
    """The runner got Ctrl-C, or another signal that asks it to end."""
    stop: Stop | None = None
    has_presented: bool = False
    has_empty_frames: bool = False
    frames: int = 0
    wanted: int | None = None
    needs_frames: bool = True
    compares: bool = False
    starts_late: bool = False
    is_mid_picture: bool = False

    @property
    def is_short(self) -> bool:
        return self.frames < (self.wanted or 0) and self.stop is not Stop.STILL


class Files(Enum):
    NONE = "nothing"
    SAVED = "the screenshot and video"
    COMPARED = "the same, and the comparison decides"


class Rule(NamedTuple):
    when: str
    applies: Callable[[Result], object]
    exit_code: Callable[[Result], int]
    files: Files
    message: str = ""


_NO_FRAME = (
    "no frame was seen: no swap of an OpenGL window, and no flush of its front buffer. If the "
    "program did show one, --verbose tells where accumgl looked"
)
_SHORT = "the program presented only {frames} of {wanted} frames"

# The first rule that applies decides. A negative code means that the runner dies of that signal.
RULES = (
    Rule("a signal kills the program", lambda r: r.status < 0, lambda r: r.status, Files.NONE),
    Rule(
        "an exception escapes after Ctrl-C",
        lambda r: r.raised and r.interrupted,
        lambda r: 130,
        Files.NONE,
    ),
    Rule("an exception escapes", lambda r: r.raised, lambda r: r.status or 1, Files.NONE),
    Rule("no option needs frames", lambda r: not r.needs_frames, lambda r: r.status, Files.NONE),
    Rule(
        "its window never has any pixels",
        lambda r: r.has_empty_frames and not r.frames,
        lambda r: r.status or 1,
        Files.NONE,
        "the program presented frames, but its window had a size of 0 in all of them: if it is "
        "slow to open, raise --idle",
    ),
    Rule(
        "it keeps drawing but presents no frame",
        lambda r: r.stop is Stop.STALLED,
        lambda r: 1,
        Files.SAVED,
        f"the program kept drawing but presented no frame for {PERIODS_WITHOUT_A_FRAME} idle "
        "periods, after {frames} frames: make it swap, or raise --idle",
    ),
    Rule(
        "it draws with Vulkan",
        lambda r: r.stop is Stop.VULKAN,
        lambda r: 1,
        Files.NONE,
        "the program draws with Vulkan, and accumgl sees only OpenGL: choose the program's OpenGL "
        "renderer, or raise --idle if it is only slow to start that",
    ),
    Rule(
        "it stops drawing before `--start`",
        lambda r: r.has_presented and not r.frames and r.starts_late,
        lambda r: r.status or 1,
        Files.NONE,
        "the program stopped drawing before the time of --start: lower that, or raise --idle",
    ),
    Rule(
        "it presents no frame",
        lambda r: not r.frames,
        lambda r: r.status or 1,
        Files.NONE,
        _NO_FRAME,
    ),
    Rule("it exits with an error", lambda r: r.status, lambda r: r.status, Files.SAVED),
    Rule(
        "it is stopped between two passes of a picture, with `--expect`",
        lambda r: r.is_mid_picture and r.compares,
        lambda r: 1,
        Files.NONE,
        "we stopped the program before it had finished its picture with glAccum(GL_RETURN), so "
        "nothing was compared or written: raise --idle",
    ),
    Rule(
        "it presents fewer than `--frames`, with `--expect`",
        lambda r: r.is_short and r.compares,
        lambda r: 1,
        Files.SAVED,
        _SHORT + ", so nothing was compared",
    ),
    Rule(
        "a signal cuts the run short, with `--expect`",
        lambda r: r.interrupted and r.compares and not r.wanted,
        lambda r: 1,
        Files.SAVED,
        "the run was interrupted after {frames} frames, so nothing was compared",
    ),
    Rule(
        "it presents fewer than `--frames`", lambda r: r.is_short, lambda r: 0, Files.SAVED, _SHORT
    ),
    Rule("anything else", lambda r: True, lambda r: 0, Files.COMPARED),
)


def rule_for(run: Result) -> Rule:
    return next(rule for rule in RULES if rule.applies(run))
