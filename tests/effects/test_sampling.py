"""Sampling, against geometry and physics."""

import itertools
import math

import numpy as np
import pytest
from pyglm import glm

import accumgl
from accumgl.gl import *

SIDE = 128


def column(samples, name):
    return np.array([getattr(sample, name) for sample in samples])


def dimensions(samples):
    """All seven, each in [-1, 1]."""
    parts = 2 * column(samples, "offset"), column(samples, "lens"), column(samples, "light")
    return np.column_stack([*parts, 2 * column(samples, "time") - 1])


@pytest.mark.parametrize("n", [1, 2, 3, 7, 64, 100, 1000])
def test_any_count_is_normalized_and_repeatable(n):
    samples = accumgl.samples(n)
    assert len(samples) == n
    assert math.fsum(column(samples, "weight")) == pytest.approx(1, abs=1e-12)
    assert samples == accumgl.samples(n)
    assert abs(dimensions(samples)).max() < 1


def test_one_sample_is_the_plain_picture():
    assert not dimensions(accumgl.samples(1, filter="gaussian", blades=5, light="disc")).any()


@pytest.mark.parametrize(
    ("name", "variance"), [("box", 1 / 12), ("tent", 1 / 6), ("gaussian", 1 / 4)]
)
def test_filters_have_their_variance(name, variance):
    offsets = column(accumgl.samples(1024, filter=name), "offset")
    np.testing.assert_allclose(offsets.mean(axis=0), 0, atol=1e-9)
    np.testing.assert_allclose(offsets.var(axis=0), variance, rtol=0.01)


@pytest.mark.parametrize("progressive", [True, False])
@pytest.mark.parametrize("blades", [3, 6])
def test_a_polygon_is_filled_evenly(blades, progressive):
    points = column(
        accumgl.samples(1024, blades=blades, rotation=20, progressive=progressive), "lens"
    )
    angles = np.radians(20) + (np.arange(blades) + 0.5) * 2 * np.pi / blades
    reach = (points @ [np.cos(angles), np.sin(angles)]).max(axis=1) / math.cos(math.pi / blades)
    assert 0.99 < reach.max() <= 1
    assert (reach < 0.5).mean() == pytest.approx(0.25, abs=0.01)


@pytest.mark.parametrize("prefix", [16, 24, 64, 100, 256])
def test_every_prefix_is_spread_and_uncorrelated(prefix):
    points = dimensions(accumgl.samples(256)[:prefix])
    # Among 21 pairs, random points would reach about 2 / sqrt(n).
    assert abs(np.corrcoef(points.T) - np.identity(7)).max() < 1.2 / math.sqrt(prefix)
    assert abs(points.mean(axis=0)).max() < 2 / prefix


@pytest.mark.parametrize("pair", [(0, 1), (4, 5), (0, 6), (1, 6)])
def test_64_samples_have_half_the_error_of_random_ones(pair):
    random = np.random.default_rng(0)
    points = dimensions(accumgl.samples(64))[:, pair]
    grid = np.array(list(itertools.product(np.linspace(-1, 1, 401)[1::2], repeat=2)))
    angles, distances = random.uniform(0, 2 * np.pi, 300), random.uniform(-0.8, 0.8, 300)
    normals = np.array([np.cos(angles), np.sin(angles)])
    area = (grid @ normals < distances).mean(axis=0)
    error = (points @ normals < distances).mean(axis=0) - area
    assert np.sqrt((error**2).mean()) <= 0.5 * np.sqrt((area * (1 - area) / 64).mean())


def test_64_lens_points_have_half_the_error_of_random_ones():
    random = np.random.default_rng(0)
    angles, d = random.uniform(0, 2 * np.pi, 300), random.uniform(-0.8, 0.8, 300)
    area = (np.arccos(d) - d * np.sqrt(1 - d * d)) / np.pi
    error = (column(accumgl.samples(64), "lens") @ [np.cos(angles), np.sin(angles)] > d).mean(
        axis=0
    ) - area
    assert np.sqrt((error**2).mean()) <= 0.5 * np.sqrt((area * (1 - area) / 64).mean())


def accumulate(n, projection, draw, gain=1.0, **lens):
    """The red channel in [0, 1], bottom row first."""
    with accumgl.headless(SIDE, SIDE) as surface:
        for sample in accumgl.samples(n):
            matrices = sample.camera(projection, np.identity(4), surface.size, **lens)
            for mode, matrix in zip((GL_PROJECTION, GL_MODELVIEW), matrices, strict=True):
                glMatrixMode(mode)
                glLoadMatrixf(matrix.T)
            glClear(GL_COLOR_BUFFER_BIT)
            draw(sample)
            glAccum(GL_ACCUM, sample.weight)
        glAccum(GL_RETURN, gain)
        return surface.read()[::-1, :, 0] / 255 / gain


IN_PIXELS = accumgl.orthographic(0, SIDE, 0, SIDE, -1, 1)


def test_edge_coverage_is_the_analytic_area():
    def draw(sample):
        glBegin(GL_TRIANGLES)
        for x, y in (-100, 20.3 - 37), (300, 20.3 + 111), (300, -500):
            glVertex2f(x, y)
        glEnd()

    image = accumulate(64, IN_PIXELS, draw)
    heights = 20.3 + 0.37 * (np.arange(SIDE * 200) + 0.5) / 200
    area = (heights - np.arange(SIDE)[:, None]).clip(0, 1).reshape(SIDE, SIDE, 200).mean(axis=2)
    edge = (area > 0) & (area < 1)
    error = np.sqrt(((image - area)[edge] ** 2).mean())
    assert error <= 0.5 * np.sqrt((area * (1 - area) / 64)[edge].mean())
    assert abs(image - area)[~edge].max() < 0.02


