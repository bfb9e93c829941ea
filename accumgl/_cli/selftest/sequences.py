"""Every short sequence of operations under overlapping scissor boxes.

The engine merges and postpones operations, so what one does depends on those before it.
"""

import itertools
import random
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accumgl._accumulation.engine.passes import Passes
from accumgl._accumulation.engine.plan import Run
from accumgl._accumulation.rules import Accumulation
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl

LONGEST = 3
CLEAR_VALUE = 0.1, 0.2, 0.3, 0.4
VALUES = {"clear": 0.0, "LOAD": 0.6, "ACCUM": 0.2, "ADD": 0.1, "MULT": 0.7, "RETURN": 0.9}
"""They keep every result between 0 and 1, so that clamping hides nothing."""

# Each box is in eighths of the surface: x, y, width and height.
BOXES = {
    "whole": (0, 0, 8, 8),
    "left": (0, 0, 5, 6),
    "right": (3, 1, 5, 7),
    "inner": (4, 3, 3, 2),
}
# The second group has a box inside another that does not start at the origin.
_GROUPS = ("whole", "left", "right"), ("right", "inner")
_ALLOWED_STEPS = 1.01


class Step(NamedTuple):
    operation: str
    box: str


Sequence = tuple[Step, ...]

# The second RETURN makes the engine write the buffer, so that nothing is pending at the start.
PROLOGUE = Step("LOAD", "whole"), Step("MULT", "whole"), *[Step("RETURN", "inner")] * 2
EPILOGUE = (Step("RETURN", "whole"),)


def every_sequence() -> list[Sequence]:
    found: dict[Sequence, None] = {}
    for boxes, length in itertools.product(_GROUPS, range(1, LONGEST + 1)):
        steps = [Step(operation, box) for operation in VALUES for box in boxes]
        found |= dict.fromkeys(itertools.product(steps, repeat=length))
    return list(found)


def some_sequences(count: int, seed: str) -> list[Sequence]:
    return random.Random(seed).sample(every_sequence(), count)


def scissor_box(name: str, size: Size) -> Box:
    return Box(*(eighths * size[index % 2] // 8 for index, eighths in enumerate(BOXES[name])))


def srgb_to_linear(color: NDArray[Any]) -> NDArray[Any]:
    result = np.where(color > 0.04045, ((color + 0.055) / 1.055) ** 2.4, color / 12.92)
    result[..., 3] = color[..., 3]
    return np.asarray(result)


def linear_to_srgb(light: NDArray[Any]) -> NDArray[Any]:
    light = light.clip(0, 1)
    result = np.where(light > 0.0031308, 1.055 * light ** (1 / 2.4) - 0.055, 12.92 * light)
    result[..., 3] = light[..., 3]
    return np.asarray(result)


def wrong_sequences(
    context: Context, size: Size, sequences: Iterable[Sequence], *, srgb: bool = False
) -> Iterator[str]:
    """Run them on the bound 8-bit framebuffer, and describe each that gives a wrong picture.

    `srgb` says that the framebuffer converts from and to sRGB.
    """
    with context.state as state:
        state.enable(GL.SCISSOR_TEST)
        state.on_exit(gl.Scissor, *state.integers(GL.SCISSOR_BOX, 4))
        player = _Player(context, size, srgb)
        for sequence in sequences:
            errors = [player.play(step) for step in (*PROLOGUE, *sequence, *EPILOGUE)]
            if max(errors) > _ALLOWED_STEPS:
                names = ", ".join(f"{operation} in the {box} box" for operation, box in sequence)
                yield f"{names}: {max(errors):.0f} steps off"


class _Player:
    """Does each step on the driver and on arrays, whose bottom row comes first."""

    def __init__(self, context: Context, size: Size, srgb: bool) -> None:
        self._context = context
        self._size = size
        self._srgb = srgb
        self._accumulation = context.part(Accumulation)
        self._image = pixels.Image(context, GL.RGBA32F, size)
        self._passes = Passes(context)
        context.state.on_exit(self._image.release)
        context.state.on_exit(self._accumulation.set_clear_value, *self._accumulation.clear_value)
        self._accumulation.set_clear_value(*CLEAR_VALUE)
        self._random = np.random.default_rng(0)
        self._buffer, self._screen = np.zeros((2, size[1], size[0], 4))
        self._paint()
        self._channels = 4 if self._read()[..., 3].min() < 1 else 3

    def play(self, step: Step) -> float:
        """Returns how far the screen is from the model after a RETURN, in steps of 255."""
        name = step.operation
        value = VALUES[step.operation]
        box = scissor_box(step.box, self._size)
        if name in ("LOAD", "ACCUM"):
            self._paint()
        gl.Scissor(*box)
        if name == "clear":
            self._accumulation.clear(GL.ACCUM_BUFFER_BIT)
        else:
            self._accumulation.accum(getattr(GL, name), value)

        inside = np.s_[box.y : box.y + box.height, box.x : box.x + box.width]
        old = self._buffer[inside]
        screen = self._screen[inside]
        if name == "RETURN":
            screen[:] = linear_to_srgb(value * old) if self._srgb else value * old
            return 255 * float(abs(self._read() - self._screen)[..., : self._channels].max())
        color = srgb_to_linear(screen) if self._srgb else screen
        old[:] = {
            "clear": CLEAR_VALUE,
            "LOAD": value * color,
            "ACCUM": old + value * color,
            "ADD": old + value,
            "MULT": old * value,
        }[name]
        return 0

    def _paint(self) -> None:
        """Fill the framebuffer with a new random image."""
        self._screen = self._random.integers(0, 256, self._screen.shape) / 255
        self._image.write(self._context, bytearray(self._screen.astype(np.float32).tobytes()))
        whole = Box(0, 0, *self._size)
        with self._context.state as state:
            state.disable(GL.FRAMEBUFFER_SRGB)
            self._passes.draw(Run(whole), self._image, whole, whole)

    def _read(self) -> NDArray[Any]:
        with self._context.state as state:
            state.disable(GL.FRAMEBUFFER_SRGB)
            data = pixels.read(self._context, self._size)
        return np.frombuffer(data, np.uint8).reshape(self._screen.shape) / 255
