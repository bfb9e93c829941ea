import pytest
from helpers import NO_DISPLAY, ROOT, python


@pytest.mark.slow
def test_a_short_soak():
    lines = python(ROOT / "tools/soak.py", "--short", env=NO_DISPLAY).stdout.splitlines()
    assert [line.split()[0] for line in lines] == ["ok"] * 10
