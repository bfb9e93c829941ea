"""Decides when the fallback clock moves, and which thread wakes."""

import _thread
import contextlib
import itertools
import math
import os
import sys
import threading
from collections.abc import Callable
from pathlib import Path

from accumgl._errors import print_once
from accumgl._runner.inside.clock import LONGEST_BLOCK, LONGEST_TURN
from accumgl._runner.inside.clock.real_time import monotonic, process_time, sleep
from accumgl._runner.protocol.schedule import SECOND

_POLL_SECONDS = 0.002
# A thread may also be blocked in a call that we do not replace, such as a read from a socket. We
# conclude so after this many polls in which the process has done no work.
_QUIET_POLLS = 150
_QUIET_POLLS_OF_FRAME_THREAD = round(LONGEST_BLOCK / SECOND / _POLL_SECONDS)
_QUIET_POLLS_AT_KNOWN_INSTRUCTION = 25
_WORK_SECONDS = 0.001  # of processor time between two polls, which polling alone does not reach
_POLLS_LOST_TO_WORK = 5  # not all, because on a busy machine a poll sometimes looks like work
_LONGEST_TURN_SECONDS = LONGEST_TURN // SECOND
_HAND_OVER_SECONDS = 0.0002  # for a woken thread to take the interpreter's lock

Thread = threading.Thread

bare_threads: set[Thread] = set()
"""Those that run a function given to `_thread.start_new_thread`."""


class Wait:
    """One thread's wait. `until` can end it early, and so can `release`, as for a lock."""

    def __init__(
        self, until: Callable[[], object] | None = None, *, is_external: bool = False
    ) -> None:
        self.until = until
        self.is_external = is_external
        """Whether something outside the process can end it."""
        self.is_released = self.is_due = False
        self.deadline = self.real_deadline = math.inf
        self.order = 0
        self._alarm = _thread.allocate_lock()
        self._alarm.acquire()

    @property
    def is_over(self) -> bool:
        return self.is_due or self.is_released or bool(self.until and self.until())

    def release(self) -> None:
        self.is_released = True
        self.wake()

    def wake(self) -> None:
        with contextlib.suppress(RuntimeError):
            self._alarm.release()

    def pause(self) -> None:
        self._alarm.acquire(timeout=_POLL_SECONDS)


