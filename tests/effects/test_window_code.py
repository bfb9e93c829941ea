"""Scenes that were written for a window give the same picture in `render`."""

import ctypes
import math
from dataclasses import replace

import moderngl
import numpy as np
import pytest
from helpers import NO_DISPLAY, noise, picture, python, steps
from OpenGL import GL
from OpenGL.GL import glBindFramebuffer as bind_under_another_name
from pyglm import glm
from render_scenes import FLAT, look, square

import accumgl
from accumgl import Camera, render
from accumgl._cli.selftest.sequences import srgb_to_linear
from accumgl.gl import *


@pytest.fixture
def surface():
    with accumgl.headless(64, 48) as surface:
        yield surface
        assert glGetError() == 0


def all_shots(surface, camera, **options):
    render(surface, (shots := []).append, camera, **options)
    return shots


def test_display_colours_come_back_unchanged(surface):
    flat = render(surface, lambda _: surface.ctx.clear(0.1, 0.2, 0.5, 1), FLAT, colors="srgb")
    assert flat.pixels[0, 0].tolist() == [26, 51, 128, 255]
    image = noise(0, surface.size)

    def draw(shot):
        glWindowPos2i(0, 0), glDrawPixels(64, 48, GL_RGBA, GL_UNSIGNED_BYTE, image[::-1].copy())

    result = render(surface, draw, FLAT, colors="srgb", samples=40)
    assert np.array_equal(result.pixels, image)
    np.testing.assert_allclose(result.linear, srgb_to_linear(image / 255), atol=2e-5)


@pytest.mark.parametrize(("encodes", "expected"), [(False, 128), (True, 188)])
def test_a_scene_may_turn_srgb_encoding_on(surface, encodes, expected):
    def draw(shot):
        (glEnable if encodes else glDisable)(GL_FRAMEBUFFER_SRGB)
        glColor3f(0.502, 0, 0), glRectf(-1, -1, 1, 1)

    assert render(surface, draw, FLAT, colors="srgb", samples=20).pixels[0, 0, 0] == expected


def test_blending_clamps_as_in_a_window_and_the_sum_is_of_light(surface):
    def draw(shot):
        glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE), glColor3f(0.7, 0.2, 0)
        for _ in range(2 if shot.light[0] > 0 else 0):
            glRectf(-1, -1, 1, 1)

    linear = render(surface, draw, FLAT, colors="srgb", samples=16).linear[0, 0]
    assert linear[:2] == pytest.approx([0.5, ((0.4 + 0.055) / 1.055) ** 2.4 / 2], abs=1e-5)


@pytest.mark.parametrize("way", ["PyOpenGL", "ctypes name", "surface", "front"])
def test_framebuffer_0_is_the_canvas(surface, capsys, way):
    other, original = surface.ctx.simple_framebuffer((3, 3)), GL.glBindFramebuffer

    def draw(shot):
        GL.glBindFramebuffer(GL_FRAMEBUFFER, other.glo)
        if way == "surface":
            surface.framebuffer.use()
        else:
            GL.glBindFramebuffer(GL_FRAMEBUFFER, ctypes.c_uint(0) if way == "ctypes name" else 0)
        glDrawBuffer(GL_FRONT) if way == "front" else GL.glDrawBuffer(GL_BACK)
        GL.glClearColor(0.25, 0, 0, 1), GL.glClear(GL_COLOR_BUFFER_BIT)

    assert (render(surface, draw, FLAT, samples=3).linear == (0.25, 0, 0, 1)).all()
    assert (GL.glBindFramebuffer, capsys.readouterr().err) == (original, "")


@pytest.mark.parametrize("binding", ["OpenGL.GL", "pyglet.gl"])
@pytest.mark.parametrize("imported", ["before", "inside"])
@pytest.mark.quick("before-OpenGL.GL")
def test_names_are_redirected_whenever_they_were_imported(binding, imported):
    line = f"from {binding} import glBindFramebuffer, glClear, glClearColor"
    script = f"""if True:
        import pyglet; pyglet.options.shadow_window = pyglet.options.debug_gl = False
        {line if imported == "before" else ""}
        import accumgl
        def draw(shot):
            {line if imported == "inside" else ""}
            glBindFramebuffer(0x8D40, 0), glClearColor(0.25, 0, 0, 1), glClear(0x4000)
        with accumgl.headless(4, 4) as surface:
            print(accumgl.render(surface, draw, accumgl.Camera((0, 0, 1))).linear[0, 0])
    """
    assert python("-c", script, env=NO_DISPLAY).stdout.split()[0] == "[0.25"


