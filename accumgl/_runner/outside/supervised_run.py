"""A supervised run: start the program as a child, then write and compare what it presented."""

import signal
from contextlib import ExitStack

from accumgl._errors import Error, print_once
from accumgl._log import log
from accumgl._pictures.files import as_array, check_output, save_picture
from accumgl._progress import progress_bar
from accumgl._runner.outside import diagnosis, outcome
from accumgl._runner.outside.display import Display
from accumgl._runner.outside.frame_counter import FrameCounter
from accumgl._runner.outside.options import Options
from accumgl._runner.outside.outcome import Files, Stop
from accumgl._runner.outside.programs import Program
from accumgl._runner.outside.summary import RecordingSummary
from accumgl._runner.outside.supervisor import Supervisor
from accumgl._runner.outside.video_recorder import VideoRecorder
from accumgl._runner.protocol.messages import Capture, Stage
from accumgl._runner.protocol.schedule import DEFAULT_FPS
from accumgl._testing.comparing import compare, updating
from accumgl._testing.comparing.sources import Taken


def run(program: Program, options: Options) -> int:
    code = _SupervisedRun(program, options).run()
    return code if code >= 0 else _raise_signal(-code)


class _SupervisedRun:
    def __init__(self, program: Program, options: Options) -> None:
        """This checks the files, so that no time is wasted on a run that cannot write them."""
        self._program = program
        self._options = options
        self._screenshot = check_output(options.screenshot) if options.screenshot else None
        self._reference = updating.check_reference(options.expect) if options.expect else None
        files = [file.resolve() for file in (self._screenshot, self._reference) if file]
        if len(set(files)) < len(files):
            raise ValueError(
                f"--screenshot would overwrite the reference {self._reference}: rename it"
            )
        self._counter = FrameCounter(options)
        self._counter.on_restart = self._start_recording
        self._recorder: VideoRecorder | None = None
        self._start_recording()

    def _start_recording(self) -> None:
        """Anew, if the pictures so far were a helper's."""
        options = self._options
        if self._recorder and self._recorder.writer:
            self._recorder.writer.withdraw()
        if options.record:
            self._recorder = VideoRecorder(options.record, options.fps or DEFAULT_FPS)
        pace = options.pace if options.schedule else None
        self._summary = RecordingSummary(options.samples or 1, pace)

    def run(self) -> int:
        try:
            result = self._supervise()
        except BaseException:
            if self._recorder and self._recorder.writer:
                self._recorder.writer.keep_partial()
            raise
        rule = outcome.rule_for(result)
        if result.stop:
            log.info("end: the runner stopped the program, because %s", result.stop.value)
        else:
            log.info("end: the program ended by itself, with status %d", result.status)
        log.info("outcome, after %d frames: %s", result.frames, rule.when)
        self._close_video(result, rule.files)
        self._explain_stop(result)
        if rule.message:
            print_once(rule.message.format(frames=result.frames, wanted=result.wanted))
        if self._counter.last and rule.files is not Files.NONE:
            self._summarise(self._counter.last)
            self._save_and_compare(self._counter.last, rule.files)
        return rule.exit_code(result)

    def _supervise(self) -> outcome.Result:
        options = self._options
        counter = self._counter
        with ExitStack() as stack:
            display = stack.enter_context(Display())
            supervisor = stack.enter_context(Supervisor(counter, display))
            environment = self._program.environment(options, supervisor.address)
            display.prepare(environment, options)
            with ExitStack() as progress:
                self._take_pictures(progress)
                status = supervisor.run(self._program, environment, stops=options.stops)
                if counter.spare and not counter.count and not counter.failed and status >= 0:
                    counter.keep(counter.spare)
            if options.stops and counter.source not in (0, counter.script or supervisor.pid):
                print_once(
                    "the frames come from a process that the program has started: "
                    f"{counter.source_name or counter.source}"
                )
            has_ceased = counter.stop in (Stop.IDLE, Stop.STILL) or not counter.has_presented
            if options.stops and has_ceased and not supervisor.signals:
                for cause in diagnosis.causes(environment, counter.has_presented):
                    print_once(cause)
        return outcome.Result(
            status,
            raised=counter.failed,
            interrupted=bool(supervisor.signals),
            stop=counter.stop,
            has_presented=counter.has_presented,
            has_empty_frames=counter.has_empty_frames,
            frames=counter.count,
            wanted=options.frames,
            needs_frames=options.stops,
            compares=bool(options.expect),
            is_mid_picture=counter.is_mid_picture,
            starts_late=bool(options.start),
        )

    def _take_pictures(self, stack: ExitStack) -> None:
        advance = None
        if self._recorder or (self._options.schedule and self._options.captures):
            advance = stack.enter_context(progress_bar("recording", self._counter.limit))

        def take(picture: Capture) -> None:
            if self._recorder:
                self._recorder.add(picture)
            self._summary.add(picture)
            if advance:
                advance()

        self._counter.each_picture = take

    def _close_video(self, result: outcome.Result, files: Files) -> None:
        writer = self._recorder.writer if self._recorder else None
        if not writer:
            return
        if files is not Files.NONE:
            writer.finish()
        elif result.interrupted or self._options.schedule:
            writer.keep_partial()
        else:
            writer.discard()

    def _explain_stop(self, result: outcome.Result) -> None:
        """Say so if we have cut the program short. A plain screenshot is meant to end that way."""
        if result.raised or not result.frames:
            return
        if result.stop is Stop.STILL:
            print_once(
                f"the program waits for input after {result.frames} of {result.wanted} frames, "
                "so its last one is compared"
            )
        elif result.stop is Stop.IDLE and (self._recorder or result.is_short):
            print_once(
                "we stopped the program, because it had stopped drawing: if it was only slow, "
                f"raise --idle from {self._options.idle:g} seconds"
            )
        elif result.stop is Stop.ANIMATES and self._recorder:
            seconds = outcome.PERIODS_OF_ANIMATION * self._options.idle
            print_once(
                f"we stopped the program after {seconds:g} seconds: for more, give --frames or "
                "raise --idle"
            )

    def _summarise(self, last: Capture) -> None:
        if last is self._counter.spare and (self._options.samples or 1) > 1:
            print_once(
                "the program gave fewer samples than one picture needs, so a plain frame is used"
            )
        elif self._recorder:
            print_once(
                self._summary.line(self._recorder.written, self._recorder.size, is_video=True)
            )
        elif self._summary.has_remarks:
            print_once(self._summary.line(self._counter.count, last.size, is_video=False))

    def _warn_of_single_pass(self, last: Capture) -> None:
        is_cut_short = self._counter.stop is Stop.ENOUGH or self._counter.is_mid_picture
        if last.stage == Stage.UNFINISHED or is_cut_short:
            advice = "leave --frames out" if self._options.frames else "raise --idle"
            print_once(
                "the picture was taken after the program had begun to accumulate, but before its "
                f"glAccum(GL_RETURN), so it may show a single pass: {advice} for the finished one"
            )

    def _save_and_compare(self, last: Capture, files: Files) -> None:
        if last.stage != Stage.FINISHED and (self._screenshot or self._reference):
            self._warn_of_single_pass(last)
        pixels = as_array(last.pixels, last.size, "u1")
        if self._screenshot:
            save_picture(pixels, self._screenshot)
        if self._reference and files is Files.COMPARED:
            options = self._options
            taken = Taken(pixels, is_drawn=True, renderer=last.renderer.decode(errors="replace"))
            comparison = compare.Comparison(
                taken,
                options.tolerance,
                options.outliers,
                None,
                options.ignore or (),
                as_flags=True,
            )
            try:
                updating.check(comparison, self._reference)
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
