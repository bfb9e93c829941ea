"""Building programs with accumgl.h, and the files of steps that replay.c plays."""

import functools
import os
import subprocess
from pathlib import Path

import model
import numpy as np
from helpers import environment
from OpenGL import GL

import accumgl
from accumgl._cli.selftest import sequences

HERE = Path(__file__).parent
FLAGS = "-O1", "-Wall", "-Wextra", "-Werror", "-I", accumgl.get_include()
PIXELS = "u1", (model.HEIGHT, model.WIDTH, 4)
STEP = np.dtype(
    [
        ("between", "i4"),
        ("operation", "i4"),
        ("value", "f4", 4),
        ("box", "i4", 4),
        ("mask", "i4", 4),
        ("source", *PIXELS),
        ("expected", *PIXELS),
    ]
)


def compile_c(compiler, output, *arguments, **options):
    subprocess.run([*compiler.split(), *FLAGS, *arguments, "-o", output], check=True, **options)
    return output


def as_steps(ops):
    reference = model.Model()
    steps = np.zeros(len(ops), STEP)
    for index, op in enumerate(model.with_anything_between(ops, len(ops))):
        operation = 0 if op.name == "clear" else getattr(GL, "GL_" + op.name.upper())
        pictures = model.source(op)[::-1], reference.apply(op)[::-1]
        box = op.scissor or (0, 0, -1, -1)
        steps[index] = model.BETWEEN.index(op.between), operation, op.value, box, op.mask, *pictures
    return steps


@functools.cache
def every_step():
    return as_steps(model.as_program(sequences.every_sequence()))


def some_steps(seed):
    return as_steps(model.as_program(sequences.some_sequences(150, seed)))


def all_right(steps, bits=32, samples=0):
    """What replay.c then prints last."""
    return f"{len(steps)} steps, 0 wrong, {bits} bits, {samples} samples, error 0"


# Debian's emscripten needs Debian's Python.
EMSCRIPTEN = environment({"PATH": "/usr/bin:" + os.environ["PATH"]})


def build_page(folder, source, *flags):
    # One file, compiled at once, so that the program has ended when the page has loaded.
    linking = (
        "-sMAX_WEBGL_VERSION=2 -sSINGLE_FILE -sWASM_ASYNC_COMPILATION=0 -sINITIAL_MEMORY=256MB"
    )
    compile_c("emcc", "program.js", source, *linking.split(), *flags, cwd=folder, env=EMSCRIPTEN)
    return folder
