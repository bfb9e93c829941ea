"""`render`, against geometry and physics."""

import io
import math
from dataclasses import replace

import moderngl
import numpy as np
import pytest
from helpers import picture, steps
from render_scenes import FLAT, look, square
from soak import live_objects

import accumgl
from accumgl import Camera, render
from accumgl.gl import *


@pytest.fixture
def surface():
    with accumgl.headless(64, 48) as surface:
        yield surface
        assert glGetError() == 0


def spread(profile):
    return np.average((np.arange(len(profile)) - (len(profile) - 1) / 2) ** 2, weights=profile)


def test_coverage_is_area_and_the_top_row_comes_first(surface):
    result = render(surface, lambda shot: (look(shot), glRectf(0.25, 0, 9.5, 99)), FLAT, samples=64)
    assert (result.linear.dtype, result.linear.shape, result.size) == (
        np.float32,
        (48, 64, 4),
        (64, 48),
    )
    assert result.linear[0, [31, 32, 33, 41, 42], 0] == pytest.approx(
        [0, 0.75, 1, 0.5, 0], abs=0.02
    )
    assert result.pixels[0, 41].tolist() == [188, 188, 188, 128]
    assert not result.linear[24:].any()


@pytest.mark.parametrize("distance", [2.5, 4, 10])
def test_blur_follows_the_thin_lens(surface, distance):
    pixels = 128 / 2 / math.tan(math.radians(15)) / distance  # to a unit
    camera = Camera((0, 0, distance), fov=30, focus=4, aperture=0.8)
    result = render(
        surface,
        lambda s: (look(s), glRectf(*np.array([-4, -4, 4, 4]) / pixels)),
        camera,
        size=(128, 128),
    )
    variance = max(spread(result.linear[..., 0].sum(axis=0)) - 63 / 12, 0)
    assert 4 * math.sqrt(variance) == pytest.approx(
        0.8 * abs(distance - 4) / 4 * pixels, rel=0.02, abs=0.2
    )


@pytest.mark.parametrize("mover", ["scene", "camera"])
def test_a_streak_runs_from_the_time_to_the_end_of_the_shutter(surface, mover):
    def draw(shot):
        x = 40 * (shot.time - 3) * (mover == "scene")
        look(shot), glRectf(x, -99, x + 2, 99)

    def camera(time):
        x = -40 * (time - 3) * (mover == "camera")
        return replace(FLAT, eye=(x, 0, 5), target=(x, 0, 0), shutter=0.5)

    row = render(surface, draw, camera, time=3).linear[0, :, 0]
    assert row[35:51] == pytest.approx(2 / 20, abs=0.012)
    assert row[32:54].sum() == pytest.approx(2, abs=0.01)


def test_an_area_light_and_light_beyond_white(surface):
    def draw(shot):
        surface.ctx.clear(100 * (shot.light[0] > 0.5), math.hypot(*shot.light) < 0.5, 0, 1)

    assert render(surface, draw, FLAT).linear[0, 0, 0] == pytest.approx(25, abs=1)
    assert render(surface, draw, FLAT, light="disc").linear[0, 0, 1] == pytest.approx(
        0.25, abs=0.02
    )


def test_tiles_leave_no_seam(surface):
    def draw(shot):
        square(shot)
        glPointSize(20), glBegin(GL_POINTS)
        for x in np.linspace(-2, 2, 9):
            glVertex3f(x, 1.2, 0.3)
        glEnd()
        sizes.add(shot.framebuffer.size)

    camera, sizes = Camera((1, 2, 4), focus=3, aperture=0.4), set()
    whole = render(surface, draw, camera, size=(301, 203), samples=32)
    accumgl.configure(budget=0)
    tiled = render(surface, draw, camera, size=(301, 203), samples=32)
    assert len(sizes) == 2
    error = abs(tiled.linear - whole.linear).max(axis=2)
    assert error.max() < 2.1 / 32  # where rounding moves an edge across a sample
    assert (error > 0.001).mean() < 0.01  # beyond the last bit of a half float


def test_a_size_beyond_the_drivers_limit(surface):
    camera = replace(FLAT, height=4)
    result = render(
        surface, lambda s: (look(s), glRectf(-9000, 0, 9500, 9)), camera, size=(20000, 4), samples=1
    )
    assert np.flatnonzero(result.linear[0, :, 0]).tolist() == list(range(1000, 19500))


