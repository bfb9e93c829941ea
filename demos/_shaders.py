"""The files in `shaders/`."""

from pathlib import Path

import moderngl


def program(ctx: moderngl.Context, vertex: str, fragment: str) -> moderngl.Program:
    folder = Path(__file__).with_name("shaders")
    return ctx.program((folder / vertex).read_text(), (folder / fragment).read_text())
