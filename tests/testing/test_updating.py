"""An update never spoils a good reference."""

import numpy as np
import pytest
from helpers import ROOT, cli, noise, picture
from PIL import Image
from projects import run, suite  # noqa: F401

import accumgl
from accumgl._testing.comparing import references
from accumgl.testing import assert_matches

UPDATE = {"ACCUMGL_UPDATE_REFERENCES": "1"}
LIGHT = np.random.default_rng(0).random((12, 16, 4), np.float32)


def stored(folder):
    return {file.name.removeprefix("test_a."): file for file in folder.glob("tests/references/*")}


@pytest.mark.parametrize("workers", ["0", "2"])
@pytest.mark.quick("2")
def test_neither_xfail_nor_a_second_test_writes(run, tmp_path, workers):
    (tmp_path / "tests/references").mkdir()
    good = tmp_path / "good.png", tmp_path / "tests/references/test_a.test_known_fault.png"
    for file in good:
        Image.new("L", (2, 2), 7).save(file)
    # As a collector of another plugin may do, this gives two tests one name.
    (tmp_path / "conftest.py").write_text(
        "def pytest_itemcollected(item):\n"
        "    item.name = 'test_one_name' if 'one_name' in item.name else item.name\n"
    )
    output = run("-n", workers, code=suite("spoilers"), env=UPDATE)
    assert "2 failed, 3 passed, 2 xfailed" in output
    assert output.count("has come to the same file with another picture") >= 2
    assert [picture(file)[0, 0, 0] for file in good] == [7, 7]
    assert picture(stored(tmp_path)["test_fault_of_another_platform.png"])[0, 0, 0] == 50
    assert not (tmp_path / "accumgl-report/new").exists()


@pytest.mark.parametrize("kind", ["picture", "bytes", "floats"])
@pytest.mark.parametrize(
    "name", ["16.png", "16.tif", "8.png", "8.bmp", "8.jpg", "8.webp", "8.gif", "8.exr", "8.npy"]
)
def test_a_reference_keeps_its_format_and_depth(tmp_path, monkeypatch, name, kind):
    def actual(light):
        made = accumgl.Picture(light)
        return {"picture": made, "bytes": made.pixels[..., :3], "floats": light[..., :3]}[kind]

    accumgl.Picture(LIGHT).save(path := tmp_path / name, bits=int(name.partition(".")[0]))
    depth = references.load(path).dtype
    start = path.read_bytes()[:2]
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(actual(LIGHT[::-1]), path)
    written = path.stat().st_ino, path.read_bytes()
    assert (references.load(path).dtype, written[1][:2]) == (depth, start)
    assert_matches(actual(LIGHT[::-1]), path)
    assert (path.stat().st_ino, path.read_bytes()) == written
    monkeypatch.delenv("ACCUMGL_UPDATE_REFERENCES")
    assert_matches(actual(LIGHT[::-1]), path, tolerance=0.1)
    with pytest.raises(AssertionError):
        assert_matches(actual(LIGHT), path)


def test_a_lossless_webp_stays_lossless_and_no_lossy_one_is_made(tmp_path, monkeypatch):
    Image.new("RGB", (8, 6)).save(path := tmp_path / "a.webp", lossless=True)
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    assert_matches(pixels := noise(0, (8, 6))[..., :3], path)
    assert np.array_equal(picture(path), pixels)
    with pytest.raises(ValueError, match="must end in"):
        assert_matches(pixels, tmp_path / "new.jpg")


def test_a_names_suffix_chooses_the_format_and_older_files_are_found(run, tmp_path):
    code = """
import accumgl, numpy as np
def test_x(assert_picture):
    for name in "new.exr", "new.NPY", "old.exr":
        assert_picture(accumgl.Picture(np.full((2, 2, 4), (3, 0, 0, 1))), name)
"""
    (tmp_path / "tests/references").mkdir()
    Image.new("RGB", (2, 2), "red").save(tmp_path / "tests/references/test_a.test_x+old.exr.png")
    assert "1 passed" in run("--accumgl-update", code=code)
    files = stored(tmp_path)
    assert sorted(files) == ["test_x+new.exr", "test_x+new.npy", "test_x+old.exr.png"]
    assert references.load(files["test_x+new.exr"]).pixels[0, 0, 0] == 3


