"""accumgl_everywhere.c in the builds that real projects have."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from building import HERE
from helpers import ROOT, environment

import accumgl

pytestmark = pytest.mark.usefixtures("display")

INCLUDE = Path(accumgl.get_include())
MANUAL = (ROOT / "docs/c.md").read_text()
RIGHT = "102\n102\n"


@pytest.fixture
def sh(tmp_path):
    """Runs commands in a folder with the programs of `everywhere`. $PORT is our file."""
    shutil.copytree(HERE / "everywhere", tmp_path, dirs_exist_ok=True)

    def sh(commands, **variables):
        port = {"PORT": str(INCLUDE / "accumgl_everywhere.c"), "ACCUMGL": str(INCLUDE)}
        env = environment(port | variables)
        done = subprocess.run(
            ["sh", "-ec", commands], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    return sh


def from_manual(language, index=0):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.S)[index]


BUILDS = {
    "ansi": 'cc -ansi -pedantic -Wall -Werror game.c "$PORT" -lglut -lGL',
    "C++": 'c++ -Wall -Werror -xc++ game.c "$PORT" -lglut -lGL',
    "libraries first": 'cc -Wl,--no-as-needed -lGL -lglut game.c "$PORT"',
    "link-time optimisation": 'cc -O2 -flto -fvisibility=hidden game.c "$PORT" -lglut -lGL',
    "prebuilt library": """cc -shared -fPIC library.c -o libold.so -lGL
        cc -fvisibility=hidden -DLIBRARY game.c "$PORT" ./libold.so -lglut -lGL""",
    "plug-in": """cc -shared -fPIC library.c -o plug.so -lGL
        cc -DPLUG_IN='"./plug.so"' game.c "$PORT" -lglut -lGL -ldl""",
    "ported plug-in": """cc -shared -fPIC -fvisibility=hidden library.c "$PORT" -o plug.so -lGL
        cc -fvisibility=hidden -DPLUG_IN='"./plug.so"' game.c "$PORT" -lglut -lGL -ldl""",
    "precompiled header": """echo '#include <GL/glut.h>' > all.h; cc all.h; echo '#error' > all.h
        (echo '#include "all.h"'; cat game.c) > main.c; cc main.c "$PORT" -lglut -lGL""",
    "beside the header": """printf '#include <GL/gl.h>\\n#include "accumgl.h"\\n' > a.c
        cat game.c >> a.c
        cc -I"$ACCUMGL" -DACCUMGL_IMPLEMENTATION a.c "$PORT" -lglut -lGL""",
    "beside both headers": """cc -Werror -include "$ACCUMGL/accumgl_everywhere.h" game.c "$PORT" \\
        -lglut -lGL""",
    "QtWidgets": """cc -c -fPIC "$PORT"
        c++ -fPIC widget.cpp accumgl_everywhere.o $(pkg-config --cflags --libs Qt5Widgets gl)""",
}


@pytest.mark.parametrize("kind", BUILDS)
@pytest.mark.quick("ansi", "plug-in")
def test_one_more_file_is_the_whole_port(sh, kind):
    sh(BUILDS[kind])
    done = sh("./a.out")
    assert done.stdout == RIGHT and "accumgl" not in done.stderr


def test_a_clear_that_passes_us_by_is_named_once(sh):
    done = sh('cc -DBY_NAME game.c "$PORT" -lglut -lGL; ./a.out')
    assert done.stdout == "102\n204\n"
    assert done.stderr.count("include accumgl.h after all other headers") == 1


@pytest.mark.slow
@pytest.mark.parametrize("is_last", [False, True])
def test_qt_needs_the_header_last_and_the_compiler_says_so(sh, is_last):
    built = sh(
        f"""cc -c -fPIC "$ACCUMGL/accumgl.c"
        c++ -fPIC -I"$ACCUMGL" -DORDER={1 + is_last} widget.cpp accumgl.o \\
            $(pkg-config --cflags --libs Qt5Widgets gl)"""
    )
    assert ("include accumgl.h last" in built.stderr) != is_last
    assert (sh("./a.out").stdout == RIGHT) == is_last


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The package, moved after it was installed."""
    folder = tmp_path_factory.mktemp("package")
    for arguments in (
        ["-S", INCLUDE, "-B", "build"],
        ["--build", "build"],
        ["--install", "build", "--prefix", folder / "first"],
    ):
        subprocess.run(["cmake", *arguments], cwd=folder, check=True)
    shutil.rmtree(folder / "build")
    return (folder / "first").rename(folder / "moved")


