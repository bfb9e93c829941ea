"""What has been released stays: names, arguments, defaults, flags and the values of samples(n).

`released/` has a file for each release, named after its commit. Those files never change.
"""

import dataclasses
import hashlib
import inspect
import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers import cli

import accumgl
import accumgl.gl
import accumgl.glu
from accumgl._cli.main import parse

RELEASES = {
    path.stem: json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("released/*.json"))
}


def each(topic):
    """Runs a test on every entry of that topic, as `key` and `old`."""
    entries = [(name, *entry) for name in RELEASES for entry in RELEASES[name][topic].items()]
    ids = [f"{release} {key}" for release, key, _ in entries]
    return pytest.mark.parametrize(("key", "old"), [entry[1:] for entry in entries], ids=ids)


def parameters(function):
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def find(name):
    owner, _, member = name.partition(".")
    return getattr(getattr(accumgl, owner), member) if member else getattr(accumgl, owner)


@each("names")
def test_a_name_keeps_its_arguments_and_defaults(key, old):
    assert key.partition(".")[0] in [*accumgl.__all__, "testing"]
    value = find(key)
    if old is not None:
        new = parameters(value)
        assert [p for p in new if p in old] == old
        positional = [p for p in old if p[1] != "KEYWORD_ONLY"]
        assert new[: len(positional)] == positional
        assert all(len(p) == 3 for p in new if p not in old), "a new argument needs a default"


@each("exceptions")
def test_exceptions_keep_their_bases(key, old):
    assert {kind.__name__ for kind in find(key).__mro__} >= set(old)


@pytest.mark.parametrize("module", ["gl", "glu"])
def test_the_old_names_stay(module):
    """They are PyOpenGL's, which the facade's tests hold them against, and these."""
    for release in RELEASES.values():
        assert set(release[module].split()) <= set(getattr(accumgl, module).__all__)


@each("commands")
def test_a_command_line_means_what_it_did(key, old):
    options = json.loads(json.dumps(vars(parse(key.split())), default=str))
    assert {name: options[name] for name in old} == old


def test_the_headers_names_keep_their_types(tmp_path):
    lines = ["#include <GL/gl.h>", '#include "accumgl.h"']
    for header in (release["header"] for release in RELEASES.values() if "header" in release):
        names = [re.search(r"accumgl_\w+(?=[();])", each)[0] for each in header["declarations"]]
        lines += [f"int has_{name} = sizeof(__typeof__({name}) *);" for name in names]
        lines += header["declarations"]  # the compiler refuses one that differs from the header's
        lines += [f"#ifndef {name}\n#error {name}\n#endif" for name in header["macros"].split()]
    (source := tmp_path / "released.c").write_text("\n".join(lines))
    subprocess.run(["cc", "-fsyntax-only", "-I", accumgl.get_include(), source], check=True)


def words(topic):
    return [word for release in RELEASES.values() for word in release.get(topic, "").split()]


def test_the_fixtures_and_settings_stay(request):
    for name in words("fixtures"):
        find = request.config.getoption if name.startswith("--") else request.getfixturevalue
        assert find(name) is not None
    for name in words("settings"):
        assert request.config.getini(name) is not None


@pytest.mark.slow
def test_the_cmake_targets_stay(tmp_path):
    (tmp_path / "main.c").write_text("int main(void) { return 0; }")
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.15)\nproject(old C)\nadd_executable(old main.c)\n"
        f'add_subdirectory("{accumgl.get_include()}" accumgl)\n'
        f"target_link_libraries(old {' '.join(words('cmake'))})\n"
    )
    subprocess.run(["cmake", "-S", tmp_path, "-B", tmp_path / "build"], check=True)


def test_the_demos_stay():
    assert {name for release in RELEASES.values() for name in release["demos"]} <= set(
        re.findall(r"^\S+", cli("demo").stdout, re.M)
    )


def digest(call):
    table = [np.hstack(dataclasses.astuple(sample)) for sample in eval("accumgl." + call)]
    # Rounded, because sines differ in the last bit between machines.
    return hashlib.sha256(np.rint(np.array(table) * 3e7).astype("<i8")).hexdigest()[:16]


@each("samples")
def test_samples_keep_their_values(key, old):
    assert digest(key) == old


def test_the_version():
    assert re.fullmatch(r"\d+\.\d+\.\d+", accumgl.__version__)
    assert cli("--version").stdout == f"accumgl {accumgl.__version__}\n"
