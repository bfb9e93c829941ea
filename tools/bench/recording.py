"""The benchmark's part on `accumgl run --samples`: glxgears, beside release 0.3.0."""

import os
import shutil
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from bench.table import row, table, timing, undisturbed_rounds

ROOT = Path(__file__).parents[2]
RELEASE = "89e7a869dab1875ba96d7166c78feec82b19fc9f"  # 0.3.0
SAMPLES = 16
FEW_PICTURES = 2
MANY_PICTURES = 32


def _install_release(folder: Path) -> None:
    source = f"git+{ROOT.as_uri()}@{RELEASE}"
    pip = sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    subprocess.run([*pip, "--no-deps", "--target", folder, source], check=True)


def _seconds_a_sample(folder: Path, site: Path) -> float:
    """The difference between a long run and a short one, so that starting does not count."""

    def seconds(pictures: int) -> float:
        options = f"--fps 30 --samples {SAMPLES} --frames {pictures} --screenshot gears.png"
        gears = "glxgears", "-geometry", "1280x720"
        command = [sys.executable, "-m", "accumgl", "run", *options.split(), *gears]
        environment = os.environ | {"PYTHONPATH": str(site)}
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        return time.perf_counter() - start

    more_samples = SAMPLES * (MANY_PICTURES - FEW_PICTURES)
    return (seconds(MANY_PICTURES) - seconds(FEW_PICTURES)) / more_samples


def _in_turn(folder: Path, *sites: Path) -> list[float]:
    return [_seconds_a_sample(folder, site) for site in sites]


def measure(folder: Path) -> None:
    if not shutil.which("glxgears"):
        raise SystemExit("this part needs glxgears: `apt-get install mesa-utils`")
    _install_release(folder / "release")
    rounds = undisturbed_rounds(5, partial(_in_turn, folder, folder / "release", ROOT))
    release, ours = np.transpose(rounds)
    table("A recorded sample of glxgears at 720p: ms (ratio)", "0.3.0", "now")
    row(timing(release), timing(ours, release))
