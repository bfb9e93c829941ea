"""The files in `shaders/`."""

from pathlib import Path

import moderngl


def program(
    ctx: moderngl.Context, vertex: str, fragment: str, **constants: float | tuple[float, ...]
) -> moderngl.Program:
    """`constants` are compiled in, because llvmpipe is slow to read uniforms."""
    defines = "".join(
        f"#define {name.upper()} {'vec3' if isinstance(value, tuple) else 'float'}"
        f"({str(value).strip('()')})\n"
        for name, value in constants.items()
    )
    files = (Path(__file__).with_name("shaders") / name for name in (vertex, fragment))
    first, second = (file.read_text().replace("\n", "\n" + defines, 1) for file in files)
    return ctx.program(first, second)
