"""accumgl.h beside the headers that programs use, in C and C++."""

import re
import subprocess

import pytest
from building import compile_c
from helpers import program_text, python

import accumgl

pytestmark = pytest.mark.usefixtures("display")

# For each: what the program includes, what it does once it has a context, and what it links.
LOADERS = {
    "system": ("#include <GL/gl.h>", "", "-lGL"),
    "glad": ("#include <glad/gl.h>", "gladLoadGL(glfwGetProcAddress);", ""),
    "GLEW": ("#include <GL/glew.h>", "glewInit();", "-lGLEW -lGL"),
    "epoxy": ("#include <epoxy/gl.h>", "", "-lepoxy"),
    "glcorearb": ("#define GL_GLEXT_PROTOTYPES\n#include <GL/glcorearb.h>", "", "-lGL"),
    "GLES3": ("#include <GLES3/gl3.h>", "", "-lGLESv2"),
}
MAIN = program_text("c/several_files.c")
OTHER_FILE = """
#include "accumgl.h"
#include "accumgl.h"
int accumulate(void) {
    unsigned char pixel[4];
    glClearAccum(0.2f, 0, 0, 0);
    glClearColor(0.4f, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.5f);
    glAccum(GL_RETURN, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0];
}
"""


@pytest.mark.parametrize(
    "compiler", ["cc -std=c99 -pedantic -xc", "c++ -std=c++11 -pedantic -xc++"]
)
@pytest.mark.parametrize("loader", LOADERS)
@pytest.mark.quick("system-cc -std=c99 -pedantic -xc")
def test_a_program_of_several_files(tmp_path, loader, compiler):
    include, start, libraries = LOADERS[loader]
    files = {
        "main.c": include + MAIN.replace("START", start),
        "other.c": include + OTHER_FILE,
        "implementation.c": '#define ACCUMGL_IMPLEMENTATION\n#include "accumgl.h"\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    more = []
    if loader == "glad":
        options = "--api", "gl:core=3.3", "--extensions", "", "--reproducible", "--quiet"
        python("-m", "glad", *options, "--out-path", tmp_path, "c")
        more = ["-Iinclude", "src/gl.c"]
    compile_c(compiler, "program", *files, *more, "-lglfw", *libraries.split(), cwd=tmp_path)
    assert subprocess.check_output([tmp_path / "program"], text=True) == "1 102 0"


def test_the_macros_can_be_switched_off(tmp_path):
    (tmp_path / "a.c").write_text(
        '#include <GL/gl.h>\n#define ACCUMGL_NO_MACROS\n#include "accumgl.h"\n'
        "void f(void) { glClear(0); accumgl_accum(GL_LOAD, 1); }"
    )
    compile_c("cc -c", "a.o", "a.c", cwd=tmp_path)
    needed = subprocess.check_output(["nm", "-uj", tmp_path / "a.o"], text=True).split()
    assert needed == ["accumgl_accum", "glClear"]


def test_with_glbinding_the_error_names_the_cure(tmp_path, capfd):
    (tmp_path / "a.cpp").write_text(
        '#include <glbinding/gl/gl.h>\n#include "accumgl.h"\nusing namespace gl;\n'
        "void f() { glAccum(GL_LOAD, 1); }"
    )
    with pytest.raises(subprocess.CalledProcessError):
        compile_c("c++ -c", "a.o", "a.cpp", cwd=tmp_path)
    assert re.search(r"error: .*ACCUMGL_NO_MACROS", capfd.readouterr().err)


def test_the_version_is_the_packages(tmp_path):
    parts = " ".join(f"ACCUMGL_VERSION_{part}" for part in ("MAJOR", "MINOR", "PATCH"))
    (tmp_path / "a.c").write_text(f'#include "accumgl.h"\n{parts}')
    text = compile_c("cc -E -P", tmp_path / "a.i", tmp_path / "a.c").read_text()
    assert text.split()[-3:] == accumgl.__version__.split(".")


@pytest.mark.parametrize(
    ("api", "count"), [("static", 0), ("", 0), ('__attribute__((visibility("default")))', 12)]
)
def test_the_program_chooses_what_is_exported(tmp_path, api, count):
    flags = "-O0", "-shared", "-fPIC", "-fvisibility=hidden", f"-DACCUMGL_API={api}"
    library = compile_c("cc", tmp_path / "a.so", *flags, f"{accumgl.get_include()}/accumgl.c")
    names = subprocess.check_output(["nm", "-Dj", "--defined-only", library], text=True).split()
    assert len(names) == count and all(name.startswith("accumgl_") for name in names)


def test_the_wrong_order_of_headers_does_not_compile(tmp_path, capfd):
    (tmp_path / "a.c").write_text('#include "accumgl.h"\nvoid f(void) { glAccum(GL_LOAD, 1); }')
    with pytest.raises(subprocess.CalledProcessError):
        compile_c("cc -c", "a.o", "a.c", cwd=tmp_path)
    assert "include_the_OpenGL_header_before" in capfd.readouterr().err
