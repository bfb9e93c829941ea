"""Long use: checks that nothing grows, and that memory and time scale as they should.

    python tools/soak.py [--short]

It needs Linux, for /proc. It exits with 1 if a check fails.
"""

import argparse
import ctypes
import gc
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import moderngl
import numpy as np
from bench.__main__ import build_c_worker

import accumgl
from accumgl import gl
from accumgl._host import enums, switching
from accumgl._host.context import current
from accumgl._host.driver import gl as driver
from accumgl._runner.outside.display import xvfb

MIB = 2**20
Result = tuple[str, bool]


def memory(field: str = "VmRSS") -> int:
    """A size from /proc, in bytes, once freed memory has gone back to the system."""
    driver.Finish()
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    return int(Path("/proc/self/status").read_text().split(field + ":")[1].split()[0]) * 1024


def live_objects(
    limit: int = 12_000, kinds: str = "Texture Buffer Framebuffer Renderbuffer VertexArray Program"
) -> int:
    """The GL objects of the current context, with names up to `limit`."""
    return sum(sum(map(getattr(driver, "Is" + kind), range(1, limit))) for kind in kinds.split())


def flat(what: str, work: Callable[[], None], names: int, allowed: float = 0) -> Result:
    """Run a tenth of the work ten times, after some warming up, and compare before and after."""
    for _ in range(2):
        work()
    before = memory(), live_objects(names)
    for _ in range(10):
        work()
    growth = (memory() - before[0]) / MIB
    objects = live_objects(names)
    return (
        f"{what}: {growth:+.1f} MiB, {before[1]} -> {objects} GL objects",
        growth < allowed + 4 and objects == before[1],
    )


