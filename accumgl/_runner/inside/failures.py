"""Ending a Python program at an exception that its toolkit would print and forget."""

import gc
import sys
import threading
import traceback
from collections.abc import Callable
from typing import Any, NoReturn

from accumgl._patches import Function, Patches, around
from accumgl._runner.inside.channel import exit_now


def report(error: BaseException) -> int:
    """Print what Python prints when `error` ends a program, and return the exit code."""
    if isinstance(error, SystemExit):
        if error.code is None or isinstance(error.code, int):
            return error.code or 0
        print(error.code, file=sys.__stderr__)
        return 1
    traceback.print_exception(error, file=sys.__stderr__)
    return 130 if isinstance(error, KeyboardInterrupt) else 1


def check_tasks(failed: Callable[[], object]) -> None:
    """End the process if an asyncio task has failed and nothing has asked for its result.

    asyncio reports such a task only when it is collected, which may be never.
    """
    if asyncio := sys.modules.get("asyncio"):
        for future in gc.get_objects():
            is_forgotten = issubclass(type(future), asyncio.Future) and future._log_traceback
            if is_forgotten and isinstance(error := future.exception(), Exception):
                failed()
                exit_now(report(error))


def make_fatal(patches: Patches, kind: type[BaseException], failed: Callable[[], object]) -> None:
    """From now on, an exception of this kind that nothing catches ends the process."""

    def end(error: BaseException) -> NoReturn:
        if not isinstance(error, SystemExit):
            failed()
        exit_now(report(error))

    def audit(event: str, args: tuple[Any, ...]) -> None:
        # These events come even where the program has hooks of its own.
        if event == "sys.excepthook":  # from Qt and wx
            if isinstance(args[2], kind):
                end(args[2].with_traceback(args[3]))
        elif event == "sys.unraisablehook":  # from GLUT and all else that ctypes calls
            error = args[1].exc_value
            where = args[1].err_msg or ""
            # Ctrl-C can also strike in a finaliser, whose other failures are harmless.
            matters = "ctypes callback" in where or isinstance(error, KeyboardInterrupt)
            if isinstance(error, kind) and matters:
                end(error.with_traceback(args[1].exc_traceback))

    def in_tk(original: Function, widget: Any) -> None:
        error = sys.exc_info()[1]
        if isinstance(error, kind):
            end(error)
        original(widget)

    def in_thread(original: Function, failure: Any) -> None:
        if isinstance(failure.exc_value, kind) and failure.exc_type is not SystemExit:
            end(failure.exc_value)
        original(failure)

    def in_asyncio(original: Function, loop: Any, context: dict[str, Any]) -> None:
        error = context.get("exception")
        if isinstance(error, kind) and isinstance(error, Exception):
            end(error)
        if not isinstance(error, SystemExit):  # which is how the runner stops a program
            original(loop, context)

    def patch_tk() -> None:
        patches.wrap(sys.modules["tkinter"].Misc, "_report_exception", around(in_tk))

    def patch_asyncio() -> None:
        loop = getattr(sys.modules["asyncio"], "BaseEventLoop", None)
        patches.wrap(loop, "default_exception_handler", around(in_asyncio))

    patches.after_import("asyncio", patch_asyncio)
    sys.addaudithook(audit)
    patches.wrap(threading, "excepthook", around(in_thread))
    patches.after_import("tkinter", patch_tk)
