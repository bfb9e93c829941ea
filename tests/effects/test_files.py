"""Pictures and videos, read back by Debian's ffmpeg, or by Pillow where it did not write them."""

import json
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import model
import numpy as np
import pytest
import render_scenes
from helpers import ROOT, cli, noise, picture, steps
from PIL import Image, ImageSequence
from render_scenes import FLAT, look, sliding

import accumgl
from accumgl._pictures import video
from accumgl.gl import *
from accumgl.testing import assert_matches


@pytest.fixture
def surface():
    with accumgl.headless(64, 48) as surface:
        yield surface


def decoded(path, layout="rgba", dtype="u1"):
    options = f"-v error -fps_mode passthrough -f rawvideo -pix_fmt {layout} -"
    command = "ffmpeg", "-i", path, *options.split()
    return np.frombuffer(subprocess.check_output(command), dtype)


def probe(path):
    command = "ffprobe", "-v", "error", "-show_streams", "-of", "json", path
    return json.loads(subprocess.check_output(command))["streams"][0]


def srgb(light):
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


LIGHT = np.random.default_rng(0).random((6, 8, 4), np.float32)


@pytest.mark.parametrize("suffix", [".png", ".bmp", ".tif", ".jpg", ".webp", ".gif"])
def test_stills_are_srgb(tmp_path, suffix):
    flat = np.broadcast_to(LIGHT[0, 0], LIGHT.shape)
    accumgl.Picture(flat, exposure=-1).save(path := tmp_path / f"a{suffix}")
    error = decoded(path, "rgb24").reshape(6, 8, 3) - 255 * srgb(flat[..., :3] / 2)
    assert abs(error).max() <= (3 if suffix in (".jpg", ".webp") else 0.501)


@pytest.mark.parametrize("alpha", [False, True])
def test_sixteen_bits(tmp_path, alpha):
    result = accumgl.Picture(LIGHT)
    result.save(path := tmp_path / "a.png", bits=16, alpha=alpha)
    light = (LIGHT[..., :3] / (LIGHT[..., 3:] if alpha else 1)).clip(0, 1).astype(float)
    expected = 65535 * np.dstack([srgb(light), LIGHT[..., 3:]])[..., : 3 + alpha]
    found = decoded(path, "rgba64be" if alpha else "rgb48be", ">u2").reshape(expected.shape)
    assert abs(found - expected).max() <= 0.52
    assert_matches(result, path, tolerance=0)


def test_exr_and_npy_hold_the_linear_light(tmp_path):
    result = accumgl.Picture(50 * LIGHT, exposure=3, filmic=True)
    result.save(tmp_path / "a.exr", alpha=True)
    result.save(tmp_path / "a.npy")
    green, blue, red, alpha = decoded(tmp_path / "a.exr", "gbrapf32le", "<f4").reshape(4, 6, 8)
    assert np.array_equal(np.dstack([red, green, blue, alpha]), 50 * LIGHT)
    assert np.array_equal(np.load(tmp_path / "a.npy"), 50 * LIGHT)


def test_the_filmic_curve_keeps_highlights_apart():
    ramp = np.float32([0, 0.01, 0.2, 1, 1.5, 2, 50, np.inf]).reshape(1, -1, 1).repeat(4, axis=2)
    assert accumgl.Picture(ramp).pixels[0, 3:, 0].min() == 255
    shown = accumgl.Picture(ramp, filmic=True).pixels[0, :, 0].tolist()
    assert shown[:7] == sorted(set(shown)) and (shown[0], shown[-1]) == (0, 255)


