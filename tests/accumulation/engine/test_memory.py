"""What the engine allocates, and what it does when the driver has no room."""

from dataclasses import replace
from functools import partial

import glfw
import numpy as np
import pytest
from helpers import bind_new_framebuffer, noise, python
from OpenGL.GL import *
from soak import live_objects

import accumgl
from accumgl import gl
from accumgl._accumulation import sizing
from accumgl._accumulation.engine import snapshots
from accumgl._accumulation.sizing import SizedBuffer, new_accumulator
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box
from accumgl._host.context import current

SIZE = 8, 6
LAYER = 4 * 8 * 6
RGBA8 = framebuffer.Source(framebuffer.Format(GL_RGBA8, 4), False, False, False)


@pytest.mark.parametrize(
    ("budget", "multisampled", "layers_and_rows"),
    [
        (99 * LAYER, False, (16, 6)),
        (5 * LAYER, False, (4, 6)),
        (5 * LAYER, True, (2, 6)),
        (LAYER, False, (1, 6)),
        (LAYER, True, (1, 3)),
        (LAYER - 1, False, (1, 5)),
        (0, False, (1, 1)),
    ],
)
def test_snapshots_fit_the_budget(budget, multisampled, layers_and_rows):
    source = RGBA8._replace(multisampled=multisampled)
    assert snapshots.fit(source, SIZE, 16, budget) == layers_and_rows


def texture_formats():
    """Of the 2D textures that exist, with their number of layers for arrays."""
    found = []
    for name in filter(glIsTexture, range(1, 5000)):
        with current().state as state:
            for target in GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY:
                if not current().probe(state.bind, pixels.gl.BindTexture, target, name):
                    state.bind(pixels.gl.BindTexture, target, name)
                    queries = GL_TEXTURE_INTERNAL_FORMAT, GL_TEXTURE_DEPTH
                    found.append([int(glGetTexLevelParameteriv(target, 0, q)) for q in queries])
    return found


def trail(frames):
    for _ in range(frames):
        for operation, value in (GL_MULT, 0.5), (GL_ACCUM, 0.5), (GL_RETURN, 1):
            gl.glAccum(operation, value)


@pytest.mark.parametrize(("budget", "staged"), [(2 * LAYER, True), (2 * LAYER - 1, False)])
def test_the_staging_texture_counts_towards_the_budget(host, budget, staged):
    accumgl.configure(budget=budget)
    host(SIZE)
    trail(3)
    features = current().features
    expected = staged and features.software and features.framebuffer_fetch
    assert texture_formats().count([GL_RGBA, 1]) == expected


def test_snapshots_grow_only_when_samples_follow_each_other(surface):
    def layers():
        return max(depth for _, depth in texture_formats())

    trail(3)
    gl.glAccum(GL_LOAD, 1), gl.glAccum(GL_LOAD, 1)
    assert layers() == 1
    gl.glAccum(GL_ACCUM, 1)
    assert layers() == 16


def test_a_large_first_picture_takes_few_layers_and_the_next_all():
    with accumgl.headless(1024, 1024) as surface:
        for layers, reds in (4, range(0, 160, 10)), (16, range(90, 250, 10)):
            for number, red in enumerate(reds):
                surface.framebuffer.clear(red / 255, 0, 0, 1)
                gl.glAccum(GL_ACCUM if number else GL_LOAD, 1 / 16)
            gl.glAccum(GL_RETURN, 1)
            assert max(depth for _, depth in texture_formats()) == layers
            assert (surface.read()[..., 0] == sum(reds) / 16).all()


@pytest.mark.parametrize(
    ("height", "budget_in_layers", "layers"), [(256, 99, 16), (257, 23, 4), (257, 22, 16)]
)
def test_few_layers_come_first_only_if_all_are_slow_and_both_fit(height, budget_in_layers, layers):
    accumgl.configure(budget=budget_in_layers * 4 * 2048 * height)
    with accumgl.headless(2048, height):
        gl.glAccum(GL_LOAD, 1), gl.glAccum(GL_ACCUM, 1)
        assert max(depth for _, depth in texture_formats()) == layers


def test_without_framebuffer_fetch_no_shader_asks_for_it():
    script = """if True:
        import accumgl
        from accumgl.gl import *
        with accumgl.headless(2, 2) as surface:
            for _ in range(3):
                surface.framebuffer.clear(0.8, 0, 0, 1)
                glAccum(GL_MULT, 0.5), glAccum(GL_ACCUM, 0.5), glAccum(GL_RETURN, 1)
            assert abs(surface.read()[0, 0, 0] - 204 * 7 / 8) < 1
    """
    python("-c", script, env={"MESA_EXTENSION_OVERRIDE": "-GL_EXT_shader_framebuffer_fetch"})


