"""Starting a Python program as `python` would, with accumgl installed."""

import builtins
import os
import pkgutil
import runpy
import sys
import types
from collections.abc import Callable
from functools import partial
from importlib.machinery import SourceFileLoader, SourcelessFileLoader

from accumgl import _log
from accumgl._errors import UnsupportedError
from accumgl._host import shim
from accumgl._log import log
from accumgl._patches import Patches
from accumgl._porting.hooks import toolkit
from accumgl._porting.hooks.install import install
from accumgl._runner.inside import failures
from accumgl._runner.inside.channel import Channel
from accumgl._runner.inside.clock import preloaded, seeds
from accumgl._runner.inside.clock.fallback import standard_library
from accumgl._runner.inside.clock.fallback.simulated import SimulatedTime
from accumgl._runner.inside.clock.timers import Clock
from accumgl._runner.inside.frames.reporter import FrameReporter
from accumgl._runner.preload import bridge
from accumgl._runner.protocol import children
from accumgl._runner.protocol.messages import FAILURE, SCRIPT
from accumgl._runner.protocol.settings import VARIABLE, Settings


def run(argv: list[str], settings: Settings) -> int:
    """`argv` starts with a path, or with -m."""
    if settings.verbose:
        _log.show("program")
    install(core=settings.core)
    children.include(os.environ, core=settings.core, repeatable=settings.repeatable)
    os.environ[children.UNDER_SCRIPT] = "1"
    if settings.runner:
        return _run_supervised(argv, settings, Channel(settings.runner))
    if shim.is_preloaded():
        bridge.attach({})
    if settings.core:
        failures.make_fatal(Patches(), UnsupportedError, _tell_nobody)
    return _execute(argv, _tell_nobody)


def join_as_child() -> None:
    """Give a launched script the clock and the hooks that it would have by itself."""
    settings = Settings.from_json(os.environ[VARIABLE])
    assert settings.runner
    install(core=settings.core)
    channel = Channel(settings.runner)
    channel.open()
    _report_frames(channel, settings)


def _tell_nobody() -> None:
    pass


def _run_supervised(argv: list[str], settings: Settings, channel: Channel) -> int:
    channel.ask(b"%b%d" % (SCRIPT, os.getpid()))
    report_failure = partial(channel.ask, FAILURE)
    failures.make_fatal(Patches(outermost=True), BaseException, report_failure)
    channel.before_exit = partial(failures.check_tasks, report_failure)
    _report_frames(channel, settings)
    try:
        return _execute(argv, report_failure)
    finally:
        channel.before_exit()


def _report_frames(channel: Channel, settings: Settings) -> None:
    clock = _start_clock(channel) if settings.repeatable else None
    frames = FrameReporter(channel, clock, settings)
    _hook_frames(frames)
    if clock:
        clock.report_waiting = frames.waiting
        _hook_timers(clock)


def _start_clock(channel: Channel) -> Clock:
    patches = Patches(outermost=True)
    seeds.fix(patches)
    if preloaded.is_available():
        log.info("clock: the preloaded one")
        time = preloaded.PreloadedTime()
        preloaded.serve_script(patches, time, channel.listener)
        return Clock(time)
    log.info("clock: the fallback in Python, which C code does not see")
    simulated = SimulatedTime(channel.activity)
    standard_library.patch(patches, simulated)
    return Clock(simulated)


def _hook_frames(frames: FrameReporter) -> None:
    patches = Patches(outermost=True)
    patches.after_import("accumgl", partial(toolkit.hook_binding, patches, frames, "accumgl.gl"))

    def hook(each: toolkit.Toolkit) -> None:
        frames.flushes_in_callbacks |= each.has_cpp_loop
        each.hook_frames(patches, frames)

    toolkit.after_imports(patches, hook)
    if shim.is_preloaded():
        bridge.attach(frames.library_events())


def _hook_timers(clock: Clock) -> None:
    patches = Patches(outermost=True)

    def hook(each: toolkit.Toolkit) -> None:
        for library in each.real_time_libraries:
            if preloaded.is_available() and patches.first_time(library):
                preloaded.keep_real_time_in(library)
        each.hook_clock(patches, clock)

    toolkit.after_imports(patches, hook)


def _execute(argv: list[str], report_failure: Callable[[], object]) -> int:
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
        report_failure()
        return 130 if isinstance(error, KeyboardInterrupt) else 1
    return 0


def _start(argv: list[str], names: dict[str, object]) -> None:
    run_as_main = vars(runpy)["_run_module_as_main"]
    path = os.path.abspath(argv[0])
    has_first_folder = not getattr(sys.flags, "safe_path", False)
    if has_first_folder:
        del sys.path[0]  # the runner's own
    if argv[0] == "-m":
        sys.argv = ["-m", *argv[2:]]
        if has_first_folder:
            sys.path.insert(0, os.getcwd())
        run_as_main(argv[1])
        return
    sys.argv = argv
    if pkgutil.get_importer(path):  # a folder or a zip file
        sys.path.insert(0, path)
        run_as_main("__main__", alter_argv=False)
        return
    if has_first_folder:
        sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
    _run_file(path, names)


def _run_file(path: str, names: dict[str, object]) -> None:
    is_bytecode = path.endswith(".pyc")
    loader = (SourcelessFileLoader if is_bytecode else SourceFileLoader)("__main__", path)
    names.update(__file__=path, __cached__=None, __loader__=loader)
    if is_bytecode:
        exec(loader.get_code("__main__") or "", names)
    else:
        exec(compile(loader.get_data(path), path, "exec", dont_inherit=True), names)
