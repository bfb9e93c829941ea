"""The Python processes that a program starts."""

import os

import pytest
from helpers import cli, program_text

PARENT = program_text("children.py")


@pytest.mark.parametrize("options", [[], ["--core"], ["--repeatable"]], ids=str)
@pytest.mark.slow
def test_python_children_accumulate_and_keep_their_own_sitecustomize(display, tmp_path, options):
    (tmp_path / "parent.py").write_text(PARENT)
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.own_site = 'kept'")
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    done = cli("run", *options, tmp_path / "parent.py", env={"PYTHONPATH": path})
    assert done.stdout.splitlines() == [f"51 {'--core' in options} kept"] * 3 + ["False"]
