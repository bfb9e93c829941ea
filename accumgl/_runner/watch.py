"""A run that is watched: start the program as a child, and judge its last frame."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from accumgl._errors import Error, say
from accumgl._files import as_array, check_output, save_picture
from accumgl._film import compare
from accumgl._runner import compiled
from accumgl._runner.display import Display
from accumgl._runner.filming import Filming
from accumgl._runner.options import Options
from accumgl._runner.recorder import Recorder
from accumgl._runner.supervisor import Supervisor


def run(argv: list[str], executable: str | None, options: Options) -> int:
    """With no `executable`, `argv` is for Python."""
    screenshot = check_output(options.screenshot) if options.screenshot else None
    reference = compare.check_reference(options.expect) if options.expect else None
    if screenshot and reference and screenshot.resolve() == reference.resolve():
        raise ValueError(f"--screenshot would overwrite the reference {reference}: rename it")
    idle = options.idle if options.stops else None
    recorder = Recorder(options.frames, idle, repeats=options.repeatable)
    with Display() as display, ExitStack() as stack:
        if filming := options.record and stack.enter_context(Filming(options.record)):
            recorder.each_frame = filming.add
        supervisor = Supervisor(recorder, display)
        if executable:
            command = argv
            environment = compiled.environment(executable, supervisor.address, options.captures)
        else:
            environment = dict(os.environ)
            command = _python(argv, options, supervisor.address, environment)
        if options.stops:
            environment |= display.environment(lazy=not executable)
        status = supervisor.run(executable, command, environment)
        if filming and (status < 0 or recorder.failed):
            filming.discard()
    if not recorder.count and options.stops and display.advice:
        say(display.advice)
    if status < 0:
        return _die_as_it_did(-status)
    if recorder.failed and signal.SIGINT in supervisor.signals:
        return 128 + signal.SIGINT  # ctypes and others turn KeyboardInterrupt into their own errors
    if recorder.failed or not options.stops:
        return status or int(recorder.failed)
    return _judge(recorder, options, screenshot, reference, status)


def _python(argv: list[str], options: Options, address: str, env: dict[str, str]) -> list[str]:
    if options.repeatable:
        env.setdefault("PYTHONHASHSEED", "0")  # for the order of sets
    switches = {"core": options.core, "captures": options.captures, "repeats": options.repeatable}
    code = (
        f"import sys; sys.path[:] = {sys.path!a}; from accumgl._runner import script; "
        f"sys.exit(script.run_watched(sys.argv[1:], {address!a}, **{switches}))"
    )
    flags = vars(subprocess)["_args_from_interpreter_flags"]()
    return [sys.executable, *flags, "-c", code, *argv]


def _die_as_it_did(number: int) -> int:
    if number not in (signal.SIGINT, signal.SIGTERM):
        say(f"the program was killed: {signal.strsignal(number)}")
    if number != signal.SIGKILL:
        signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    return 128 + number


def _judge(
    recorder: Recorder,
    options: Options,
    screenshot: Path | None,
    reference: Path | None,
    status: int,
) -> int:
    if not recorder.count or (options.captures and not recorder.last):
        say("the program presented no frame: it never swapped, or flushed a front buffer")
        return status or 1
    if options.frames and recorder.count < options.frames:
        say(f"the program presented {recorder.count} of {options.frames} frames")
    if recorder.last:
        picture = as_array(recorder.last[1], recorder.last[0], "u1")
        if screenshot:
            save_picture(picture, screenshot)
        if reference and not status:
            try:
                compare.check([picture], reference, options.tolerance, options.outliers)
            except AssertionError as mismatch:
                raise Error(mismatch) from None
    return status