def test_white_that_half_covers_a_clear_background(surface, tmp_path):
    def saved():
        return decoded(tmp_path / "a.png").reshape(48, 64, 4)[0, 32].tolist()

    half = accumgl.render(surface, lambda s: (look(s), glRectf(0.5, -99, 9, 99)), FLAT, samples=16)
    half.save(tmp_path / "a.png", alpha=True)
    assert saved() == [255, 255, 255, 128]
    surface.framebuffer.clear(*[128 / 255] * 4)
    surface.save(tmp_path / "a.png", alpha=True)
    assert saved() == [128] * 4
    surface.save(tmp_path / "a.png", alpha=True, unpremultiply=True)
    assert saved() == [255, 255, 255, 128]


@pytest.mark.parametrize("name", ["a.mp4", "a.gif", "a.webp", "a.npy", "f%03d.png", "f{:03d}.png"])
def test_frame_k_is_the_picture_at_its_time(surface, tmp_path, name):
    accumgl.record(surface, sliding, FLAT, path := tmp_path / name, seconds=1.5, fps=4, samples=4)
    stills = [accumgl.render(surface, sliding, FLAT, time=k / 4, samples=4) for k in range(6)]
    if name == "a.npy":
        assert np.array_equal(np.load(path), [still.linear for still in stills])
        return
    if name == "a.webp":  # ffmpeg 5 reads only still ones
        video = Image.open(path)
        frames = np.array([frame.convert("RGB") for frame in ImageSequence.Iterator(video)])
        assert (video.info["duration"], video.info["loop"]) == (250, 0)
    else:
        frames = decoded(str(path).replace("{:03d}", "%03d"), "rgb24").reshape(-1, 48, 64, 3)
    if name in ("a.mp4", "a.gif"):
        assert float(probe(path)["duration"]) == pytest.approx(1.5)
    error = steps(frames, np.array([still.pixels[..., :3] for still in stills]))
    assert (
        error.mean() < 2 and error[:, 24, 28].max() <= 4
        if name in ("a.mp4", "a.webp")
        else not error.any()
    )


def write_video(path, frames, fps=10):
    with video.Writer(path, frames.shape[2:0:-1], fps) as writer:
        for number, frame in enumerate(frames):
            writer.add(frame, number)


def test_a_gif_keeps_still_regions_gradients_and_late_colours(tmp_path):
    frames = np.zeros((5, 96, 256, 4), np.uint8)
    frames[..., 1], frames[..., 2] = np.arange(256), np.arange(96)[:, None]
    for number in range(1, 4):
        frames[number, :32, 40 * number :][:, :32] = noise(number, (32, 32))
    frames[4] = frames[3]
    frames[3:, 90:93, 5:8] = 255, 0, 255, 0
    write_video(tmp_path / "a.gif", frames)
    shown = decoded(tmp_path / "a.gif", "rgb24").reshape(5, 96, 256, 3)
    assert (shown[:, 32:90] == shown[0, 32:90]).all()
    assert (steps(shown[4], frames[4, ..., :3]) <= steps(shown[3], frames[3, ..., :3])).all()
    assert steps(shown[4, 90:93, 5:8], frames[4, 90:93, 5:8, :3]).mean() < 16
    error = (shown - frames[..., :3].astype(float))[:, 32:88]
    assert (
        abs(error.reshape(5, 14, 4, 64, 4, 3).mean(axis=(2, 4))).mean() < 1
    )  # bands would not cancel


@pytest.mark.parametrize(("suffix", "shortest"), [(".gif", 20), (".webp", 11)])
def test_no_frame_is_so_short_that_browsers_would_slow_it(tmp_path, capsys, suffix, shortest):
    write_video(
        path := tmp_path / f"a{suffix}", np.array([noise(n, (8, 8)) for n in range(5)]), 120
    )
    frames = ImageSequence.Iterator(Image.open(path))
    assert {frame.load() and frame.info["duration"] for frame in frames} == {shortest}
    assert "slowed" in capsys.readouterr().err


