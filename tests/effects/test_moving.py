"""A picture that moves: the samples that are kept, the camera's motion, and coming to rest."""

import dataclasses
import itertools
import math

import numpy as np
import pytest
from render_scenes import look, square

import accumgl
from accumgl import gl
from accumgl._effects.viewing.pacing import Level, Pacer

SIZE = 256, 8
SHUTTER = 0.1
SPEED = 480  # pixels a second, so that a streak is 48 long
CAMERA = accumgl.Camera((128, 0, 5), (128, 0, 0), height=8, shutter=SHUTTER)
UNEVEN = np.cumsum([0, *np.random.default_rng(1).uniform(0.004, 0.024, 20)]).tolist()
STEADY = [frame / 60 for frame in range(20)]


class Bar:
    """It is 8 pixels wide, and notes the shots that it is given."""

    def __init__(self, speed=SPEED):
        self.speed, self.color, self.shots = speed, (1, 1, 1), []

    def __call__(self, shot):
        self.shots.append(shot)
        look(shot), gl.glColor3f(*self.color)
        x = 16 + self.speed * (shot.time % 1000)
        gl.glRectf(x, -9, x + 8, 9)

    @property
    def times(self):
        return [shot.time for shot in self.shots]


@pytest.fixture
def wide():
    with accumgl.headless(*SIZE) as surface:
        yield surface
        assert gl.glGetError() == 0


def streak(light):
    """Its middle, its length from its spread, and its light."""
    row = light[..., 0].mean(axis=0)
    x = np.arange(len(row))
    middle = (row * x).sum() / row.sum()
    return middle, math.sqrt(12 * (row * (x - middle) ** 2).sum() / row.sum()), row.sum()


