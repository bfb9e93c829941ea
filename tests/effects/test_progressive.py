"""`ProgressiveRenderer`, in a window and a loop that are the program's own."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor

import moderngl
import numpy as np
import pytest
from helpers import ROOT, bind_new_framebuffer, python, read_pixels, steps
from OpenGL import GL
from render_scenes import sliding, square

import accumgl
from accumgl._effects.viewing.pacing import Level, Pacer

SIZE = 64, 48
CAMERA = accumgl.Camera((1, 1, 5), focus=3, aperture=0.5)


@pytest.fixture
def ctx(host):
    host(SIZE, "core")
    moderngl.init_context()
    return moderngl.get_context()


def finish(renderer, camera=CAMERA, size=SIZE, **options):
    """Returns the sample count after each step."""
    counts = []
    while not counts or not renderer.done:
        renderer.step(camera, size, **options)
        counts.append(renderer.sample_count)
    return counts


def counting(draw):
    def counted(shot):
        counted.calls += 1
        draw(shot)

    counted.calls = 0
    return counted


@pytest.mark.parametrize("colors", ["linear", "srgb"])
@pytest.mark.parametrize("filmic", [False, True])
def test_it_ends_at_renders_picture_and_then_draws_no_scene(ctx, colors, filmic):
    options = {"samples": 50, "colors": colors, "filmic": filmic, "exposure": 0.3}
    expected = accumgl.render(ctx, square, CAMERA, size=SIZE, **options)
    with accumgl.ProgressiveRenderer(ctx, draw := counting(square), **options) as renderer:
        renderer.step(dataclasses.replace(CAMERA, focus=9), SIZE)
        counts = finish(renderer)
        assert counts == sorted(counts) and counts[-1] == 50
        calls = draw.calls
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        renderer.step(dataclasses.replace(CAMERA), list(SIZE))
        assert draw.calls == calls
        shown = steps(read_pixels(SIZE)[..., :3], expected.pixels[..., :3])
        assert shown.max() <= 1 and shown.mean() < 0.01
        assert abs(renderer.picture().linear - expected.linear).max() < 1e-5


@pytest.mark.parametrize("change", ["camera", "size", "time", "reset"])
def test_a_change_starts_it_anew(ctx, change):
    camera = accumgl.Camera((0, 0, 50), shutter=0.1)
    renderer = accumgl.ProgressiveRenderer(ctx, sliding, samples=100)
    finish(renderer, camera)
    if change == "reset":
        renderer.reset()
        assert (renderer.done, renderer.sample_count) == (False, 0)
    camera = accumgl.Camera((9, 0, 50), shutter=0.1) if change == "camera" else camera
    view = {"size": (40, 30) if change == "size" else SIZE, "time": float(change == "time")}
    assert finish(renderer, lambda time: camera, **view)[0] < 100
    expected = accumgl.render(ctx, sliding, camera, samples=100, **view)
    assert abs(renderer.picture().linear - expected.linear).max() < 1e-5


def test_it_draws_into_the_bound_framebuffer_and_leaves_it_bound(ctx):
    target = bind_new_framebuffer((80, 60), GL.GL_SRGB8_ALPHA8)
    GL.glClearColor(0, 0, 1, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glViewport(10, 5, *SIZE), GL.glScissor(0, 0, 1, 1)
    GL.glEnable(GL.GL_SCISSOR_TEST), GL.glEnable(GL.GL_FRAMEBUFFER_SRGB)
    finish(renderer := accumgl.ProgressiveRenderer(ctx, square, samples=20))
    assert GL.glGetIntegerv(GL.GL_DRAW_FRAMEBUFFER_BINDING) == target
    assert GL.glGetIntegerv(GL.GL_VIEWPORT).tolist() == [10, 5, *SIZE]
    assert GL.glIsEnabled(GL.GL_SCISSOR_TEST)
    GL.glDisable(GL.GL_FRAMEBUFFER_SRGB)
    screen = read_pixels((80, 60))[..., :3]
    assert steps(screen[7:55, 10:74], renderer.picture().pixels[..., :3]).max() <= 1
    assert (screen[:, :10] == (0, 0, 255)).all()


def test_a_small_moving_view_stays_until_the_full_one_is_as_good(ctx, monkeypatch):
    monkeypatch.setattr(Pacer, "choose", lambda *_: Level(0.5, 8))
    renderer = accumgl.ProgressiveRenderer(ctx, square, samples=12)
    renderer.step(CAMERA, SIZE, time=1)
    renderer.step(CAMERA, SIZE)
    assert renderer.sample_count == 8 and renderer.picture().size == SIZE
    assert min(finish(renderer)) >= 8


def test_exposure_and_filmic_change_the_picture_and_draw_no_scene(ctx):
    renderer = accumgl.ProgressiveRenderer(ctx, draw := counting(square), samples=20)
    finish(renderer)
    calls = draw.calls
    for options in {"exposure": -2}, {"exposure": 1, "filmic": True}:
        for name, value in options.items():
            setattr(renderer, name, value)
        renderer.step(CAMERA, SIZE)
        assert renderer.done and draw.calls == calls
        shown = read_pixels(SIZE)[..., :3]
        expected = accumgl.render(ctx, square, CAMERA, size=SIZE, samples=20, **options).pixels
        assert steps(shown, expected[..., :3]).max() <= 1
        assert steps(renderer.picture().pixels, expected).max() <= 1


@pytest.mark.parametrize("samples", [1, 5, 40])
def test_samples_can_be_set(ctx, samples):
    finish(renderer := accumgl.ProgressiveRenderer(ctx, square, samples=8))
    renderer.samples = samples
    assert not renderer.done and finish(renderer)[-1] == samples
    expected = accumgl.render(ctx, square, CAMERA, size=SIZE, samples=samples)
    assert abs(renderer.picture().linear - expected.linear).max() < 1e-5


BAD_SETTINGS = {
    "samples": [0, 1.5, None],
    "exposure": [float("nan"), "1", 99],
    "filmic": ["no", None, [True]],
    "fps": [0, -1, float("inf"), None],
    "moving_samples": [0, 2.5, "8"],
    "min_scale": [0, 1.1, None],
}


@pytest.mark.parametrize("name", BAD_SETTINGS)
def test_a_bad_setting_raises_and_changes_nothing(surface, name):
    finish(renderer := accumgl.ProgressiveRenderer(surface, square, samples=4))
    before = getattr(renderer, name)
    for value in BAD_SETTINGS[name]:
        with pytest.raises(ValueError, match=name):
            setattr(renderer, name, value)
        if name != "filmic":
            with pytest.raises(ValueError, match=name):
                accumgl.ProgressiveRenderer(surface, square, **{name: value})
    assert getattr(renderer, name) == before and renderer.done
    with pytest.raises(AttributeError, match="make a new"):
        renderer.colors = "srgb"


@pytest.mark.parametrize("call", ["step", "release", "picture", "distance_at"])
def test_it_cannot_be_used_inside_draw(surface, call):
    def draw(shot):
        with pytest.raises(accumgl.Error, match=f"{call} cannot be called inside draw"):
            getattr(renderer, call)(*{"step": [CAMERA], "distance_at": [1, 1]}.get(call, []))
        square(shot)

    finish(renderer := accumgl.ProgressiveRenderer(surface, draw, samples=12))
    expected = accumgl.render(surface, square, CAMERA, size=SIZE, samples=12)
    assert abs(renderer.picture().linear - expected.linear).max() < 1e-5


@pytest.mark.parametrize("binding", ["PySide6", "PyQt5"])
@pytest.mark.quick("PySide6")
def test_a_qt_widget_is_resized(display, binding):
    done = python(ROOT / "tests/programs/qt_renderer.py", binding)
    assert done.stdout.split() == ["64", "0", "True", "90", "0", "True", "40", "0", "True"]


def test_distances_count_from_the_top_left_and_leave_the_picture_alone(ctx):
    camera = accumgl.Camera((0, -1, 5), (0, -1, 0), aperture=0.2)
    renderer = accumgl.ProgressiveRenderer(ctx, square, samples=40)
    renderer.step(camera, SIZE)
    assert renderer.distance_at(32, 10) == pytest.approx(5, abs=0.01)
    assert [renderer.distance_at(32, 40), renderer.distance_at(-1, 10)] == [None, None]
    finish(renderer, camera)
    expected = accumgl.render(ctx, square, camera, size=SIZE, samples=40)
    assert abs(renderer.picture().linear - expected.linear).max() < 1e-5


def test_a_size_of_zero_a_failing_scene_and_misuse(ctx):
    def draw(shot):
        if failures:
            raise failures.pop()
        square(shot)

    failures = [KeyError()]
    renderer = accumgl.ProgressiveRenderer(ctx, draw, samples=9)
    renderer.step(CAMERA, (0, 48))
    with pytest.raises(accumgl.Error, match="call step first"):
        renderer.picture()
    with pytest.raises(TypeError, match="give size"):
        renderer.step(CAMERA)
    with pytest.raises(KeyError):
        renderer.step(CAMERA, SIZE)
    assert finish(renderer)[-1] == 9
    renderer.release(), renderer.release()
    with pytest.raises(accumgl.Error, match="released"):
        renderer.step(CAMERA, SIZE)


def write_from_a_thread(shot):
    with ThreadPoolExecutor(1) as thread, pytest.raises(accumgl.Error):
        thread.submit(shot.write, np.zeros((6, 8, 3))).result()


@pytest.mark.parametrize(
    ("draw", "camera", "advice"),
    [
        (square, accumgl.Camera((0, 0, 2000)), "larger `far`"),
        (square, accumgl.Camera((0, 0, 0.01)), "smaller `near`"),
        (lambda shot: np.ones((6, 8, 3)), CAMERA, "what it returns is not used"),
        (write_from_a_thread, CAMERA, "from another thread"),
        (lambda shot: shot.write(np.full((6, 8, 3), 99.5)), CAMERA, "divide them by 255"),
    ],
)
def test_a_blank_or_white_picture_is_explained(surface, capsys, draw, camera, advice):
    accumgl.render(surface, draw, camera, samples=2)
    assert capsys.readouterr().err.count(advice) == 1


def test_a_surface_cannot_be_closed_inside_draw(surface):
    with pytest.raises(accumgl.Error, match="inside draw"):
        accumgl.render(surface, lambda shot: surface.close(), CAMERA)
    assert accumgl.render(surface, square, CAMERA, samples=1).linear.any()


def test_a_picture_follows_edits_of_its_light(tmp_path):
    picture = accumgl.Picture(light := np.zeros((2, 2, 4), np.float32))
    assert not picture.pixels.any()
    picture.linear[0, 0] = 1
    assert picture.pixels[0, 0, 0] == 255
    light[1, 1] = 1
    picture.save(tmp_path / "a.png")
    accumgl.testing.assert_matches(light[..., :3], tmp_path / "a.png")


def test_a_percent_sign_may_start_a_word(surface, tmp_path):
    for name in "100%done.gif", "f%dleft.png":
        accumgl.record(surface, square, CAMERA, tmp_path / name, frames=range(2), samples=1)
    names = sorted(path.name for path in tmp_path.iterdir())
    assert names == ["100%done.gif", "f0left.png", "f1left.png"]


@pytest.mark.parametrize("ahead", [-1, 1])
def test_the_point_in_focus_stays_still_in_either_handedness(ahead):
    projection = accumgl.perspective(35, 1, 0.1, 99) @ np.diag([1, 1, -ahead, 1])
    point = np.array([0.3, 0.2, 5 * ahead, 1])
    places = []
    for sample in accumgl.samples(8):
        p, v = sample.camera(projection, np.identity(4), (1e6, 1e6), focus=5, aperture=1)
        places.append((p @ v @ point)[:2] / 5)
    assert np.ptp(places, axis=0).max() < 1e-5