@pytest.mark.parametrize("filmic", [False, True])
@pytest.mark.parametrize("colors", ["linear", "srgb"])
def test_a_frame_is_within_one_step_of_render(surface, tmp_path, colors, filmic):
    def draw(shot):
        glDisable(GL_BLEND), glWindowPos2i(0, 0)
        glDrawPixels(64, 48, GL_RGBA, GL_UNSIGNED_BYTE, noise(int(1000 * shot.time), (64, 48)))

    camera = accumgl.Camera((0, 0, 5), shutter=0.1)
    options = {"samples": 19, "exposure": 0.7, "filmic": filmic, "colors": colors}
    accumgl.record(surface, draw, camera, tmp_path / "f%d.png", frames=range(1), **options)
    expected = accumgl.render(surface, draw, camera, **options).pixels[..., :3]
    assert expected.std() > 5 and steps(picture(tmp_path / "f0.png"), expected).max() <= 1


def test_a_transparent_webp_video(surface, tmp_path):
    accumgl.record(
        surface, sliding, FLAT, tmp_path / "a.webp", frames=range(2), fps=1, samples=1, alpha=True
    )
    alphas = [
        np.asarray(frame)[24, 20, 3]
        for frame in ImageSequence.Iterator(Image.open(tmp_path / "a.webp"))
    ]
    assert alphas == [255, 0]


@pytest.mark.slow
def test_ranges_of_frames_come_out_the_same_in_other_processes(tmp_path):
    render_scenes.video(tmp_path / "all%d.png", None)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        list(pool.map(render_scenes.video, [tmp_path / "part%d.png"] * 2, [range(4, 6), range(4)]))
    frames = [
        [(tmp_path / f"{kind}{k}.png").read_bytes() for k in range(6)] for kind in ("all", "part")
    ]
    assert frames[0] == frames[1]
    assert len(set(frames[0])) == 6


@pytest.mark.parametrize("suffix", [".mp4", ".gif", ".webp", ".npy"])
@pytest.mark.parametrize("error", [KeyboardInterrupt, ZeroDivisionError])
def test_an_interrupted_video_is_kept_beside_the_old_file(surface, tmp_path, capsys, suffix, error):
    def draw(shot):
        if shot.time > 0.1:
            raise error

    (path := tmp_path / f"a{suffix}").write_text("good")
    with pytest.raises(error):
        accumgl.record(surface, draw, FLAT, path, samples=1)
    partial = tmp_path / f"a.partial{suffix}"
    assert (path.read_text(), set(tmp_path.iterdir())) == ("good", {path, partial})
    assert f"4 frames are in {partial}" in capsys.readouterr().err
    if suffix == ".mp4":
        assert probe(partial)["nb_frames"] == "4"
    else:
        assert (len(np.load(partial)) if suffix == ".npy" else Image.open(partial).n_frames) == 4
    accumgl.record(surface, draw, FLAT, path, samples=1, seconds=0.1)
    assert path.stat().st_size > 50


@pytest.mark.parametrize(
    ("module", "name", "extra"), [("av", "a.mp4", "video"), ("OpenEXR", "%d.exr", "exr")]
)
def test_a_missing_extra_is_named(surface, tmp_path, monkeypatch, module, name, extra):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(accumgl.Error, match=f"`{extra}` extra"):
        accumgl.record(surface, pytest.fail, FLAT, tmp_path / name)


@pytest.mark.slow
def test_an_old_program_is_recorded(display, tmp_path):
    program = ROOT / "tests/programs/with_glut.py"
    for name in "a.mp4", "f%d.png":
        cli("run", "--frames", 6, "--record", tmp_path / name, program)
    assert all(
        steps(picture(tmp_path / f"f{k}.png"), model.bars(k + 1)).max() <= 1 for k in range(6)
    )
    frames = decoded(tmp_path / "a.mp4", "rgb24").reshape(6, 64, 128, 3)
    assert steps(frames[-1], model.bars(6)).mean() < 2
    assert probe(tmp_path / "a.mp4")["r_frame_rate"] == "60/1"
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert cli("run", "--record", tmp_path / "a.mp4", program, "fail", check=False).returncode == 1
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