@pytest.mark.parametrize("kind", ["perspective", "orthographic"])
@pytest.mark.parametrize("depth", [2.5, 4, 10])
def test_blur_follows_the_thin_lens(kind, depth):
    aperture, focus = 0.8, 4
    if kind == "perspective":
        projection = accumgl.perspective(30, 1, 1, 20)
        pixels = SIDE / 2 / math.tan(math.radians(15)) / depth  # for a unit at that depth
    else:
        projection, pixels = accumgl.orthographic(-2, 2, -2, 2, 1, 20), SIDE / 4

    def draw(sample):
        glTranslatef(0, 0, -depth)
        glRectf(*np.array([-4, -4, 4, 4]) / pixels)

    image = accumulate(256, projection, draw, focus=focus, aperture=aperture)
    diameter = aperture * abs(depth - focus) / focus * pixels
    # Variances add, and a disc's is a sixteenth of its diameter squared.
    variance = np.average((np.arange(SIDE) - 63.5) ** 2, weights=image.sum(axis=0)) - 63 / 12
    if depth == focus:
        assert image[60:68, 60:68].min() > 0.99
        assert image.sum() == pytest.approx(64, abs=0.2)
    else:
        assert 4 * math.sqrt(variance) == pytest.approx(diameter, rel=0.02)


def test_a_streak_is_speed_times_shutter_time():
    speed, shutter = 3000, 1 / 50

    def draw(sample):
        x = 20 + speed * shutter * sample.time
        glRectf(x, 0, x + 6, SIDE)

    row = accumulate(128, IN_PIXELS, draw, gain=8)[64]
    assert (row > row.max() / 2).sum() == pytest.approx(speed * shutter, abs=1)
    np.testing.assert_allclose(row[30:76], 6 / (speed * shutter), atol=0.012)


def test_pyglm_matrices_give_the_same_camera():
    sample, lens = accumgl.samples(8)[5], {"focus": 3, "aperture": 0.5}
    ours = accumgl.perspective(40, 2, 1, 9), accumgl.look_at((1, 2, 3), (0, 1, 0))
    theirs = glm.perspective(glm.radians(40), 2, 1, 9), glm.lookAt((1, 2, 3), (0, 1, 0), (0, 1, 0))
    point = 0.1, 0.2, 0.3, 1
    projection, view = sample.camera(*ours, (8, 4), **lens)
    glm_projection, glm_view = sample.camera(*theirs, (8, 4), **lens)
    np.testing.assert_allclose(
        glm_projection * glm_view * glm.vec4(point), projection @ view @ point, rtol=1e-5
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: accumgl.samples(0), "1 or more"),
        (lambda s: accumgl.samples(4, filter="sinc"), "box, tent, gaussian"),
        (lambda s: accumgl.samples(4, blades=2), "3 or more"),
        (lambda s: s.camera(np.identity(3), np.identity(4), (4, 4)), "4x4"),
        (
            lambda s: s.camera(accumgl.perspective(40, 1, 1, 9).T, np.identity(4), (4, 4)),
            "projection.T",
        ),
        (
            lambda s: s.camera(np.identity(4), accumgl.look_at((1, 2, 3), (0, 0, 0)).T, (4, 4)),
            "view.T",
        ),
        (lambda s: s.camera(np.identity(4), np.identity(4), (4, 4), aperture=1), "focus"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call(accumgl.samples(1)[0])


def edge_error(points, round):
    """The RMS error in the coverage of a random straight edge, across [-1, 1]² or the unit disc."""
    random = np.random.default_rng(0)
    fine = np.array(list(itertools.product(np.linspace(-1, 1, 601)[1::2], repeat=2)))
    errors = []
    for angle in np.pi * (np.arange(90) + 0.37) / 90:
        normal = np.array([math.cos(angle), math.sin(angle)])
        d = random.uniform(-1, 1, 400) * (1 if round else abs(normal).sum())
        if round:
            area = 0.5 + (np.arcsin(d) + d * np.sqrt(1 - d * d)) / np.pi
        else:
            area = np.searchsorted(np.sort(fine @ normal), d) / len(fine)
        errors.append(np.searchsorted(np.sort(points @ normal), d) / len(points) - area)
    return np.sqrt(np.mean(np.square(errors)))


# The errors of the jitter tables in the OpenGL Programming Guide.
@pytest.mark.parametrize(("n", "red_book"), [(8, 0.055), (15, 0.035), (24, 0.027), (66, 0.0116)])
def test_fixed_patterns_beat_the_red_book(n, red_book):
    assert edge_error(2 * column(accumgl.samples(n, progressive=False), "offset"), False) < red_book


@pytest.mark.parametrize("n", [2, 3, 8, 15, 16, 24, 66, 256, 1000, 4096])
def test_fixed_patterns_beat_the_spiral_and_correlate_no_more(n):
    def correlation(samples):
        effect = np.array([0, 0, 1, 1, 2, 2, 3])
        return (abs(np.corrcoef(dimensions(samples).T)) * (effect[:, None] != effect)).max()

    samples, index = accumgl.samples(n, progressive=False), np.arange(n)
    turn = index * np.pi * (3 - 5**0.5)
    spiral = np.sqrt((index + 0.5) / n) * [np.cos(turn), np.sin(turn)]
    assert edge_error(column(samples, "lens"), True) < edge_error(spiral.T, True)
    assert correlation(samples) <= correlation(accumgl.samples(n)) + 1e-12
    assert abs(dimensions(samples)).max() < 1
    assert np.sort(column(samples, "time")) == pytest.approx((index + 0.5) / n)
