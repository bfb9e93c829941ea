"""Times accumgl beside the driver's own glAccum, and prints the results as Markdown.

Contenders take turns frame by frame, so that they share the machine's noise. Each runs in its own
process, because Mesa's glAccum is only correct with a setting that rules out OpenGL 3.3.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from drive import REFERENCE_ENVIRONMENT

from accumgl._runner.display import xvfb

TOOLS = Path(__file__).parent
SIZES = {"256": (256, 256), "1080p": (1920, 1080), "4K": (3840, 2160)}
CASES = "16 samples", "256 samples", "trail"
SCISSORED = "16 samples", "16 samples, not redrawn", "trail"
ALONE = "LOAD", "ACCUM", "ADD", "MULT", "RETURN", "clear"
OURS = "headless", "guest", "guest RGB", "headless unbatched", "guest unbatched"
PROGRAMS = (
    "antialias.py",
    "teapots.py",
    "motion_blur.py",
    "trails.py",
    "sobel.py",
    "swarm.py",
    "swarm.py shapes",
)


def environment(kind: str) -> dict[str, str]:
    return {**os.environ, **(REFERENCE_ENVIRONMENT if kind == "driver" else {})}


@contextmanager
def worker(kind: str, size: tuple[int, int]) -> Iterator[Any]:
    command = [sys.executable, str(TOOLS / "bench_worker.py"), kind, *map(str, size)]
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, text=True, env=environment(kind)
    ) as process:

        def ask(*request: str) -> Any:
            assert process.stdin and process.stdout
            print(json.dumps(request), file=process.stdin, flush=True)
            if answer := process.stdout.readline():
                return json.loads(answer)
            raise SystemExit(f"the {kind} worker has failed")

        yield ask


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def timing(ours: float, theirs: float | None) -> str:
    return f"{ours * 1e3:.1f}" + (f" ({theirs / ours:.2f}×)" if theirs else "")


def frames(name: str, cases: Iterable[str], has_accum: bool) -> None:
    kinds = ["driver"] * has_accum + [*OURS, "floor"]
    table(f"{name}: ms a frame (ratio)", "case", *kinds)
    with ExitStack() as stack:
        workers = {kind: stack.enter_context(worker(kind, SIZES[name])) for kind in kinds}
        results = {}
        for case in cases:
            rounds = 3 if case == "256 samples" and name != "256" else 11
            times = [[ask("frame", case) for ask in workers.values()] for _ in range(rounds + 2)]
            medians = dict(zip(kinds, np.median(times[2:], axis=0), strict=True))
            results[case] = medians
            pictures = np.array([workers[kind]("picture") for kind in kinds[:-1]])
            # The driver's 16 bits drift by up to three steps over 256 samples.
            if np.ptp(pictures, axis=0).max() > (3 if case == "256 samples" else 1):
                raise SystemExit(f"the pictures of {case!r} differ")
            row(
                case,
                *(timing(medians[k], medians.get("driver") if k in OURS else None) for k in kinds),
            )
        for case in SCISSORED if name == "1080p" else ():
            small, full = results[f"{case}, 1% scissor"], results[case]
            row(
                f"{case}: 1% scissor over full",
                *(f"{small[k] / full[k]:.1%}" if k != "floor" else "" for k in kinds),
            )
        row("peak memory, MiB", *(ask("peak_memory") // 2**20 or "" for ask in workers.values()))


def programs(folder: Path) -> None:
    def frame_times(mode: str, program: str) -> list[float]:
        script, *args = program.split()
        command = [
            sys.executable,
            TOOLS / "drive.py",
            mode,
            "24",
            folder / mode,
            TOOLS / "programs" / script,
            *args,
        ]
        output = subprocess.check_output(
            list(map(str, command)), text=True, env=environment(mode), timeout=600
        )
        return [float(word) for word in output.split("seconds:")[1].split()[3:]]

    table("Whole programs at 480×360: ms a frame (ratio)", "program", "driver", "--core")
    for program in PROGRAMS:
        runs = [[frame_times(mode, program) for mode in ("driver", "core")] for _ in range(5)]
        theirs, ours = np.median(runs, axis=(0, 2))
        first, second = (
            np.load(folder / f"{mode}.npy")[..., :3].astype(int) for mode in ("driver", "core")
        )
        if (abs(first - second).max(axis=2) <= 2).mean() < 0.995:
            raise SystemExit(f"the pictures of {program!r} differ")
        row(program, timing(theirs, None), timing(ours, theirs))


def overheads(folder: Path) -> None:
    def start_up() -> float:
        demo = "demo", "dof", "--size", "320x180", "--samples", "1", "-o", str(folder / "a.png")
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "accumgl", *demo], check=True, capture_output=True)
        return time.perf_counter() - start

    table("Overheads", "what", "time")
    for kind in "headless", "guest":
        with worker(kind, (16, 16)) as ask:
            row(f"a batched glAccum at 16×16, {kind}", f"{ask('call_time') * 1e6:.0f} µs")
    seconds = median(start_up() for _ in range(7))
    row("`accumgl demo dof -o` at 320×180, one sample, whole process", f"{seconds:.2f} s")


def main() -> None:
    parts = [*SIZES, "programs", "overheads"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)}; all by default")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"there is no part called {unknown.pop()!r}")
    with ExitStack() as stack:
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            os.environ["DISPLAY"] = stack.enter_context(xvfb("3840x2160"))
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        with worker("driver", (16, 16)) as driver, worker("headless", (16, 16)) as headless:
            renderer, has_accum = driver("describe")
            print(
                f"Window: {renderer}\nHeadless: {headless('describe')[0]}\nCores: {os.cpu_count()}"
            )
        if not has_accum:
            print("The driver offers no accumulation bits, so there is nothing to compare with.")
        for part in chosen:
            if part in SIZES:
                more = SCISSORED[1], *(f"{case}, 1% scissor" for case in SCISSORED), *ALONE
                frames(part, CASES + more * (part == "1080p"), has_accum)
            elif part == "overheads":
                overheads(folder)
            elif has_accum:
                programs(folder)


if __name__ == "__main__":
    main()
