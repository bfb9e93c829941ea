"""The environment that preloads the library into a program, and checks that it can work."""

import contextlib
import ctypes
import hashlib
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
    path = max(found, key=lambda file: file.stat().st_mtime, default=None)
    if not path:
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
        "(Debian, Ubuntu), `conda install -c conda-forge libpython` (conda), "
        "or use a Python built with --enable-shared"
    )


def check_program(path: str) -> None:
    """Raise if the dynamic linker would not preload anything into this executable."""
    with open(path, "rb") as program, library().open("rb") as ours:
        head = program.read(64)
        our_head = ours.read(64)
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
    found = folder.lstat()
    if found.st_uid != os.getuid() or found.st_mode != stat.S_IFDIR | 0o700:
        raise Error(
            f"{folder} is not private: remove it, or install accumgl where no path has a space"
        )
    link = folder / f"{hashlib.sha256(bytes(path)).hexdigest()[:16]}.so"
    with contextlib.suppress(FileExistsError):
        link.symlink_to(path)
    return str(link)


def environment(
    inherited: Mapping[str, str], start_file: str, runner: str | None, *, with_clock: bool
) -> dict[str, str]:
    """The library runs `start_file` in the program's Python. `runner` is the runner's address."""
    result = dict(inherited)

    def put_first(name: str, value: str) -> None:
        result[name] = f"{value}:{result[name]}" if result.get(name) else value

    libraries = [library(), library("clock")] if with_clock else [library()]
    put_first("LD_PRELOAD", ":".join(map(_without_separators, libraries)))
    put_first("ASAN_OPTIONS", "verify_asan_link_order=0")  # or it refuses to come second
    result["ACCUMGL_PYTHON"] = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
    result["ACCUMGL_START"] = start_file
    result.pop("ACCUMGL_RUNNER", None)
    if runner:
        result["ACCUMGL_RUNNER"] = runner
    with contextlib.suppress(Error):  # a script needs none, and its compiled children will say so
        result["ACCUMGL_LIBPYTHON"] = str(libpython())
    return result
