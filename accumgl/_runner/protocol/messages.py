"""The program's messages to the runner, and their answers. The first byte gives the kind."""

import struct
from enum import IntEnum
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
SCRIPT = b"m"
"""With the process id of the script that was started, which a launcher may hide from the runner."""
LISTENING = b"w"
"""With a process id. The answer comes when that process is to end."""

GO = b"go"
STOP = b"stop"

_HEADER = struct.Struct("iii?iii256p")


class Stage(IntEnum):
    """How far the program had come with accumulating the picture that a frame shows."""

    FINISHED = 0
    """Or it does not accumulate."""
    CLEARED = 1
    """It has cleared the buffer, but never used it. That may be a first pass, or only a habit."""
    UNFINISHED = 2


class Capture(NamedTuple):
    """A frame of the program, or the average of several, on its way to the runner."""

    size: Size = (0, 0)
    pixels: bytes | bytearray = b""
    """RGBA, bottom row first. A minimised window has none."""
    samples: int = 1
    """How many of the program's frames are in it."""
    has_display_pace: bool = False
    """Whether the program was run as on a display, and not at the samples' times."""
    thread: int = 0
    """The system's id of the thread that presented it."""
    process: int = 0
    stage: int = Stage.FINISHED
    renderer: bytes = b""

    def pack(self, kind: bytes) -> bytes:
        header = _HEADER.pack(*self.size, *self[2:])
        return b"".join([kind, header, self.pixels])

    @classmethod
    def unpack(cls, message: bytes) -> "Capture":
        width, height, *rest = _HEADER.unpack_from(message, 1)
        return cls((width, height), message[1 + _HEADER.size :], *rest)
