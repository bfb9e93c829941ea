"""The end of a run: the references that were written or never used, and the page of failures."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypedDict

import pytest

from accumgl._pytest import names, report


class Usage(TypedDict):
    """What a test has done with references. It is plain data, so that xdist can send it."""

    prefix: str
    """What the paths of its references start with."""
    used: list[str]
    written: list[str]
    failures: list[report.Failure]


class Summary:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._modules: set[str] = set()
        self._used: set[str] = set()
        self._written: set[str] = set()
        self._unfinished: set[str] = set()  # the prefixes of tests that failed or were skipped
        self._failures: list[report.Failure] = []
        self._is_partial = False

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self._modules.add(report.nodeid.partition("::")[0])
        self._is_partial |= hasattr(report, "accumgl_has_deselected")
        usage: Usage | None = getattr(report, "accumgl_usage", None)
        if not usage:
            return
        self._used.update(usage["used"])
        self._written.update(usage["written"])
        if not report.passed:
            self._unfinished.add(usage["prefix"])
        for failure in usage["failures"]:
            failure["test"] = report.nodeid
            self._failures.append(failure)

    def pytest_sessionfinish(self, session: pytest.Session, exitstatus: int) -> None:
        has_ended = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        if not has_ended or session.shouldfail or session.shouldstop:
            self._is_partial = True

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        lines = self._list("references written:", map(Path, self._written))
        lines += self._list("references that no test used:", self._unused())
        lines += self._write_page()
        if lines:
            terminalreporter.section("accumgl")
        for line in lines:
            terminalreporter.line(line)

    def _list(self, title: str, paths: Iterable[Path]) -> list[str]:
        lines = [f"  {self._shown(path)}" for path in sorted(paths)]
        return [title, *lines] if lines else []

    def _shown(self, path: Path) -> Path:
        here = self._config.invocation_params.dir
        return path.relative_to(here) if path.is_relative_to(here) else path

    def _write_page(self) -> list[str]:
        page = self._config.rootpath / report.FOLDER / report.PAGE
        is_outdated = self._used and page.exists()
        if not self._failures and not is_outdated:
            return []
        try:
            report.write(page, self._failures)
        except OSError as error:
            return [f"cannot write {page}: {error.strerror}"]
        return [f"the pictures that differ: {self._shown(page)}"] if self._failures else []

    def _unused(self) -> Iterator[Path]:
        """Only where all tests that could have used a reference have run."""
        options = self._config.option
        is_selective = any(getattr(options, name, False) for name in ("lf", "setuponly"))
        names_tests = any("::" in argument for argument in self._config.args)
        # With no picture test at all, a folder of references belongs to another library.
        if not self._used or self._is_partial or is_selective or names_tests:
            return
        modules = {self._config.rootpath / module for module in self._modules}
        for folder in {module.parent for module in modules}:
            absent = set(folder.glob("*.py")) - modules
            excused = {str(folder / names.FOLDER / names.module_prefix(each)) for each in absent}
            prefixes = tuple(excused | self._unfinished)
            for file in filter(names.looks_like_ours, folder.glob(f"{names.FOLDER}/*")):
                if str(file) not in self._used and not str(file).startswith(prefixes):
                    yield file
