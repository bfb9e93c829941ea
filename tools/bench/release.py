"""The last release, installed apart, for the parts that compare with it."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[2]
NAME = "0.5.0"
COMMIT = "c4f339c254b6f16a4306589f83f395e69a97744f"


@cache
def environments(folder: Path) -> tuple[dict[str, str], dict[str, str]]:
    """That in which Python imports the release, and that in which it imports this tree."""
    site = folder / "release"
    pip = sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    source = f"git+{ROOT.as_uri()}@{COMMIT}"
    subprocess.run([*pip, "--no-deps", "--target", site, source], check=True)
    return os.environ | {"PYTHONPATH": str(site)}, os.environ | {"PYTHONPATH": str(ROOT)}
