"""What comparing a 4K picture with its reference costs. Each case runs in a process of its own."""

import json
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
from PIL import Image

import accumgl
from accumgl.testing import assert_matches
from bench.table import row, table, timing

SIZE = 3840, 2160
CASES = (
    "a surface",
    "a surface, with alpha",
    "an array",
    "a surface that differs, with its two files",
)


def measure(folder: Path) -> None:
    table(
        "Comparing at 4K", "case", "reading both, ms", "comparing, ms", "ratio", "more memory, MB"
    )
    y, x = np.ogrid[: SIZE[1], : SIZE[0]]
    waves = [np.sin(x / period) * np.cos(y / 90) * 100 + 128 for period in (50, 70, 110, 400)]
    pixels = np.dstack(waves).astype(np.uint8)
    np.save(folder / "pixels.npy", pixels)
    for case in CASES:
        Image.fromarray(pixels if "alpha" in case else pixels[..., :3]).save(folder / "4k.png")
        command = sys.executable, "-m", "bench.comparing", folder, case
        reading, comparing, memory = json.loads(subprocess.check_output(command))
        ratio = np.median(comparing) / np.median(reading)
        row(case, timing(reading), timing(comparing), f"{ratio:.1f}", round(memory / 1e6))


def _memory(field: str) -> int:
    return 1024 * int(Path("/proc/self/status").read_text().split(field + ":")[1].split()[0])


def _run(folder: Path, case: str) -> tuple[list[float], list[float], int]:
    """The times of reading and of comparing, and what comparing adds to the peak of memory."""
    pixels = np.load(folder / "pixels.npy")
    if "differs" in case:
        pixels[1000:1002, 2000:2002] ^= 0x80
    surface = accumgl.headless(*SIZE, accum=False)
    ctx = surface.ctx
    texture = ctx.texture(SIZE, 4, pixels[::-1].tobytes())
    ctx.copy_framebuffer(surface.framebuffer, ctx.framebuffer(texture))
    ctx.finish()

    def compare() -> float:
        start = time.perf_counter()
        with suppress(*[AssertionError] if "differs" in case else []):
            assert_matches(pixels if case == "an array" else surface, folder / "4k.png")
        return time.perf_counter() - start

    def read() -> float:
        start = time.perf_counter()
        np.asarray(Image.open(folder / "4k.png"))
        if case != "an array":
            surface.read()
        return time.perf_counter() - start

    Path("/proc/self/clear_refs").write_text("5")  # which forgets the peak so far
    before = _memory("VmRSS")
    compare()
    memory = _memory("VmHWM") - before
    reading, comparing = zip(*[(read(), compare()) for _ in range(5)], strict=True)
    return list(reading), list(comparing), memory


if __name__ == "__main__":
    print(json.dumps(_run(Path(sys.argv[1]), sys.argv[2])))
