"""Starting a Python program as `python` would, with accumgl installed."""

import builtins
import os
import pkgutil
import runpy
import sys
import types
from functools import partial
from importlib.machinery import SourceFileLoader, SourcelessFileLoader
from typing import Any

from accumgl._errors import UnsupportedError
from accumgl._hooks.install import install
from accumgl._hooks.patches import Patches
from accumgl._runner import children, failures, repeatable, toolkits
from accumgl._runner.channel import DISPLAY, FAILURE, Channel
from accumgl._runner.clock import Clock
from accumgl._runner.frame_reporter import FrameReporter
from accumgl._runner.schedule import Schedule

_NEED_A_DISPLAY = {"OpenGL": "OpenGL.GLUT", "glfw": "glfw", "tkinter": "tkinter", "wx": "wx"}


def run(argv: list[str], *, core: bool) -> int:
    """Run a program in this process, unsupervised. `argv` starts with a path, or with -m."""
    install(core=core)
    children.include(core=core)
    if core:
        failures.make_fatal(Patches(), UnsupportedError, lambda: None)
    return _execute(argv, None)


def run_supervised(
    argv: list[str],
    address: str,
    schedule: Any,
    *,
    core: bool,
    captures: bool,
    repeats: bool,
    preloaded: bool,
) -> int:
    """The same in a child of the runner, which listens at `address`.

    With `preloaded`, the C libraries take the GL calls, count the frames and keep the clock.
    """
    channel, patches = Channel(address), Patches(outermost=True)
    channel.open()
    failed = partial(channel.ask, FAILURE)
    failures.make_fatal(patches, BaseException, failed)
    channel.before_exit = partial(failures.check_tasks, failed)
    if repeats:
        repeatable.seed(patches)
    if not preloaded:
        install(core=core)
        children.include(core=core)
        clock = Clock(channel.activity, skips_limiters=bool(schedule)) if repeats else None
        frames = FrameReporter(
            channel, clock, schedule and Schedule(*schedule), captures=captures, can_raise=True
        )
        toolkits.patch(patches, frames, clock)
        if clock:
            repeatable.patch(patches, clock)

    def find_display(module: str) -> None:
        """Ask the runner for a display.

        It has started none if a variable such as SDL_VIDEODRIVER asks for offscreen rendering.
        """
        wanted = module in sys.modules and patches.first_time(("display", module))
        if wanted and (name := channel.ask(DISPLAY).decode()):
            os.environ["DISPLAY"] = name

    for package, module in _NEED_A_DISPLAY.items():
        patches.after_import(package, partial(find_display, module))
    try:
        return _execute(argv, channel)
    finally:
        channel.before_exit()


def _execute(argv: list[str], channel: Channel | None) -> int:
    module = types.ModuleType("__main__")
    vars(module)["__builtins__"] = builtins
    sys.modules["__main__"] = module
    if "__mp_main__" in sys.modules:  # multiprocessing's second name for it
        sys.modules["__mp_main__"] = module
    try:
        _start(argv, vars(module))
    except SystemExit:
        raise
    except BaseException as error:
        trace = error.__traceback__
        while trace and trace.tb_frame.f_code.co_filename == __file__:
            trace = trace.tb_next
        sys.excepthook(type(error), error.with_traceback(trace), trace)
        status = 130 if isinstance(error, KeyboardInterrupt) else 1
        if channel:
            channel.ask(FAILURE)
        return status
    return 0


def _start(argv: list[str], names: dict[str, object]) -> None:
    path, as_main = os.path.abspath(argv[0]), vars(runpy)["_run_module_as_main"]
    first = [] if getattr(sys.flags, "safe_path", False) else sys.path[:1]
    if argv[0] == "-m":
        sys.argv, sys.path[: len(first)] = ["-m", *argv[2:]], [os.getcwd()] * len(first)
        as_main(argv[1])
    elif pkgutil.get_importer(path):  # a folder or a zip file
        sys.argv, sys.path[: len(first)] = argv, [path]
        as_main("__main__", alter_argv=False)
    else:
        sys.argv = argv
        sys.path[: len(first)] = [os.path.dirname(os.path.realpath(path))] * len(first)
        compiled = path.endswith(".pyc")
        loader = (SourcelessFileLoader if compiled else SourceFileLoader)("__main__", path)
        names.update(__file__=path, __cached__=None, __loader__=loader)
        if compiled:
            exec(loader.get_code("__main__") or "", names)
        else:
            exec(compile(loader.get_data(path), path, "exec", dont_inherit=True), names)
