"""A small GLUT program, with a line of the test's own in its frame and one before its loop."""

import pytest
from helpers import cli, program_text

GLUT = program_text("preludes/glut.py")


@pytest.fixture
def run(tmp_path, display):
    def run(options, draw="pass", before="", **more):
        (tmp_path / "old.py").write_text(GLUT.format(draw=draw, before=before))
        return cli("run", *options.split(), "old.py", cwd=tmp_path, check=False, **more)

    return run
