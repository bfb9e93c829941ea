"""The benchmark's part on `accumgl run --samples`: glxgears, beside the last release."""

import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from bench import release
from bench.table import row, table, timing, undisturbed_rounds

SAMPLES = 16
FEW_PICTURES = 2
MANY_PICTURES = 32


def _seconds_a_sample(folder: Path, environment: dict[str, str]) -> float:
    """The difference between a long run and a short one, so that starting does not count."""

    def seconds(pictures: int) -> float:
        options = f"--fps 30 --samples {SAMPLES} --frames {pictures} --screenshot gears.png"
        gears = "glxgears", "-geometry", "1280x720"
        command = [sys.executable, "-m", "accumgl", "run", *options.split(), *gears]
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        return time.perf_counter() - start

    more_samples = SAMPLES * (MANY_PICTURES - FEW_PICTURES)
    return (seconds(MANY_PICTURES) - seconds(FEW_PICTURES)) / more_samples


def _in_turn(folder: Path) -> list[float]:
    return [_seconds_a_sample(folder, each) for each in release.environments(folder)]


def measure(folder: Path) -> None:
    if not shutil.which("glxgears"):
        raise SystemExit("this part needs glxgears: `apt-get install mesa-utils`")
    rounds = undisturbed_rounds(5, partial(_in_turn, folder))
    theirs, ours = np.transpose(rounds)
    table("A recorded sample of glxgears at 720p: ms (ratio)", release.NAME, "now")
    row(timing(theirs), timing(ours, theirs))
