"""The docs against the code."""

import re

import pytest
from helpers import ROOT, assert_alike, mesa_screenshot, picture, python, screenshot

import accumgl

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = {
    f"{page.stem}-{number}": code
    for page in PAGES
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text(), re.S), 1)
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_run(display, tmp_path, name):
    script = tmp_path / "example.py"
    script.write_text(code := EXAMPLES[name])
    if "def test_" in code:
        assert "1 passed" in python("-m", "pytest", script, cwd=tmp_path).stdout
    elif "should_close" in code:
        assert screenshot(tmp_path, script, frames=2).std() > 10
    else:
        assert "assert" in code or ".save(" in code
        python(script, cwd=tmp_path)
        assert all(picture(path).std() > 10 for path in tmp_path.glob("*.png"))


def test_the_ported_example_draws_what_the_original_does(display, tmp_path):
    before, after = (tmp_path / f"porting-{number}.py" for number in (1, 2))
    for script in before, after:
        script.write_text(EXAMPLES[script.stem])
    ported = mesa_screenshot(tmp_path, after, env={"MESA_EXTENSION_OVERRIDE": None})
    assert_alike(ported, mesa_screenshot(tmp_path, before))


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_reference_has_every_public_name():
    text = (ROOT / "docs/api.md").read_text()
    assert [name for name in accumgl.__all__ if not re.search(rf"`{name}\b", text)] == []


def test_imports_point_down():
    table = re.findall(r"^\| (`accumgl/.*?) \|", (ROOT / "docs/architecture.md").read_text(), re.M)
    depth = {name: row for row, cell in enumerate(table) for name in re.findall(r"/(_\w+)", cell)}
    assert set(depth) == {path.parent.name for path in ROOT.glob("accumgl/*/__init__.py")}
    for layer, row in depth.items():
        for path in (ROOT / "accumgl" / layer).rglob("*.py"):
            used = set(re.findall(r"from accumgl\.(_\w+)", path.read_text())) & set(depth)
            assert all(depth[other] > row for other in used - {layer}), path
