"""The pytest plugin, in pytest runs of its own."""

from pathlib import Path

import numpy as np
import pytest
from helpers import picture, program_text
from hypothesis import example, given
from hypothesis import strategies as st
from PIL import Image
from projects import Page, run, suite  # noqa: F401

from accumgl._testing.plugin.names import Identity

TESTS = suite("clears")


@pytest.mark.parametrize("workers", ["0", "2"])
@pytest.mark.slow
def test_from_no_reference_to_a_report_and_back(run, tmp_path, workers):
    references = tmp_path / "tests/references"
    output = run("-n", workers, code=TESTS)
    assert "3 failed" in output and "pytest --accumgl-update" in output
    assert not references.exists()

    output = run("-n", workers, "--accumgl-update", cwd=tmp_path / "tests")
    names = sorted(path.name for path in references.iterdir())
    assert "3 passed" in output and all(f"  references/{name}" in output for name in names)
    assert names[0] == "test_a.test_clear-4.png"
    assert names[2:] == [f"test_a.test_several{end}.png" for end in ("+last", ",2", "")]

    output = run("-n", workers, env={"RED": "0.4"})
    assert "1 failed, 2 passed" in output and "accumgl-report/index.html" in output
    page = Page(tmp_path / "accumgl-report/index.html")
    assert "test_clear[<img src=x>]" in page.text
    files = [tmp_path / "accumgl-report" / source.replace("%40", "@") for source in page.sources]
    assert [picture(file)[0, 0, 0] for file in files] == [51, 102, 255]

    for stale in "test_a.test_gone.png", "test_deleted.test_x.png", "logo.png":
        (references / stale).touch()
    output = run("-n", workers, "--accumgl-update")
    assert "references written" not in output
    unused = output.partition("no test used:")[2]
    assert "test_gone" in unused and "test_deleted" in unused and unused.count(".png") == 2
    assert len(list(references.iterdir())) == 8
    assert "No picture differs" in Page(tmp_path / "accumgl-report/index.html").text


@pytest.mark.slow
def test_only_a_full_run_calls_a_reference_unused(run, tmp_path):
    (tmp_path / "tests/test_b.py").write_text(TESTS)
    run("--accumgl-update", code=TESTS)
    for options in ["-k", "several"], ["-k", "several", "-n", "2"], ["tests/test_a.py::test_clear"]:
        assert "no test used" not in run(*options)
    assert "no test used" not in run("tests/test_a.py")
    assert "no test used" not in run("-x", env={"RED": "1"})
    skipping = TESTS.replace("def test_several", "@pytest.mark.skip\ndef test_several")
    assert "no test used" not in run(code=skipping)


@pytest.mark.slow
def test_a_gl_error_never_becomes_a_reference(run, tmp_path):
    code = program_text("suites/gl_errors.py")
    output = run("--accumgl-update", code=code)
    assert "2 failed, 1 passed" in output and "GL_INVALID_ENUM" in output
    assert not (tmp_path / "tests/references").exists()


@pytest.mark.slow
def test_alpha_light_and_lfs(run, tmp_path):
    code = """
import os, accumgl, numpy as np
V = int(os.environ["V"])
def test_sprite(assert_picture):
    assert_picture(np.full((2, 2, 4), (0, 0, 0, 255 * V), np.uint8))
def test_light(assert_picture):
    assert_picture(accumgl.Picture(np.full((2, 2, 4), (2 + 48 * V, 1, 1, 1))), "light.npy")
def test_surface(accumgl_surface, assert_picture):
    (surface := accumgl_surface(2, 2)).framebuffer.clear(0, 0, 0, V)
    assert_picture(surface, "opaque")
    assert_picture(surface, alpha=True)
"""
    assert "3 passed" in run("--accumgl-update", code=code, env={"V": "1"})
    output = run(env={"V": "0"})
    assert "3 failed" in output and "opaque.png by more" not in output
    pointer = tmp_path / "tests/references/test_a.test_sprite.png"
    pointer.write_text("version https://git-lfs.github.com/spec/v1\n")
    assert "git lfs pull" in run("--accumgl-update", env={"V": "0"})
    assert pointer.read_text().startswith("version")
    assert Image.open(tmp_path / "tests/references/test_a.test_surface.png").mode == "RGBA"
    assert np.load(tmp_path / "tests/references/test_a.test_light+light.npy")[0, 0, 0] == 2


def test_a_run_that_uses_no_fixture_imports_nothing_heavy(run):
    code = """
import sys
def test_modules():
    assert "accumgl._testing.plugin.plugin" in sys.modules
    assert not {"numpy", "moderngl", "PIL", "OpenGL", "glfw"} & sys.modules.keys()
"""
    assert "1 passed" in run(code=code)


TEXT = st.text("aA_.-+,@ /\\:*é\0", max_size=4) | st.text(max_size=300)
IDENTITIES = st.tuples(
    st.sampled_from(["test_a", "Test_a", "con", "test.a", "test_a.b"]),
    st.sampled_from([("test_x",), ("Test_x",), ("b", "test_x"), ("test_" + "x" * 300,)]),
    st.none() | TEXT,
    st.none() | TEXT.filter(bool),
)


@example([("test_a", ("test_x",), case, None) for case in ("a", "A", "a b", "a_b", "", None)])
@example([("test_a", ("test_x",), "a+b", None), ("test_a", ("test_x",), "a", "b")])
@given(st.lists(IDENTITIES, unique=True, min_size=20))
def test_every_test_has_a_safe_name_of_its_own(tests):
    names = [
        Identity(Path(module + ".py"), scopes, parameters).reference(name, 1).name
        for module, scopes, parameters, name in tests
    ]
    assert len({name.lower() for name in names}) == len(tests)
    for name in names:
        assert name.isascii() and name.isprintable() and len(name) < 128
        assert not set(name) & set('<>:"/\\|?* ') and name.partition(".")[0] != "con"
