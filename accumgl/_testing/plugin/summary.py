"""The end of a run: the references that were written or never used, and the report."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypedDict

import pytest

from accumgl._testing.comparing.claims import ONE_COLOR
from accumgl._testing.plugin import names
from accumgl._testing.plugin.options import PluginOptions
from accumgl._testing.reporting import page, report
from accumgl._testing.reporting.report import Entry


class Usage(TypedDict):
    """What a test has done with references. It is plain data, so that xdist can send it."""

    prefixes: list[str]
    """What the paths of its references start with."""
    used: list[str]
    entries: list[Entry]


class Summary:
    def __init__(self, config: pytest.Config, options: PluginOptions) -> None:
        self._config = config
        self._options = options
        self._one_colored: set[Path] = set()
        self._modules: set[str] = set()
        self._has_run: set[str] = set()
        self._used: set[str] = set()
        self._unfinished: set[str] = set()  # the prefixes of tests that failed or were skipped
        self._entries: list[Entry] = []
        self._retried: list[Entry] = []  # of attempts after which the test was run again
        self._is_partial = False
        self._remarks: list[str] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self._modules.add(report.nodeid.partition("::")[0])
        has_crashed = report.when not in ("setup", "call", "teardown")
        self._is_partial |= has_crashed or hasattr(report, "accumgl_has_deselected")
        if report.when == "call":
            self._has_run.add(report.nodeid)
        self._one_colored.update(map(Path, getattr(report, "accumgl_one_colored", ())))
        usage: Usage | None = getattr(report, "accumgl_usage", None)
        if not usage:
            return
        self._used.update(usage["used"])
        if not report.passed:
            self._unfinished.update(usage["prefixes"])
        for entry in usage["entries"]:
            is_retried = str(report.outcome) == "rerun" and not entry["is_written"]
            (self._retried if is_retried else self._entries).append(entry)

    def pytest_sessionfinish(self, session: pytest.Session, exitstatus: int) -> None:
        options = self._config.option
        has_ended = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        is_cut_short = not has_ended or session.shouldfail or session.shouldstop
        is_selective = any(getattr(options, name, False) for name in ("lf", "setuponly"))
        names_tests = any("::" in argument for argument in self._config.args)
        self._is_partial |= bool(is_cut_short or is_selective or names_tests)
        folder = self._options.report
        try:
            self._write_report(folder)
        except OSError as error:
            self._remarks.append(report.failure(folder, report.obstacle(folder) or str(error)))

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        written = {Path(entry["reference"]) for entry in self._entries if entry["is_written"]}
        outside = {
            Path(entry["reference"])
            for entry in self._entries
            if report.OUTSIDE_ROOT in entry["message"]
        }
        lines = self._list("references written:", written)
        lines += self._list(f"each of these {ONE_COLOR}:", self._one_colored)
        lines += self._list("references that no test used:", self._unused())
        lines += self._list(f"outside pytest's root, and so not in {report.NEW}/:", outside)
        lines += self._remarks
        if lines:
            terminalreporter.section("accumgl")
        for line in lines:
            terminalreporter.line(line)

    def _list(self, title: str, paths: Iterable[Path]) -> list[str]:
        lines = [f"  {self._options.shown(path)}" for path in sorted(paths)]
        return [title, *lines] if lines else []

    def _write_report(self, folder: Path) -> None:
        old = report.load(folder)
        file = folder / report.PAGE
        if not (self._entries or self._retried or old or (self._used and file.exists())):
            return
        entries = _once_each(self._entries)
        earlier = list(filter(self._still_holds, old))
        report.store(folder, entries + earlier, outdated=old + self._entries + self._retried)
        file.write_text(page.text(entries, earlier), encoding="utf-8", errors="backslashreplace")
        if any(not entry["is_written"] for entry in entries):
            self._remarks.append(f"the pictures that differ: {self._options.shown(file)}")
        elif entries:
            self._remarks.append(f"look at what was written: {self._options.shown(file)}")

    def _still_holds(self, entry: Entry) -> bool:
        """Whether an entry of an earlier run is the last word on its test."""
        module = entry["test"].partition("::")[0]
        if entry["test"] in self._has_run or entry["reference"] in self._used:
            return False
        if module in self._modules and not self._is_partial:
            return False
        exists = (self._config.rootpath / module).is_file()
        return exists and report.digest(Path(entry["reference"])) == entry["digest"]

    def _unused(self) -> Iterator[Path]:
        """Only where all tests that could have used a reference have run."""
        # With no picture test at all, a folder of references belongs to another library.
        if not self._used or self._is_partial:
            return
        modules = {self._config.rootpath / module for module in self._modules}
        for folder in {module.parent for module in modules}:
            absent = set(folder.glob("*.py")) - modules
            excused = {str(folder / names.FOLDER / names.module_prefix(each)) for each in absent}
            prefixes = tuple(excused | self._unfinished)
            for file in filter(names.looks_like_ours, folder.glob(f"{names.FOLDER}/*")):
                if str(file) not in self._used and not str(file).startswith(prefixes):
                    yield file


def _once_each(entries: list[Entry]) -> list[Entry]:
    """The repeats of a test show one picture: the one that can be accepted, if there is one."""
    chosen = {}
    for entry in sorted(entries, key=lambda entry: report.NEW in entry["files"]):
        function = entry["test"].partition("[")[0]
        chosen[function, entry["reference"], entry["is_written"]] = entry
    return list(chosen.values())
