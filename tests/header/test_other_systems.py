"""accumgl.h on Windows, under Wine, and in Chromium and Firefox."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from browsers import BROWSERS, chromium, printed
from building import EMSCRIPTEN, HERE, all_right, build_page, compile_c, every_step, some_steps
from helpers import ROOT, environment, picture

import accumgl

pytestmark = [pytest.mark.platforms, pytest.mark.usefixtures("display")]
WINDOWS_LIBRARIES = "-lopengl32", "-lgdi32", "-static"


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    settings = {"WINEPREFIX": str(prefix), "WINEDLLOVERRIDES": "mscoree,mshtml="}
    env = environment(settings | {"WINEDEBUG": "-all"})

    def wine(program, *arguments):
        log = program.with_suffix(".txt")
        with log.open("w") as output:  # Wine's server would keep a pipe open
            command = "wine", program, *arguments
            subprocess.run(command, cwd=program.parent, env=env, stdout=output, timeout=300)
        return log.read_text().splitlines()

    yield wine
    subprocess.run(["wineserver", "--kill"], env=env)  # of this prefix alone


@pytest.mark.parametrize("options", ["core", "compatibility", "core automatic no-alpha"])
def test_under_wine(wine, tmp_path, options):
    program = tmp_path / "replay.exe"
    compile_c("x86_64-w64-mingw32-gcc -std=c99", program, HERE / "replay.c", *WINDOWS_LIBRARIES)
    steps = every_step() if options == "core" else some_steps(options)
    steps.tofile(tmp_path / "steps")
    assert wine(program, "steps", *options.split())[-1] == all_right(steps)


def test_an_unedited_program_under_wine(wine, tmp_path):
    folder = accumgl.get_include()
    sources = "-include", f"{folder}/accumgl_everywhere.h", HERE / "unedited_windows.c"
    arguments = *sources, f"{folder}/accumgl.c", *WINDOWS_LIBRARIES
    assert (
        wine(compile_c("x86_64-w64-mingw32-gcc", tmp_path / "a.exe", *arguments)) == ["102 32"] * 2
    )


def build_replay(folder, steps):
    steps.tofile(folder / "steps")
    return build_page(folder, HERE / "replay.c", "--embed-file", "steps")


@pytest.fixture(scope="module")
def replay(tmp_path_factory):
    return build_replay(tmp_path_factory.mktemp("page"), some_steps("web"))


def test_every_sequence_in_chromium(tmp_path):
    lines = printed("chromium", build_replay(tmp_path, every_step()), tmp_path, "steps", "es")
    assert "WebGL 2" in lines[0] and lines[-1] == all_right(every_step())


@pytest.mark.parametrize("alpha", ["alpha", "no-alpha"])
@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("browser", BROWSERS)
def test_each_kind_of_canvas(replay, tmp_path, browser, samples, alpha):
    options = ["multisample"] * bool(samples) + [alpha, "automatic"]
    lines = printed(browser, replay, tmp_path, "steps", "es", *options)
    assert lines[-1] == all_right(some_steps("web"), samples=samples)


@pytest.fixture(scope="module")
def with_client_arrays(tmp_path_factory):
    flags = "-sFULL_ES3", "-sMIN_WEBGL_VERSION=2"
    return build_page(tmp_path_factory.mktemp("page"), HERE / "emulated.c", *flags)


@pytest.mark.parametrize("browser", BROWSERS[:2])
def test_the_emulation_of_old_opengl(tmp_path, browser):
    built = build_page(tmp_path, HERE / "emulated.c", "-DLEGACY", "-sLEGACY_GL_EMULATION")
    assert printed(browser, built, tmp_path) == ["102 0"] * 2


@pytest.mark.parametrize("context", ["html5", "egl"])
@pytest.mark.parametrize("browser", BROWSERS[:2])
def test_client_arrays(with_client_arrays, tmp_path, browser, context):
    assert printed(browser, with_client_arrays, tmp_path, context) == ["102 0"] * 2


def test_a_lost_context_is_named(with_client_arrays, tmp_path):
    assert "context is lost" in printed("chromium", with_client_arrays, tmp_path, "lost")[0]


def test_a_sample_asks_nothing_about_the_canvas(with_client_arrays, tmp_path):
    script = """
        const prototype = WebGL2RenderingContext.prototype;
        for (const name of ["getError", "checkFramebufferStatus", "isFramebuffer",
                            "getFramebufferAttachmentParameter", "copyTexSubImage3D"]) {
            const call = prototype[name];
            prototype[name] = function (...values) {
                if (window.isCounting) say(name);
                return call.apply(this, values);
            };
        }"""
    lines = printed("chromium", with_client_arrays, tmp_path, script=script)
    assert lines == ["102 0", *["copyTexSubImage3D"] * 8, "102 0"]


def test_the_example_builds_into_a_page_with_its_own_command(tmp_path):
    source = ROOT / "demos/examples/beads.c"
    (command,) = re.findall(r"emcc .*", source.read_text().replace("\\\n *", ""))
    for file in source, source.with_name("beads_page.html"):
        shutil.copy(file, tmp_path)
    arguments = [accumgl.get_include() if word == "FOLDER" else word for word in command.split()]
    subprocess.run(arguments, cwd=tmp_path, env=EMSCRIPTEN, check=True)
    options = f"--screenshot={tmp_path}/page.png", "--window-size=1100,800", "--timeout=10000"
    chromium(tmp_path, *options, (tmp_path / "beads.html").as_uri())
    red, _, blue = np.moveaxis(picture(tmp_path / "page.png").astype(int), 2, 0)
    assert (red > blue + 60).mean() > 0.1
