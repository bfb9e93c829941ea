"""`accumgl run` beside `python`."""

import pytest
from helpers import cli, python

SCRIPTS = {
    "surroundings": "import sys, sibling; print(__name__, __file__, sys.argv, sys.path[0])",
    "main module": "import pickle\nclass A: pass\nprint(type(pickle.loads(pickle.dumps(A()))))",
    "exit code": "import atexit, sys; atexit.register(lambda: print(sys.argv)); sys.exit(7)",
    "exit message": "raise SystemExit('no luck')",
    "traceback": "def fail():\n    raise ValueError('bad')\nfail()",
    "syntax error": "print(",
    "encoding": "# coding: latin-1\nprint(ord('é'))",
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_it_behaves_as_python_does(tmp_path, name):
    (tmp_path / "old").mkdir()
    (tmp_path / "old/sibling.py").write_text("x = 5")
    (tmp_path / "old/script.py").write_text(SCRIPTS[name], encoding="latin-1")
    args = "old/script.py", "--frames", "-h", "--", "a b"
    ours, plain = (
        run(*args, cwd=tmp_path, check=False)
        for run in (lambda *a, **k: cli("run", *a, **k), python)
    )
    assert plain.stdout or plain.stderr
    assert (ours.returncode, ours.stdout, ours.stderr) == (
        plain.returncode,
        plain.stdout,
        plain.stderr,
    )


def test_a_program_with_no_frame_fails_and_keeps_the_old_screenshot(tmp_path):
    (tmp_path / "script.py").write_text("pass")
    (tmp_path / "a.png").write_text("good")
    done = cli("run", "--screenshot", "a.png", "script.py", cwd=tmp_path, check=False)
    assert (done.returncode, (tmp_path / "a.png").read_text()) == (1, "good")
    assert "no frame" in done.stderr
