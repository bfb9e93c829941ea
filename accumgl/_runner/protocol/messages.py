"""The program's messages to the runner, and their answers. The first byte gives the kind."""

import struct
from typing import NamedTuple

from accumgl._host.box import Size

ACTIVITY = b"a"
"""The program is working on a frame. The C clock sends this too."""
PROGRESS = b"p"
"""It has presented a frame that completes no picture."""
WAITING = b"i"
"""Its event loop has nothing to do."""
PICTURE = b"f"
SPARE_PICTURE = b"s"
"""A plain frame, in case the program never completes a picture."""
FAILURE = b"x"
LISTENING = b"w"
"""With a process id. The answer comes when that process is to end."""

GO = b"go"
STOP = b"stop"

_HEADER = struct.Struct("iii?i")


class Picture(NamedTuple):
    size: Size = (0, 0)
    pixels: bytes | bytearray = b""
    """RGBA, bottom row first. A minimised window has none."""
    samples: int = 1
    """How many of the program's frames are in it."""
    counts_frames: bool = False
    """Whether the program was found to move a fixed step in each frame."""
    thread: int = 0
    """The system's id of the thread that presented it."""

    def pack(self, kind: bytes) -> bytes:
        header = _HEADER.pack(*self.size, self.samples, self.counts_frames, self.thread)
        return b"".join([kind, header, self.pixels])

    @classmethod
    def unpack(cls, message: bytes) -> "Picture":
        width, height, samples, counts_frames, thread = _HEADER.unpack_from(message, 1)
        return cls((width, height), message[1 + _HEADER.size :], samples, counts_frames, thread)
