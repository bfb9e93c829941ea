"""What a picture costs the host, beside the last release.

With GALLIUM_NOOP, Mesa draws nothing, so what is left is what a very fast GPU would wait for.
"""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from bench import release
from bench.table import row, table, timing

KINDS = "`accumgl.gl`", "`install()`", "`AccumBuffer`", "`accumgl.h`", "by hand in moderngl"
CASES = {"16 samples": "frame 16", "trail": "frame"}
ROUNDS = 60
FRAMES = 25  # in a round


def measure(folder: Path) -> None:
    sides = release.environments(folder)
    columns = (f"{case}{side}" for case in CASES for side in (f" in {release.NAME}", ""))
    table("The host's cost, with a driver that takes no time: µs a frame (ratio)", "way", *columns)
    for kind in KINDS:
        with ExitStack() as stack:
            asks = [_start(stack, kind, env, folder) for env in sides]
            cells: list[str] = []
            for request in CASES.values():
                rounds = [[ask(request) for ask in asks] for _ in range(ROUNDS)]
                before, now = np.transpose(rounds[1:]).tolist()
                cells += timing(before, unit=1e-6), timing(now, before, unit=1e-6)
            row(kind, *cells)


def _start(
    stack: ExitStack, kind: str, env: dict[str, str], folder: Path
) -> Callable[[str], float]:
    """Returns a function that gives the median time of some frames."""
    here = Path(__file__).parent
    command: list[str | Path] = [sys.executable, here / "host_worker.py", kind]
    if kind == "`accumgl.h`":
        include = Path(env["PYTHONPATH"], "accumgl/include")
        program = folder / f"host{len(os.listdir(folder))}"
        flags = "-O2", "-DHEADER", "-DBACK_TO_BACK", f"-I{include}", "-lglfw", "-lGL"
        subprocess.run(["cc", here / "worker.c", "-o", program, *flags], check=True)
        command = [program, "640", "480"]
    pipe = subprocess.PIPE
    process = stack.enter_context(
        subprocess.Popen(
            command, stdin=pipe, stdout=pipe, text=True, env=env | {"GALLIUM_NOOP": "1"}
        )
    )

    def ask(request: str) -> float:
        assert process.stdin and process.stdout
        print(*[request] * FRAMES, sep="\n", file=process.stdin, flush=True)
        return float(np.median([float(process.stdout.readline()) for _ in range(FRAMES)]))

    return ask
