"""Scenes with matrices of their own, and renderers that return pixels."""

import numpy as np
import pytest
from helpers import noise, steps
from OpenGL import GL
from PIL import Image, ImageSequence
from render_scenes import look

import accumgl
from accumgl import gl

CAMERA = accumgl.Camera((0, 0, 5))
SIZE = 8, 6
PROJECTION = accumgl.perspective(35, 4 / 3, 0.1, 100)
VIEW = accumgl.look_at((3, 0, 4), (0, 0, 0), up=(0.2, 1, 0))
LENS = {"focus": 5, "aperture": 0.6}


def dots(shot):
    look(shot)
    gl.glColor3f(1, 1, 1)
    gl.glRectf(-0.1, -0.1, 0.1, 0.1)
    gl.glTranslatef(-4, 1, -4), gl.glRectf(-0.3, -0.3, 0.3, 0.3)


def rendered(surface, draw, projection, view):
    camera = accumgl.Camera.from_matrices(projection, view, **LENS)
    return accumgl.render(surface, draw, camera, size=(96, 72), samples=32).pixels


@pytest.mark.parametrize("mirror", [1, -1])
def test_a_combined_matrix_gives_the_picture_of_its_parts(surface, mirror):
    eyes = []

    def draw(shot):
        assert np.array_equal(shot.view, np.identity(4))
        eyes.append(shot.eye), dots(shot)

    projection = np.diag([mirror, 1, 1, 1]) @ PROJECTION
    combined = rendered(surface, draw, projection @ VIEW, np.identity(4))
    assert combined[36, 48, 0] == 255
    apart = rendered(surface, dots, projection, VIEW)
    assert steps(combined, apart).mean() < (0.02 if mirror > 0 else 0.4)
    assert np.mean(eyes, axis=0) == pytest.approx([3, 0, 4], abs=0.02)


def test_a_combined_matrix_that_cannot_be_split_says_what_to_give():
    for matrix in accumgl.orthographic(-1, 1, -1, 1, 0, 9) @ VIEW, (PROJECTION @ VIEW).T:
        with pytest.raises(ValueError, match="from the world to the eye"):
            accumgl.Camera.from_matrices(matrix, np.identity(4), **LENS)


@pytest.mark.parametrize("row", [(0, 0, 0, 0.1), (0, 0, 1 / 999, 100 / 999), (0, 0, -1, -0.2)])
def test_reversed_and_infinite_projections(surface, row):
    projection = PROJECTION.copy()
    projection[2] = row
    camera = accumgl.Camera.from_matrices(projection, VIEW)
    assert camera.near == pytest.approx(0.1) and camera.far > 99
    ours = rendered(surface, dots, projection, VIEW)
    assert steps(ours, rendered(surface, dots, PROJECTION, VIEW)).max() <= 1


@pytest.mark.parametrize("colors", ["linear", "srgb"])
@pytest.mark.parametrize("form", ["bytes", "float32", "float64", "RGB", "image", "view"])
def test_a_written_image_is_like_one_that_was_drawn(surface, colors, form):
    def pixels(shot):
        result = noise(int(1e6 * shot.time), SIZE)
        if form == "RGB":
            result[..., 3] = 255
        return result

    def drawn(shot):
        gl.glWindowPos2i(0, 0)
        gl.glDrawPixels(*SIZE, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels(shot)[::-1].copy())

    def written(shot):
        image = pixels(shot)
        forms = {
            "bytes": image,
            "float32": np.float32(image / 255),
            "float64": image / 255,
            "RGB": image[..., :3],
            "image": Image.fromarray(image),
            "view": np.asfortranarray(image),
        }
        GL.glPixelStorei(GL.GL_UNPACK_SKIP_IMAGES, 3), GL.glPixelStorei(GL.GL_UNPACK_ROW_LENGTH, 99)
        shot.write(forms[form])

    camera = accumgl.Camera((0, 0, 5), shutter=1)
    expected, ours = (
        accumgl.render(surface, draw, camera, samples=19, colors=colors).linear
        for draw in (drawn, written)
    )
    np.testing.assert_allclose(ours, expected, atol=1e-3)


def test_written_light_may_be_beyond_white_and_goes_into_a_video(surface, tmp_path):
    def draw(shot):
        shot.write(np.full((6, 8, 3), 40 * shot.time))

    accumgl.record(surface, draw, CAMERA, tmp_path / "a.npy", frames=range(3), fps=1, samples=2)
    assert np.load(tmp_path / "a.npy")[:, 0, 0, 0].tolist() == [0, 40, 80]


@pytest.mark.parametrize(
    ("image", "error", "message"),
    [
        (np.zeros((8, 6, 3)), ValueError, r"\(8, 6, 3\), but this shot needs \(6, 8, 3 or 4\)"),
        (np.zeros((6, 8)), ValueError, r"\(6, 8\), but"),
        (np.zeros((6, 8, 3), int), TypeError, "int64, not uint8 or floats"),
        (Image.new("P", SIZE), ValueError, "mode P, not RGB or RGBA"),
        (bytes(192), TypeError, "numpy array or a Pillow image, not bytes"),
    ],
)
def test_a_wrong_image_is_named(surface, image, error, message):
    with pytest.raises(error, match=message):
        accumgl.render(surface, lambda shot: shot.write(image), CAMERA)


def test_a_shot_that_is_over_cannot_be_written(surface):
    shots = []
    accumgl.render(surface, shots.append, CAMERA, samples=1)
    with pytest.raises(accumgl.Error, match="inside draw"):
        shots[0].write(np.zeros((6, 8, 3)))


@pytest.mark.parametrize("ours", ["headless", "window"])
@pytest.mark.parametrize("writes", [True, False])
def test_the_renderer_may_leave_its_own_context_current(host, capsys, ours, writes):
    theirs = host(SIZE)

    def draw(shot):
        surface.detach()
        theirs.use()
        GL.glClearColor(0.2, 0.4, 0.6, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        if writes:
            shot.write(theirs.read())

    with getattr(accumgl, ours)(*SIZE) as surface:
        result = accumgl.render(surface, draw, CAMERA, samples=18, colors="srgb")
    assert result.pixels[0, 0].tolist() == ([51, 102, 153, 255] if writes else [0] * 4)
    assert ("shot.write" in capsys.readouterr().err) != writes


def test_a_gif_has_no_trace_where_an_object_has_passed(surface, tmp_path):
    y, x = np.mgrid[:120, :320]
    background = np.dstack([x * 0.7, y * 2, 200 - x * 0.3 - y * 0.5]).astype(np.uint8)

    def draw(shot):
        cover = (30 - np.hypot(x - 40 * shot.time, y - 60)).clip(0, 4)[..., None] / 4
        ball = np.dstack([255 - y, 3 * (x - 40 * shot.time) % 255, 5 * y % 255])
        shot.write(np.uint8(background + cover * (ball - background)))

    options = {"size": (320, 120), "fps": 4, "seconds": 7, "samples": 1, "colors": "srgb"}
    accumgl.record(surface, draw, CAMERA, tmp_path / "a.gif", **options)
    with Image.open(tmp_path / "a.gif") as gif:
        last = [np.asarray(frame.convert("RGB")) for frame in ImageSequence.Iterator(gif)][-1]
    errors = steps(last, background)[:, :200]
    passed, untouched = errors[32:88], errors[:28]
    assert passed.max() <= min(4, untouched.max()) and passed.mean() <= untouched.mean()
