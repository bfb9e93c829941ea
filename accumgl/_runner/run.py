"""`accumgl run`: choose how to start the program, and whether to supervise it."""

import os
import shutil

from accumgl._errors import print_once
from accumgl._runner import compiled
from accumgl._runner.options import Options


def run(argv: list[str], options: Options) -> int:
    """`argv` is a program and its arguments, or starts with -m."""
    name, *arguments = os.path.expanduser(argv[0]), *argv[1:]
    executable = None if name == "-m" else compiled.find(name)
    if not executable and name != "-m" and not os.path.exists(name):
        if not (script_on_path := shutil.which(name)):
            print_once(f"cannot run {name}: there is no such file, and no such command")
            return 2
        name = script_on_path
    argv = [name, *arguments]
    if executable and options.core:
        raise ValueError(f"--core is only for Python programs: run {name} without it")
    # Imported here, because a compiled program should not have to wait for numpy.
    if options.stops or options.repeatable:
        from accumgl._runner import supervised_run

        return supervised_run.run(argv, executable, options)
    if executable:
        compiled.execute(executable, argv)
    from accumgl._runner import script

    return script.run(argv, core=options.core)