@pytest.mark.slow
def test_namesakes_in_blocks_get_a_file_each(run, tmp_path):
    run("--accumgl-update", "tests/test_a.py::describe_light::it_draws", code=suite("blocks"))
    assert list(stored(tmp_path)) == ["describe_light.it_draws.png"]
    Image.new("L", (2, 2), 10).save(tmp_path / "tests/references/test_a.it_draws.png")  # of 0.4
    assert "3 passed" in run("--accumgl-update")
    names = ["describe_light.it_draws.png", "it_draws.png", "it_is_alone.png"]
    assert sorted(stored(tmp_path)) == names
    assert "3 passed" in run()


@pytest.mark.slow
@pytest.mark.parametrize("options", ["--count 3", "--flake-finder --flake-runs 3 -n 2"])
def test_repeats_share_one_reference(run, tmp_path, options):
    assert "6 passed" in run("--accumgl-update", *options.split(), code=suite("greys"))
    assert sorted(stored(tmp_path)) == ["test_a.png", "test_b-x-y.png"]
    assert "3 failed, 3 passed" in run(*options.split(), env={"A": "99"})
    assert "1 picture differs" in (tmp_path / "accumgl-report/index.html").read_text()


@pytest.mark.parametrize("change", [(b"\r\n", b"\n"), (b"\n", b"\r\n")], ids=["LF", "CRLF"])
def test_a_png_that_git_took_for_text(tmp_path, monkeypatch, change):
    Image.fromarray(pixels := noise(0, (8, 6))).save(path := tmp_path / "a.png")
    path.write_bytes(mangled := path.read_bytes().replace(*change))
    monkeypatch.setenv("ACCUMGL_UPDATE_REFERENCES", "1")
    with pytest.raises(AssertionError, match=r"\*\.png binary"):
        assert_matches(pixels, path)
    assert path.read_bytes() == mangled


@pytest.mark.parametrize(("name", "cause"), [("a.jpg", "JPEG"), ("a.png", "reduced palette")])
def test_a_lossy_reference_is_named(tmp_path, name, cause):
    image = Image.fromarray(pixels := noise(0, (32, 32))[..., :3])
    (image.quantize(16) if name == "a.png" else image).save(tmp_path / name)
    with pytest.raises(AssertionError, match=f"{cause}, which is lossy"):
        assert_matches(pixels, tmp_path / name)


def test_regions_to_ignore(tmp_path):
    Image.new("L", (8, 6)).save(path := tmp_path / "a.png")
    (actual := np.zeros((6, 8), np.uint8))[1:3, 5:] = 255
    assert_matches(actual, path, ignore=[(5, 1, 1, 2), (6, 1, 99, 2)])
    with pytest.raises(AssertionError, match="3 of 45"):
        assert_matches(actual, path, ignore=[(5, 1, 3, 1)])
    for regions in [(0, 0, 8, 6)], [(8, 0, 1, 1)], [(1, 1, 0, 1)], (5, 1, 3, 2):
        with pytest.raises((ValueError, TypeError), match="to ignore"):
            assert_matches(actual, path, ignore=regions)


@pytest.mark.slow
def test_regions_to_ignore_in_a_whole_program(display, tmp_path):
    command = "run", "--frames", "1", "--expect", (path := tmp_path / "a.png")
    program = ROOT / "tests/programs/with_glfw.py"
    cli(*command, program, env=UPDATE)
    (changed := picture(path).copy())[:2, 3:7] ^= 128
    Image.fromarray(changed).save(path)
    assert cli(*command, "--ignore", "3,0,4,1", program, check=False).returncode == 1
    cli(*command, "--ignore", "3,0,4,1", "--ignore=3,1,4,1", program)


def test_without_pytests_private_part_only_the_check_for_xfail_is_lost(run, tmp_path):
    # pytest has loaded the module already, so only those who import it later miss it.
    (tmp_path / "moved.py").write_text("import sys; sys.modules['_pytest.skipping'] = None")
    code = """
import pytest
def test_plain(assert_picture): assert_picture([[1]])
@pytest.mark.xfail
def test_marked(assert_picture): assert_picture([[1]])
"""
    output = run("-p", "moved", "--accumgl-update", code=code)
    assert "1 passed, 1 xpassed, 1 warning" in output
    assert "which tests are expected to fail" in output
    assert set(stored(tmp_path)) == {"test_plain.png", "test_marked.png"}
