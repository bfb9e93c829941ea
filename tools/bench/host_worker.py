"""One way to accumulate, for `host.py`. It answers "frame 16" or "frame" with the time it took.

Each sample's scene is one clear.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import glfw
import moderngl

import accumgl

SIZE = 640, 480
Frames = tuple[Callable[[], None], Callable[[], None]]
"""That of 16 samples, and that of a trail."""


def with_calls(gl: Any) -> Frames:
    def samples() -> None:
        gl.glClear(gl.GL_ACCUM_BUFFER_BIT)
        for _ in range(16):
            gl.glClear(gl.GL_COLOR_BUFFER_BIT)
            gl.glAccum(gl.GL_ACCUM, 1 / 16)
        gl.glAccum(gl.GL_RETURN, 1)

    def trail() -> None:
        gl.glClear(gl.GL_COLOR_BUFFER_BIT)
        gl.glAccum(gl.GL_MULT, 0.9)
        gl.glAccum(gl.GL_ACCUM, 0.1)
        gl.glAccum(gl.GL_RETURN, 1)

    return samples, trail


def in_a_window() -> Frames:
    accumgl.install()
    from OpenGL import GL

    glfw.init()
    glfw.make_context_current(glfw.create_window(*SIZE, "accumgl benchmark", None, None))
    return with_calls(GL)


def with_buffer(surface: accumgl.Surface) -> Frames:
    buffer = accumgl.AccumBuffer(surface.ctx, SIZE)
    scene = surface.ctx.framebuffer(surface.ctx.texture(SIZE, 4))

    def samples() -> None:
        buffer.clear()
        for _ in range(16):
            scene.clear()
            buffer.accum(scene, 1 / 16)
        buffer.resolve(surface.framebuffer)

    def trail() -> None:
        scene.clear()
        buffer.mult(0.9)
        buffer.accum(scene, 0.1)
        buffer.resolve(surface.framebuffer)

    return samples, trail


def by_hand(surface: accumgl.Surface) -> Frames:
    """It checks nothing and restores nothing, as a program that owns its state need not."""
    ctx = surface.ctx
    program = ctx.program(
        "#version 330\nvoid main() {\n"
        "gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }",
        "#version 330\nuniform sampler2D image; uniform float weight; out vec4 color;\n"
        "void main() { color = weight * texelFetch(image, ivec2(gl_FragCoord.xy), 0); }",
    )
    triangle = ctx.vertex_array(program, [])
    weight: Any = program["weight"]
    images = ctx.texture(SIZE, 4), ctx.texture(SIZE, 4, dtype="f4")
    scene, total = map(ctx.framebuffer, images)

    def draw(image: moderngl.Texture, target: moderngl.Framebuffer, value: float) -> None:
        target.use()
        image.use()
        weight.value = value
        triangle.render(vertices=3)

    def frame(count: int, value: float, keep: int) -> None:
        ctx.enable(moderngl.BLEND)
        ctx.blend_func = moderngl.ONE, keep
        for _ in range(count):
            scene.clear()
            draw(images[0], total, value)
        ctx.disable(moderngl.BLEND)
        draw(images[1], surface.framebuffer, 1)

    def samples() -> None:
        total.clear()
        frame(16, 1 / 16, moderngl.ONE)

    return samples, lambda: frame(1, 0.1, moderngl.ONE_MINUS_SRC_ALPHA)


def on_a_surface(kind: str, surface: accumgl.Surface) -> Frames:
    if "accumgl.gl" in kind:
        from accumgl import gl

        return with_calls(gl)
    return with_buffer(surface) if "AccumBuffer" in kind else by_hand(surface)


def main(kind: str) -> None:
    surface = None if "install" in kind else accumgl.headless(*SIZE)
    samples, trail = on_a_surface(kind, surface) if surface else in_a_window()
    for request in sys.stdin:
        frame = samples if "16" in request else trail
        start = time.perf_counter()
        frame()
        print(time.perf_counter() - start, flush=True)
        if not surface:
            glfw.swap_buffers(glfw.get_current_context())


if __name__ == "__main__":
    main(sys.argv[1])
