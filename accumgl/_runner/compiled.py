"""Starting a compiled program with the library preloaded."""

import ast
import os
import shutil
import signal
from pathlib import Path
from typing import NoReturn

from accumgl._errors import Error
from accumgl._preload import environment as preload
from accumgl._runner import children

_EXECUTABLES = b"\x7fELF", b"MZ\x90", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"
_TOOLKITS_IN_C = "gi", "kivy", "panda3d", "direct"  # GTK, Kivy, and both packages of Panda3D


def find(name: str) -> str | None:
    """The executable or wrapper script that `name` means. None if it is Python's, or nothing."""
    path = name if os.path.exists(name) else shutil.which(name)
    if not path or not os.path.isfile(path) or path.endswith((".py", ".pyw", ".pyc", ".pyz")):
        return None
    with open(path, "rb") as file:
        head = file.readline(256)
    wrapper = head.startswith(b"#!") and b"python" not in head and not _is_python(path)
    return os.path.join(".", path) if wrapper or head.startswith(_EXECUTABLES) else None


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


def needs_preloading(argv: list[str]) -> bool:
    """Whether a Python script imports a toolkit whose frames only the preloaded library can see."""
    try:
        preload.library(), preload.libpython()
        nodes = list(ast.walk(ast.parse(Path(argv[0]).read_bytes())))
    except (Error, OSError, SyntaxError, ValueError):
        return False
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
    return any(name.partition(".")[0] in _TOOLKITS_IN_C for name in names)


def environment(path: str, settings: str = "", repeatable: bool = False) -> dict[str, str]:
    """The program's environment. In a supervised run, `settings` are for `embedded.attach`."""
    preload.check_program(path)
    if not os.access(path, os.X_OK):
        raise PermissionError(f"{path} is not executable: run `chmod +x` on it")
    inherited = dict(os.environ)
    inherited.pop("ACCUMGL_SUPERVISED", None)
    children.exclude(inherited)
    # Python sets this in its own environment when the locale is C.
    if b"\0LC_CTYPE=" not in b"\0" + Path("/proc/self/environ").read_bytes():
        inherited.pop("LC_CTYPE", None)
    if not settings:
        return preload.environment(inherited, "import accumgl._preload.bridge as b; b.attach({})")
    statement = f"import accumgl._runner.embedded as e; e.attach({settings})"
    return preload.environment(inherited | {"ACCUMGL_SUPERVISED": "1"}, statement, repeatable)


def execute(path: str, argv: list[str]) -> NoReturn:
    """Replace this process with the program."""
    env = environment(path)
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # which Python ignores
        signal.signal(number, signal.SIG_DFL)
    os.execve(path, argv, env)