def test_samples_that_go_elsewhere_are_reported_once(surface, capsys):
    def draw(shot):
        surface.ctx.clear(0.1, 0.2, 0.3)
        bind_under_another_name(GL_FRAMEBUFFER, 0)

    render(surface, lambda shot: (square(shot), bind_under_another_name(GL_FRAMEBUFFER, 0)), FLAT)
    assert capsys.readouterr().err == ""
    for _ in range(2):
        render(surface, draw, FLAT, samples=4)
    assert capsys.readouterr().err.count("draw to shot.framebuffer") == 1


def test_a_viewport_of_the_wrong_size_is_reported(surface, capsys):
    render(surface, lambda shot: glViewport(0, 0, *shot.size), FLAT, size=(9, 9), samples=2)
    assert capsys.readouterr().err == ""
    render(surface, lambda shot: glViewport(0, 0, *surface.size), FLAT, size=(9, 9), samples=2)
    assert "shot.size" in capsys.readouterr().err


@pytest.mark.slow
def test_4k_is_one_canvas_unless_the_user_sets_a_budget(surface, capsys):
    assert {s.size for s in all_shots(surface, FLAT, size=(4096, 2560), samples=1)} == {
        (4096, 2560)
    }
    assert capsys.readouterr().err == ""
    accumgl.configure(budget=2**20)
    shots = all_shots(surface, replace(FLAT, shutter=1), size=(400, 300), samples=3)
    assert 28 * math.prod(shots[0].size) <= 2**20
    assert (times := [shot.time for shot in shots]) == sorted(times)
    assert capsys.readouterr().err.count("gl_FragCoord") == 1


LEFT_BEHIND = {
    "stencil mask": lambda: glStencilMask(0),
    "back stencil mask": lambda: glStencilMaskSeparate(GL_BACK, 0),
    "depth mask": lambda: glDepthMask(False),
    "colour mask": lambda: glColorMask(0, 0, 0, 0),
    "scissor": lambda: (glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 1, 1)),
    "rasterizer discard": lambda: glEnable(GL_RASTERIZER_DISCARD),
    "draw buffer": lambda: (glDrawBuffer(GL_NONE), glReadBuffer(GL_NONE)),
    "viewport": lambda: glViewport(0, 0, 1, 1),
    "clear values": lambda: (glClearDepth(0), glClearStencil(7), glClearColor(1, 1, 1, 1)),
}


@pytest.mark.parametrize("name", LEFT_BEHIND)
def test_state_that_a_sample_leaves_does_not_spoil_the_next(surface, name):
    def draw(shot):
        glEnable(GL_STENCIL_TEST), glStencilFunc(GL_EQUAL, 0, 255), glStencilOp(*[GL_INCR] * 3)
        square(shot)

    expected = render(surface, draw, FLAT, samples=20).linear
    assert expected.max() == pytest.approx(1)
    for _ in range(2):
        result = render(surface, lambda shot: (draw(shot), LEFT_BEHIND[name]()), FLAT, samples=20)
        assert np.array_equal(result.linear, expected)


@pytest.mark.parametrize("height", [None, 3])
def test_shots_have_the_matrices_of_sample_camera(surface, height):
    camera = Camera((1, 2, 5), (0, 1, 0), height=height, aperture=0.4)
    view, focus = accumgl.look_at(camera.eye, camera.target), math.dist(camera.eye, camera.target)
    projection = accumgl.perspective(35, 4 / 3, 0.1, 1000)
    if height:
        projection = accumgl.orthographic(-2, 2, -1.5, 1.5, 0.1, 1000)
    samples = accumgl.samples(9, rotation=12, progressive=False)
    for shot, sample in zip(all_shots(surface, camera, samples=9), samples, strict=True):
        expected = sample.camera(projection, view, (64, 48), focus=focus, aperture=0.4)
        assert np.array_equal([shot.projection, shot.view], expected)
        assert shot.view.flags.c_contiguous and shot.view.dtype == np.float32
        on_lens = 0.2 * np.array(sample.lens) @ view[:2, :3]
        assert shot.eye == pytest.approx(camera.eye + on_lens, abs=1e-5)


PROJECTIONS = {
    "off-centre": glm.frustum(-0.1, 0.5, -0.3, 0.15, 1, 50),
    "orthographic": glm.ortho(-1, 3, -2, 1, -5, 50),
    "infinite": glm.infinitePerspective(0.6, 1.3, 0.1),
    "left-handed": glm.perspectiveLH_NO(0.6, 1.3, 0.1, 50),
}


