import pytest
from helpers import ROOT, python


@pytest.mark.parametrize("kind", ["functions", "flags"])
@pytest.mark.slow
def test_absurd_values_get_our_own_message_at_once(display, tmp_path, kind):
    done = python(
        "-W", "error::RuntimeWarning", ROOT / "tests/project/bad_input.py", kind, cwd=tmp_path
    )
    assert [line for line in done.stdout.splitlines() if line.startswith("FAULT")] == []
    assert "Traceback" not in done.stderr
    assert "Unable to allocate" not in done.stderr