class Scheduler:
    """`keep_alive` is called while a thread that waits for time is held up by others."""

    def __init__(self, keep_alive: Callable[[], object]) -> None:
        self.now = 0
        """In nanoseconds."""
        self._keep_alive = keep_alive
        self._order = itertools.count()
        self._start()
        self.follows_real_time = False
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._start)

    def _start(self) -> None:
        self.frame_thread = threading.current_thread()
        self.follows_real_time = True
        """In a forked child that has not presented a frame, waits take their real time too."""
        self._lock = _thread.RLock()
        self._waits: dict[Thread, Wait] = {}
        self._blocked: dict[Thread, object] = {}
        """Threads that time does not wait for, and where each is blocked. None if it is busy."""
        self._blocking_instructions: set[object] = set()
        self._processor_time = 0.0
        self._last_poll = 0.0
        self._frame_waits = 0
        self._child_wait: object = None
        self._child_wait_began = 0.0
        self._begin_turn()

    @property
    def next_deadline(self) -> float:
        return min((wait.deadline for wait in list(self._waits.values())), default=math.inf)

    def wait(self, deadline: float, wait: Wait) -> None:
        thread = threading.current_thread()
        wait.deadline = deadline
        wait.order = next(self._order)
        wait.real_deadline = monotonic() + (deadline - self.now) / SECOND
        with self._lock:
            outer = self._waits.get(thread)  # a signal handler may wait inside a wait
            self._waits[thread] = wait
            self._frame_waits += thread is self.frame_thread
            self._blocked.pop(thread, None)
            self._begin_turn()
        try:
            while True:
                with self._lock:
                    if not wait.is_over:
                        self._advance()
                    if wait.is_over:
                        return
                if thread is self.frame_thread and deadline < math.inf:
                    self._keep_alive()
                wait.pause()
        finally:
            with self._lock:
                self._waits.pop(thread, None)
                if outer:
                    self._waits[thread] = outer

    def _begin_turn(self) -> None:
        self._turn_began = monotonic()
        self._quiet_polls = 0

    def _advance(self) -> None:
        """Wake the next thread, if all are waiting."""
        if self.next_deadline == math.inf or any(wait.is_over for wait in self._waits.values()):
            return
        others = {t for t in threading.enumerate() if _is_programs(t) and t not in self._waits}
        self._forget_woken_threads()
        if not self._are_blocked(others - self._blocked.keys()):
            return
        # Of those with one deadline, the frame thread comes last, and sees what the others did.
        _, first = min(
            self._waits.items(),
            key=lambda item: (item[1].deadline, item[0] is self.frame_thread, item[1].order),
        )
        # A timeout must give the outside world its real time, or it would always expire.
        frame_wait = self._waits.get(self.frame_thread, first)
        is_timeout = frame_wait.until is not None
        has_blocked_threads = bool(others - {self.frame_thread})
        expects_outside = is_timeout and (frame_wait.is_external or has_blocked_threads)
        if (expects_outside or self.follows_real_time) and monotonic() < first.real_deadline:
            return
        self.now = max(self.now, int(first.deadline))
        first.is_due = True
        first.wake()
        self._begin_turn()

    def _forget_woken_threads(self) -> None:
        """A thread that was blocked may have been woken, as by the release of a plain lock."""
        if not any(self._blocked.values()):
            return
        sleep(_HAND_OVER_SECONDS)
        for thread, instruction in list(self._blocked.items()):
            if instruction and (_instruction(thread) != instruction or _is_runnable(thread)):
                del self._blocked[thread]
                self._begin_turn()

    def _count_quiet_poll(self, threads: set[Thread]) -> None:
        if monotonic() < self._last_poll + _POLL_SECONDS / 2:  # another waiter has just polled
            return
        self._last_poll = monotonic()
        work = process_time() - self._processor_time
        self._processor_time += work
        if any(map(_is_runnable, threads)):
            self._quiet_polls = 0
        elif work > _WORK_SECONDS:
            self._quiet_polls = max(0, self._quiet_polls - _POLLS_LOST_TO_WORK)
        else:
            self._quiet_polls += 1

    def _are_blocked(self, threads: set[Thread]) -> bool:
        """Whether time may go on without these threads, which are in no wait of ours."""
        if not threads:
            return True
        self._count_quiet_poll(threads)
        instructions = {thread: _instruction(thread) for thread in threads}
        polls = _QUIET_POLLS
        if self.frame_thread in threads:
            stack = _stack(self.frame_thread)
            if any(name.startswith("accumgl._runner.inside.channel:") for name in stack):
                return False  # it waits for the runner to take a frame
            if _may_wait_for_child(self.frame_thread, stack):
                return self._child_has_run_too_long()
            polls = _QUIET_POLLS_OF_FRAME_THREAD
        elif monotonic() > self._turn_began + _LONGEST_TURN_SECONDS:
            print_once(
                f"a thread has run for {_LONGEST_TURN_SECONDS} s without waiting, so the clock "
                "goes on without it: what it computes may differ from run to run"
            )
            self._blocked |= dict.fromkeys(threads)
            return True
        if self._blocking_instructions.issuperset(instructions.values()):
            polls = _QUIET_POLLS_AT_KNOWN_INSTRUCTION
        if self._quiet_polls < polls:
            return False
        self._blocking_instructions.update(instructions.values())
        instructions.pop(self.frame_thread, None)
        self._blocked |= instructions
        return True

    def _child_has_run_too_long(self) -> bool:
        """Waiting for a child is work. It has a limit too, as the child may wait for a thread."""
        instruction = _instruction(self.frame_thread)
        if (instruction, self._frame_waits) != self._child_wait:
            self._child_wait = instruction, self._frame_waits
            self._child_wait_began = monotonic()
        if monotonic() < self._child_wait_began + _LONGEST_TURN_SECONDS:
            return False
        print_once(
            f"a child process has run for {_LONGEST_TURN_SECONDS} s, so the clock goes on without "
            "it: what other threads compute may differ from run to run"
        )
        return True


def _instruction(thread: Thread) -> object:
    """The instruction that a thread is at."""
    frame = sys._current_frames().get(thread.ident or 0)
    return frame and (frame.f_code, frame.f_lasti)


def _is_programs(thread: Thread) -> bool:
    if isinstance(thread, threading._DummyThread):  # Python never sees such a thread end
        return thread in bare_threads
    has_ended = (
        thread.ident is not None and thread is threading.main_thread() and not thread.is_alive()
    )
    return thread.name != "accumgl" and not has_ended


def _stack(thread: Thread) -> list[str]:
    """The functions that a thread is in, each as `module:name`."""
    names = []
    frame = sys._current_frames().get(thread.ident or 0)
    while frame:
        names.append(f"{frame.f_globals.get('__name__')}:{frame.f_code.co_name}")
        frame = frame.f_back
    return names


def run_command(system: Callable[[str], int], command: str) -> int:
    """Stands in for `os.system`, so that it shows in the stack."""
    return system(command)


def _may_wait_for_child(thread: Thread, stack: list[str]) -> bool:
    waiting = "subprocess:", "multiprocessing.process:join", f"{__name__}:run_command"
    if any(name.startswith(waiting) for name in stack):
        return True
    with contextlib.suppress(OSError):  # Linux also tells of a read from a pipe, and of waitpid
        place = Path(f"/proc/self/task/{thread.native_id}/wchan").read_text()
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)  # raises if there is no child
        return "futex" not in place
    return False


def _is_runnable(thread: Thread) -> bool:
    """Whether it waits for a processor, the disk or the end of a real sleep. Only Linux tells."""
    with contextlib.suppress(OSError):
        task = Path(f"/proc/self/task/{thread.native_id}")
        state = (task / "stat").read_text().rpartition(") ")[2][:1]
        return state in ("R", "D") or "nanosleep" in (task / "wchan").read_text()
    return False
