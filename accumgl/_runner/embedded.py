"""Watching a compiled program's frames, from inside it. Standard library only."""

from accumgl._preload import bridge
from accumgl._runner.frames import Frames
from accumgl._runner.link import Link


def attach(address: str, captures: bool) -> None:
    link = Link(address, captures)
    link.open()
    frames = Frames(link, can_raise=False)
    bridge.attach(
        {"glClear": link.activity, "swap": frames.before_swap, "flush": frames.after_flush}
    )
