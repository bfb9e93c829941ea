"""Times accumgl beside the driver's own glAccum, and prints the results as Markdown.

The configurations take turns frame by frame, so that they share the machine's noise. Each runs in
its own process, because Mesa's glAccum is correct only with a setting that rules out OpenGL 3.3.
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
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
from drive import REFERENCE_ENVIRONMENT

import accumgl
from accumgl._runner.outside.display import xvfb
from bench import comparing, host, pictures, ports, recording
from bench.table import row, table, timing, undisturbed_rounds

TOOLS = Path(__file__).parent.parent
RUN = sys.executable, "-m", "accumgl", "run"
SIZES = {"256": (256, 256), "640": (640, 480), "1080p": (1920, 1080), "4K": (3840, 2160)}
CASES = "16 samples", "256 samples", "trail"
MORE = "16 samples, 1% scissor", "LOAD", "ACCUM", "ADD", "MULT", "RETURN", "clear"
# Each configuration, and the baseline with the same kind of window that it is compared with.
BASELINES = {
    "driver": "",
    **dict.fromkeys(("headless", "window", "compiled", "window unbatched"), "driver"),
    "driver RGB": "",
    "window RGB": "driver RGB",
    "floor": "",
}
C_VARIANTS = {
    "driver in C": "",
    "accumgl.h": "-DHEADER",
    "with accumgl_create": "-DHEADER -DFIXED_SIZE",
    "driver in C, RGB": "-DNO_ALPHA",
    "accumgl.h, RGB": "-DHEADER -DNO_ALPHA",
}
C_BASELINES = {
    "accumgl.h": "driver in C",
    "with accumgl_create": "driver in C",
    "accumgl.h, RGB": "driver in C, RGB",
}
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
    return {**os.environ, **(REFERENCE_ENVIRONMENT if "driver" in kind else {})}


@cache
def build_c_worker(folder: Path, defines: str = "") -> Path:
    program = folder / f"worker{defines}"
    flags = "-O2", "-Wall", "-Wextra", "-Werror", *defines.split(), "-I", accumgl.get_include()
    source = TOOLS / "bench/worker.c"
    subprocess.run(["cc", *flags, source, "-o", program, "-lglfw", "-lGL"], check=True)
    return program


@contextmanager
def worker(kind: str, size: tuple[int, int], folder: Path) -> Iterator[Any]:
    command: list[Any] = [sys.executable, TOOLS / "bench/worker.py", kind]
    if kind == "compiled":
        command = [*RUN, build_c_worker(folder)]
    elif kind in C_VARIANTS:
        command = [build_c_worker(folder, C_VARIANTS[kind])]
    command += map(str, size)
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


def _in_turn(asks: Iterable[Any], case: str) -> list[float]:
    times = []
    for ask in asks:
        # Untimed. Otherwise the worker after the single-threaded driver would find one core asleep.
        ask("frame", "trail")
        times.append(ask("frame", case))
    return times


def frames(name: str, cases: Iterable[str], kinds: list[str], folder: Path) -> None:
    table(f"{name}: ms a frame (ratio)", "case", *kinds)
    with ExitStack() as stack:
        workers = {kind: stack.enter_context(worker(kind, SIZES[name], folder)) for kind in kinds}
        for case in cases:
            rounds = 3 if case == "256 samples" else 15
            asks = {kind: workers[kind] for kind in kinds if kind != "compiled" or case in CASES}
            times = undisturbed_rounds(rounds, partial(_in_turn, asks.values(), case))
            pictures = np.array([ask("picture") for kind, ask in asks.items() if kind != "floor"])
            # The driver's 16 bits drift by up to three steps over 256 samples.
            if np.ptp(pictures, axis=0).max() > (3 if case == "256 samples" else 1):
                raise SystemExit(f"the pictures of {case!r} differ")
            compare(case, kinds, dict(zip(asks, np.transpose(times), strict=True)))
        row("peak memory, MiB", *(ask("peak_memory") // 2**20 or "" for ask in workers.values()))


def compare(case: str, kinds: list[str], times: dict[str, Any]) -> None:
    baselines = BASELINES | C_BASELINES
    row(
        case,
        *(timing(times[k], times.get(baselines.get(k, ""))) if k in times else "" for k in kinds),
    )


def header(folder: Path, has_accum: bool) -> None:
    kinds = [kind for kind in C_VARIANTS if has_accum or "driver" not in kind]
    table("accumgl.h at 1080p: ms a frame (ratio)", "case", *kinds)
    with ExitStack() as stack:
        asks = [stack.enter_context(worker(kind, SIZES["1080p"], folder)) for kind in kinds]
        for case in "16 samples", "trail":
            times = np.transpose(undisturbed_rounds(15, partial(_in_turn, asks, case)))
            if np.ptp([ask("picture") for ask in asks], axis=0).max() > 1:
                raise SystemExit(f"the pictures of {case!r} differ")
            compare(case, kinds, dict(zip(kinds, times, strict=True)))
        row("peak memory, MiB", *(ask("peak_memory") // 2**20 for ask in asks))


def first_frames(kinds: list[str], folder: Path) -> None:
    def first(kind: str, case: str) -> Any:
        with worker(kind, SIZES["1080p"], folder) as ask:
            return ask("first_frame", case)

    table("A program's first accumulated frame at 1080p: ms (ratio)", "case", *kinds)
    for case in "16 samples", "trail":
        times = [[first(kind, case) for kind in kinds] for _ in range(6)]
        compare(case, kinds, dict(zip(kinds, np.transpose(times[1:]), strict=True)))


def programs(folder: Path) -> None:
    table("Whole programs at 480×360: ms a frame (ratio)", "program", "driver", "--core")
    for program in PROGRAMS:
        sides = [("driver", environment("driver"), program), ("core", environment("core"), program)]
        theirs, ours = ports.side_by_side(folder, sides, at_once=False)
        row(program, timing(theirs), timing(ours, theirs))


def overheads(folder: Path, kinds: list[str]) -> None:
    def seconds(*command: Any) -> float:
        start = time.perf_counter()
        subprocess.run(command, input=b"first_frame", check=True, capture_output=True)
        return time.perf_counter() - start

    table("Overheads", "what", "time")
    for kind in "headless", "window":
        with worker(kind, (16, 16), folder) as ask:
            row(f"a batched glAccum at 16×16, {kind}, µs", timing(ask("call_times"), unit=1e-6))
    demo = *RUN[:3], "demo", "dof", "--size", "320x180", "--samples", "1", "-o", folder / "a.png"
    times = [seconds(*demo) for _ in range(7)]
    row("`accumgl demo dof -o` at 320×180, one sample, whole process, s", timing(times, unit=1))
    if "compiled" in kinds:
        program = build_c_worker(folder), "64", "64"
        times = [seconds(*RUN, *program) - seconds(*program) for _ in range(9)]
        row("what `accumgl run` adds to a compiled program of one frame, s", timing(times, unit=1))


def main() -> None:
    parts = [
        *SIZES,
        "first",
        "programs",
        "ports",
        "overheads",
        "render",
        "moving",
        "video",
    ]
    if sys.platform == "linux":
        parts += ["header", "host", "recording", "comparing"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)}; all by default")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"there is no part called {unknown.pop()!r}")
    with ExitStack() as stack:
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            os.environ["DISPLAY"] = stack.enter_context(xvfb("3840x2160"))
            os.environ.pop("WAYLAND_DISPLAY", None)  # or glfw would pass that server by
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        with worker("driver", (16, 16), folder) as ask:
            renderer, has_accum = ask("describe")
        print(f"{renderer}; {os.cpu_count()} cores")
        if not has_accum:
            print("The driver offers no accumulation bits, so there is nothing to compare with.")
        kinds = [kind for kind in BASELINES if has_accum or not kind.startswith("driver")]
        if sys.platform != "linux":
            kinds.remove("compiled")
        for part in (part for part in chosen if has_accum or part not in ("programs", "ports")):
            match part:
                case "first":
                    first_frames(
                        [k for k in kinds if k not in ("floor", "window unbatched")], folder
                    )
                case "header":
                    header(folder, has_accum)
                case "recording":
                    recording.measure(folder)
                case "host":
                    host.measure(folder)
                case "comparing":
                    comparing.measure(folder)
                case "programs":
                    programs(folder)
                case "ports":
                    ports.measure(folder)
                case "moving":
                    pictures.moving(folder)
                case "overheads":
                    overheads(folder, kinds)
                case "video":
                    from bench import videos  # only this part needs PyAV

                    videos.measure(folder)
                case "render":
                    pictures.render()
                case _:
                    cases = CASES + MORE if part == "1080p" else ("16 samples", "trail")
                    frames(part, cases, kinds, folder)


if __name__ == "__main__":
    main()
