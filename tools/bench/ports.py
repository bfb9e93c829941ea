"""The benchmark's part on old programs that make many small calls."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from drive import REFERENCE_ENVIRONMENT

from bench import release
from bench.table import row, table, timing

TOOLS = Path(__file__).parent.parent
Side = tuple[str, dict[str, str], str]
"""A mode of drive.py, its environment, and a program with its arguments."""


def side_by_side(folder: Path, sides: list[Side], frames: int = 24) -> Any:
    """For each side, the median time of a frame in each of five runs."""

    def run(mode: str, environment: dict[str, str], program: str) -> tuple[float, Any]:
        script, *arguments = program.split()
        picture = folder / "last.npy"
        drive = sys.executable, TOOLS / "drive.py", mode, str(frames), picture
        command: list[Any] = [*drive, TOOLS / "programs" / script, *arguments]
        output = subprocess.check_output(command, text=True, env=environment, timeout=600)
        seconds = [float(word) for word in output.split("seconds:")[1].split()[3:]]
        return float(np.median(seconds)), np.load(picture)[..., :3].astype(int)

    times = []
    for _ in range(5):
        seconds, pictures = zip(*(run(*side) for side in sides), strict=True)
        if (np.ptp(pictures, axis=0).max(axis=2) <= 2).mean() < 0.995:
            raise SystemExit(f"the pictures of {sides[0][2]!r} differ")
        times.append(seconds)
    return np.transpose(times)


def measure(folder: Path) -> None:
    reference = os.environ | REFERENCE_ENVIRONMENT
    old, new = release.environments(folder)
    columns = "driver", release.NAME, f"now (ratio to {release.NAME})", "ratio to the driver"
    table("Eight samples of many small things at 480×360: ms a frame", "scene", "through", *columns)
    for scene in "quads", "spheres", "quads list", "spheres list":
        program = f"crowd.py {scene}"
        sides = [("driver", reference, program)]
        sides += [("driver", each, f"{program} ported") for each in (old, new)]
        sides += [("core", each, program) for each in (old, new)]
        driver, *others = side_by_side(folder, sides, frames=12)
        for way, (theirs, ours) in ("`accumgl.gl`", others[:2]), ("`--core`", others[2:]):
            ratio = f"{np.median(driver) / np.median(ours):.2f}×"
            row(scene, way, timing(driver), timing(theirs), timing(ours, theirs), ratio)
