"""The environment that preloads the library into a program, and checks that it can work."""

import contextlib
import ctypes
import hashlib
import importlib
import os
import stat
import struct
import sys
import sysconfig
from collections.abc import Mapping
from pathlib import Path

from accumgl._errors import Error

_PT_INTERP = 3


def library(name: str = "shim") -> Path:
    if sys.platform != "linux":
        raise Error("compiled programs run only on Linux: use a Linux machine, container or WSL")
    if not hasattr(ctypes.CDLL(None), "dlvsym"):
        raise Error(
            "compiled programs need glibc's dlvsym, which musl lacks: "
            "use a system with glibc, such as Debian or Ubuntu"
        )
    # The rest of its name depends on the Python that built it.
    found = Path(__file__).parent.glob(f"{name}.*so")
    if not (path := max(found, key=lambda file: file.stat().st_mtime, default=None)):
        raise Error(
            "compiled programs need accumgl's C library, which was not built: install a C compiler "
            "(`apt-get install gcc libc6-dev`), then accumgl again with `pip install "
            "--force-reinstall --no-cache-dir`"
        )
    return path


def libpython() -> Path:
    if not hasattr(ctypes.pythonapi, "Py_IsolatedFlag"):
        raise Error(
            "compiled programs need the start-up flags that Python 3.16 has removed: "
            "install accumgl in Python 3.15 or older"
        )
    folders = sysconfig.get_config_var("LIBDIR"), Path(sys.base_prefix, "lib")
    name = f"libpython{sysconfig.get_config_var('LDVERSION')}"
    for folder in filter(None, folders):
        for suffix in ".so.1.0", ".so":
            if (path := Path(folder, name + suffix)).exists():
                return path
    raise Error(
        f"compiled programs need {name}.so, which this Python lacks: `apt-get install {name}` "
        "(Debian, Ubuntu), or use a Python built with --enable-shared"
    )


def check_program(path: str) -> None:
    """Raise if the dynamic linker would not preload anything into this executable."""
    with open(path, "rb") as program, library().open("rb") as ours:
        head, our_head = program.read(64), ours.read(64)
        if head[:4] != b"\x7fELF" or len(head) < 52:
            return
        if head[4] != our_head[4]:
            raise Error(f"{path} is a 32-bit program: build it for 64 bits")
        if head[18:20] != our_head[18:20]:
            raise Error(f"{path} is for another kind of processor: build it for this one")
        start, size, count = struct.unpack_from("=Q14xHH", head.ljust(64), 32)
        program.seek(start)
        kinds = [int.from_bytes(program.read(size)[:4], sys.byteorder) for _ in range(count)]
    if _PT_INTERP not in kinds:
        raise Error(f"{path} is linked statically: link it without -static")
    if os.stat(path).st_mode & (stat.S_ISUID | stat.S_ISGID):
        raise Error(f"{path} is setuid or setgid, so nothing can be preloaded: run a plain copy")


def _without_separators(path: Path) -> str:
    """LD_PRELOAD is split at spaces and colons, so such a path gets a link that has none."""
    if not {" ", ":"} & set(str(path)):
        return str(path)
    folder = Path(f"/tmp/accumgl-{os.getuid()}")
    folder.mkdir(0o700, exist_ok=True)
    if (found := folder.lstat()).st_uid != os.getuid() or found.st_mode != stat.S_IFDIR | 0o700:
        raise Error(
            f"{folder} is not private: remove it, or install accumgl where no path has a space"
        )
    link = folder / f"{hashlib.sha256(bytes(path)).hexdigest()[:16]}.so"
    with contextlib.suppress(FileExistsError):
        link.symlink_to(path)
    return str(link)


def environment(
    inherited: Mapping[str, str], statement: str, with_clock: bool = False
) -> dict[str, str]:
    """`statement` is run in the program's Python, once accumgl can be imported there."""
    # Import accumgl by its path, because a Python that the program embeds does not know our
    # site-packages.
    packages = {
        name: importlib.import_module(name).__file__ for name in ("accumgl", "accumgl.shaders")
    }
    start = f"""
import importlib.util, sys
try:
    for name, file in {packages!a}.items():
        if name not in sys.modules:
            spec = importlib.util.spec_from_file_location(name, file)
            sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])
    {statement}
except Exception as error:
    print("accumgl:", repr(error), file=sys.stderr)
"""

    def first(name: str, value: str) -> dict[str, str]:
        return {name: ":".join(filter(None, [value, inherited.get(name)]))}

    libraries = [library(), library("clock")] if with_clock else [library()]
    return {
        **inherited,
        **first("LD_PRELOAD", ":".join(map(_without_separators, libraries))),
        **first("ASAN_OPTIONS", "verify_asan_link_order=0"),  # or it refuses to come second
        "ACCUMGL_LIBPYTHON": str(libpython()),
        "ACCUMGL_PYTHON": os.path.realpath(getattr(sys, "_base_executable", sys.executable)),
        "ACCUMGL_START": f"exec({start!a}, {{}})",
    }
