"""`accumgl run`: start the program, and supervise it if an option needs that."""

import os
import signal
import subprocess
import sys

from accumgl import _log
from accumgl._errors import print_once
from accumgl._runner.outside import programs
from accumgl._runner.outside.options import Options


def run(argv: list[str], options: Options) -> int:
    """`argv` is a program and its arguments, or starts with -m."""
    if options.verbose:
        _log.show("runner")
    program = programs.find(argv)
    if not program:
        print_once(f"cannot run {argv[0]}: there is no such file, and no such command")
        return 2
    if program.executable:
        if options.core:
            raise ValueError(f"--core is only for Python programs: run {argv[0]} without it")
        programs.check_executable(program.executable)
    if not options.is_supervised:
        return _become(program, options)
    # Imported here, because a plain run should not have to wait for numpy.
    from accumgl._runner.outside import supervised_run

    return supervised_run.run(program, options)


def _become(program: programs.Program, options: Options) -> int:
    """Replace this process with the program."""
    _log.log.info("end: no option needs frames, so the run ends when the program does")
    command = program.command()
    environment = program.environment(options, runner=None)
    if sys.platform == "win32":  # where exec would give the prompt back at once
        signal.signal(signal.SIGINT, lambda number, frame: None)  # the program gets Ctrl-C too
        return subprocess.call(command, env=environment)
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # which Python ignores
        signal.signal(number, signal.SIG_DFL)
    os.execve(program.executable or command[0], command, environment)
