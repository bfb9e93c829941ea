"""Puts small faults into a copy of the engine, one at a time, and counts those that tests catch.

    python tools/mutate.py [--count N] [--seed TEXT] [--only TEXT] [--jobs N] [--self-test]

With --self-test, `accumgl check` is the only judge, of the mutants that change a pixel.

mutmut cannot change GLSL and forks, which OpenGL does not survive; cosmic-ray cannot delete a
statement. So the mutants are made here. A survivor needs a new test, or a reason in
`equivalent_mutants.txt` why it changes nothing.
"""

import argparse
import ast
import copy
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NamedTuple

from accumgl._runner.outside.display import xvfb

ROOT = Path(__file__).parent.parent
ENGINE = "accumgl/_accumulation/engine/*.py", "shaders/accumulate.*"
SOURCES = *ENGINE, "accumgl/_accumulation/*.py"
# The tests for each source file. Any others could only catch more, but would take much longer.
_LIST_TESTS = (
    "porting/hooks/test_lists.py",
    "porting/hooks/test_install.py",
    "runner/preload/test_routes.py::test_the_rules_of_accumulation",
)
_ENGINE_TESTS = (
    *("accumulation/test_sequences.py", "accumulation/engine", "accumulation/test_calls.py"),
    *("accumulation/test_host_contexts.py", "effects/test_window_code.py"),
    "accumulation/test_remembered.py",
)
TESTS = {
    "driver_lists.py": _LIST_TESTS,
    "calls.py": _LIST_TESTS,
    "drawables.py": ("accumulation/test_drawables.py", "accumulation/test_host_contexts.py"),
    "sizing.py": (*_ENGINE_TESTS, "accumulation/test_drawables.py"),
    "rules.py": (
        *_ENGINE_TESTS,
        *("accumulation/test_drawables.py", "porting/hooks/test_install.py"),
        "runner/test_half_pictures.py",
    ),
}
# A mutant that the self-test misses changes a pixel if one of these fails.
_PIXEL_TESTS = (
    *(name for name in _ENGINE_TESTS if name != "accumulation/engine"),
    *("accumulation/engine/test_buffer.py", "effects/test_render.py"),
    "surfaces/test_drivers.py::test_each_box_is_multiplied_by_its_own_factor",
    "accumulation/engine/test_memory.py::test_contents_are_carried_the_right_way_up",
    "accumulation/engine/test_memory.py::test_a_new_buffer_is_zero_whatever_its_memory_held",
)
GOAL = 0.9
SELF_TEST_GOAL = 0.8
TIMEOUT_SECONDS = 300
CAUGHT = "caught"
SURVIVED = "SURVIVED"
NO_PIXEL = "no pixel"

_OPERATORS: dict[type, type] = {
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Add, ast.Div: ast.Mult},
    **{ast.FloorDiv: ast.Mult, ast.BitAnd: ast.BitOr, ast.And: ast.Or, ast.Or: ast.And},
    **{ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE},
    **{ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is},
}
_GLSL = {
    r" \+ ": " - ",
    r" \* ": " + ",
    r" / ": " * ",
    r" \+= ": " = ",
    r"\.x\b": ".y",
    " < ": " <= ",
}


class Mutant(NamedTuple):
    file: str
    change: str
    """It has no line number, so that other edits to the file leave the sample as it is."""
    source: str

    @property
    def name(self) -> str:
        return f"{Path(self.file).name}: {self.change}"


def _replacements(node: Any) -> Iterator[ast.AST]:
    other = copy.deepcopy(node)
    if isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in _OPERATORS:
        other.op = _OPERATORS[type(node.op)]()
        yield other
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in _OPERATORS:
        other.ops[0] = _OPERATORS[type(node.ops[0])]()
        yield other
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not | ast.USub):
        yield node.operand
    elif isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        if node.value + 1 != node.value:  # a very large float would stay as it is
            yield ast.Constant(node.value + 1)
    elif isinstance(node, ast.Raise | ast.AugAssign) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    ):
        yield ast.Pass()


def _python_mutants(file: str, source: str) -> Iterator[Mutant]:
    lines = source.encode().splitlines(keepends=True)  # ast counts columns in bytes
    node: Any
    for node in ast.walk(ast.parse(source)):
        for new in _replacements(node):
            text = ast.unparse(new) if isinstance(new, ast.stmt) else f"({ast.unparse(new)})"
            before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
            after = lines[node.end_lineno - 1][node.end_col_offset :]
            changed = (before + text.encode() + after + b"".join(lines[node.end_lineno :])).decode()
            old, now = (t.splitlines()[node.lineno - 1].strip() for t in (source, changed))
            yield Mutant(file, f"{old}  ->  {now}", changed)


def _glsl_mutants(file: str, source: str) -> Iterator[Mutant]:
    code = re.sub(r"//.*", lambda comment: "/" * len(comment[0]), source)
    for pattern, new in _GLSL.items():
        for match in re.finditer(pattern, code):
            changed = source[: match.start()] + new + source[match.end() :]
            line = source.count("\n", 0, match.start())
            old, now = (text.splitlines()[line].strip() for text in (source, changed))
            yield Mutant(file, f"{old}  ->  {now}", changed)


