"""A wait inside the driver is work. `make test-platforms` runs this on a threaded driver too."""

import pytest
from helpers import cli, program_text

pytestmark = pytest.mark.usefixtures("display")

SCRIPT = program_text("heavy.py")


@pytest.mark.parametrize("kind", ["compiled", "script"])
@pytest.mark.quick("compiled")
def test_the_clock_stands_still_while_the_driver_draws(build, tmp_path, kind):
    (program := tmp_path / "a.py").write_text(SCRIPT)
    if kind == "compiled":
        program = build("heavy.c", "glfw3 gl", "-pthread")
    done = cli("run", "--repeatable", "--frames", 5, "--screenshot", tmp_path / "a.png", program)
    assert done.stdout.split() == ["0", "16", "33", "50", "66"]
