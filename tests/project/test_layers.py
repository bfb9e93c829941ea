"""The folders against docs/architecture.md."""

import re

from helpers import NO_DISPLAY, ROOT, python


def test_imports_point_down():
    table = re.findall(r"^\| (`accumgl/.*?) \|", (ROOT / "docs/architecture.md").read_text(), re.M)
    depth = {name: row for row, cell in enumerate(table) for name in re.findall(r"/(_\w+)", cell)}
    assert set(depth) == {path.parent.name for path in ROOT.glob("accumgl/*/__init__.py")}
    for layer, row in depth.items():
        for path in (ROOT / "accumgl" / layer).rglob("*.py"):
            used = set(re.findall(r"from accumgl\.(_\w+)", path.read_text())) & set(depth)
            assert all(depth[other] > row for other in used - {layer}), path


def test_the_runner_and_the_program_share_only_the_protocol():
    for folder in "inside", "outside", "protocol":
        for path in (ROOT / "accumgl/_runner" / folder).rglob("*.py"):
            used = set(re.findall(r"from accumgl\._runner\.(\w+)", path.read_text()))
            assert used <= {folder, "protocol"}, path


def test_the_table_of_commands_knows_no_state():
    assert "_facade.state" not in (ROOT / "accumgl/_porting/facade/table.py").read_text()


def test_glaccum_needs_only_the_standard_library():
    assert python(ROOT / "tests/programs/bare.py", env=NO_DISPLAY).stdout == "51 102 153 255\n"
