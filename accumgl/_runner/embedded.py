"""Reports a compiled program's frames to the runner, from inside it. Standard library only."""

from accumgl._preload import bridge
from accumgl._runner.channel import Channel
from accumgl._runner.frame_reporter import FrameReporter


def attach(address: str, captures: bool) -> None:
    channel = Channel(address, captures)
    channel.open()
    frames = FrameReporter(channel, can_raise=False)
    bridge.attach(
        {"glClear": channel.activity, "swap": frames.before_swap, "flush": frames.after_flush}
    )
