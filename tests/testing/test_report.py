"""The report's folder and its page."""

import re
import shutil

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
    assert left == {"index.html", "entries.json", "new", "notes.txt"}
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

    hide_second = "document.querySelectorAll('section')[1].remove();"
    slide = "$('[type=range]').value = 20; $('[type=range]').dispatchEvent(new Event('input'))"
    blink = "$('[name=blink]').click(); [a] = document.getAnimations(); a.pause(); a.currentTime ="
    for script, share in ("", 0.5), (slide, 0.8), (f"{blink} 100", 1), (f"{blink} 600", 0):
        assert screenshot(hide_second + script)[0] == pytest.approx(share, abs=0.05)
    assert (screenshot("")[1] == (70, 130, 255)).all(axis=2).sum() > 1000  # the ignored region
    assert not re.search("https?:", (report / "index.html").read_text())