def test_a_new_buffer_is_zero_whatever_its_memory_held(surface, monkeypatch):
    """llvmpipe hands out zeroed memory, so the test dirties each new texture as a GPU may."""
    make = pixels.Image.__init__

    def dirty(image, context, internal, size, *args, **kwargs):
        make(image, context, internal, size, *args, **kwargs)
        image.write(context, bytearray(np.ones((*size, 4), "f4").tobytes()))

    monkeypatch.setattr(pixels.Image, "__init__", dirty)
    with accumgl.AccumBuffer(surface.ctx, SIZE) as acc:
        assert not acc.read().any()


def test_a_failed_allocation_is_released_and_a_smaller_one_taken(surface):
    context, before = current(), live_objects()
    too_many = 2 * int(glGetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS))
    store = snapshots.allocate(context, RGBA8, 1, too_many, 1)
    assert (store.layers, store.size) == (too_many // 2, (1, 1))
    store.release()
    store = snapshots.allocate(context, RGBA8, 1, 1, 2 * context.features.max_size)
    assert (store.layers, store.size) == (1, (1, context.features.max_size))
    store.release()
    with pytest.raises(MemoryError):  # the array is granted, and the image to resolve into is not
        snapshots.allocate(context, RGBA8._replace(multisampled=True, exact=0xBAD), 1, 2, 2)
    context.features = replace(context.features, software=True, max_buffer_texels=0)
    with pytest.raises(MemoryError):
        snapshots.allocate(context, RGBA8._replace(window=True), 1, 2, 2)
    assert live_objects() == before


def test_resizing_a_multisampled_framebuffer_frees_the_old_buffer(surface):
    counts = []
    for size in (9, 9), (12, 12), (15, 15):
        name = bind_new_framebuffer(size, GL_RGBA8, samples=4)
        trail(2)
        counts.append(len(texture_formats()))
        glDeleteFramebuffers(1, [name])
    assert len(set(counts)) == 1


def test_a_windows_buffer_takes_what_it_counts_and_frees_it_all(host):
    window, counts = host(SIZE), []
    trail(3)
    for name in filter(glIsBuffer, range(1, 9000)):
        glBindBuffer(GL_COPY_READ_BUFFER, name)
        assert glGetBufferParameteriv(GL_COPY_READ_BUFFER, GL_BUFFER_SIZE) <= LAYER
    for side in 20, 30, 40:
        window.resize(side, side)
        trail(3)
        counts.append(live_objects())
    assert counts[0] == counts[2]


@pytest.mark.parametrize("for_window", [False, True])
def test_contents_are_carried_the_right_way_up(surface, for_window):
    contents = bytearray(np.float32(noise(0, SIZE)[::-1] / 255).tobytes())
    accumulator = new_accumulator(current(), SIZE, for_window=for_window)
    accumulator.write(contents)
    accumulator.resolve(Box(0, 0, *SIZE), 1, 1)
    assert np.array_equal(surface.read(), noise(0, SIZE))
    assert accumulator.read() == contents


def test_our_names_stay_high_and_cheap_on_a_driver_that_reuses_them():
    script = """if True:
        import accumgl
        from accumgl._host.context import current
        from accumgl._host.driver import delete, generate, gl
        with accumgl.headless(2, 2):
            counts, real = [], gl.GenTextures
            gl.GenTextures = lambda count, names: (counts.append(count), real(count, names))
            for _ in range(1000):
                assert (name := current().names.generate("Textures")) >= 2048
                delete("Textures", name)
            assert generate("Textures") < 9, "the driver does not reuse names"
            assert sum(counts) < 10_000
    """
    python("-c", script, env={"force_gl_names_reuse": "true"})


def test_a_buffer_frees_all_after_windows_multisampling_and_resizing(host):
    host(SIZE)
    context, whole = current(), Box(0, 0, *SIZE)

    def use(for_window):
        accumulator = new_accumulator(context, SIZE, for_window=for_window)
        for samples in None, 0, 4, None:
            with context.state as state:
                if samples is not None:
                    state.read_from(int(sources[samples]))
                for _ in range(3):
                    accumulator.sample(whole, framebuffer.read_source(context), 1, load=False)
                    accumulator.sample(whole, framebuffer.read_source(context), 1, load=False)
                    accumulator.resolve(whole, 1, 1)
            if samples == 4:
                accumulator.resize((9, 9), (0, 0, 0, 0), keep=True)
        accumulator.release()
        return live_objects()

    sources = {count: bind_new_framebuffer(SIZE, GL_RGBA8, samples=count) for count in (0, 4)}
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
    use(False), use(True)  # programs stay
    before = live_objects()
    assert use(False) == use(True) == before


def test_a_window_that_changes_hands_leaves_no_buffer_behind(host):
    host(SIZE)
    buffer = SizedBuffer(current(), 0)
    buffer.fit(0, SIZE, (0, 0, 0, 0)).read()
    with_one = len(texture_formats())
    contents = buffer.take_contents()
    assert len(texture_formats()) == with_one - 1
    for _ in range(2):
        buffer.put_contents(*contents)
        assert len(texture_formats()) == with_one
    buffer.release()
    buffer.fit(7, SIZE, (0, 0, 0, 0))  # one that only a framebuffer object has used
    assert buffer.take_contents() is None


def test_a_framebuffer_with_a_replaced_owners_name_does_not_restart_the_buffer(surface):
    """Many drivers hand out a deleted framebuffer's name again."""
    dead, successor = 7000, int(bind_new_framebuffer(SIZE, GL_RGBA8))
    buffer = SizedBuffer(current(), 0)
    buffer.fit(dead, SIZE, (0, 0, 0, 0)).add(Box(0, 0, *SIZE), 0.5)
    buffer.fit(successor, SIZE, (0, 0, 0, 0))
    contents = buffer.fit(dead, (2, 2), (0, 0, 0, 0)).read()
    assert np.frombuffer(contents, np.float32).tolist() == [0.5] * 4 * SIZE[0] * SIZE[1]


@pytest.mark.parametrize("alpha", [0, 8])
def test_a_software_renderers_window_takes_its_fast_paths(host, monkeypatch, alpha):
    """They give the same pixels as the slow ones, so only their calls show them."""
    host(SIZE, ALPHA_BITS=alpha)
    features = current().features
    if not (features.software and features.framebuffer_fetch):
        pytest.skip("only llvmpipe has them")
    trail(2)
    calls = []
    for name in "DrawArrays", "ReadPixels", "BlitFramebuffer":
        function = getattr(pixels.gl, name)
        spy = partial(
            lambda name, function, *args: (calls.append((name, args)), function(*args)),
            name,
            function,
        )
        monkeypatch.setattr(pixels.gl, name, spy)
    trail(1)
    assert [name for name, _ in calls] == ["ReadPixels", "DrawArrays", "BlitFramebuffer"]
    assert calls[0][1][4] == (GL_BGRA if alpha else GL_RGBA)


def test_a_windows_size_is_asked_for_once_a_picture_unless_something_changes(host, monkeypatch):
    window = host(SIZE).window
    clock, asked = [50.0], []
    system = current().system
    window_size = system.window_size
    monkeypatch.setattr(sizing, "monotonic", lambda: clock[0])
    monkeypatch.setattr(system, "window_size", lambda: (asked.append(1), window_size())[1])

    def asks(*call, is_silent=False):
        if not is_silent:
            glfw.get_window_size(window)  # any request might have been a resize
        asked.clear()
        gl.glAccum(*call)
        return bool(asked)

    assert [asks(GL_ADD, 0), asks(GL_ADD, 0), asks(GL_LOAD, 1)] == [True] * 3
    assert [asks(GL_ACCUM, 1), asks(GL_MULT, 1)] == [False, False]
    glViewport(0, 0, 8, 5)
    assert [asks(GL_ACCUM, 1), asks(GL_ACCUM, 1)] == [True, False]
    clock[0] += 0.01
    assert not asks(GL_ACCUM, 1)
    clock[0] += 0.02
    assert [asks(GL_ACCUM, 1), asks(GL_RETURN, 1), asks(GL_ACCUM, 1)] == [True] * 3
    glfw.get_window_size(window)
    asked.clear(), gl.glClear(GL_ACCUM_BUFFER_BIT)
    assert asked
    assert asks(GL_LOAD, 1, is_silent=True) == (system.name != "GLX")
    clock[0] += 0.03
    assert asks(GL_RETURN, 1, is_silent=True)


@pytest.mark.parametrize("is_stale", [False, True])
def test_a_driver_with_a_stale_blend_constant_is_given_none(surface, monkeypatch, is_stale):
    context, constants = current(), []
    context.features = replace(context.features, stale_blend_color=is_stale)
    set_constant = pixels.gl.BlendColor
    monkeypatch.setattr(pixels.gl, "BlendColor", lambda *c: (constants.append(c), set_constant(*c)))
    with accumgl.AccumBuffer(surface.ctx, SIZE) as acc:
        acc.add(1), acc.read(), acc.mult(0.25)
        assert (acc.read() == 0.25).all()
    assert bool(constants) != is_stale
