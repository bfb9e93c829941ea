"""The report's folder and its page."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from helpers import picture
from projects import Page, run, suite  # noqa: F401


@pytest.fixture
def report(run, tmp_path):
    """Of a run in which both tests fail."""
    run("--accumgl-update", code=suite("greys"))
    assert "2 failed" in run("--no-summary", env={"A": "50", "B": "90"})
    return tmp_path / "accumgl-report"


def files_in(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.png")}


def test_copying_accepts_a_run_and_nothing_stale_stays(run, report, tmp_path):
    offered = files_in(report / "new")
    shutil.copytree(report / "new", tmp_path, dirs_exist_ok=True)
    (report / "new/notes.txt").touch()
    (report / "test_a.of_release_4.0123abcd.actual.png").touch()
    assert "2 passed" in run(env={"A": "50", "B": "90"})
    left = {file.name for file in report.rglob("*")}
    assert left == {".gitignore", "index.html", "entries.json", "new", "notes.txt"}
    shutil.rmtree(tmp_path / "tests/references")
    run("--accumgl-update", env={"A": "50", "B": "90"})
    assert offered == {name: (tmp_path / name).read_bytes() for name in offered} != {}


@pytest.mark.slow
def test_it_tells_of_tests_that_did_not_run(run, report):
    assert "1 passed" in run("-k", "test_a and not test_b")
    text = Page(report / "index.html").text
    assert "1 picture differs" in text and "test_b[x-y]" in text and "earlier run" in text
    assert [file.name for file in files_in(report / "new")] == ["test_a.test_b-x-y.png"]
    run(code=suite("greys").partition("@pytest")[0])
    assert not files_in(report)


@pytest.mark.slow
def test_an_update_shows_what_it_replaced(run, report):
    assert "look at what was written" in run("--accumgl-update", env={"A": "0"})
    page = Page(report / "index.html")
    assert "1 reference was written" in page.text and not re.search(
        r"\d pictures? differ", page.text
    )
    assert [picture(report / source)[0, 0, 0] for source in page.sources[:2]] == [10, 0]
    assert not (report / "new").exists()


@pytest.mark.slow
def test_reruns_and_crashes(run, report):
    assert "1 failed, 1 passed, 2 rerun" in run("--reruns", "2", env={"A": "50"})
    assert "1 picture differs" in Page(report / "index.html").text
    output = run("-n", "2", env={"CRASH": "1"})
    assert "crashed" in output and "no test used" not in output


@pytest.mark.slow
def test_a_reference_outside_the_root_is_not_offered(run, tmp_path):
    (root := tmp_path / "root").mkdir()
    output = run(f"--rootdir={root}", "tests", code=suite("greys"))
    assert "2 failed" in output and "outside pytest's root" in output
    assert not (root / "accumgl-report/new").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "text", "outcome"),
    [
        ("pytest.ini", "[pytest]\naccumgl_tolerance = 40", "1 failed, 1 passed"),
        ("pytest.toml", "[pytest]\naccumgl_tolerance = 80", "2 passed"),
        ("pytest.ini", "[pytest]\naccumgl_outliers = 100%", "must be a share"),
        ("pytest.ini", "[pytest]\naccumgl_tolerance = much", "must be a number"),
    ],
)
def test_a_projects_own_defaults(run, report, tmp_path, file, text, outcome):
    (tmp_path / "pytest.ini").unlink()
    (tmp_path / file).write_text(text)
    assert outcome in run(env={"A": "50", "B": "90"})


@pytest.mark.parametrize("workers", ["0", "2"])
@pytest.mark.slow
def test_a_folder_of_the_users_choice(run, tmp_path, workers):
    subprocess.run(["git", "init", "--quiet"], cwd=tmp_path, check=True)
    output = run("-n", workers, "--accumgl-report", "out/a b", code=suite("greys"))
    assert "See out/a b/index.html" in output and "differ: out/a b/index.html" in output
    assert "2 pictures differ" in Page(tmp_path / "out/a b/index.html").text
    assert not (tmp_path / "accumgl-report").exists()
    assert b"out/" not in subprocess.check_output(["git", "status", "--short"], cwd=tmp_path)


@pytest.mark.slow
def test_messages_give_the_true_path_or_the_true_reason(run, tmp_path):
    output = run(tmp_path.name, code=suite("greys"), cwd=tmp_path.parent)
    assert f"See {tmp_path.name}/accumgl-report/index.html" in output
    assert f"See {tmp_path}/accumgl-report/index.html" in run(cwd=tmp_path / "tests")
    output = run("--accumgl-report", "pytest.ini/report")
    assert output.count("pytest.ini is not a folder") >= 3 and "See " not in output


@pytest.mark.slow
def test_a_folder_with_the_users_files_is_respected(run, tmp_path):
    run("--accumgl-report", "tests", code=suite("greys"))
    assert not (tmp_path / "tests/.gitignore").exists()
    (tmp_path / "index.html").write_text("mine")
    assert "would overwrite" in run("--accumgl-report", ".")


@pytest.mark.slow
def test_an_update_remarks_on_a_single_colour(run):
    code = """
