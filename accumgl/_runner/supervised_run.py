"""A run that is watched: start the program as a child, and judge its last frame."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from accumgl._errors import Error, print_once
from accumgl._files import as_array, check_output, save_picture
from accumgl._rendering import compare
from accumgl._runner import compiled
from accumgl._runner.display import Display
from accumgl._runner.frame_counter import FrameCounter
from accumgl._runner.options import Options
from accumgl._runner.supervisor import Supervisor
from accumgl._runner.video_recorder import VideoRecorder


def run(argv: list[str], executable: str | None, options: Options) -> int:
    """With no `executable`, `argv` is for Python."""
    screenshot = check_output(options.screenshot) if options.screenshot else None
    reference = compare.check_reference(options.expect) if options.expect else None
    if screenshot and reference and screenshot.resolve() == reference.resolve():
        raise ValueError(f"--screenshot would overwrite the reference {reference}: rename it")
    idle = options.idle if options.stops else None
    counter = FrameCounter(options.frames, idle, repeats=options.repeatable)
    with Display() as display:
        if recorder := options.record and VideoRecorder(options.record, None, 60):
            counter.each_frame = recorder.add
        supervisor = Supervisor(counter, display)
        if executable:
            command = argv
            environment = compiled.environment(executable, supervisor.address, options.captures)
        else:
            environment = dict(os.environ)
            command = _python(argv, options, supervisor.address, environment)
        if options.stops:
            environment |= display.environment(lazy=not executable)
        status = supervisor.run(executable, command, environment)
        if recorder and recorder.writer:
            recorder.writer.discard() if status < 0 or counter.failed else recorder.writer.finish()
    if not counter.count and options.stops and display.advice:
        print_once(display.advice)
    if status < 0:
        return _raise_signal(-status)
    if counter.failed and signal.SIGINT in supervisor.signals:
        return 128 + signal.SIGINT  # ctypes and others turn KeyboardInterrupt into their own errors
    if counter.failed or not options.stops:
        return status or int(counter.failed)
    return _check_result(counter, options, screenshot, reference, status)


def _python(argv: list[str], options: Options, address: str, env: dict[str, str]) -> list[str]:
    if options.repeatable:
        env.setdefault("PYTHONHASHSEED", "0")  # for the order of sets
    switches = {"core": options.core, "captures": options.captures, "repeats": options.repeatable}
    code = (
        f"import sys; sys.path[:] = {sys.path!a}; from accumgl._runner import script; "
        f"sys.exit(script.run_supervised(sys.argv[1:], {address!a}, **{switches}))"
    )
    flags = vars(subprocess)["_args_from_interpreter_flags"]()
    return [sys.executable, *flags, "-c", code, *argv]


def _raise_signal(number: int) -> int:
    if number not in (signal.SIGINT, signal.SIGTERM):
        print_once(f"the program was killed: {signal.strsignal(number)}")
    if number != signal.SIGKILL:
        signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    return 128 + number


def _check_result(
    counter: FrameCounter,
    options: Options,
    screenshot: Path | None,
    reference: Path | None,
    status: int,
) -> int:
    if not counter.count or (options.captures and not counter.last):
        print_once("the program presented no frame: it never swapped, or flushed a front buffer")
        return status or 1
    if options.frames and counter.count < options.frames:
        print_once(f"the program presented {counter.count} of {options.frames} frames")
    if counter.last:
        picture = as_array(counter.last[1], counter.last[0], "u1")
        if screenshot:
            save_picture(picture, screenshot)
        if reference and not status:
            try:
                compare.check([picture], reference, options.tolerance, options.outliers)
            except AssertionError as mismatch:
                raise Error(mismatch) from None
    return status