def sample(sources: Iterable[str], count: int, seed: str) -> list[Mutant]:
    mutants: list[Mutant] = []
    for path in sorted(path for pattern in sources for path in ROOT.glob(pattern)):
        make = _python_mutants if path.suffix == ".py" else _glsl_mutants
        mutants += make(str(path.relative_to(ROOT)), path.read_text())
    return sorted(mutants, key=lambda m: hashlib.sha256((seed + m.name).encode()).digest())[:count]


def _succeeds(folder: Path, *arguments: str) -> bool:
    env = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(
        [sys.executable, "-m", *arguments],
        cwd=folder,
        env=env,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as process:
        try:
            return process.wait(TIMEOUT_SECONDS) == 0
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return False


def _tests_pass(folder: Path, names: Iterable[str], *options: str) -> bool:
    paths = (f"tests/{name}" for name in names)
    return _succeeds(folder, "pytest", "-x", "-p", "no:cacheprovider", *options, *paths)


def _judge_by_tests(folder: Path, mutant: Mutant) -> str:
    names = TESTS.get(Path(mutant.file).name, _ENGINE_TESTS)
    return SURVIVED if _tests_pass(folder, names) else CAUGHT


def _judge_by_self_test(folder: Path, mutant: Mutant) -> str:
    if not _succeeds(folder, "accumgl", "check"):
        return CAUGHT
    without_leaks = "-k", "not free"
    return NO_PIXEL if _tests_pass(folder, _PIXEL_TESTS, *without_leaks) else SURVIVED


def _replace(path: Path, source: str) -> None:
    path.write_text(source)
    # Python would not notice a change that keeps the size and comes within the same second.
    shutil.rmtree(path.with_name("__pycache__"), ignore_errors=True)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Count the small faults that the tests catch.")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", help="by default the commit, so that no sample can be learned")
    parser.add_argument("--only", default="", help="run only the mutants whose name matches this")
    parser.add_argument("--jobs", type=int, default=2, help="how many mutants to try at a time")
    parser.add_argument("--self-test", action="store_true", help="let `accumgl check` judge")
    options = parser.parse_args()
    if options.seed is None:
        command = "git", "rev-parse", "--short", "HEAD"
        options.seed = subprocess.check_output(command, cwd=ROOT, text=True).strip()
    return options


@contextmanager
def _checkout() -> Iterator[Path]:
    """A copy of the project, which may be changed."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "copy")
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "out"))
        for package in "shaders", "demos":  # where an installed accumgl has them
            (folder / "accumgl" / package).symlink_to(folder / package)
        yield folder


def _verdicts(mutants: list[Mutant], options: argparse.Namespace) -> dict[str, list[str]]:
    """The names of the mutants, by verdict."""
    judge = _judge_by_self_test if options.self_test else _judge_by_tests
    needed = _PIXEL_TESTS if options.self_test else set(_ENGINE_TESTS).union(*TESTS.values())
    verdicts: dict[str, list[str]] = {CAUGHT: [], SURVIVED: [], NO_PIXEL: []}
    free: SimpleQueue[Path] = SimpleQueue()

    def try_out(mutant: Mutant) -> None:
        folder = free.get()
        original = (folder / mutant.file).read_text()
        _replace(folder / mutant.file, mutant.source)
        verdict = judge(folder, mutant)
        _replace(folder / mutant.file, original)
        free.put(folder)
        verdicts[verdict].append(mutant.name)
        print(f"{verdict:8} {mutant.name}", flush=True)

    with ExitStack() as stack:
        folders = [stack.enter_context(_checkout()) for _ in range(options.jobs)]
        if not (_succeeds(folders[0], "accumgl", "check") and _tests_pass(folders[0], needed)):
            sys.exit("the tests fail without any mutant: run `make test`")
        for folder in folders:
            free.put(folder)
        with ThreadPoolExecutor(options.jobs) as workers:
            list(workers.map(try_out, mutants))
    return verdicts


def main() -> int:
    options = _options()
    print("seed", options.seed, flush=True)
    mutants = sample(ENGINE if options.self_test else SOURCES, options.count, options.seed)
    with xvfb() as os.environ["DISPLAY"]:
        verdicts = _verdicts([m for m in mutants if re.search(options.only, m.name)], options)
    caught = len(verdicts[CAUGHT])
    total = caught + len(verdicts[SURVIVED])
    if options.self_test:
        print(f"{caught} of {total} that change a pixel caught")
        return int(caught < SELF_TEST_GOAL * total)
    explained = Path(__file__).with_name("equivalent_mutants.txt").read_text().splitlines()
    unexplained = set(verdicts[SURVIVED]) - set(explained)
    print(f"{caught} of {total} caught; {len(unexplained)} survivors have no reason")
    return int(bool(unexplained) or caught < GOAL * total)


if __name__ == "__main__":
    sys.exit(main())
