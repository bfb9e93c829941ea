"""A project that uses the plugin, and its report."""

import html.parser

import pytest
from helpers import program_text, python


def suite(name):
    return program_text(f"suites/{name}.py")


@pytest.fixture
def run(tmp_path):
    (tmp_path / "pytest.ini").touch()
    (tmp_path / "tests").mkdir()

    def run(*options, code=None, cwd=tmp_path, env=None, before=(), has_cache=False):
        if code:
            (tmp_path / "tests/test_a.py").write_text(code)
        plugins = ["-p", "no:hypothesispytest"]
        if not has_cache:
            plugins += "-p", "no:cacheprovider"
        done = python(*before, "-m", "pytest", *plugins, *options, cwd=cwd, env=env, check=False)
        return done.stdout + done.stderr

    return run


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.sources, self.text = [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.sources += [value for name, value in attributes if name == "src"]

    def handle_data(self, data):
        self.text += data
