"""accumgl.testing.assert_matches."""

import struct
import subprocess
import zlib

import numpy as np
import pytest
from helpers import noise, picture
from PIL import Image

import accumgl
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
        ("text.png", "cannot read the reference.*git lfs pull`$"),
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


def test_floats_beyond_one_are_never_clipped(tmp_path, monkeypatch):
    np.save(path := tmp_path / "a.npy", GREY + 9.0)
    assert_matches(GREY + 9.0, path, tolerance=0)
    with pytest.raises(AssertionError, match="48 of 48"):
        assert_matches(GREY + 10.0, path)
    Image.new("RGB", (8, 6), "white").save(tmp_path / "white.png")
    for update in "0", "1":
        monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", update)
        with pytest.raises(ValueError, match="from 9 to 244"):
            assert_matches(GREY + 9.0, tmp_path / "white.png")
    assert_matches(GREY - 9.0, path)
    assert np.array_equal(np.load(path)[..., 0], GREY - 9.0)


def test_a_picture_of_nan_is_not_black(tmp_path):
    Image.new("RGB", (8, 6)).save(tmp_path / "a.png")
    with pytest.raises(ValueError, match="NaN"):
        assert_matches(accumgl.Picture(np.full((6, 8, 4), np.nan)), tmp_path / "a.png")


@pytest.mark.parametrize("filmic", [False, True])
@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((f"a.{kind}", {}) for kind in ("png", "jpg", "webp", "gif", "bmp", "tif", "npy", "exr")),
        *((f"a.{kind}", {"alpha": True}) for kind in ("png", "webp", "tif", "exr")),
        *(("a.png", {"bits": 16, "alpha": alpha}) for alpha in (False, True)),
    ],
    ids=str,
)
def test_whatever_a_picture_saves_matches_it_and_no_other(tmp_path, name, options, filmic):
    light = np.random.default_rng(0).random((30, 40, 4), np.float32) * np.float32([3, 1, 0.01, 1])
    accumgl.Picture(light, filmic=filmic).save(path := tmp_path / name, **options)
    assert_matches(accumgl.Picture(light, filmic=filmic), path, tolerance=0)
    with pytest.raises(AssertionError, match="differ"):
        assert_matches(accumgl.Picture(light * [1, 1, 1.5, 1], filmic=filmic), path)


def test_light_beyond_white_counts_against_a_linear_reference(tmp_path):
    accumgl.Picture(np.full((2, 2, 4), [2, 2, 2, 1])).save(tmp_path / "a.npy")
    with pytest.raises(AssertionError):
        assert_matches(accumgl.Picture(np.full((2, 2, 4), [3, 2, 2, 1])), tmp_path / "a.npy")


@pytest.mark.parametrize("suffix", [".gif", ".bmp", ".jpg"])
def test_a_format_without_alpha_says_so(surface, tmp_path, suffix):
    with pytest.raises(ValueError, match="cannot hold alpha"):
        surface.save(tmp_path / f"a{suffix}", alpha=True)


@pytest.mark.parametrize("suffix", [".png", ".tif", ".webp"])
@pytest.mark.parametrize(("orientation", "turns"), [(3, 2), (6, 1), (8, 3)])
def test_exif_orientation_is_applied(tmp_path, suffix, orientation, turns):
    (exif := Image.Exif())[0x0112] = orientation
    stored = Image.fromarray(np.rot90(GREY, turns)).convert("RGB")
    stored.save(path := tmp_path / f"a{suffix}", exif=exif, lossless=True)
    assert_matches(GREY, path, tolerance=0)


@pytest.mark.parametrize("bits", [1, 2, 4, 8, 16])
def test_a_transparent_grey_in_a_png(tmp_path, bits):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    row = int(f"{1:0{bits}b}{0:0{bits}b}" * 4, 2).to_bytes(bits, "big")  # 1, 0, 1, 0 and so on
    header = b"IHDR" + struct.pack(">II5B", 8, 1, bits, 0, 0, 0, 0)
    chunks = header, b"tRNS\0\1", b"IDAT" + zlib.compress(b"\0" + row), b"IEND"
    (path := tmp_path / "a.png").write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks)))
    grey = round(255 / (2**bits - 1))
    assert_matches(np.uint8([[(grey, 0), (0, 255)] * 4]), path, tolerance=0)
    with pytest.raises(AssertionError, match="4 of 8"):
        assert_matches(np.uint8([[(grey, 255), (0, 255)] * 4]), path)


@pytest.mark.parametrize("compression", ["raw", "tiff_deflate"])
def test_a_16_bit_tiff_in_which_zero_is_white(tmp_path, compression):
    stored = Image.fromarray(65535 - GREY.astype(np.uint16) * 257)
    stored.save(path := tmp_path / "a.tif", compression=compression)
    entry = struct.pack("<HHI", 262, 3, 1)
    path.write_bytes(path.read_bytes().replace(entry + b"\1\0", entry + b"\0\0"))
    assert_matches(GREY, path, tolerance=0)


@pytest.mark.parametrize("name", ["a.png", "a.tif"])
def test_16_bit_colour_from_another_writer(tmp_path, name):
    deep = np.random.default_rng(0).integers(0, 65536, (6, 8, 3)).astype("<u2")
    command = f"ffmpeg -v error -f rawvideo -pix_fmt rgb48le -s 8x6 -i - {name}"
    subprocess.run(command.split(), input=deep.tobytes(), cwd=tmp_path, check=True)
    assert_matches(deep, tmp_path / name, tolerance=0)
    assert_matches(np.rint(deep / 257).astype("u1"), tmp_path / name, tolerance=0)


@pytest.mark.parametrize("kind", ["array", "image", "surface", "picture"])
def test_a_new_reference_keeps_alpha(surface, tmp_path, monkeypatch, kind):
    def check(alpha):
        pixels = np.full((6, 8, 4), (0, 0, 0, alpha), np.uint8)
        surface.framebuffer.clear(0, 0, 0, alpha / 255)
        opaque = {"surface": surface, "picture": accumgl.Picture(pixels / 255)}
        options = {"alpha": True} if kind in opaque else {}
        actual = {"array": pixels, "image": Image.fromarray(pixels), **opaque}[kind]
        assert_matches(actual, tmp_path / "new/folder/a.png", **options)

    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    check(200)
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "0")
    check(200)
    with pytest.raises(AssertionError, match="200 at most"):
        check(0)


def test_a_new_npy_reference_keeps_a_pictures_light(tmp_path, monkeypatch):
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(accumgl.Picture(np.full((2, 2, 4), [2, 2, 2, 1])), tmp_path / "a.npy")
    monkeypatch.delenv("ACCUMGL_UPDATE_REFERENCES")
    with pytest.raises(AssertionError):
        assert_matches(accumgl.Picture(np.full((2, 2, 4), [50, 2, 2, 1])), tmp_path / "a.npy")


@pytest.mark.parametrize("value", ["off", "OFF", "no", "false", "0", " ", "n", "maybe"])
def test_only_a_yes_overwrites_a_reference(tmp_path, monkeypatch, value):
    Image.fromarray(GREY).save(path := tmp_path / "a.png")
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", value)
    with pytest.raises(ValueError if value == "maybe" else AssertionError):
        assert_matches(GREY + 9, path)
    assert np.array_equal(picture(path)[..., 0], GREY)


def test_a_large_share_of_outliers_is_pointed_out(tmp_path, capsys):
    Image.fromarray(GREY).save(tmp_path / "a.png")
    assert_matches(GREY, tmp_path / "a.png", outliers=0.5)
    assert "lets 50% of the picture be wrong" in capsys.readouterr().err
