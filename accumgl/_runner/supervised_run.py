"""A supervised run: start the program as a child, then write and compare what it presented."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from accumgl._errors import Error, print_once
from accumgl._files import as_array, check_output, save_picture
from accumgl._progress import progress_bar
from accumgl._rendering import compare
from accumgl._runner import compiled, outcome
from accumgl._runner.channel import Pixels
from accumgl._runner.display import Display
from accumgl._runner.frame_counter import FrameCounter
from accumgl._runner.options import Options
from accumgl._runner.schedule import DEFAULT_FPS
from accumgl._runner.supervisor import Supervisor
from accumgl._runner.video_recorder import VideoRecorder


def run(argv: list[str], executable: str | None, options: Options) -> int:
    """With no `executable`, `argv` is for Python."""
    screenshot = check_output(options.screenshot) if options.screenshot else None
    reference = compare.check_reference(options.expect) if options.expect else None
    if screenshot and reference and screenshot.resolve() == reference.resolve():
        raise ValueError(f"--screenshot would overwrite the reference {reference}: rename it")
    recorder = VideoRecorder(options.record, options.fps or DEFAULT_FPS) if options.record else None
    counter = FrameCounter(options)
    try:
        result = _supervise(argv, executable, options, counter, recorder)
    except BaseException:
        if recorder and recorder.writer:
            recorder.writer.keep_partial()
        raise
    rule = outcome.rule_for(result)
    if recorder and recorder.writer:
        if rule.files is not outcome.Files.NONE:
            recorder.writer.finish()
        elif result.interrupted or options.schedule:
            recorder.writer.keep_partial()
        else:
            recorder.writer.discard()
    if rule.message:
        print_once(rule.message.format(frames=result.frames, wanted=result.wanted))
    if counter.last and rule.files is not outcome.Files.NONE:
        _save_and_compare(
            counter.last,
            screenshot,
            reference if rule.files is outcome.Files.COMPARED else None,
            options,
        )
    code = rule.exit_code(result)
    return code if code >= 0 else _raise_signal(-code)


def _supervise(
    argv: list[str],
    executable: str | None,
    options: Options,
    counter: FrameCounter,
    recorder: VideoRecorder | None,
) -> outcome.Run:
    with ExitStack() as stack:
        display = stack.enter_context(Display())
        supervisor = stack.enter_context(Supervisor(counter, display))
        shows_progress = options.schedule and options.captures
        advance = (
            stack.enter_context(progress_bar("recording", counter.limit)) if shows_progress else int
        )

        def each_frame(pixels: Pixels) -> None:
            if recorder:
                recorder.add(pixels)
            advance()

        counter.each_frame = each_frame
        command, environment = _command(argv, executable, options, supervisor.address)
        if options.stops:
            environment |= display.environment(lazy=not executable)
        status = supervisor.run(executable, command, environment, stops=options.stops)
    if not counter.count and counter.first_sample and not counter.failed and status >= 0:
        counter.finished = False
        counter.frame(counter.first_sample)
        print_once(
            "the program gave fewer samples than one picture needs, so its first frame is used"
        )
    if not counter.count and options.stops and display.advice:
        print_once(display.advice)
    return outcome.Run(
        status,
        raised=counter.failed,
        interrupted=bool(supervisor.signals),
        stalled=counter.stalled,
        frames=counter.count if counter.last or not options.captures else 0,
        wanted=options.frames,
        needs_frames=options.stops,
        compares=bool(options.expect),
    )


def _command(
    argv: list[str], executable: str | None, options: Options, address: str
) -> tuple[list[str], dict[str, str]]:
    schedule = options.schedule and tuple(options.schedule)
    settings = f"{address!a}, {schedule}, captures={options.captures}, repeats={options.repeatable}"
    preloaded = executable or (not options.core and compiled.needs_preloading(argv))
    environment = dict(os.environ)
    if preloaded:
        environment = compiled.environment(
            executable or sys.executable, settings, options.repeatable
        )
    if options.schedule:
        environment["ACCUMGL_SKIP_LIMITERS"] = "1"
    if executable:
        return argv, environment
    if options.repeatable:
        environment.setdefault("PYTHONHASHSEED", "0")  # for the order of sets
    code = (
        f"import sys; sys.path[:] = {sys.path!a}; from accumgl._runner import script; "
        f"sys.exit(script.run_supervised(sys.argv[1:], {settings}, core={options.core}, "
        f"preloaded={bool(preloaded)}))"
    )
    flags = vars(subprocess)["_args_from_interpreter_flags"]()
    return [sys.executable, *flags, "-c", code, *argv], environment


def _save_and_compare(
    last: Pixels, screenshot: Path | None, reference: Path | None, options: Options
) -> None:
    size, data = last
    picture = as_array(data, size, "u1")
    if screenshot:
        save_picture(picture, screenshot)
    if reference:
        try:
            compare.check([picture], reference, options.tolerance, options.outliers)
        except AssertionError as mismatch:
            raise Error(mismatch) from None


def _raise_signal(number: int) -> int:
    """End as the program did, so that the shell sees the same."""
    if number not in (signal.SIGINT, signal.SIGTERM):
        print_once(f"the program was killed: {signal.strsignal(number)}")
    if number != signal.SIGKILL:
        signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    return 128 + number
