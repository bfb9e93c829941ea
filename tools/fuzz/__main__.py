"""Runs random old programs through the facade and through Mesa's compatibility profile.

    make fuzz ARGS="[COUNT [FIRST_SEED]]"

It compares pictures, values and errors, shrinks each program that differs, and exits with 1 unless
all that is left has a known reason.
"""

import multiprocessing
import os
import re
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from typing import Any

import numpy as np

from accumgl._runner.outside.display import xvfb
from fuzz import player
from fuzz.programs import SIZE, Writer
from fuzz.reasons import REASONS

STEPS = 3  # how far a pixel may be off
SHARE = 0.004  # of the pixels, which may be further off
CRASH = "Mesa crashes"
OURS = True
MESA = False
sides: dict[bool, ProcessPoolExecutor] = {}


def side(ours: bool) -> ProcessPoolExecutor:
    if ours not in sides:
        spawn = multiprocessing.get_context("spawn")
        sides[ours] = ProcessPoolExecutor(1, spawn, player.start, (ours,))
    return sides[ours]


def same(ours: Any, mesas: Any) -> bool:
    if any(value is None or isinstance(value, str | bytes) for value in (ours, mesas)):
        return type(ours) is type(mesas) and ours == mesas
    ours = np.asarray(ours, float)
    mesas = np.asarray(mesas, float)
    return ours.shape == mesas.shape and np.allclose(ours, mesas, rtol=2e-3, atol=2e-3)


def difference(program: list[str]) -> str:
    """What differs, or "" if nothing does. A crash of the facade ends the run."""
    playing = [side(which).submit(player.play, program) for which in (OURS, MESA)]
    our_results, ours = playing[0].result()
    try:
        their_results, mesas = playing[1].result()
    except BrokenProcessPool:
        sides.pop(MESA).shutdown()
        return CRASH
    if ours is None:
        refused = len(our_results) - 1
        return difference(program[:refused] + program[refused + 1 :])
    for line, first, second in zip(program, our_results, their_results, strict=True):
        if not same(first, second) and not (same(second, "refused") and "PIXEL_MAP" in line):
            return f"{line.partition('(')[0]} gives {first}, and in Mesa {second}".replace("\n", "")
    distance = abs(ours - mesas).max(axis=2)
    wrong = (distance > STEPS).sum()
    return f"pixels: {wrong} differ, by up to {distance.max()}" if wrong > SHARE * SIZE**2 else ""


def shrink(program: list[str]) -> list[str]:
    """Drop runs of statements, each half as long as the last, for as long as something differs."""
    length = len(program) // 2
    while length:
        before = program
        for end in range(len(program), 0, -length):
            shorter = program[: max(end - length, 0)] + program[end:]
            program = shorter if difference(shorter) not in ("", CRASH) else program
        length = length // 2 or int(program is not before)
    for index in range(len(program)):  # and then single calls, apart from those that make a shape
        for kind in dict.fromkeys(re.findall(r"(?:^|; )(\w+\()", program[index])):
            if not re.match(r"gl(Begin|End|Vertex|\w+Pointer)", kind):
                rest = "; ".join(c for c in program[index].split("; ") if not c.startswith(kind))
                shorter = [*program[:index], rest or "pass", *program[index + 1 :]]
                program = (
                    shorter
                    if shorter != program and difference(shorter) not in ("", CRASH)
                    else program
                )
    return program


def explain(program: list[str], text: str) -> str:
    for why, patterns, (pattern, replacement) in REASONS:
        without_cause = [re.sub(pattern, replacement, line) for line in program]
        if all(re.search(mark, text, re.S) for mark in patterns) and not difference(without_cause):
            return why
    sides.pop(MESA).shutdown()
    return "UNEXPLAINED" if difference(program) else "Mesa: agrees when it runs in a new process"


def main(count: int = 400, first: int = 0) -> int:
    outcomes: Counter[str] = Counter()
    with ExitStack() as stack:
        if not os.environ.get("DISPLAY"):
            os.environ["DISPLAY"] = stack.enter_context(xvfb())
        for ours in OURS, MESA:
            stack.callback(lambda which: side(which).shutdown(), ours)
        for seed in range(first, first + count):
            if (found := difference(program := Writer(seed).program())) in ("", CRASH):
                outcomes[found or "the same"] += 1
                continue
            text = "\n".join([*(program := shrink(program)), "# " + difference(program)])
            outcomes[reason := explain(program, text)] += 1
            if reason == "UNEXPLAINED" or os.environ.get("VERBOSE"):
                print(f"# seed {seed}: {reason}\n{text}\n", flush=True)
        for outcome, number in outcomes.most_common():
            print(f"{number:5} {outcome}", flush=True)
    return int("UNEXPLAINED" in outcomes)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
