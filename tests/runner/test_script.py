"""`accumgl run` beside `python`."""

import shutil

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


@pytest.mark.parametrize("options", [[], ["--repeatable"]], ids=["alone", "supervised"])
@pytest.mark.parametrize(
    ("name", "program"),
    [
        *((name, "old/script.py") for name in SCRIPTS),
        *(("surroundings", way) for way in ("-m old", "-mold.script", "old", "old.zip")),
        ("traceback", "-m old"),
        ("missing", "-m absent"),
    ],
)
@pytest.mark.quick("surroundings-old/script.py-alone")
def test_it_behaves_as_python_does(tmp_path, name, program, options):
    (tmp_path / "old").mkdir()
    for file in "sibling.py", "old/sibling.py":
        (tmp_path / file).write_text("x = 5")
    for file in "script.py", "__main__.py":
        (tmp_path / "old" / file).write_text(SCRIPTS.get(name, ""), encoding="latin-1")
    shutil.make_archive(tmp_path / "old", "zip", tmp_path / "old")
    args = *program.split(), "--re", "-h", "--", "a b"
    ours, plain = (
        run(*args, cwd=tmp_path, check=False)
        for run in (lambda *a, **k: cli("run", *options, *a, **k), python)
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


def test_our_option_after_the_script_gets_a_hint_and_a_tilde_is_home(tmp_path):
    (tmp_path / "a.py").write_text("import sys; print(sys.argv[1:])")
    done = cli("run", "~/a.py", "--frames=3", env={"HOME": str(tmp_path)})
    assert done.stdout == "['--frames=3']\n"
    assert "put it before ~/a.py" in done.stderr
