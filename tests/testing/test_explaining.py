"""What a failed comparison says, and what a reference says of its renderer."""

import re

import numpy as np
import pytest
from helpers import NO_DISPLAY, ROOT, cli, noise
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, PngImagePlugin

import accumgl
from accumgl.testing import assert_matches

KEYWORD = "OpenGL renderer"
UPDATE = {"ACCUMGL_UPDATE_REFERENCES": "1"}


def failure(*arguments, **options):
    with pytest.raises(AssertionError) as caught:
        assert_matches(*arguments, **options)
    return str(caught.value)


def spoil(path, renderer):
    """As if another machine had drawn it."""
    pixels = np.array(Image.open(path))
    pixels[1:3, 2:4, 0] ^= 0x80
    (info := PngImagePlugin.PngInfo()).add_text(KEYWORD, renderer)
    Image.fromarray(pixels).save(path, pnginfo=info)


def test_four_pixels_of_many_are_placed_and_counted(tmp_path):
    pixels = np.zeros((600, 800, 3), np.uint8)
    Image.fromarray(pixels).save(tmp_path / "a.png")
    pixels[500:502, 700:702] = 9
    pixels[501, 700] = 90
    message = failure(pixels, tmp_path / "a.png")
    assert "4 of 480000 pixels (0.000833%)" in message
    assert "90 at most, at (700, 501)" in message and "region (700, 500, 2, 2)" in message
    assert "tolerance=90 or outliers=0.00000834" in message


@given(
    seed=st.integers(0, 99),
    dtype=st.sampled_from([np.uint8, np.uint16, np.float32]),
    spread=st.sampled_from([0.7, 3, 60]),
    tolerance=st.sampled_from([0, 0.3, 1, 2]),
    outliers=st.sampled_from([0, 0.05]),
)
def test_the_advice_passes_and_less_does_not(
    tmp_path_factory, seed, dtype, spread, tolerance, outliers
):
    path = tmp_path_factory.mktemp("advice") / "a.npy"
    random = np.random.default_rng(seed)
    scale = (1 if dtype is np.float32 else np.iinfo(dtype).max) / 255
    steps = random.uniform(70, 180, (10, 10, 3))
    errors = random.uniform(-spread, spread, steps.shape) * (random.random((10, 10, 1)) < 0.3)
    np.save(path, (steps * scale).astype(dtype))
    actual = ((steps + errors) * scale).astype(dtype)
    options = {"tolerance": tolerance, "outliers": outliers, "ignore": [(0, 0, 3, 1)]}
    try:
        assert_matches(actual, path, **options)
        advice = []
    except AssertionError as mismatch:
        advice = re.findall(r"(tolerance|outliers)=([\d.]*\d)", str(mismatch))
        assert len(advice) == 2
    for name, text in advice:
        assert_matches(actual, path, **options | {name: float(text)})
        failure(actual, path, **options | {name: float(text) * 0.98})


def test_no_share_is_offered_when_every_pixel_differs(tmp_path):
    np.save(tmp_path / "a.npy", np.zeros((2, 2, 3), "f4"))
    assert "pass with tolerance=255. See" in failure(np.ones((2, 2, 3)), tmp_path / "a.npy")
    assert "would pass" not in failure(np.full((2, 2, 3), 9.0), tmp_path / "a.npy")


@pytest.mark.parametrize("bits", [8, 16])
def test_a_reference_names_its_renderer(surface, tmp_path, monkeypatch, bits):
    path = tmp_path / "a.png"
    accumgl.Picture(np.ones((*surface.size[::-1], 4))).save(path, bits=bits)
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(surface, path)
    info = surface.ctx.info
    assert Image.open(path).text == {KEYWORD: f"{info['GL_RENDERER']}, OpenGL {info['GL_VERSION']}"}
    assert path.read_bytes()[24] == bits


def test_a_picture_remembers_a_renderer_that_has_gone(tmp_path, monkeypatch):
    with accumgl.headless(4, 4) as surface:
        picture = accumgl.render(surface, lambda shot: None, accumgl.Camera((0, 0, 1)), samples=1)
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(picture, tmp_path / "a.png")
    assert ", OpenGL " in Image.open(tmp_path / "a.png").text[KEYWORD]


def test_both_renderers_are_named_only_if_they_differ(surface, tmp_path, monkeypatch):
    path = tmp_path / "a.png"
    with monkeypatch.context() as patch:
        patch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
        assert_matches(surface, path)
    ours = Image.open(path).text[KEYWORD]
    spoil(path, "Other\x1b GPU")
    message = failure(surface, path)
    assert f'drawn by "Other GPU", and this picture by "{ours}"' in message
    assert "would fail on the other" in message
    spoil(path, "Other GPU")  # which undoes the first
    assert_matches(surface, path)
    spoil(path, ours)
    assert "drawn by" not in failure(surface, path)
    Image.open(path).save(path)  # as an optimiser strips it
    assert "drawn by" not in failure(surface, path)


@pytest.mark.parametrize("samples", [[], ["--samples", "2", "--fps", "30"]])
@pytest.mark.slow
def test_expect_explains_itself_in_flags(tmp_path, samples):
    path = tmp_path / "a.png"
    run = "run", "--headless", "--repeatable", "--frames", "2", *samples, "--expect", path
    program = ROOT / "tools/programs/trails.py"
    cli(*run, program, env=NO_DISPLAY | UPDATE)
    spoil(path, "Other GPU")
    message = cli(*run, program, env=NO_DISPLAY, check=False).stderr
    assert '"Other GPU", and this picture by "llvmpipe' in message and "(2, 1, 2, 2)" in message
    advice = re.search(r"pass with (--tolerance 128) or (--outliers [\d.]+%)", message)
    for option in advice.groups():
        cli(*run, *option.split(), program, env=NO_DISPLAY)


@pytest.mark.parametrize("shape", [(300, 301), (3, 70000)])
def test_a_fault_is_found_in_every_band_of_rows(tmp_path, shape):
    height, width = shape
    pixels = noise(0, (width, height))
    Image.fromarray(pixels).save(tmp_path / "a.png")
    assert_matches(pixels, tmp_path / "a.png", tolerance=0)
    pixels[:, -1, 3] ^= 0x80
    for actual in pixels, pixels / 255:
        assert f"region ({width - 1}, 0, 1, {height})" in failure(actual, tmp_path / "a.png")
