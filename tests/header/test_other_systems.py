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


PORT = f"{accumgl.get_include()}/accumgl_everywhere.c"
MINGW = "x86_64-w64-mingw32-gcc"
RIGHT = ["102", "102", "32"]
GAME = HERE / "everywhere/windows.c"
LIBRARIES = "-lopengl32", "-lgdi32"


def imports(program):
    table = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", program], text=True)
    return set(re.findall(r"DLL Name: (\S+)", table)), set(re.findall(r"\d  (gl\w+)", table))


def assert_replaced(program):
    libraries, functions = imports(program)
    assert "glClearColor" in functions and not functions & {"glAccum", "glClear", "glGetIntegerv"}
    assert not any("libgcc" in name or "pthread" in name for name in libraries)


@pytest.mark.parametrize("way", ["linking", "including"])
def test_an_unedited_program_under_wine(wine, tmp_path, way):
    folder = accumgl.get_include()
    included = "-include", f"{folder}/accumgl_everywhere.h", f"{folder}/accumgl.c"
    sources = HERE / "unedited_windows.c", *([PORT] if way == "linking" else included)
    program = compile_c(MINGW, tmp_path / "a.exe", *sources, *LIBRARIES)
    if way == "linking":
        assert_replaced(program)
    assert wine(program) == ["102 32"] * 2


def test_glew_under_wine(wine, tmp_path):
    """GLEW's header is the same for every system, and the program needs none of its functions."""
    (tmp_path / "GL").mkdir()
    shutil.copy("/usr/include/GL/glew.h", tmp_path / "GL")
    window = compile_c(f"{MINGW} -c -DWINDOW_ONLY", tmp_path / "window.o", GAME)
    flags = "-DGLEW", "-DGLEW_NO_GLU", "-I", tmp_path
    assert (
        wine(compile_c(MINGW, tmp_path / "a.exe", *flags, GAME, window, PORT, *LIBRARIES)) == RIGHT
    )


def test_a_dll_shares_the_buffer_under_wine(wine, tmp_path):
    ours = tmp_path / "libaccumgl.a"
    flags = "-DACCUMGL_DLL", f"-Wl,--out-implib,{ours}"
    compile_c(f"{MINGW} -shared", tmp_path / "accumgl.dll", PORT, *flags)
    source = HERE / "everywhere/library.c"
    library = compile_c(f"{MINGW} -shared", tmp_path / "library.dll", source, ours, *LIBRARIES)
    program = compile_c(f"{MINGW} -DLIBRARY", tmp_path / "a.exe", GAME, library, ours, *LIBRARIES)
    assert wine(program) == RIGHT


@pytest.mark.parametrize("processor", ["x86_64", "i686"])
def test_cmake_for_windows_with_opengl_first(wine, tmp_path, processor):
    (tmp_path / "CMakeLists.txt").write_text(
        f"""cmake_minimum_required(VERSION 3.15)
        project(game C)
        add_subdirectory("{accumgl.get_include()}" accumgl)
        add_executable(game "{GAME}")
        target_link_libraries(game opengl32 gdi32 accumgl::everywhere)"""
    )
    system = "-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_C_COMPILER={processor}-w64-mingw32-gcc"
    for arguments in ["-B", ".", *system], ["--build", "."]:
        subprocess.run(["cmake", *arguments], cwd=tmp_path, check=True)
    assert_replaced(tmp_path / "game.exe")
    if processor == "x86_64":  # this Wine has no 32-bit part
        assert wine(tmp_path / "game.exe") == RIGHT


MSVC_LIBRARY = {
    "stdio.h": "extern void *stderr; int fprintf(void *, const char *, ...),"
    "fputs(const char *, void *), snprintf(char *, size_t, const char *, ...);",
    "stdlib.h": "void *malloc(size_t), *calloc(size_t, size_t), free(void *);",
    "string.h": "void *memset(void *, int, size_t), *memcpy(void *, const void *, size_t);"
    "int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *),"
    "strncmp(const char *, const char *, size_t); char *strstr(const char *, const char *);"
    "size_t strlen(const char *), strcspn(const char *, const char *);",
    "intrin.h": "long _InterlockedExchange(long volatile *, long);",
}


@pytest.mark.parametrize("target", ["x86_64 c", "x86_64 c++", "i686 c", "i686 c++"])
def test_clang_as_msvc_defines_what_a_program_imports(tmp_path, target):
    """Microsoft's own headers are not at hand, so the few functions that we use are declared."""
    processor, language = target.split()
    for name, text in MSVC_LIBRARY.items():
        (tmp_path / name).write_text(f'extern "C" {{ {text} }}' if language == "c++" else text)
    (tmp_path / "user.c").write_text(
        "__declspec(dllimport) void __stdcall glAccum(unsigned, float);"
        "__declspec(dllimport) void __stdcall glClear(unsigned);"
        "void f(void) { glClear(0); glAccum(0, 1); }"
    )
    clang = f"clang -c --target={processor}-pc-windows-msvc -isystem {tmp_path}"
    ours = compile_c(f"{clang} -x{language}", tmp_path / "ours.obj", PORT)
    user = compile_c(clang, tmp_path / "user.obj", tmp_path / "user.c")
    needed, defined = (
        set(subprocess.check_output(["nm", "-j", option, file], text=True).split())
        for option, file in (("-u", user), ("--defined-only", ours))
    )
    imported = {name for name in needed if name.startswith("__imp_")}
    assert len(imported) == 2 and imported <= defined


@pytest.mark.parametrize("browser", BROWSERS[:2])
def test_an_unedited_program_in_a_browser(tmp_path, browser):
    (source := tmp_path / "a.c").write_text(
        '#include <string.h>\n#include "context.h"\n#define CLEAR glClear\n#define ACCUM glAccum\n'
        '#include "everywhere/samples.h"\n'
        'int main(void) { (void)find; open_context("es", 0, 1); two_pictures(); }'
    )
    built = build_page(tmp_path, source, PORT, "-I", HERE)
    assert printed(browser, built, tmp_path) == ["102"] * 2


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
