"""Every sequence of up to three operations, on every path through the engine.

`make test` runs a seeded share on each path. `make test-platforms` runs them all on llvmpipe.
"""

from dataclasses import replace

import glfw
import model
import moderngl
import numpy as np
import pytest
from helpers import bind_new_framebuffer, read_pixels, steps
from OpenGL import GL

import accumgl
from accumgl import gl
from accumgl._accumulation.engine.accumulator import Accumulator
from accumgl._accumulation.engine.passes import Encoding
from accumgl._cli.selftest import sequences
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box
from accumgl._host.context import current

SIZE = 16, 8
PATHS = [
    *("headless", "headless no-alpha", "headless unbatched", "headless bands", "headless no-fetch"),
    *("headless multisampled", "headless multisampled bands", "headless srgb"),
    *("headless srgb no-fetch unbatched", "headless no-dsa multisampled"),
    *("window", "window no-alpha", "window unbatched", "window no-alpha bands", "window no-fetch"),
    *("window no-alpha no-fetch", "window multisampled", "window srgb", "window no-staging"),
    *("headless no-fetch as-zink", "window no-fetch as-zink"),
    *("window as-a-gpu", "window as-a-gpu no-alpha bands", "window as-a-gpu srgb"),
]


@pytest.fixture
def chosen(request):
    """A different share for each test, so that together they cover more."""
    stack = request.config.getoption("stack")
    if stack == "llvmpipe":
        return sequences.every_sequence()
    return sequences.some_sequences(600 if stack else 120, request.node.name)


def test_there_are_three_operations_over_three_boxes():
    main = [s for s in sequences.every_sequence() if all(step.box != "inner" for step in s)]
    assert len(main) == 18 + 18**2 + 18**3


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.quick("headless")
def test_sequences_agree_with_the_float64_model(request, chosen, path):
    has = set(path.split()).__contains__
    row = 4 * SIZE[0]
    budget = 3 * row if has("bands") else row * SIZE[1] if has("no-staging") else None
    accumgl.configure(batch=1 if has("unbatched") else None, budget=budget)
    samples = 4 if has("multisampled") else 0
    if has("window"):
        hints = {"SAMPLES": samples, "ALPHA_BITS": 0 if has("no-alpha") else 8}
        request.getfixturevalue("host")(SIZE, SRGB_CAPABLE=has("srgb"), **hints)
    else:
        request.getfixturevalue("surface")
        internal = GL.GL_SRGB8_ALPHA8 if has("srgb") else GL.GL_RGBA8
        bind_new_framebuffer(SIZE, GL.GL_RGB8 if has("no-alpha") else internal, samples=samples)
    context = current()
    switches = {"no-fetch": "framebuffer_fetch", "as-a-gpu": "software"}
    switches["no-dsa"] = "direct_state_access"
    context.features = replace(
        context.features, **{v: False for k, v in switches.items() if has(k)}
    )
    if has("as-zink"):
        context.features = replace(context.features, stale_blend_color=True)
    GL.glDisable(GL.GL_DITHER)
    if has("srgb"):
        GL.glEnable(GL.GL_FRAMEBUFFER_SRGB)
    assert list(sequences.wrong_sequences(context, SIZE, chosen, srgb=has("srgb"))) == []


@pytest.mark.parametrize("operation", ["LOAD", "ACCUM", "ADD", "MULT", "RETURN"])
@pytest.mark.parametrize("place", ["headless", "window"])
def test_a_value_of_zero(request, monkeypatch, place, operation):
    if place == "window":
        request.getfixturevalue("host")(SIZE)
    else:
        request.getfixturevalue("surface")
        bind_new_framebuffer(SIZE, GL.GL_RGBA8)
    monkeypatch.setitem(sequences.VALUES, operation, 0.0)
    GL.glDisable(GL.GL_DITHER)
    pairs = [each for each in sequences.every_sequence() if len(each) == 2]
    whole = [pair for pair in pairs if {step.box for step in pair} == {"whole"}]
    assert list(sequences.wrong_sequences(current(), SIZE, whole)) == []


