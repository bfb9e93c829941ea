"""Puts small faults into a copy of the engine, one at a time, and counts those that tests catch.

    python tools/mutate.py [--count N] [--seed TEXT] [--only TEXT]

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
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parent.parent
SOURCES = "accumgl/_engine/*.py", "accumgl/_accumulation/*.py", "shaders/accumulate.*"
# The tests for each source file. Any others could only catch more, but would take much longer.
_LIST_TESTS = "hooks", "preload/test_routes.py::test_the_rules_of_accumulation"
_ENGINE_TESTS = (
    *("engine", "accumulation/test_calls.py", "accumulation/test_sequences.py"),
    *("accumulation/test_host_contexts.py", "rendering/test_window_code.py"),
)
TESTS = {
    "driver_lists.py": _LIST_TESTS,
    "calls.py": _LIST_TESTS,
    "drawables.py": ("accumulation/test_drawables.py", "accumulation/test_host_contexts.py"),
    "sizing.py": (*_ENGINE_TESTS, "accumulation/test_drawables.py"),
    "rules.py": (*_ENGINE_TESTS, "accumulation/test_drawables.py", "hooks"),
}
GOAL = 0.9
TIMEOUT_SECONDS = 200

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
    elif isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        yield ast.Constant(not node.value if isinstance(node.value, bool) else node.value + 1)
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


def sample(count: int, seed: str) -> list[Mutant]:
    mutants: list[Mutant] = []
    for path in sorted(path for pattern in SOURCES for path in ROOT.glob(pattern)):
        make = _python_mutants if path.suffix == ".py" else _glsl_mutants
        mutants += make(str(path.relative_to(ROOT)), path.read_text())
    return sorted(mutants, key=lambda m: hashlib.sha256((seed + m.name).encode()).digest())[:count]


def _tests_pass(folder: Path, names: Iterable[str]) -> bool:
    env = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-m", "pytest", "-x", "-p", "no:cacheprovider"]
    with subprocess.Popen(
        [*command, *(f"tests/{name}" for name in names)],
        cwd=folder,
        env=env,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as tests:
        try:
            return tests.wait(TIMEOUT_SECONDS) == 0
        except subprocess.TimeoutExpired:
            os.killpg(tests.pid, signal.SIGKILL)
            return False


def _replace(path: Path, source: str) -> None:
    path.write_text(source)
    # Python would not notice a change that keeps the size and comes within the same second.
    shutil.rmtree(path.with_name("__pycache__"), ignore_errors=True)


def main() -> int:
    parser = argparse.ArgumentParser(description="Count the small faults that the tests catch.")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", default="accumgl")
    parser.add_argument("--only", default="", help="run only the mutants whose name matches this")
    options = parser.parse_args()
    mutants = [m for m in sample(options.count, options.seed) if re.search(options.only, m.name)]
    explained = Path(__file__).with_name("equivalent_mutants.txt").read_text().splitlines()
    survivors = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "copy")
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "out"))
        for package in "shaders", "demos":  # where an installed accumgl has them
            (folder / "accumgl" / package).symlink_to(folder / package)
        if not options.only and not _tests_pass(folder, set(_ENGINE_TESTS).union(*TESTS.values())):
            sys.exit("the tests fail without any mutant: run `make test`")
        for mutant in mutants:
            original = (folder / mutant.file).read_text()
            _replace(folder / mutant.file, mutant.source)
            if survived := _tests_pass(folder, TESTS.get(Path(mutant.file).name, _ENGINE_TESTS)):
                survivors.append(mutant.name)
            _replace(folder / mutant.file, original)
            print("SURVIVED" if survived else "caught  ", mutant.name, flush=True)
    caught, unexplained = len(mutants) - len(survivors), set(survivors) - set(explained)
    print(f"{caught} of {len(mutants)} caught; {len(unexplained)} survivors have no reason")
    return int(bool(unexplained) or caught < GOAL * len(mutants))


if __name__ == "__main__":
    sys.exit(main())
