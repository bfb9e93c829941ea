"""Compiled programs accumulate, however they reach OpenGL."""

import subprocess
import sys

import model
import numpy as np
import OpenGL.GL
import pytest
from helpers import NO_DISPLAY, cli, picture, screenshot, steps
from hypothesis import example, given

pytestmark = pytest.mark.usefixtures("display")

ROUTES = {
    "linked": ("glut.c", "glut gl"),
    "GLEW": ("glut.c", "glut glew gl", "-DGLEW"),
    "epoxy": ("glut.c", "glut epoxy", "-DEPOXY"),
    "GLFW": ("glfw.c", "glfw3"),
    "dlsym": ("glfw.c", "glfw3", "-DDLSYM"),
    "glXGetProcAddress": ("glfw.c", "glfw3", "-DGLX"),
    "eglGetProcAddress": ("egl.c", "egl"),
    "SDL2": ("sdl.c", "sdl2"),
    "Qt": ("qt.cpp", "Qt5Gui"),
}


@pytest.mark.parametrize("window", [[], ["multisample"]], ids=["plain", "multisample"])
@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.quick("linked-plain", "GLEW-multisample")
def test_every_route_matches_the_model(build, tmp_path, route, window):
    for options in window, ["core", *window]:
        ours = screenshot(tmp_path, build(*ROUTES[route]), *options, frames=4)
        assert steps(ours, model.bars(4)).max() <= 1, options


def test_glfws_blank_first_swap_is_no_frame_on_egl_either(build, tmp_path):
    ours = screenshot(tmp_path, build("glfw.c", "glfw3", "-DEGL"), frames=1)
    assert steps(ours, model.bars(1)).max() <= 1


@pytest.mark.slow
def test_a_wrapper_on_the_path_is_checked_with_no_display(build, tmp_path):
    (wrapper := tmp_path / "wrapper").write_text(
        f'#!/bin/sh\n"{build(*ROUTES["linked"])}"\necho end'
    )
    wrapper.chmod(0o755)
    env = NO_DISPLAY | {"PATH": f"{tmp_path}:/usr/bin"}
    options = "run", "--expect", tmp_path / "a.png", "--frames"
    done = cli(*options, 4, "wrapper", env=env | {"ACCUMGL_UPDATE_REFERENCES": "1"})
    assert done.stdout == "end\n"
    assert steps(picture(tmp_path / "a.png"), model.bars(4)).max() <= 1
    assert "differ" in cli(*options, 5, "wrapper", env=env, check=False).stderr


class Player:
    """programs/c/player.c, with the names that `model.play` calls."""

    def __init__(self, process):
        self.process = process

    def send(self, *words):
        print(*words, file=self.process.stdin, flush=True)

    def __getattr__(self, name):
        if name.startswith("GL_"):
            return int(getattr(OpenGL.GL, name))
        return lambda *args: self.send(name[2:], *map(float, args))

    def glWindowPos2i(self, x, y):
        pass

    def glDrawPixels(self, *args):
        self.send("show", args[-1].tobytes().hex())

    def glReadPixels(self, *args):
        self.send("read")
        return bytes.fromhex(self.process.stdout.readline())


def start(program, **options):
    command = [sys.executable, "-m", "accumgl", "run", program]
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, **options
    )


def test_random_programs_agree_with_the_model(build):
    with start(build("player.c", "glfw3 gl")) as process:

        @example(model.from_sequences("compiled"))
        @given(model.programs(max_runs=3))
        def check(ops):
            ours = np.array(model.play(Player(process), ops))
            assert steps(ours, np.array(model.expected_screens(ops))).max() <= 1

        check()


SCRIPTS = {
    "errors": (
        "Accum 1 1; GetError; Begin POINTS; Accum ADD 1; ClearAccum 1; Clear ACCUM_BUFFER_BIT; End;"
        "GetError; Clear 513; GetError; Accum RETURN 1; red; GetError",
        "1280 1282 1281 0 0",
    ),
    "queries and the attribute stack": (
        "Get ACCUM_BLUE_BITS; python; ClearAccum 0.2; PushAttrib ACCUM_BUFFER_BIT; ClearAccum 9;"
        "Get ACCUM_CLEAR_VALUE; PopAttrib; Clear ACCUM_BUFFER_BIT; Accum RETURN 1; red",
        "32 0 1 51",
    ),
    "lists alone start no interpreter": (
        "NewList 1 COMPILE; cover 0.2; EndList; NewList 2 COMPILE; CallList 1; EndList;"
        "CallList 2; Clear DEPTH_BUFFER_BIT; red; GenLists 1; python",
        "51 3 0",
    ),
    **{
        f"the first accumulation is in a list, {mode}": (
            f"NewList 1 {mode}; cover 0.2; Accum LOAD 0.5; Get LIST_INDEX; cover 0.6;"
            "Accum ACCUM 0.5; Accum RETURN 1; EndList; red; cover 1; CallLists 9 1; red;"
            "CallList 1; red; GenLists 1; DeleteLists 1 1; cover 0; CallList 1; red; GetError",
            f"1 {shown} 102 102 2 0 0",
        )
        for mode, shown in (("COMPILE", 0), ("COMPILE_AND_EXECUTE", 102))
    },
    "a list calls one that comes later": (
        "NewList 1 COMPILE; cover 0.2; CallList 2; cover 1; CallList 3; EndList; CallList 1; red;"
        "NewList 2 COMPILE; Accum LOAD 1; EndList; NewList 3 COMPILE; Accum RETURN 2; EndList;"
        "CallList 1; red; GetError",
        "255 102 0",
    ),
    "lists inside a primitive": (
        "NewList 1 COMPILE; Accum ADD 1; EndList; NewList 2 COMPILE; Vertex -1 -1; Vertex 9 -1;"
        "Vertex -1 9; EndList; Begin TRIANGLES; CallList 2; End; GetError; red;"
        "Begin POINTS; CallList 1; End; GetError; Accum RETURN 1; red",
        "0 255 1282 0",
    ),
    "a resize": ("Accum ADD 1; ClearAccum 0.2; resize 20 30; Accum RETURN 1; red", "51"),
}


@pytest.mark.parametrize("name", SCRIPTS)
@pytest.mark.quick("errors")
def test_the_rules_of_accumulation(build, name):
    script, expected = SCRIPTS[name]
    lines = (
        " ".join(
            str(int(getattr(OpenGL.GL, "GL_" + w))) if w.isupper() else w for w in call.split()
        )
        for call in ["Clear COLOR_BUFFER_BIT", *script.split(";")]
    )
    with start(build("player.c", "glfw3 gl"), stderr=subprocess.STDOUT) as process:
        assert process.communicate("\n".join(lines), timeout=60)[0].split() == expected.split()
