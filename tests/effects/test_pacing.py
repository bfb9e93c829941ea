"""The level of a moving picture, for scenes whose cost is given. No real time is measured."""

import itertools
import random

import pytest

import accumgl
from accumgl._effects.viewing.costs import Timing
from accumgl._effects.viewing.pacing import Pacer, Wishes, samples_in_next_step

FRAME = 1 / 60
WISHES = Wishes(samples=256, fps=60, moving_samples=None, min_scale=0.35)
PLAIN = accumgl.Camera((0, 0, 5))
LENS = accumgl.Camera((0, 0, 5), aperture=0.1)
SHUTTER = accumgl.Camera((0, 0, 5), shutter=0.1)


def play(camera, fixed, pixels, pacer=None, showing=0.001, **wishes):
    """The levels and seconds of the last steps, in real time. Costs are in ms a sample."""
    pacer, noise, steps = pacer or Pacer(), random.Random(0), []
    seconds, waited, owed = FRAME, 0, 0
    for _ in range(400):
        share = (seconds + waited) / camera.shutter if camera.shutter else None
        level = pacer.choose(WISHES._replace(**wishes), camera)
        drawn, owed = divmod(owed + level.samples * min(share or 1, 1), 1)
        sampling = drawn * (fixed + pixels * level.scale**2) / 1000 * noise.uniform(0.9, 1.15)
        seconds = sampling + showing * level.scale**2
        pacer.add_step(level, Timing(drawn, sampling, seconds - sampling, waited, share))
        waited = max(FRAME - seconds, 0.001)
        steps.append((level, seconds))
    levels, times = zip(*steps[150:], strict=True)
    assert len(set(levels)) == 1, [level for level, _ in itertools.groupby(levels)]
    return levels[0], sum(times) / len(times)


@pytest.mark.parametrize("camera", [PLAIN, LENS, SHUTTER], ids=["plain", "lens", "shutter"])
@pytest.mark.parametrize("fixed", [0, 0.1, 1, 3, 10, 50])
@pytest.mark.parametrize("pixels", [0, 0.3, 2, 20, 100])
def test_it_settles_within_its_limits(camera, fixed, pixels):
    level, seconds = play(camera, fixed, pixels)
    assert seconds <= 2 * max(FRAME, (fixed + pixels + 1) / 1000) * 1.05
    if camera is PLAIN:
        assert level.samples == 1 or seconds < 0.8 * FRAME
    if pixels <= fixed / 2:
        assert level.scale == 1
    if camera is LENS:
        assert level.samples not in (2, 3)


def test_where_pixels_are_the_cost_it_takes_many_small_samples():
    level, _ = play(LENS, 0.2, 12)
    assert level.scale < 1 and level.samples >= 6


def test_a_cheap_scene_gets_many_samples_and_leaves_room_for_the_swap():
    assert play(LENS, 0.05, 0)[0] == (1, 64)
    level, seconds = play(LENS, 0.5, 0)
    assert level.samples >= 16 and seconds < 0.8 * FRAME


@pytest.mark.parametrize(("fixed", "pixels"), [(10, 0), (0.1, 0.1)])
def test_the_resolution_rises_again_when_the_scene_changes(fixed, pixels):
    assert play(LENS, 0, 20, pacer := Pacer())[0].scale < 1
    assert play(LENS, fixed, pixels, pacer)[0].scale == 1
    assert play(LENS, 0, 60, pacer)[0].scale < 1


def test_the_user_decides():
    assert play(LENS, 0, 20, min_scale=1)[0].scale == 1
    assert play(LENS, 0, 99, min_scale=0.6)[0].scale == 0.6
    assert play(LENS, 10, 0, moving_samples=12)[0] == (1, 12)
    assert play(LENS, 0, 20, moving_samples=12)[0] == (0.35, 12)
    assert play(LENS, 0, 0, samples=5)[0] == (1, 5)
    assert play(LENS, 10, 0, fps=5)[0].samples >= 8
    assert play(PLAIN, 1, 0, fps=240)[0].samples <= 2


def test_refining_leaves_room_for_the_swap():
    count = 1
    for _ in range(9):
        count = samples_in_next_step(WISHES, count, count * 0.001, showing=0.002)
    assert 0.6 * FRAME < count * 0.001 + 0.002 <= 0.75 * FRAME