import numpy as np
from accumgl.testing import assert_matches
def test_blank(assert_picture): assert_picture(np.zeros((4, 4)))
def test_drawn(assert_picture): assert_picture(np.eye(4))
def test_file(): assert_matches(np.ones((4, 4)), "white.png")
"""
    output = run("-n", "2", code=code, env={"ACCUMGL_UPDATE_REFERENCES": "1"})
    remark = output.partition("has a single colour")[2]
    assert "test_blank" in remark and "white.png" in remark and "test_drawn" not in remark


@pytest.mark.slow
def test_many_failures_are_listed_worst_first_and_folded(run, tmp_path):
    code = """
import os, pytest, numpy as np
@pytest.mark.parametrize("n", [3, 9, 1, 7, 5, 8, 2])
def test_n(assert_picture, n): assert_picture(np.eye(4) * n / 10 * int(os.environ["V"]))
"""
    run("--accumgl-update", code=code, env={"V": "0"})
    run(env={"V": "1"})
    page = (tmp_path / "accumgl-report/index.html").read_text()
    assert re.findall(r"test_n\[(\d)\]</a>", page) == list("9875321")
    assert (page.count("<details open>"), page.count("<details>")) == (5, 2)


@pytest.mark.platforms
@pytest.mark.parametrize("width", [500, 1400])
def test_a_small_fault_is_magnified_in_a_browser(run, tmp_path, width):
    from browsers import chromium

    code = """
import os, numpy as np
def test_large(assert_picture):
    pixels = np.zeros((2160, 3840, 3), np.uint8)
    pixels[2001:2003, 3501:3503, 1] = 200 * int(os.environ["V"])
    assert_picture(pixels)
"""
    run("--accumgl-update", code=code, env={"V": "0"})
    run(env={"V": "1"})
    page = (tmp_path / "accumgl-report/index.html").as_uri()
    chromium(tmp_path, f"--screenshot={tmp_path}/a.png", f"--window-size={width},2400", page)
    y, x = np.nonzero((picture(tmp_path / "a.png") == (0, 200, 0)).all(axis=2))
    assert len(x) > 400 and np.ptp(x) == pytest.approx(np.ptp(y), abs=2) and np.ptp(x) < 32


@pytest.mark.platforms
def test_the_slider_and_the_blink_in_a_browser(report, tmp_path):
    from browsers import chromium

    def screenshot(script):
        used = report / "used.html"
        script = f"const $ = name => document.querySelector(name); {script}"
        used.write_text(f"{(report / 'index.html').read_text()}<script>{script}</script>")
        chromium(
            tmp_path, f"--screenshot={tmp_path}/a.png", "--window-size=1200,900", used.as_uri()
        )
        pixels = picture(tmp_path / "a.png")
        greys = [int((pixels[:, 900:] == grey).all(axis=2).sum()) for grey in (10, 50)]
        return greys[1] / sum(greys), pixels

    hide_worse = "document.querySelectorAll('section')[0].remove();"
    slide = "$('[type=range]').value = 20; $('[type=range]').dispatchEvent(new Event('input'))"
    blink = "$('[name=blink]').click(); [a] = document.getAnimations(); a.pause(); a.currentTime ="
    for script, share in ("", 0.5), (slide, 0.8), (f"{blink} 100", 1), (f"{blink} 600", 0):
        assert screenshot(hide_worse + script)[0] == pytest.approx(share, abs=0.05)
    assert (screenshot("")[1] == (70, 130, 255)).all(axis=2).sum() > 1000  # the ignored region
    assert not re.search("https?:", (report / "index.html").read_text())
