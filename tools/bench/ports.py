"""The benchmark's part on old programs that make many small calls."""

import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
from drive import REFERENCE_ENVIRONMENT

from bench import release
from bench.table import row, table, timing

TOOLS = Path(__file__).parent.parent
_WARMING_UP = 4  # frames
Side = tuple[str, dict[str, str], str]
"""A mode of drive.py, its environment, and a program with its arguments."""


def side_by_side(folder: Path, sides: list[Side], *, at_once: bool) -> Any:
    """For each side, the times of its frames.

    Programs that run at once take turns frame by frame, and so share the machine's noise. GLUT
    programs cannot, because they stop drawing when another window covers theirs.
    """
    files = [folder / f"last{number}.npy" for number in range(len(sides))]
    if at_once:
        times = _in_turns(sides, files, 44)
    else:
        runs = list(zip(sides, files, strict=True))
        rounds = [[_in_turns([side], [file], 16)[0] for side, file in runs] for _ in range(4)]
        times = np.hstack(rounds)
    pictures = [np.load(file)[..., :3].astype(int) for file in files]
    if (np.ptp(pictures, axis=0).max(axis=2) <= 2).mean() < 0.995:
        raise SystemExit(f"the pictures of {sides[0][2]!r} differ")
    return times


def _in_turns(sides: list[Side], files: list[Path], frames: int) -> Any:
    with ExitStack() as stack:
        processes = [
            stack.enter_context(_start(*side, frames, file))
            for side, file in zip(sides, files, strict=True)
        ]
        times = [[_next_frame(each, frame > 0) for each in processes] for frame in range(frames)]
    return np.transpose(times[_WARMING_UP:])


def _start(mode: str, environment: dict[str, str], program: str, frames: int, file: Path) -> Any:
    script, *arguments = program.split()
    drive: list[Any] = [sys.executable, TOOLS / "drive.py", mode, str(frames), file]
    command = [*drive, TOOLS / "programs" / script, *arguments]
    environment = environment | {"DRIVE_IN_TURNS": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True)


def _next_frame(process: Any, is_waiting: bool) -> float:
    if is_waiting:
        print(file=process.stdin, flush=True)
    for line in process.stdout:
        if line.startswith("seconds:"):
            return float(line.split()[1])
    raise SystemExit("a program of the benchmark has failed")


def measure(folder: Path) -> None:
    reference = os.environ | REFERENCE_ENVIRONMENT
    old, new = release.environments(folder)
    columns = "driver", release.NAME, "now", f"ratio to {release.NAME}", "ratio to the driver"
    table("Eight samples of many small things at 480×360: ms a frame", "scene", "through", *columns)
    for scene in "quads", "spheres", "quads list", "spheres list":
        program = f"crowd.py {scene}"
        sides = [("driver", reference, program)]
        sides += [("driver", each, f"{program} ported") for each in (old, new)]
        sides += [("core", each, program) for each in (old, new)]
        driver, *others = side_by_side(folder, sides, at_once=True)
        for way, (theirs, ours) in ("`accumgl.gl`", others[:2]), ("`--core`", others[2:]):
            # Of neighbouring frames, because the machine's speed may change during a run.
            ratios = (f"{np.median(other / ours):.2f}×" for other in (theirs, driver))
            row(scene, way, timing(driver), timing(theirs), timing(ours), *ratios)