def operations(count: int, returns: bool) -> Result:
    choices = (
        [gl.GL_ACCUM] * 12 + [gl.GL_LOAD, gl.GL_ADD, gl.GL_MULT, None] + [gl.GL_RETURN] * returns
    )
    chance = random.Random(0)

    def work() -> None:
        for _ in range(count // 10):
            if chance.random() < 0.04:
                gl.glScissor(*(chance.randrange(40) for _ in range(4)))
                chance.choice([gl.glEnable, gl.glDisable])(gl.GL_SCISSOR_TEST)
            op = chance.choice(choices)
            if op:
                gl.glAccum(op, chance.uniform(-1, 1))
            else:
                gl.glClear(gl.GL_ACCUM_BUFFER_BIT)

    with accumgl.headless(64, 64):
        # There is a shader for each size of batch. Meet them all first: then none may be added.
        for batch in [16, 16, *range(17)]:
            gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
            for op in [*[gl.GL_ACCUM] * batch, gl.GL_RETURN, gl.GL_RETURN] * 2:
                gl.glAccum(op, 1)
            for factor in 1, 0.5:  # another box makes the driver build it with blending too
                gl.glAccum(gl.GL_RETURN, 1)
                gl.glAccum(gl.GL_MULT, factor)
                for _ in range(batch):
                    gl.glAccum(gl.GL_ACCUM, 1)
                gl.glScissor(0, 0, 1, 1)
                gl.glEnable(gl.GL_SCISSOR_TEST)
                gl.glAccum(gl.GL_ADD, 0)
                gl.glDisable(gl.GL_SCISSOR_TEST)
        return flat(f"{count} operations {'with' if returns else 'without'} RETURN", work, 12_000)


def resizes(count: int) -> Result:
    chance = random.Random(0)

    def work() -> None:
        sizes = [(chance.randrange(8, 400), chance.randrange(8, 400)) for _ in range(count // 10)]
        # The driver holds on to the last few images, so end with small ones.
        for size in *sizes, *[(6, 6), (7, 7)] * 10:
            gl.glRenderbufferStorage(gl.GL_RENDERBUFFER, gl.GL_RGBA8, *size)
            for op in (*[gl.GL_ACCUM] * 3, gl.GL_RETURN):
                gl.glAccum(op, 0.5)

    with accumgl.headless(8, 8):
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, gl.glGenFramebuffers(1))
        gl.glBindRenderbuffer(gl.GL_RENDERBUFFER, name := gl.glGenRenderbuffers(1))
        gl.glFramebufferRenderbuffer(
            gl.GL_FRAMEBUFFER, gl.GL_COLOR_ATTACHMENT0, gl.GL_RENDERBUFFER, name
        )
        return flat(f"{count} resizes", work, 40_000)


def surfaces(count: int) -> Result:
    def work() -> None:
        for _ in range(count // 10):
            with accumgl.headless(256, 256):
                gl.glRectf(0, 0, 1, 1)
                gl.glAccum(gl.GL_ACCUM, 1)
                gl.glAccum(gl.GL_RETURN, 1)
        keeper.make_current()

    # moderngl never frees some of each context. That is measured here and allowed for.
    with accumgl.headless(1, 1) as keeper:
        before = memory()
        switching.release()
        for _ in range(count):
            egl: Any = {"backend": "egl", "libgl": "libGL.so.1", "libegl": "libEGL.so.1"}
            moderngl.create_context(standalone=True, **egl).release()
        keeper.make_current()
        bare = (memory() - before) / MIB
        return flat(f"{count} surfaces (bare moderngl contexts: {bare:+.1f} MiB)", work, 100, bare)


def videos(frames: int) -> Result:
    def draw(shot: accumgl.Shot) -> None:
        gl.glRectf(-1, -1, shot.time % 1, 1)

    def work(count: int = frames // 10) -> None:
        accumgl.record(surface, draw, camera, f"{folder}/a.mp4", frames=range(count), samples=2)

    camera = accumgl.Camera((0, 0, 5), shutter=0.1)
    with accumgl.headless(320, 180) as surface, TemporaryDirectory() as folder:
        text, passed = flat(f"{frames} recorded frames", work, 40_000)
        work(150)  # which fills the encoder's look-ahead
        before = memory("VmHWM")
        work(150 + frames)
        more = (memory("VmHWM") - before) / MIB
        return f"{text}; in one video, a peak {more:.1f} MiB higher", passed and more < 8


def compiled(frames: int) -> Result:
    with TemporaryDirectory() as folder, xvfb() as os.environ["DISPLAY"]:
        run = sys.executable, "-m", "accumgl", "run", build_c_worker(Path(folder)), "64", "64"
        with subprocess.Popen(run, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:

            def ask(request: bytes) -> float:
                assert program.stdin and program.stdout
                program.stdin.write(request + b"\n")
                program.stdin.flush()
                return float(program.stdout.readline())

            def peak_after(count: int) -> float:
                for index in range(count):
                    ask(b"frame trail" if index % 2 else b"frame 4")
                return ask(b"peak_memory") / MIB

            growth = -peak_after(200) + peak_after(frames)
    text = f"{frames} frames of a compiled program: {growth:+.1f} MiB"
    return text, growth < 4 and not program.returncode


def blurred_recording(pictures: int) -> Result:
    def peak(count: int) -> int:
        """Of the runner or the program, whichever is higher."""
        options = "--samples", "4", "--frames", str(count), "--record", f"{folder}/a.gif"
        command = sys.executable, "-m", "accumgl", "run", *options, program
        _, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, command[0], command), 0)
        assert status == 0
        return 1024 * usage.ru_maxrss

    with TemporaryDirectory() as folder:
        source = Path(__file__).with_name("programs") / "ferris_wheel.c"
        program = f"{folder}/a"
        subprocess.run(["cc", source, "-o", program, "-lglut", "-lGL", "-lm"], check=True)
        short = max(peak(pictures // 10) for _ in range(2))
        growth = (peak(pictures) - short) / 2**20
    return f"{pictures} pictures of a program, with motion blur: {growth:+.1f} MiB", growth < 16


def frame(surface: accumgl.Surface, buffer: accumgl.AccumBuffer, samples: int) -> None:
    buffer.clear()
    for index in range(samples):
        gl.glClearColor(index % 4 / 5, 0, 0, 1)
        gl.glClear(gl.GL_COLOR_BUFFER_BIT)
        buffer.accum(surface.framebuffer, 1 / samples)
    buffer.resolve(surface.framebuffer, 2)
    surface.ctx.finish()


def is_right(surface: accumgl.Surface) -> bool:
    corners = [(0, 0), (surface.size[0] - 1, surface.size[1] - 1)]
    return all(surface.framebuffer.read((*corner, 1, 1))[0] == 153 for corner in corners)


def footprint(size: tuple[int, int], budget: int) -> Result:
    with accumgl.headless(*size) as surface:
        before = memory()
        Path("/proc/self/clear_refs").write_text("5")  # resets the peak
        with accumgl.AccumBuffer(surface.ctx, size, budget=budget) as buffer:
            frame(surface, buffer, 24)
            used = memory("VmHWM") - before
            allowed = 16 * size[0] * size[1] + budget
            text = f"{size[1]}p: peak {used // MIB} MiB; buffer and budget {allowed // MIB}"
            # The driver's compiler and its bins of tiles need some too.
            return text, used < allowed + 32 * MIB and is_right(surface)


def linearity() -> Iterator[Result]:
    def seconds(size: tuple[int, int], samples: int) -> float:
        with (
            accumgl.headless(*size) as surface,
            accumgl.AccumBuffer(surface.ctx, size, budget=2**31) as buffer,
        ):
            times = []
            for _ in range(7):
                start = time.perf_counter()
                frame(surface, buffer, samples)
                times.append(time.perf_counter() - start)
            return float(np.median(times[2:]))

    usual = seconds((1920, 1080), 32)
    for what, ratio in (
        ("pixels", seconds((6072, 3416), 32) / usual),
        ("samples", seconds((1920, 1080), 320) / usual),
    ):
        yield f"ten times the {what}: {ratio:.1f} times as long", ratio < 15

    def drawing(count: int) -> float:
        start = time.perf_counter()
        gl.glBegin(gl.GL_QUADS)
        for index in range(count):
            gl.glVertex2f(index % 2 / 64, index // 2 % 2 / 64)
        gl.glEnd()
        gl.glFinish()
        return time.perf_counter() - start

    with accumgl.headless(64, 64):
        ratio = min(map(drawing, [10**6] * 2)) / min(map(drawing, [10**5] * 3))
        yield f"ten times the vertices: {ratio:.1f} times as long", ratio < 15


def low_memory() -> Iterator[Result]:
    """Real allocation failures, from a limit on the address space."""
    size = 2048, 2048
    layer = 4 * 2048 * 2048
    import resource  # which Windows lacks, where the tests borrow `live_objects`

    soft, hard = resource.getrlimit(resource.RLIMIT_AS)
    with accumgl.headless(*size) as surface, accumgl.AccumBuffer(surface.ctx, size) as buffer:
        frame(surface, buffer, 1)
        resource.setrlimit(resource.RLIMIT_AS, (memory("VmSize") + 6 * layer, hard))
        try:
            frame(surface, buffer, 24)
            store = buffer._accumulator._snapshots
            layers = store.layers if store else 0
            try:
                accumgl.AccumBuffer(surface.ctx, (8192, 8192))
                message = "no error"
            except MemoryError as error:
                message = str(error)
        finally:
            resource.setrlimit(resource.RLIMIT_AS, (soft, hard))
        yield f"short of memory: batches of {layers}", 0 < layers < 6 and is_right(surface)
        yield f"out of memory: {message}", "8192x8192" in message and not gl.glGetError()


def interrupts(count: int) -> Result:
    """Ctrl-C at random moments of a frame."""
    names = [value for name, value in vars(enums).items() if name.endswith("_BINDING")]
    names += [
        enums.CURRENT_PROGRAM,
        enums.VIEWPORT,
        enums.BLEND,
        enums.DEPTH_TEST,
        enums.BLEND_DST_RGB,
    ]
    names.remove(enums.TRANSFORM_FEEDBACK_BUFFER_BINDING)
    chance = random.Random(0)
    spoiled = 0
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with accumgl.headless(16, 16) as surface, accumgl.AccumBuffer(surface.ctx, (16, 16)) as buffer:
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glViewport(1, 1, 9, 9)

        def work() -> None:
            gl.glRectf(0, 0, 1, 1)
            for op in gl.GL_MULT, gl.GL_ACCUM, gl.GL_RETURN:
                gl.glAccum(op, 0.5)
            buffer.load(surface.framebuffer)
            buffer.read()

        work()
        state = current().state
        before = [state.integer(name) for name in names]
        for _ in range(count):
            try:
                signal.setitimer(signal.ITIMER_REAL, chance.uniform(1e-4, 2e-3))
                while True:
                    work()
            except KeyboardInterrupt:
                spoiled += [state.integer(name) for name in names] != before
                gl.glEnd()
                gl.glGetError()
        frame(surface, buffer, 4)
        right = is_right(surface)
        gl.glBegin(gl.GL_POINTS)  # it must close even so
    signal.signal(signal.SIGALRM, previous)
    return f"{count} interrupts: {spoiled} left state behind", not spoiled and right


def _run(check: Callable[..., Any], *args: Any) -> list[Result]:
    if check in (operations, resizes, surfaces, videos, compiled):
        # With threads, llvmpipe adds a 3 MiB scene to its pool whenever the machine is busy.
        os.environ["LP_NUM_THREADS"] = "0"
    results = check(*args)
    return [results] if isinstance(results, tuple) else list(results)


def alone(check: Callable[..., Any], *args: Any) -> list[Result]:
    """Run a check in a new process, where no late release by an earlier one can skew it."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(_run, check, *args).result()


def checks(short: bool) -> Iterator[Result]:
    share = 20 if short else 1
    yield from alone(low_memory)
    yield from alone(operations, 100_000 // share, True)
    yield from alone(operations, 100_000 // share, False)
    yield from alone(resizes, 200 if short else 1000)
    yield from alone(surfaces, 500 // share)
    yield from alone(videos, 2000 // share)
    yield from alone(compiled, 10_000 // share)
    yield from alone(interrupts, 5000 // share)
    if short:
        yield from alone(footprint, (1920, 1080), 20 * MIB)
    else:
        yield from alone(footprint, (3840, 2160), 256 * MIB)
        yield from alone(footprint, (7680, 4320), 256 * MIB)
        yield from alone(blurred_recording, 300)
        yield from alone(linearity)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="fewer rounds, and nothing timed")
    failed = False
    for text, passed in checks(parser.parse_args().short):
        print("ok    " if passed else "FAILED", text, flush=True)
        failed |= not passed
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
