"""`show`, through a real keyboard and mouse where it can be."""

import contextlib
import ctypes
import dataclasses
import itertools
import math
import re
import subprocess
import sys

import glfw
import numpy as np
import pytest
from helpers import picture, running, steps, wait_until
from OpenGL import GL
from render_scenes import look, square

import accumgl
from accumgl import gl
from accumgl._effects.viewing import costs, moving, viewer
from accumgl._effects.viewing.controls import Adjustments
from accumgl._effects.viewing.gap_filler import GapFiller
from accumgl._effects.viewing.pacing import Level, Pacer


def xdotool(*args):
    return subprocess.run(
        ["xdotool", *map(str, args)], capture_output=True, text=True
    ).stdout.strip()


@contextlib.contextmanager
def demo_window(folder, name):
    command = [sys.executable, "-m", "accumgl", "demo", name, "--size", "160x90", "--samples", "8"]
    with running(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        window = wait_until(lambda: xdotool("search", "--name", "samples"))
        xdotool("mousemove", "--window", window, 40, 40, "windowfocus", window)
        yield process, window


def test_a_window_obeys_keys_the_mouse_and_resizing(display, tmp_path):
    with demo_window(tmp_path, "dof") as (process, window):

        def title_shows(text):
            wait_until(lambda: text in xdotool("getwindowname", window))

        def saved(number):
            xdotool("key", "s")
            wait_until((tmp_path / f"dof-{number}.png").exists)
            return picture(tmp_path / f"dof-{number}.png")

        title_shows("8/8 samples")
        first = saved(1)
        xdotool("mousedown", 1, "mousemove_relative", 60, 10, "mouseup", 1, "key", "m")
        title_shows("16/16 samples")
        assert steps(saved(2), first).mean() > 10
        for action, text in (
            (("key", "Up"), "focus 7.79"),
            (("click", 4), "focus 7.03"),
            (("key", "Right"), "aperture 0.4"),
            (("key", "r"), "focus 7.35 | aperture 0.32"),
            (("key", "e"), "effect off"),
        ):
            xdotool(*action)
            title_shows(text)
        xdotool("windowsize", window, 200, 120, "key", "n")
        title_shows("8/8 samples")
        assert saved(3).shape == (120, 200, 3)
        xdotool("key", "Escape")
        assert process.wait(60) == 0
        assert "save a picture" in process.stdout.read()


@pytest.mark.slow
def test_an_animated_window_pauses_and_closes(display, tmp_path):
    with demo_window(tmp_path, "motion-blur") as (process, window):
        for state in "paused", "playing", "paused":
            xdotool("key", "space")
            wait_until(lambda: state in xdotool("getwindowname", window))  # noqa: B023
        xdotool("key", "x")
        wait_until(
            lambda: re.search(r"shutter 0\.11.*paused.*8/8.*fps", xdotool("getwindowname", window))
        )
        request_close(int(window))
        assert process.wait(60) == 0


def request_close(window):
    """What a window manager sends when the close button is pressed."""
    x11 = ctypes.CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = ctypes.c_void_p
    server = ctypes.c_void_p(x11.XOpenDisplay(None))
    protocols, delete = (
        x11.XInternAtom(server, name, 0) for name in (b"WM_PROTOCOLS", b"WM_DELETE_WINDOW")
    )
    message = (ctypes.c_long * 24)(33, 0, 1, 0, window, protocols, 32, delete)  # a ClientMessage
    x11.XSendEvent(server, ctypes.c_ulong(window), 0, ctypes.c_long(0), message)
    x11.XCloseDisplay(server)


def test_a_still_view_becomes_the_picture_that_render_makes(display):
    camera = accumgl.Camera((1, 1, 5), focus=3, aperture=0.5)
    options = {"samples": 24, "exposure": -0.5, "filmic": True}
    with accumgl.window(64, 48) as window:
        assert accumgl.show(window, square, camera, frames=20, **options) == camera
        assert (
            steps(
                window.read()[..., :3],
                accumgl.render(window, square, camera, **options).pixels[..., :3],
            ).max()
            <= 1
        )


def test_a_click_focuses_and_a_drag_stays_above_the_floor(display):
    def drive(*actions):
        def draw(shot):
            square(shot)
            if pending:
                x, y = glfw.get_window_pos(window.handle)
                xdotool("mousemove", x + 32, y + 24, *pending.pop())
            if shot.camera != start:
                glfw.set_window_should_close(window.handle, True)

        pending, start = [actions], accumgl.Camera((0, 3, 4), focus=1, aperture=0.1)
        with accumgl.window(64, 48) as window:
            return accumgl.show(window, draw, start, floor=0, frames=2000)

    assert drive("click", 1).focus == pytest.approx(5, abs=0.05)
    dragged = drive("mousedown", 1, "mousemove_relative", "--", 0, -20, "mouseup", 1)
    assert math.hypot(*dragged.eye) == pytest.approx(5)
    assert (dragged.focus, 0 < dragged.eye[1] < 3) == (1, True)
    far = Adjustments(1, floor=0).orbited(dragged, 0, -9)
    assert 0 < far.of(dragged).eye[1] < 0.5


def test_a_drag_is_blurred_evenly_while_a_moving_camera_plays(display, monkeypatch):
    def frame(self):
        self._change(pan=(self._time, 0, 0))
        self._step()
        self._time += 1 / 30

    def camera(time):
        return accumgl.Camera((0, 0, 5), shutter=0.1)

    monkeypatch.setattr(viewer._Viewer, "frame", frame)
    monkeypatch.setattr(Pacer, "choose", lambda *_: Level(1, 12))
    shots = []
    with accumgl.window(16, 16) as window:
        accumgl.show(window, shots.append, camera, frames=5)
    assert np.diff([shot.camera.eye[0] for shot in shots[12:]]) == pytest.approx([1 / 120] * 15)


def play_slowly(monkeypatch, window, draw):
    """A few moving frames, as on a machine that needs the lowest resolution. Returns the sizes."""
    sizes = []
    monkeypatch.setattr(Pacer, "choose", lambda _, wishes, *rest: Level(wishes.min_scale, 8))
    camera = accumgl.Camera((0, 0, 9))
    accumgl.show(window, lambda s: (sizes.append(s.size), draw(s)), camera, play=True, frames=9)
    return sizes


@pytest.mark.parametrize("way", ["shot.size", "viewport", "late viewport", "blit"])
def test_a_scene_that_uses_the_windows_size_stays_in_place(display, monkeypatch, way):
    with accumgl.window(120, 90) as window:
        own, calls = window.ctx.simple_framebuffer(window.size), itertools.count()

        def draw(shot):
            if way == "blit":
                own.use(), own.clear(), square(shot)
                GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, 0)
                box = 0, 0, *window.size
                GL.glBlitFramebuffer(*box, *box, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
                return
            fixed = way == "viewport" or (way == "late viewport" and next(calls) > 40)
            GL.glViewport(0, 0, *window.size if fixed else shot.size)
            square(shot)

        sizes = play_slowly(monkeypatch, window, draw)
        assert np.argwhere(window.read()[..., 0] > 128).mean(0) == pytest.approx(
            [44.5, 59.5], abs=1
        )
    assert (sizes[-1] == (42, 31)) == (way == "shot.size")


def act_on_first_draw(window, actions, until, **options):
    """Show the square, work the real mouse or keyboard, and return the camera when `until`."""
    pending, start = [actions], accumgl.Camera((0, 0, 5), focus=3, aperture=0.5)

    def draw(shot):
        square(shot)
        if pending:
            x, y = glfw.get_window_pos(window.handle)
            glfw.focus_window(window.handle)
            xdotool("mousemove", x + 2, y + 2, *pending.pop())
        if until(shot):
            glfw.set_window_should_close(window.handle, True)

    return accumgl.show(window, draw, start, play=True, frames=2000, **options)


def test_the_right_button_pans(display):
    drag = "mousedown", 3, "mousemove_relative", 12, 0, "mouseup", 3
    with accumgl.window(64, 48) as window:
        camera = act_on_first_draw(window, drag, lambda shot: shot.camera.eye[0])
    moved = -12 / 48 * 10 * math.tan(math.radians(17.5))
    assert [*camera.eye, *camera.target] == pytest.approx([moved, 0, 5, moved, 0, 0])
    low = Adjustments(1, floor=-1).panned(camera, 0, 99)
    assert -1 < low.of(camera).eye[1] < -0.5


def test_zooming_keeps_the_same_things_in_focus():
    camera = accumgl.Camera((0, 0, 10), aperture=0.1)
    zoomed = dataclasses.replace(Adjustments(1, None).focused(camera, 14), zoom=0.5).of(camera)
    assert zoomed.eye[2] - zoomed.focus == pytest.approx(10 - 14)


def test_a_click_on_nothing_says_so(display, capsys):
    with accumgl.window(64, 48) as window:
        act_on_first_draw(window, ("click", 1), lambda _: "no depth" in capsys.readouterr().err)
        assert window.should_close


def test_s_saves_the_finished_picture_while_the_view_moves(display, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options = {"samples": 100, "colors": "srgb"}
    with accumgl.window(64, 48, "a") as window:
        saved = tmp_path / "a-1.png"
        camera = act_on_first_draw(window, ("key", "s"), lambda _: saved.exists(), **options)
        expected = accumgl.render(window, square, camera, **options).pixels[..., :3]
    assert steps(picture(saved), expected).max() <= 1


def moving_view(monkeypatch, window, draw, camera, fill=True, samples=8):
    with monkeypatch.context() as patch:
        patch.setattr(Pacer, "choose", lambda *_: Level(1, samples))
        if not fill:
            patch.setattr(GapFiller, "fill", lambda filler, mean, *_: mean)
        accumgl.show(window, draw, camera, play=True, frames=2)
    return window.read()[..., :3].astype(float)


def highlight_behind_a_card(shot, depth=True):
    look(shot)
    (gl.glEnable if depth else gl.glDisable)(gl.GL_DEPTH_TEST)
    gl.glColor3f(0, 1, 0), gl.glRectf(-2, -1, -0.5, 1)
    gl.glTranslatef(1.5, 0, -10), gl.glColor3f(1, 0, 0), gl.glRectf(-0.25, -0.25, 0.25, 0.25)


@pytest.mark.parametrize("samples", [1, 3, 8])
@pytest.mark.parametrize("height", [None, 4])
def test_gaps_are_filled_and_sharp_things_stay_sharp(display, monkeypatch, height, samples):
    camera = accumgl.Camera((0, 0, 5), aperture=0.5 if height else 1.6, height=height, far=16)
    with accumgl.window(160, 120) as window:
        scene = window, highlight_behind_a_card, camera
        filled, plain = (moving_view(monkeypatch, *scene, fill, samples) for fill in (True, False))
        finished = accumgl.render(*scene).pixels[..., :3]
    assert (filled - finished)[..., 0].std() < 0.75 * (plain - finished)[..., 0].std()
    assert abs(filled - plain)[..., 1].max() <= 1


def test_a_scene_that_writes_no_depth_is_left_as_it_is(display, monkeypatch):
    camera = accumgl.Camera((0, 0, 5), aperture=1.6)
    with accumgl.window(160, 120) as window:
        scene = window, lambda shot: highlight_behind_a_card(shot, depth=False), camera
        filled, plain = (moving_view(monkeypatch, *scene, fill) for fill in (True, False))
    assert plain.any() and np.array_equal(filled, plain)


def test_a_swap_that_returns_at_once_does_not_count_as_drawing(display, monkeypatch):
    """As on NVIDIA, the wait for the display comes in the next `finish`. The clock is our own."""
    clock, pending, counts = [0.0], [], []

    def draw(shot):
        counts[-1] += 1

    def finish():
        clock[0] += sum(pending)
        pending.clear()

    for module in costs, moving:
        monkeypatch.setattr(module, "perf_counter", lambda: clock[0])
    with accumgl.window(16, 16) as window:
        monkeypatch.setattr(costs.gl, "Finish", finish)
        window.swap = lambda: (pending.append(1 / 60), counts.append(0))
        window.swap()
        accumgl.show(window, draw, accumgl.Camera((0, 0, 5), aperture=0.1), play=True, frames=12)
    assert counts[-2] == 64


def through_a_quad(shot):
    """The finished picture goes on screen with the depth test still on."""
    highlight_behind_a_card(shot, depth=False)
    for mode in gl.GL_PROJECTION, gl.GL_MODELVIEW:
        gl.glMatrixMode(mode), gl.glLoadIdentity()
    gl.glEnable(gl.GL_DEPTH_TEST), gl.glColorMask(0, 0, 0, 0), gl.glRectf(-1, -1, 1, 1)


def test_the_depth_of_a_full_screen_quad_is_not_used(display, monkeypatch, capsys):
    camera = accumgl.Camera((0, 0, 5), aperture=1.6)
    with accumgl.window(160, 120) as window:
        scene = window, through_a_quad, camera
        filled, plain = (moving_view(monkeypatch, *scene, fill) for fill in (True, False))
    assert plain.any() and np.array_equal(filled, plain)
    assert "gl_FragDepth" in capsys.readouterr().err


def focus_after_a_click(monkeypatch, draw, camera):
    frame = viewer._Viewer.frame

    def click_and_draw(self):
        self._click = 0.5, 0.5
        frame(self)

    monkeypatch.setattr(viewer._Viewer, "frame", click_and_draw)
    with accumgl.window(64, 48) as window:
        return accumgl.show(window, draw, camera, frames=1).focus


def test_a_click_on_a_full_screen_quad_leaves_the_focus(display, monkeypatch, capsys):
    assert focus_after_a_click(monkeypatch, through_a_quad, accumgl.Camera((0, 0, 5))) == 5
    assert "does not follow the camera" in capsys.readouterr().err


@pytest.mark.parametrize("kind", ["reversed", "reversed from 0", "combined", "orthographic"])
def test_a_click_focuses_with_any_projection(display, monkeypatch, kind):
    projection, view = (
        accumgl.perspective(35, 4 / 3, 0.1, 99),
        accumgl.look_at((0, 3, 4), (0, 0, 0)),
    )
    if kind == "combined":
        projection, view = projection @ view, np.identity(4)
    elif kind == "orthographic":
        projection = accumgl.orthographic(-2, 2, -2, 2, 0, 20)
    else:
        projection[2] = 0, 0, 0, 0.1

    def draw(shot):
        if kind == "reversed from 0":
            GL.glClipControl(GL.GL_LOWER_LEFT, GL.GL_ZERO_TO_ONE)
        if "reversed" in kind:
            gl.glClearDepth(0), gl.glClear(gl.GL_DEPTH_BUFFER_BIT), gl.glDepthFunc(gl.GL_GREATER)
        square(shot)

    camera = accumgl.Camera.from_matrices(projection, view, focus=1, aperture=0.1)
    assert focus_after_a_click(monkeypatch, draw, camera) == pytest.approx(5, abs=0.05)


@pytest.mark.parametrize("follows_size", [True, False])
def test_a_renderer_that_returns_pixels(display, monkeypatch, follows_size):
    with accumgl.window(120, 90) as window:

        def draw(shot):
            width, height = shot.size if follows_size else window.size
            shot.write(np.full((height, width, 3), 1.0))

        sizes = play_slowly(monkeypatch, window, draw)
        assert window.read()[..., :3].min() == 255
    assert (sizes[-1] == (42, 31)) == follows_size
