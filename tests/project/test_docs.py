"""The docs against the code."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import stubs
from helpers import ROOT, assert_alike, mesa_screenshot, picture, python, screenshot

import accumgl
import accumgl.gl
import accumgl.glu

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = {
    f"{page.stem}-{number}": code
    for page in PAGES
    if page.stem != "libraries"  # `make test-libraries` runs those
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text(), re.S), 1)
}


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.quick("README-1", "README-2", "README-3")
def test_examples_run(display, tmp_path, name):
    script = tmp_path / "example.py"
    script.write_text(code := EXAMPLES[name])
    if "def test_" in code:
        for update, outcome in ("0", "1 failed"), ("1", "1 passed"), ("0", "1 passed"):
            env = {"ACCUMGL_UPDATE_REFERENCES": update}
            assert (
                outcome in python("-m", "pytest", script, cwd=tmp_path, env=env, check=False).stdout
            )
    elif "should_close" in code or "glutMainLoop" in code or "app.exec" in code:
        assert screenshot(tmp_path, script, frames=2).std() > 10
    else:
        assert "assert" in code or ".save(" in code
        python(script, cwd=tmp_path)
        for name in re.findall(r'"(\w+\.(?:png|gif))"', code):
            assert picture(tmp_path / name).std() > 10


COMMANDS = {
    f"{page.stem}-{number}": lines
    for page in PAGES
    for number, lines in enumerate(re.findall(r"```sh\n(.*?)```", page.read_text(), re.S), 1)
}
OLD_PROGRAM = """
import glfw
from OpenGL.GL import *

glfw.init()
glfw.make_context_current(window := glfw.create_window(32, 32, "old", None, None))
for frame in range(40):
    glClear(GL_COLOR_BUFFER_BIT), glRotatef(9, 0, 0, 1), glRectf(0, 0, 1, 1)
    glAccum(GL_MULT, 0.5), glAccum(GL_ACCUM, 0.5), glAccum(GL_RETURN, 1)
    glfw.swap_buffers(window)
"""


@pytest.mark.parametrize("name", COMMANDS)
@pytest.mark.quick("c-1")
def test_commands_run(display, build, tmp_path, name):
    """test_installing.py runs `pip install`, and `make test` is what runs this."""
    for script in "old.py", "demo.py":
        (tmp_path / script).write_text(OLD_PROGRAM)
    (ported,) = re.findall(r"```c\n(.*?)```", (ROOT / "docs/c.md").read_text(), re.S)[:1]
    (tmp_path / "ported.c").write_text(ported)
    (tmp_path / "game").symlink_to(build("timer.c", "glut gl"))
    compile_program = f"cc ported.c -I'{accumgl.get_include()}' -o program -lglfw -lGL"
    lines = [compile_program] if "./program" in COMMANDS[name] else []
    for line in COMMANDS[name].splitlines():
        if not line.startswith(("pip install", "make ")):
            lines.append(line + " --size 64x36 --frames 2" * line.startswith("accumgl demo"))
    path = {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}
    subprocess.run(["sh", "-ec", "\n".join(lines)], cwd=tmp_path, env=os.environ | path, check=True)
    for output in re.findall(r"\w+\.(?:png|gif|mp4)", " ".join(lines)):
        assert (tmp_path / output).stat().st_size
    if "./ported" in COMMANDS[name]:
        assert screenshot(tmp_path, tmp_path / "ported")[0, 0].tolist() == [102, 0, 0]


def test_the_ported_example_draws_what_the_original_does(display, tmp_path):
    before, after = (tmp_path / f"porting-{number}.py" for number in (1, 2))
    for script in before, after:
        script.write_text(EXAMPLES[script.stem])
    ported = mesa_screenshot(tmp_path, after, env={"MESA_EXTENSION_OVERRIDE": None})
    assert_alike(ported, mesa_screenshot(tmp_path, before))


def test_links_lead_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)", page.read_text()):
            file = page.parent / target if target else page
            assert file.exists(), (page.name, target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", file.read_text().lower(), re.M)
                assert anchor.replace("-", " ") in headings, (page.name, anchor)


def test_the_reference_has_every_public_name():
    text = (ROOT / "docs/api.md").read_text()
    assert [name for name in accumgl.__all__ if not re.search(rf"`{name}\b", text)] == []


@pytest.mark.slow
def test_examples_and_every_old_name_pass_mypy_and_typos_do_not(tmp_path):
    for name, code in EXAMPLES.items():
        (tmp_path / f"{name.replace('-', '_')}.py").write_text(code)
    (tmp_path / "names.py").write_text(
        "".join(
            f"from {module.__name__} import {name}\n"
            for module in (accumgl.gl, accumgl.glu)
            for name in module.__all__
            if re.match(r"gl(u|ut)?[A-Z]|GL", name)
        )
    )
    (tmp_path / "typos.py").write_text(
        "import accumgl\nfrom accumgl import gl, glu\n"
        "gl.glAcum\nglu.gluLookat\naccumgl.headles\ngl.glAccum(gl.GL_LOAD)\n"
        "gl.glAccum(0.5, gl.GL_LOAD)\ngl.glClear('all')\ngl.glClearAccum(0, 0, 0, None)\n"
        "import ctypes, numpy\ngl.glAccum(ctypes.c_uint(gl.GL_ADD), numpy.float32(1))\n"
    )
    options = "--config-file=", "--follow-imports=silent", "--check-untyped-defs"
    cache = "--cache-dir", ROOT / ".mypy_cache/examples"
    report = python("-m", "mypy", *options, *cache, tmp_path, cwd=ROOT, check=False).stdout
    errors = re.findall(r"(\w+\.py:\d+): error", report)
    assert errors == [f"typos.py:{line}" for line in range(3, 10)], report


def test_the_stubs_have_todays_signatures():
    for module in accumgl.gl, accumgl.glu:
        written = set(Path(f"{module.__file__}i").read_text().splitlines())
        assert set(filter(None, map(stubs.definition, module.__all__))) <= written, "make stubs"