WAYS = {
    "add_subdirectory": 'add_subdirectory("{checkout}/accumgl/include" accumgl)',
    "FetchContent": """include(FetchContent)
        FetchContent_Declare(accumgl GIT_REPOSITORY "file://{checkout}" GIT_TAG main
                             SOURCE_SUBDIR accumgl/include)
        FetchContent_MakeAvailable(accumgl)""",
    "find_package": "find_package(accumgl 0.5 REQUIRED)",
}
PROJECT = """cmake_minimum_required(VERSION 3.18)
project(game CXX)
set(CMAKE_C_VISIBILITY_PRESET hidden)
{way}
foreach(name game library)
  configure_file(${{name}}.c ${{name}}.cpp COPYONLY)
endforeach()
include_directories(.)
add_executable(first game.cpp)
target_link_libraries(first accumgl::everywhere glut GL)
add_executable(last game.cpp)
target_link_libraries(last glut GL accumgl::everywhere)
add_executable(edited edited.cpp)
target_link_libraries(edited accumgl::accumgl glut GL)

add_library(engine STATIC library.cpp)
target_link_libraries(engine PRIVATE GL accumgl::everywhere)
add_executable(through game.cpp)
target_compile_definitions(through PRIVATE LIBRARY)
target_link_libraries(through glut GL engine)
install(TARGETS engine EXPORT engine)
install(EXPORT engine DESTINATION lib/cmake/engine)
export(EXPORT engine)
"""


@pytest.mark.slow
@pytest.mark.parametrize("way", WAYS)
def test_cmake(sh, tmp_path, installed, way):
    checkout = tmp_path / "a checkout"
    shutil.copytree(INCLUDE, checkout / "accumgl/include")
    identity = "-c user.name=test -c user.email=test@example.invalid"
    sh(f"cd 'a checkout'; git init -b main; git add .; git {identity} commit -m copy")
    edited = '#include <GL/gl.h>\n#include "accumgl.h"\n#include "game.c"'
    (tmp_path / "edited.cpp").write_text(edited)
    project = PROJECT.format(way=WAYS[way].format(checkout=checkout))
    (tmp_path / "CMakeLists.txt").write_text(project)
    sh(f"cmake -B build -DCMAKE_PREFIX_PATH={installed}; cmake --build build --parallel 2")
    for name in "first", "last", "edited", "through":
        assert sh(f"build/{name}").stdout == RIGHT, name
    sh("cmake --install build --prefix own")
    assert not list(tmp_path.glob("own/**/accumgl*"))


@pytest.mark.slow
@pytest.mark.parametrize("tool", ["make", "make with pkg-config", "meson", "autoconf"])
def test_the_manuals_lines(sh, tmp_path, installed, tool):
    (path,) = installed.glob("**/pkgconfig")
    (
        shutil.copy(INCLUDE / "accumgl.h", tmp_path),
        shutil.copy(INCLUDE / "accumgl_everywhere.c", tmp_path),
    )
    if tool == "meson":
        start = "project('game', 'c')\nglut = dependency('glut')\ngl = dependency('gl')\n"
        (tmp_path / "meson.build").write_text(start + from_manual("meson"))
        sh("meson setup build; ninja -C build; cp build/game .", PKG_CONFIG_PATH=str(path))
    elif tool == "autoconf":
        check = "AC_INIT([game], [1])\nAC_PROG_CC\nAC_CHECK_LIB(GL, glAccum, [], [exit 1])\n"
        (tmp_path / "configure.ac").write_text(check)
        commands = """autoconf; export LIBS="$(pkg-config --libs accumgl)"; ./configure
            cc game.c $LIBS -lglut -lGL -o game"""
        sh(commands, PKG_CONFIG_PATH=str(path))
    else:
        lines = from_manual("make", int("pkg-config" in tool))
        (tmp_path / "Makefile").write_text(f"LDLIBS = -lglut -lGL\ngame: game.o\n{lines}")
        sh("make", PKG_CONFIG_PATH=str(path))
    assert sh("./game").stdout == RIGHT