@pytest.mark.parametrize("name", PROJECTIONS)
@pytest.mark.parametrize("kind", [np.array, glm.mat4])
def test_a_camera_from_matrices_keeps_them_and_its_focus(surface, name, kind):
    view = glm.lookAt((1, 2, 5), (0, 1, 0), (0.2, 1, 0)) * glm.scale((2, -1, 1))
    projection, rows = PROJECTIONS[name], lambda m: np.array(m.to_list()).T
    given = [kind(rows(m) if kind is np.array else m) for m in (projection, view)]
    camera = Camera.from_matrices(*given, focus=4, aperture=0.5, blades=5, shutter=0.1)
    (central,) = all_shots(surface, replace(camera, aperture=0), samples=1)
    np.testing.assert_allclose(
        [central.projection, central.view], [rows(projection), rows(view)], atol=1e-5
    )
    in_focus = np.linalg.solve(rows(view), [0.3, 0.1, 4 if name == "left-handed" else -4, 1])
    places = [shot.projection @ shot.view @ in_focus for shot in all_shots(surface, camera)]
    assert np.ptp([place[0] / place[3] * 32 for place in places]) <= 1


def test_time_runs_forward_even_with_numpy_scalars(surface, tmp_path):
    f = np.float32
    camera = Camera(np.float32([0, 0, 5]), fov=f(30), shutter=f(0.1), blades=np.uint8(5))
    times = [s.time for s in all_shots(surface, camera, time=1.7e9, samples=np.uint8(200))]
    assert times == sorted(set(times))
    options = {"fps": f(29.97), "seconds": np.float16(0.1), "exposure": np.int8(-1)}
    accumgl.record(surface, square, camera, tmp_path / "a.mp4", samples=np.int16(2), **options)
    assert (tmp_path / "a.mp4").stat().st_size > 500


@pytest.mark.parametrize("samples", [4, 40])
def test_a_nan_counts_as_black_and_other_values_stay(surface, samples):
    colors = [(math.nan, 8, 8, 1)] + [(-2, 6e4, 1, 1)] * (samples - 1)
    result = render(surface, lambda _: surface.ctx.clear(*colors.pop()), FLAT, samples=samples)
    share = 1 - 1 / samples
    assert result.linear[0, 0] == pytest.approx([-2 * share, 6e4 * share, share, 1], rel=1e-5)


@pytest.mark.parametrize("missing", ["glEnd", "glEndList"])
def test_a_forgotten_end_is_named(surface, missing):
    good = render(surface, square, FLAT, samples=2).linear
    begin = (
        (lambda _: glBegin(GL_POINTS)) if missing == "glEnd" else lambda _: glNewList(1, GL_COMPILE)
    )
    with pytest.raises(accumgl.Error, match=f"without calling {missing}:"):
        render(surface, begin, FLAT, samples=1)
    assert np.array_equal(render(surface, square, FLAT, samples=2).linear, good)


@pytest.mark.causes_gl_errors
def test_a_forgotten_end_of_the_drivers_is_named_too(host):
    host()
    moderngl.init_context()
    ctx, begin = moderngl.get_context(), accumgl._host.driver.gl.Begin
    with pytest.raises(accumgl.Error, match="glEnd"):
        render(ctx, lambda _: begin(GL_POINTS), FLAT, size=(4, 4))
    assert render(ctx, lambda _: ctx.clear(1, 0, 0), FLAT, size=(4, 4)).pixels[0, 0, 0] == 255


@pytest.mark.parametrize(
    "options", [{}, {"exposure": 1.5, "filmic": True}, {"colors": "srgb"}], ids=str
)
@pytest.mark.parametrize("samples", [1, 40])
@pytest.mark.parametrize("tiled", [False, True])
@pytest.mark.quick("False-1-{}")
def test_a_recorded_frame_is_within_a_step_of_render(surface, tmp_path, options, samples, tiled):
    extremes = np.random.default_rng(0).normal(0, 1, (131, 150, 4)).astype("f4") ** 5
    extremes[0, :3, 0] = math.nan, math.inf, -math.inf
    source = surface.ctx.framebuffer(surface.ctx.texture((150, 131), 4, extremes, dtype="f4"))

    def draw(shot):
        GL.glBindFramebuffer(GL_READ_FRAMEBUFFER, source.glo)
        GL.glBlitFramebuffer(0, 0, 150, 131, 0, 0, 150, 131, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        look(shot), glRectf(0, 0, 9, 30)

    accumgl.configure(budget=0 if tiled else None)
    options = options | {"samples": samples, "size": (150, 131)}
    accumgl.record(surface, draw, FLAT, tmp_path / "%d.png", frames=range(1), **options)
    expected = render(surface, draw, FLAT, **options).pixels[..., :3]
    assert steps(picture(tmp_path / "0.png"), expected).max() <= 1
