"""The benchmark's part on video: `record` beside a hand-written loop, and GIF beside MP4."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import av
import moderngl
import numpy as np
from PIL import Image, ImageSequence

import accumgl
from bench.table import row, table, timing

FRAMES = 40
FPS = 30
_VERTEX = """#version 330
out vec2 place;
void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}"""
_FRAGMENT = """#version 330
in vec2 place;
uniform float time;
out vec4 color;
void main() {
    color = vec4(place, place.x < 0.75 ? 0.5 + 0.5 * sin(3.0 * time + place.x) : 0.5, 1.0);
}"""


def _gradient(ctx: moderngl.Context) -> Callable[[float], None]:
    """A trivial scene. Its right quarter stands still."""
    program: Any = ctx.program(vertex_shader=_VERTEX, fragment_shader=_FRAGMENT)
    triangle = ctx.vertex_array(program, [])

    def draw(time: float) -> None:
        program["time"] = time
        triangle.render(vertices=3)

    return draw


def _record(surface: accumgl.Surface, draw: Callable[[float], None], path: Path) -> None:
    options: Any = {"frames": range(FRAMES), "fps": FPS, "samples": 1, "colors": "srgb"}
    accumgl.record(surface, lambda s: draw(s.time), accumgl.Camera((0, 0, 5)), path, **options)


def _own_loop(surface: accumgl.Surface, draw: Callable[[float], None], path: Path) -> None:
    width, height = surface.size
    with av.open(str(path), "w", options={"movflags": "faststart"}) as container:
        video = container.add_stream("h264", rate=FPS, options={"crf": "17"})
        video.width = width
        video.height = height
        video.pix_fmt = "yuv420p"
        for number in range(FRAMES):
            draw(number / FPS)
            data = np.frombuffer(surface.framebuffer.read(components=4), np.uint8)
            frame = av.VideoFrame.from_ndarray(data.reshape(height, width, 4)[::-1], "rgba")
            container.mux(video.encode(frame.reformat(format="yuv420p", dst_colorspace="ITU709")))
        container.mux(video.encode())


def _in_turn(*writers: Callable[[], None]) -> Any:
    """By writer: a frame's seconds, and the main thread's processor seconds, in each round."""

    def measure(write: Callable[[], None]) -> Any:
        start = np.array([time.perf_counter(), time.thread_time()])
        write()
        return (np.array([time.perf_counter(), time.thread_time()]) - start) / FRAMES

    return np.array([[measure(write) for write in writers] for _ in range(4)][1:]).transpose(
        1, 2, 0
    )


def measure(folder: Path) -> None:
    with accumgl.headless(1920, 1080) as surface:
        scene = surface, _gradient(surface.ctx), folder / "a.mp4"
        loop, ours = _in_turn(partial(_own_loop, *scene), partial(_record, *scene))
    table("A frame of MP4 at 1080p: ms (ratio)", "time", "a loop with PyAV", "`record`")
    for index, name in enumerate(["in all", "of the main thread"]):
        row(name, timing(loop[index]), timing(ours[index], loop[index]))

    with accumgl.headless(640, 360) as surface:
        record = partial(_record, surface, _gradient(surface.ctx))
        mp4, gif = _in_turn(*(partial(record, folder / name) for name in ("a.mp4", "a.gif")))
    with Image.open(folder / "a.gif") as image:
        still = np.array([f.convert("RGB") for f in ImageSequence.Iterator(image)])[:, :, 500:]
    table("A frame at 640×360: ms (ratio)", "MP4", "GIF", "still pixels that stay the same")
    row(timing(mp4[0]), timing(gif[0], mp4[0]), f"{(still[1:] == still[:-1]).all(-1).mean():.0%}")
