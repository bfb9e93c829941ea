"""`accumgl run`: `python script.py`, with accumgl installed."""

import builtins
import os
import sys
import threading
import types
from importlib.machinery import SourceFileLoader
from pathlib import Path

import accumgl
from accumgl._cli.recorder import Recorder
from accumgl._files import check_output

IDLE_HELP = "with --frames or --screenshot, stop once nothing is drawn for this long (default 3)"


def main(
    script: list[str], core: bool, frames: int | None, screenshot: str | None, idle: float
) -> int:
    argv = script[1:] if script[:1] == ["--"] else script
    if not argv:
        raise ValueError("name the script to run: accumgl run old.py")
    path = os.path.abspath(argv[0])
    if not os.path.exists(path) or os.path.isdir(path):
        print(f"accumgl: cannot run {argv[0]}: there is no such file", file=sys.stderr)
        return 2
    source = Path(path).read_bytes()
    # Absolute, because the script may change its folder.
    output = check_output(screenshot).absolute() if screenshot else None
    recorder = Recorder(frames, output, idle) if frames or output else None
    accumgl.install(core=core)
    try:
        status = _execute(source, path, argv)
    except SystemExit as request:
        if recorder and not recorder.finish() and not request.code:
            return 1
        raise
    if not recorder:
        return status
    for thread in threading.enumerate():  # one of them may be the one that draws
        if not thread.daemon and thread is not threading.current_thread():
            thread.join()
    saved = recorder.finish()
    return status or int(not saved)


def _execute(source: bytes, path: str, argv: list[str]) -> int:
    module = types.ModuleType("__main__")
    loader = SourceFileLoader("__main__", path)
    vars(module).update(__file__=path, __builtins__=builtins, __cached__=None, __loader__=loader)
    sys.modules["__main__"] = module
    sys.argv = argv
    if not getattr(sys.flags, "safe_path", False):
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except SystemExit:
        raise
    except BaseException as error:
        trace = error.__traceback__ and error.__traceback__.tb_next  # less this frame
        sys.excepthook(type(error), error.with_traceback(trace), trace)
        return 130 if isinstance(error, KeyboardInterrupt) else 1
    return 0