def test_any_moderngl_context_and_its_screen_is_the_canvas():
    ctx = moderngl.create_context(standalone=True, backend="egl")
    other = ctx.simple_framebuffer((3, 3))

    def draw(shot):
        other.use()
        ctx.screen.use() if shot.light[0] > 0 else glBindFramebuffer(GL_FRAMEBUFFER, 0)
        glClearColor(0.25, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT)

    assert (render(ctx, draw, FLAT, size=(5, 4), samples=4).linear == (0.25, 0, 0, 1)).all()
    with pytest.raises(TypeError, match="size="):
        render(ctx, draw, FLAT)
    ctx.__exit__(None, None, None)
    ctx.release()


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_leaves_the_surface_as_it_was(surface, error):
    def draw(shot):
        glColorMask(0, 0, 0, 0), glBegin(GL_POINTS)
        raise error

    good = render(surface, square, FLAT, samples=2)
    glViewport(0, 0, 32, 48)
    before = live_objects()
    with pytest.raises(error):
        render(surface, draw, FLAT)
    assert live_objects() == before
    assert np.array_equal(render(surface, square, FLAT, samples=2).linear, good.linear)
    glDisable(GL_DEPTH_TEST), glScalef(99, 99, 1), glRectf(-1, -1, 1, 1)
    assert surface.read()[0, :, 0].tolist() == [255] * 32 + [0] * 32


def test_pictures_and_surfaces_show_themselves_in_a_notebook(surface):
    result = render(surface, square, FLAT, samples=4)
    surface.framebuffer.clear(0.2, 0.4, 0.6)
    assert not steps(picture(io.BytesIO(result._repr_png_())), result.pixels[..., :3]).any()
    assert (picture(io.BytesIO(surface._repr_png_())) == (51, 102, 153)).all()


def never(shot):
    pytest.fail("it has begun to render")


LENS, VIEW = accumgl.perspective(35, 1, 1, 9), accumgl.look_at((1, 2, 3), 0)
BAD_CALLS = {
    "no direction": lambda s: Camera((1, 2, 3), (1, 2, 3)),
    "along `up`": lambda s: Camera((0, 5, 0)),
    "part of eye.*nan": lambda s: Camera((0, math.nan, 1)),
    r"target must be \(x, y, z\)": lambda s: Camera((0, 0, 1), (0, 0)),
    "give a focus": lambda s: Camera.from_matrices(LENS, VIEW, aperture=1),
    "matrices set fov": lambda s: Camera.from_matrices(LENS, VIEW, fov=1),
    "projection is transposed": lambda s: Camera.from_matrices(LENS.T, VIEW),
    "projection comes first": lambda s: Camera.from_matrices(VIEW, LENS),
    "has an inverse": lambda s: Camera.from_matrices(LENS, 0 * VIEW),
    "near and far come": lambda s: replace(Camera.from_matrices(LENS, VIEW), near=2),
    "colors must be": lambda s: render(s, never, FLAT, colors="sRGB"),
    "focus.*nan": lambda s: Camera((0, 0, 1), focus=math.nan),
    "shutter.*0 or more": lambda s: Camera((0, 0, 1), shutter=-1),
    "fov": lambda s: Camera((0, 0, 1), fov=180),
    "near < far": lambda s: Camera((0, 0, 1), near=0),
    "blades": lambda s: Camera((0, 0, 1), blades=2),
    "must be a Camera": lambda s: render(s, never, lambda time: None),
    "draw must be": lambda s: render(s, None, FLAT),
    "Surface or a moderngl": lambda s: render(None, never, FLAT),
    "time.*inf": lambda s: render(s, never, FLAT, time=math.inf),
    "samples.*at most": lambda s: render(s, never, FLAT, samples=10**9),
    "exposure": lambda s: render(s, never, FLAT, exposure=math.nan),
    "box, tent": lambda s: render(s, never, FLAT, filter="sinc"),
    "MB of memory": lambda s: render(s, never, FLAT, size=(10**6, 10**6)),
    "at least 1x1": lambda s: render(s, never, FLAT, size=(0, 1)),
    "needs an accumgl.window": lambda s: accumgl.show(s, never, FLAT),
    "cannot hold a video": lambda s: accumgl.record(s, never, FLAT, "a.avi"),
    "even sides": lambda s: accumgl.record(s, never, FLAT, "a.mp4", size=(5, 4)),
    "16383 pixels": lambda s: accumgl.record(s, never, FLAT, "a.webp", size=(20000, 2)),
    "cannot hold alpha": lambda s: accumgl.record(s, never, FLAT, "a.mp4", alpha=True),
    "create the folder": lambda s: accumgl.record(s, never, FLAT, "no/%d.png"),
    "must make 1 to": lambda s: accumgl.record(s, never, FLAT, "a.gif", seconds=1e9),
    "fps": lambda s: accumgl.record(s, never, FLAT, "a.gif", fps=0),
    "camera has no": lambda s: accumgl.record(s, never, lambda t: Camera((0, 0, 1 - t)), "a.gif"),
}


@pytest.mark.parametrize("message", BAD_CALLS)
def test_bad_input_is_refused_before_any_rendering(surface, tmp_path, monkeypatch, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises((ValueError, TypeError, MemoryError, OSError), match=message):
        BAD_CALLS[message](surface)
    assert list(tmp_path.iterdir()) == []
