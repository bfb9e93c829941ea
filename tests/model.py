"""The accumulation buffer in float64, and random programs for it."""

import random
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st

from accumgl._cli.selftest import sequences

SIZE = WIDTH, HEIGHT = 8, 6
BETWEEN = "draw", "nothing", "clear", "blit", "swap", "other framebuffer"
"""What a program does before a call. After a swap it clears, as it must."""


class Op(NamedTuple):
    name: str
    value: float | tuple
    scissor: tuple | None
    mask: tuple
    seed: int
    between: str = "draw"


def source(op):
    """What the program draws or clears to before the operation."""
    pixels = np.random.default_rng(op.seed).integers(0, 256, (HEIGHT, WIDTH, 4), np.uint8)
    if op.between in ("clear", "swap"):
        pixels[:] = pixels[0, 0]
    return pixels


def with_anything_between(ops, seed):
    """Each kind lasts for a few calls, because some faults need a while with no draw call."""
    choose = random.Random(seed).choice
    kinds = ["draw"]
    while len(kinds) < len(ops):
        kinds += [choose(BETWEEN)] * choose([1, 1, 2, 5])
    return [op._replace(between=kind) for op, kind in zip(ops, kinds, strict=False)]


class Model:
    """Arrays have their top row first."""

    def __init__(self):
        self.buffer = np.zeros((HEIGHT, WIDTH, 4))
        self.screen = None

    def apply(self, op):
        """Returns the screen after the operation."""
        x, y, width, height = op.scissor or (0, 0, *SIZE)
        rows, columns = np.mgrid[HEIGHT - 1 : -1 : -1, :WIDTH]
        inside = ((x <= columns) & (columns < x + width) & (y <= rows) & (rows < y + height))[
            ..., None
        ]
        if op.between not in ("nothing", "other framebuffer"):
            self.screen = source(op)
        screen, a, v = self.screen, self.buffer, np.array(op.value)
        if op.name == "return":
            self.screen = np.where(inside & op.mask, np.rint((v * a).clip(0, 1) * 255), screen)
            return self.screen
        c = screen / 255
        result = {"clear": v, "load": v * c, "accum": a + v * c, "add": a + v, "mult": a * v}
        self.buffer = np.where(inside, result[op.name], a)
        return screen


def values(limit):
    return st.integers(-1000 * limit, 1000 * limit).map(lambda n: n / 1000)


@st.composite
def programs(draw, limit=2, max_runs=5):
    """Runs of operations under one scissor box each, so that batches fill up."""
    boxes = st.tuples(st.integers(-3, 8), st.integers(-3, 6), st.integers(0, 12), st.integers(0, 9))
    names = st.sampled_from(
        ["accum"] * 7 + ["load", "add", "mult", "mult", "clear", "return", "return"]
    )
    masks = st.tuples(*[st.booleans()] * 4) | st.just((True,) * 4)
    ops = []
    for _ in range(draw(st.integers(1, max_runs))):
        box = draw(st.none() | boxes)
        for name in draw(st.lists(names, min_size=1, max_size=12)) + ["accum"] * draw(
            st.sampled_from([0, 0, 18])
        ):
            value = draw(st.tuples(*[values(1)] * 4) if name == "clear" else values(limit))
            ops.append(Op(name, value, box, draw(masks), len(ops)))
    return [*ops, Op("return", 1.0, None, (True,) * 4, len(ops))]


def from_sequences(seed):
    """One program: a RETURN to half of what was loaded, and then some other short sequences."""
    half = sequences.Step("LOAD", "whole"), sequences.Step("RETURN", "right")
    return as_program([half, *sequences.some_sequences(25, seed)])


def as_program(chosen):
    ops = []
    for sequence in chosen:
        for name, box in *sequences.PROLOGUE, *sequence, *sequences.EPILOGUE:
            value = sequences.CLEAR_VALUE if name == "clear" else sequences.VALUES[name]
            scissor = tuple(sequences.scissor_box(box, SIZE))
            ops.append(Op(name.lower(), value, scissor, (True,) * 4, len(ops)))
    return ops


def bounded(ops):
    """The operations that keep the buffer in [-1, 1], where the driver's is defined."""
    model, kept = Model(), []
    for op in ops:
        before = model.buffer
        model.apply(op)
        if abs(model.buffer).max() <= 0.99:
            kept.append(op)
        else:
            model.buffer = before
    return kept


def draw_source(gl, op):
    gl.glWindowPos2i(0, 0)
    gl.glDrawPixels(*SIZE, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, source(op)[::-1].copy())


def play(gl, ops, between=draw_source):
    """Run operations through a module with OpenGL's names. Returns each RETURN's screen."""
    gl.glClearAccum(0, 0, 0, 0)
    gl.glDisable(gl.GL_SCISSOR_TEST)
    gl.glDisable(gl.GL_DITHER)
    gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
    screens = []
    for op in ops:
        gl.glDisable(gl.GL_SCISSOR_TEST)
        gl.glColorMask(1, 1, 1, 1)
        between(gl, op)
        gl.glColorMask(*op.mask)
        if op.scissor:
            gl.glEnable(gl.GL_SCISSOR_TEST)
            gl.glScissor(*op.scissor)
        if op.name == "clear":
            gl.glClearAccum(*op.value)
            gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
        else:
            gl.glAccum(getattr(gl, "GL_" + op.name.upper()), op.value)
        if op.name == "return":
            data = gl.glReadPixels(0, 0, *SIZE, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE)
            screens.append(np.frombuffer(data, np.uint8).reshape(HEIGHT, WIDTH, 4)[::-1])
    return screens


def expected_screens(ops):
    model = Model()
    screens = [model.apply(op) for op in ops]
    return [screen for op, screen in zip(ops, screens, strict=True) if op.name == "return"]


def bars(frames):
    """What programs/bars.py and programs/c/bars.h must show."""
    buffer = np.zeros((64, 128, 3))
    for frame in range(frames):
        buffer *= 0.6
        buffer[16:, 8 * frame : 8 * frame + 16] += 0.4 * np.array([1, 0.6, 0.2])
    return np.rint((1.5 * buffer).clip(0, 1) * 255)