def shown(surface):
    values = surface.read() / 255
    return np.where(values < 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def assert_same_streak(light, expected, pixels=1.5):
    *place, total = streak(light)
    *right_place, right_total = streak(expected.linear)
    assert place == pytest.approx(right_place, abs=pixels)
    assert total == pytest.approx(right_total, rel=0.08)


def fixed(surface, draw, samples=12, **options):
    return accumgl.ProgressiveRenderer(
        surface, draw, moving_samples=samples, min_scale=1, **options
    )


@pytest.mark.parametrize("colors", ["linear", "srgb"])
@pytest.mark.parametrize("times", [STEADY, UNEVEN, [1e6 + t for t in STEADY]], ids=lambda t: t[1])
def test_a_step_draws_only_the_new_moments(wide, times, colors):
    renderer = fixed(wide, bar := Bar(), colors=colors)
    for time in times:
        before = len(bar.shots)
        renderer.step(CAMERA, time=time)
        assert len(bar.shots) - before <= (3 if before else 12) and renderer.sample_count == 12
        assert all(time <= moment <= time + SHUTTER for moment in bar.times[before:])
        expected = accumgl.render(wide, Bar(), CAMERA, time=time, samples=64)
        assert_same_streak(shown(wide), expected)
        assert_same_streak(renderer.picture().linear, expected)
    assert bar.times == sorted(bar.times)


@pytest.mark.parametrize("samples", [15, 64, 300])
@pytest.mark.parametrize("budget", [None, 0])
def test_more_samples_than_layers(wide, samples, budget):
    accumgl.configure(budget=budget)
    renderer = fixed(wide, bar := Bar(), samples=samples)
    renderer.samples = 300
    for time in UNEVEN:
        renderer.step(CAMERA, time=time)
    expected = accumgl.render(wide, Bar(), CAMERA, time=time, samples=64)
    assert_same_streak(renderer.picture().linear, expected, 1.5 if budget is None else 3)
    assert len(bar.shots) == pytest.approx(samples * (1 + time / SHUTTER), abs=1)


def test_the_streak_survives_changes_of_level_and_every_look(wide, monkeypatch):
    levels = itertools.cycle([Level(1, 12)] * 3 + [Level(0.5, 24)] * 2 + [Level(0.7, 8)] * 3)
    monkeypatch.setattr(Pacer, "choose", lambda *_: next(levels))
    camera = dataclasses.replace(CAMERA, aperture=1e-3)
    renderer = accumgl.ProgressiveRenderer(wide, bar := Bar(SPEED / 2))
    for time in np.arange(40) / 50:
        renderer.step(camera, time=time)
        renderer.distance_at(1, 1)
        expected = accumgl.render(wide, Bar(SPEED / 2), CAMERA, time=time, samples=64)
        assert_same_streak(renderer.picture().linear, expected, 2)
    assert bar.times == sorted(bar.times)
    assert {(shot.size, shot.scale) for shot in bar.shots} >= {(SIZE, 1), ((128, 4), 0.5)}


def test_time_never_runs_back_while_the_shutter_changes(wide):
    renderer = accumgl.ProgressiveRenderer(wide, bar := Bar(0), min_scale=1)
    for frame, shutter in enumerate([0.1, 0.1, 0.02, 0, 0.3, 0.3, 5, 5, 0.001, 1e-30, 0.1] * 2):
        renderer.step(dataclasses.replace(CAMERA, shutter=shutter), time=frame / 60)
        assert streak(renderer.picture().linear)[2] == pytest.approx(8, rel=0.02)
    assert bar.times == sorted(bar.times)


@pytest.mark.parametrize("cut", ["reset", "size", "back", "none"])
def test_what_drops_the_kept_samples(wide, cut):
    renderer = fixed(wide, bar := Bar())
    renderer.step(CAMERA, time=0.1)
    bar.color = 1, 0, 0
    if cut == "reset":
        renderer.reset()
    size = (128, 4) if cut == "size" else SIZE
    renderer.step(CAMERA, size, time=0.09 if cut == "back" else 0.11)
    assert renderer.picture().linear[..., 1].any() == (cut == "none")


def test_the_bokeh_of_a_still_scene_holds_still(wide):
    camera = accumgl.Camera((0, 0, 5), focus=2, aperture=2, shutter=SHUTTER)
    renderer = fixed(wide, square)
    pictures = [renderer.step(camera, time=time) or renderer.picture().linear for time in UNEVEN]
    assert pictures[0].any() and np.ptp(pictures, axis=0).max() < 0.005


def panning(time):
    x = 128 - SPEED * time
    return dataclasses.replace(CAMERA, eye=(x, 0, 5), target=(x, 0, 0))


def as_matrices(camera):
    projection = accumgl.orthographic(-128, 128, -4, 4, 0.1, 99)
    view = accumgl.look_at(camera.eye, camera.target)
    return accumgl.Camera.from_matrices(projection, view, shutter=SHUTTER)


@pytest.mark.parametrize("kind", [lambda camera: camera, as_matrices], ids=["plain", "matrices"])
@pytest.mark.parametrize("times", [STEADY, UNEVEN, [0, 0.15, 0.3]], ids=lambda t: t[1])
def test_a_plain_camera_is_in_motion_and_the_shutter_closes_on_it(wide, times, kind):
    renderer = fixed(wide, Bar(0))
    for time in times:
        renderer.step(kind(panning(time + SHUTTER)), time=time)
    expected = accumgl.render(wide, Bar(0), panning, time=time, samples=64)
    assert_same_streak(renderer.picture().linear, expected)


@pytest.mark.parametrize("why", ["paused", "cut"])
def test_a_camera_that_jumps_stays_sharp(wide, why):
    renderer = fixed(wide, Bar(0))
    for frame in range(3):
        if why == "cut":
            renderer.reset()
        renderer.step(panning(frame / 10), time=0 if why == "paused" else frame / 60)
        assert streak(renderer.picture().linear)[1] == pytest.approx(8, abs=0.5)


def test_a_camera_may_turn_right_round(wide):
    renderer = fixed(wide, square, samples=1)
    for time, z in (0, 5), (0.2, -5), (0.25, 5):
        renderer.step(accumgl.Camera((0, 0, z), shutter=0.2), time=time)
    assert renderer.picture().linear.any()


@pytest.mark.parametrize("scale", [1, 0.5])
def test_a_pause_only_makes_the_streak_smoother(wide, monkeypatch, scale):
    monkeypatch.setattr(Pacer, "choose", lambda *_: Level(scale, 8))
    monkeypatch.setattr("accumgl._effects.viewing.still.samples_in_next_step", lambda *_: 8)
    renderer = accumgl.ProgressiveRenderer(wide, bar := Bar(), samples=64)
    for time in UNEVEN:
        renderer.step(CAMERA, time=time)
    expected = accumgl.render(wide, Bar(), CAMERA, time=time, samples=64)
    errors, paused = [], len(bar.shots)
    while not renderer.done:
        renderer.step(CAMERA, time=time)
        assert_same_streak(shown(wide), expected, 3.2)  # half a cell
        errors.append(abs(renderer.picture().linear - expected.linear).mean())
    assert len(errors) >= 8 and errors[0] > errors[4] > errors[-1] and errors[-1] < 1e-6
    renderer.step(CAMERA, time=time + 0.02)
    assert bar.times[paused:] == sorted(bar.times[paused:]) and len(bar.shots) <= paused + 64 + 2


def test_a_damped_camera_refines_and_a_creeping_one_starts_anew(wide):
    def camera(pixels):  # at its target, a pixel is 0.39 wide
        return accumgl.Camera((0.39 * pixels, 0, 5), (0.39 * pixels, 0, 0))

    renderer = accumgl.ProgressiveRenderer(wide, square, samples=200)
    for frame in range(300):
        renderer.step(camera(0.97**frame))
    assert renderer.done
    finished = [renderer.step(camera(0.2 + n * 0.03)) or renderer.done for n in range(1, 30)]
    assert not finished[0] and not any(all(finished[n : n + 5]) for n in range(25))


@pytest.mark.parametrize("change", [{"aperture": 1}, {"focus": 2}, {"fov": 20}, {"near": 4}])
def test_a_change_of_the_lens_is_no_stillness(wide, change):
    camera = accumgl.Camera((0, 0, 5), aperture=0.5)
    renderer = accumgl.ProgressiveRenderer(wide, bar := Bar(), samples=2)
    while not renderer.done:
        renderer.step(camera)
    renderer.step(changed := dataclasses.replace(camera, **change))
    assert bar.shots[-1].camera == changed


def test_looks_for_depth_become_rarer(wide):
    renderer = fixed(wide, bar := Bar(0), samples=1)
    looks = []
    for frame in range(700):
        before = len(bar.shots)
        renderer.step(accumgl.Camera((0, 0, 5), aperture=0.1), time=frame)
        looks += [frame] * (len(bar.shots) - before > 1)
    assert looks == [0, 31, 152, 633]
