"""Finding the program, and the command and environment that start it with accumgl inside."""

import ast
import importlib
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from accumgl._errors import Error
from accumgl._log import log
from accumgl._runner.outside.options import Options
from accumgl._runner.preload import environment as preload
from accumgl._runner.protocol import children, settings

_EXECUTABLES = b"\x7fELF", b"MZ\x90", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"
_START = str(Path(__file__).parent.parent / "inside/start.py")
_NO_PRELOAD = "ACCUMGL_NO_PRELOAD"


@dataclass
class Program:
    argv: list[str]
    """For a script, what would follow `python`."""
    executable: str | None
    """None for a script."""
    is_preloaded: bool

    def command(self) -> list[str]:
        if self.executable:
            return self.argv
        flags = vars(subprocess)["_args_from_interpreter_flags"]()
        return [sys.executable, *flags, _START, *self.argv]

    def environment(self, options: Options, runner: str | None) -> dict[str, str]:
        """`runner` is where the runner listens, if it supervises the program."""
        environment = _inherited_environment()
        environment[settings.VARIABLE] = _settings(options, runner).to_json()
        is_wrapper = bool(self.executable and _first_line(self.executable).startswith(b"#!"))
        if options.repeatable and (is_wrapper or not self.executable):
            environment.setdefault("PYTHONHASHSEED", "0")  # for the order of sets
        if options.repeatable and is_wrapper:  # it may launch a Python game
            children.include(environment, core=False, repeatable=True)
        if self.is_preloaded:
            return preload.environment(environment, _START, runner, with_clock=options.repeatable)
        return environment


def find(argv: list[str]) -> Program | None:
    """`argv` is a program and its arguments, or starts with -m."""
    name = os.path.expanduser(argv[0])
    path = name if name == "-m" or os.path.exists(name) else shutil.which(name)
    if not path:
        return None
    if name == "-m" or not _is_executable(path):
        return Program([path, *argv[1:]], None, _can_preload_python())
    executable = os.path.join(".", path)
    return Program([name, *argv[1:]], executable, is_preloaded=True)


def check_executable(path: str) -> None:
    preload.check_program(path)
    preload.libpython()
    if not os.access(path, os.X_OK):
        raise PermissionError(f"{path} is not executable: run `chmod +x` on it")
    log.info("route: the executable %s, with the C library preloaded", path)


def _first_line(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.readline(256)


def _is_executable(path: str) -> bool:
    """Whether it is a compiled program or a wrapper script, and nothing for Python."""
    if not os.path.isfile(path) or path.endswith((".py", ".pyw", ".pyc", ".pyz")):
        return False
    head = _first_line(path)
    if head.startswith(b"#!"):
        return b"python" not in head and not _is_python(path)
    return head.startswith(_EXECUTABLES)


def _is_python(path: str) -> bool:
    """Whether a file is Python source, whatever its first line says.

    A shell line such as `program -x` parses as Python too, so the file must also import or call
    something.
    """
    try:
        nodes = ast.walk(ast.parse(Path(path).read_bytes()))
    except (SyntaxError, ValueError):
        return False
    return any(isinstance(node, ast.Import | ast.ImportFrom | ast.Call) for node in nodes)


def _can_preload_python() -> bool:
    try:
        if os.environ.get(_NO_PRELOAD, "0") not in ("", "0"):
            raise Error(f"{_NO_PRELOAD} is set")
        preload.check_program(sys.executable)
    except (Error, OSError) as reason:
        log.info("route: a script, with hooks in Python alone (%s)", reason)
        return False
    log.info("route: a script, with hooks in Python and the C library preloaded")
    return True


def _inherited_environment() -> dict[str, str]:
    environment = dict(os.environ)
    for name in children.HOOKS, children.CLOCK, children.UNDER_SCRIPT:
        environment.pop(name, None)  # we may be such a child ourselves
    # Python sets this in its own environment when the locale is C.
    original = Path("/proc/self/environ")
    if original.exists() and b"\0LC_CTYPE=" not in b"\0" + original.read_bytes():
        environment.pop("LC_CTYPE", None)
    return environment


def _settings(options: Options, runner: str | None) -> settings.Settings:
    packages = "accumgl", "accumgl.shaders"
    return settings.Settings(
        packages={name: str(importlib.import_module(name).__file__) for name in packages},
        path=[str(folder) for folder in sys.path],
        runner=runner,
        core=options.core,
        captures=options.captures,
        repeatable=options.repeatable,
        schedule=options.schedule,
        pace=options.pace,
        start=options.start or 0.0,
        verbose=options.verbose,
    )
