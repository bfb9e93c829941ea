"""accumgl.testing.assert_matches."""

import numpy as np
import pytest
from helpers import noise, picture
from PIL import Image

from accumgl.testing import assert_matches

GREY = np.arange(0, 240, 5, dtype=np.uint8).reshape(6, 8)


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "L", "LA", "P", "I;16"])
@pytest.mark.parametrize("suffix", [".png", ".tif"])
def test_references_in_every_mode(tmp_path, mode, suffix):
    wide = Image.fromarray(GREY.astype(np.uint16) * 257)
    (wide if mode == "I;16" else Image.fromarray(GREY).convert(mode)).save(
        path := tmp_path / f"a{suffix}"
    )
    for actual in GREY, GREY / 255, np.dstack([GREY] * 3), np.dstack([GREY] * 4), Image.open(path):
        assert_matches(actual, path, tolerance=0)
    assert_matches(GREY + 2, path)
    with pytest.raises(AssertionError, match=r"48 of 48 pixels .* 3 at most"):
        assert_matches(GREY + 3, path)


def test_alpha_counts_only_where_the_reference_has_some(surface, tmp_path):
    surface.framebuffer.clear(0.2, 0.4, 0.6, 0.4)
    surface.save(tmp_path / "opaque.png")
    surface.save(tmp_path / "clear.png", alpha=True)
    assert_matches(surface, tmp_path / "clear.png")
    surface.framebuffer.clear(0.2, 0.4, 0.6, 0.8)
    assert_matches(surface, tmp_path / "opaque.png")
    with pytest.raises(AssertionError, match="102 at most"):
        assert_matches(surface, tmp_path / "clear.png")


def test_a_mismatch_leaves_evidence_until_it_is_mended(tmp_path, monkeypatch):
    expected, path = noise(0, (30, 20))[..., :3], tmp_path / "a.png"
    Image.fromarray(expected).save(path)
    actual = expected.copy()
    actual[5, 7] ^= 128
    assert_matches(actual, path, outliers=1 / 500)
    with pytest.raises(AssertionError, match=r"1 of 600 pixels.*a\.actual\.png and .*a\.diff\.png"):
        assert_matches(actual, path)
    assert np.array_equal(picture(path), expected)
    assert np.array_equal(picture(tmp_path / "a.actual.png"), actual)
    third = np.array_split(picture(tmp_path / "a.diff.png"), 3, axis=1)[2]
    assert ((third[..., 0] == 255) & (third[..., 2] == 0)).sum() == 8 * 8
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(actual, path)
    assert np.array_equal(picture(path), actual)
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("none.png", "does not exist.*ACCUMGL_UPDATE_REFERENCES=1"),
        ("nowhere/none.png", "does not exist"),
        ("small.png", r"is 8x6, but .*small\.png is 2x3"),
        ("text.png", "cannot read the reference"),
    ],
)
def test_a_reference_that_cannot_be_used(tmp_path, name, message):
    Image.new("RGB", (2, 3)).save(tmp_path / "small.png")
    (tmp_path / "text.png").write_text("version https://git-lfs")
    with pytest.raises(AssertionError, match=message):
        assert_matches(GREY, tmp_path / name)


@pytest.mark.parametrize(
    ("actual", "options"),
    [(GREY, {"outliers": 5}), (GREY, {"tolerance": np.nan}), (GREY * np.nan, {}), ("a.png", {})],
)
def test_a_check_that_could_not_fail_is_refused(tmp_path, actual, options):
    with pytest.raises(ValueError):
        assert_matches(actual, tmp_path / "a.png", **options)
