"""The layers that pyproject.toml declares. `make lint` holds the library against them."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import NO_DISPLAY, ROOT, python

WRONG_IMPORTS = {
    "_host/box.py": "import accumgl._runner.outside.launch",
    "_host/x11.py": "from accumgl import _cli",
    "_porting/facade/table.py": "from accumgl._porting.facade import state",
    "_effects/sampling/lens.py": "from ..viewing import depth",
    "_testing/comparing/claims.py": "from accumgl._porting.hooks import install",
    "_runner/inside/channel.py": "from accumgl._runner.outside import options",
}


@pytest.mark.slow
@pytest.mark.parametrize("file", WRONG_IMPORTS)
def test_an_import_that_points_up_or_sideways_is_refused(tmp_path, file):
    shutil.copytree(ROOT / "accumgl", tmp_path / "accumgl")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    with (tmp_path / "accumgl" / file).open("a") as source:
        print(WRONG_IMPORTS[file], file=source)
    linter = Path(sys.executable).with_name("lint-imports")
    done = subprocess.run([linter, "--no-cache"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1
    assert file.removesuffix(".py").replace("/", ".") in done.stdout


def test_glaccum_needs_only_the_standard_library():
    assert python(ROOT / "tests/programs/bare.py", env=NO_DISPLAY).stdout == "51 102 153 255\n"
