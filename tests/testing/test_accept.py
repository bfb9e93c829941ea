"""`accumgl accept`."""

import json
import os
import shutil
import zipfile

import pytest
from helpers import picture
from projects import run, suite  # noqa: F401

from accumgl._cli.main import main
from accumgl._testing.reporting import accepting

CHANGED = {"A": "50", "B": "90"}
FIRST = "tests/references/test_a.test_a.png"
SECOND = "tests/references/test_a.test_b-x-y.png"


@pytest.fixture(scope="module")
def template():
    return {}


@pytest.fixture
def project(run, tmp_path, template, monkeypatch):
    """After a run in which both tests have failed."""
    if not template:
        run("--accumgl-update", code=suite("greys"))
        assert "2 failed" in run(env=CHANGED)
        template.update(contents(tmp_path))
    for name, data in template.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(data)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def contents(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def zipped(project, prefix="", changes=None):
    """As GitHub gives it, unless there is a prefix."""
    path = project / "downloads/artifact.zip"
    path.parent.mkdir()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (contents(project / "accumgl-report") | (changes or {})).items():
            if data is not None:
                archive.writestr(prefix + name, data)
    return path


@pytest.mark.parametrize("form", ["default", "zip", "zip of the folder", "monorepo"])
def test_it_writes_exactly_what_the_report_lists(project, form, capsys, monkeypatch):
    stale = "accumgl-report/new/tests/references/test_a.test_good.png"
    shutil.copy(FIRST, stale)
    arguments = []
    if "zip" in form:
        arguments = [str(zipped(project, "accumgl-report/" if "folder" in form else ""))]
    elif form == "monorepo":
        monkeypatch.chdir(project.parent)
        arguments = [f"{project.name}/accumgl-report"]
    before = contents(project)
    assert main(["accept", *arguments]) == 0
    new = {name: before[f"accumgl-report/new/{name}"] for name in (FIRST, SECOND)}
    assert contents(project) == before | new != before
    output = capsys.readouterr().out
    assert output.count("wrote ") == 2 and FIRST in output.replace(os.sep, "/")
    assert "single colour" in output


def test_a_report_of_the_last_release(project):
    old = "test", "reference", "digest", "message", "renderer", "is_written", "files"
    file = project / "accumgl-report/entries.json"
    entries = [{key: entry[key] for key in old} for entry in json.loads(file.read_text())]
    file.write_text(json.dumps(entries))
    assert main(["accept"]) == 0
    assert picture(FIRST)[0, 0, 0] == 50


def renamed(project, name):
    entries = (project / "accumgl-report/entries.json").read_text()
    data = (project / "accumgl-report/new" / SECOND).read_bytes()
    return {"entries.json": entries.replace(f"new/{SECOND}", name), name: data}


DAMAGES = {
    "must have one entries.json": lambda project: {"entries.json": None},
    "entries.json: Expecting": lambda project: {"entries.json": "[{"},
    "no list of entries": lambda project: {"entries.json": "[1]"},
    "an entry has no": lambda project: {"entries.json": "[{}]"},
    "does not have it": lambda project: {f"new/{SECOND}": None},
    "not a whole picture": lambda project: {f"new/{SECOND}": (project / SECOND).read_bytes()[:45]},
    "'new/../references/a.png', which": lambda project: renamed(project, "new/../references/a.png"),
    "'new//references/a.png', which": lambda project: renamed(project, "new//references/a.png"),
    "'new/logo.png', which": lambda project: renamed(project, "new/logo.png"),
    "a.py is not a whole": lambda project: renamed(project, "new/tests/references/a.py"),
    "limit is 64 MiB": lambda project: {"entries.json": bytes(2**26 + 1)},
}


@pytest.mark.parametrize("message", DAMAGES)
def test_a_damaged_report_changes_nothing(project, message, capsys):
    archive = zipped(project, changes=DAMAGES[message](project))
    before = contents(project)
    assert main(["accept", str(archive)]) == 1
    assert message in capsys.readouterr().err and contents(project) == before


def test_other_refusals_change_nothing(project, capsys, monkeypatch, tmp_path_factory):
    def refusal(*arguments):
        before = contents(project), contents(outside)
        assert main(["accept", *map(str, arguments)]) == 1
        assert (contents(project), contents(outside)) == before
        return capsys.readouterr().err

    outside = tmp_path_factory.mktemp("outside")
    archive = zipped(project)
    assert "no report at" in refusal("absent.zip")
    assert "no entries.json" in refusal("tests")
    with monkeypatch.context() as patch:
        patch.setattr(accepting, "LARGEST_PICTURES", 100)
        assert "of pictures, and the limit" in refusal()
    with monkeypatch.context() as patch:
        patch.chdir(outside)
        assert "pytest's root folder" in refusal(archive)
    archive.write_bytes(archive.read_bytes()[:-40])
    assert "damaged" in refusal(archive)
    shutil.move("tests/references", outside)
    (project / "tests/references").symlink_to(outside / "references")
    assert "leads out of this folder" in refusal()


@pytest.mark.slow
def test_the_manuals_job_brings_three_pictures_in_one_trip(run, tmp_path, monkeypatch):
    code = """
import os, numpy as np
def test_three(assert_picture):
    for number in range(3):
        assert_picture(np.full((2, 2), int(os.environ["V"]) + number, np.uint8))
"""
    run("--accumgl-update", code=code, env={"V": "0"})
    desktop = contents(tmp_path / "tests/references")
    assert "1 failed" in run(env={"V": "100"}, has_cache=True)
    run("--last-failed", "--accumgl-update", env={"V": "100"}, has_cache=True)
    archive = zipped(tmp_path)
    shutil.rmtree(tmp_path / "accumgl-report")
    for name, data in desktop.items():
        (tmp_path / "tests/references" / name).write_bytes(data)
    monkeypatch.chdir(tmp_path)
    assert main(["accept", str(archive)]) == 0
    assert "1 passed" in run(env={"V": "100"})