def test_a_layer_counts_for_each_weight_that_it_is_given(surface):
    context, image = current(), pixels.Image(current(), GL.GL_RGBA8, surface.size)
    accumulator = Accumulator(context, surface.size)
    store = accumulator.allocate(framebuffer.read_source(context), 4)
    box = Box(0, 0, *surface.size)
    for shade, weights in (1, [0.1, 0.1]), (0, [0.4]), (1, [0.4]):
        surface.framebuffer.clear(shade, shade, shade, 1)
        store.capture(box, layer := accumulator.next_layer(box))
        for weight in weights:
            accumulator.add_layer(box, layer, weight)
    for _ in range(2):  # the second replaces the first
        accumulator.resolve_into(image, 1, Encoding.NONE, flip=False)
    GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, image.framebuffer)
    assert (read_pixels(surface.size) == (153, 153, 153, 255)).all()


@pytest.mark.parametrize("target", ["window", "no alpha", "multisampled", "framebuffer object"])
def test_whatever_the_program_does_between_two_calls(host, target):
    hints = {"no alpha": {"ALPHA_BITS": 0}, "multisampled": {"SAMPLES": 4}}.get(target, {})
    window = host(model.SIZE, **hints)
    other = bind_new_framebuffer(model.SIZE, GL.GL_RGBA8)
    screen = bind_new_framebuffer(model.SIZE, GL.GL_RGBA8) if target == "framebuffer object" else 0
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, screen)

    def between(gl, op):
        if op.between == "swap":
            glfw.swap_buffers(window.window)
        if op.between in ("clear", "swap"):
            GL.glClearColor(*model.source(op)[0, 0] / 255)
            GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        elif op.between in ("blit", "other framebuffer"):
            GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, other)
            model.draw_source(GL, op)
            GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, screen)
            if op.between == "blit":
                corners = 0, 0, *model.SIZE
                GL.glBlitFramebuffer(*corners, *corners, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
            GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, screen)
        elif op.between == "draw":
            model.draw_source(GL, op)

    accumgl.install()
    ops = model.with_anything_between(model.as_program(sequences.some_sequences(80, target)), 1)
    ours, expected = np.array(model.play(GL, ops, between)), np.array(model.expected_screens(ops))
    channels = 3 if target == "no alpha" else 4
    assert steps(ours[..., :channels], expected[..., :channels]).max() <= 1


@pytest.mark.parametrize("what", ["polygon stipple", "line stipple", "pixels"])
def test_the_facade_draws_the_same_way_up_after_a_change_of_framebuffer(host, what):
    window = host(SIZE, "core")
    other = bind_new_framebuffer(SIZE, GL.GL_RGBA8)
    gl.glPolygonStipple(bytes(range(128)))
    gl.glLineStipple(1, 0x0073)  # not the last pixel, which a driver may or may not draw
    gl.glEnable(gl.GL_POLYGON_STIPPLE), gl.glEnable(gl.GL_LINE_STIPPLE)
    pictures = []
    for name in 0, other, 0, other:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, name)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        if what == "pixels":
            model.draw_source(gl, model.Op("", 0, None, (), seed=0))
        elif what == "polygon stipple":
            gl.glRectf(-1, -1, 1, 1)
        else:
            gl.glBegin(gl.GL_LINES), gl.glVertex2f(0.1, -1), gl.glVertex2f(0.1, 1), gl.glEnd()
        pictures.append(window.read())
    assert not np.array_equal(pictures[0], pictures[0][::-1])
    assert all(np.array_equal(each, pictures[0]) for each in pictures)


@pytest.mark.parametrize("entry", ["accumgl.gl", "install", "--core"])
def test_each_python_entry_returns_a_part_of_what_was_loaded(host, entry):
    host(model.SIZE, "core" if entry == "--core" else "compatibility")
    if entry != "accumgl.gl":
        accumgl.install(core=entry == "--core")
    ops = model.from_sequences(entry)
    ours = model.play(gl if entry == "accumgl.gl" else GL, ops)
    assert steps(np.array(ours), np.array(model.expected_screens(ops))).max() <= 1


def test_accumbuffer_returns_a_part_of_what_it_loaded_from_a_window(host):
    window = host(model.SIZE)
    moderngl.init_context()
    ctx, reference = moderngl.get_context(), model.Model()
    with accumgl.AccumBuffer(ctx, model.SIZE) as acc:
        for op in model.from_sequences("AccumBuffer"):
            GL.glWindowPos2i(0, 0)
            GL.glDrawPixels(
                *model.SIZE, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, model.source(op)[::-1].copy()
            )
            screen = [ctx.screen] if op.name in ("load", "accum", "return") else []
            method = getattr(acc, op.name.replace("return", "resolve"))
            method(*screen, op.value, scissor=op.scissor)
            assert steps(window.read(), reference.apply(op)).max() <= 1
