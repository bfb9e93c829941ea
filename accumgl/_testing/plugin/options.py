"""The plugin's flags, and its settings in pytest's configuration."""

import os
from pathlib import Path
from typing import Any, NamedTuple

import pytest

from accumgl._testing.reporting import report


class PluginOptions(NamedTuple):
    updates: bool
    tolerance: float
    outliers: float
    report: Path
    root: Path
    start: Path
    """The folder in which pytest was started."""

    def shown(self, path: Path) -> Path:
        return path.relative_to(self.start) if path.is_relative_to(self.start) else path


def declare(parser: pytest.Parser) -> None:
    parser.getgroup("accumgl").addoption(
        "--accumgl-update",
        action="store_true",
        help="write the references of assert_picture that are missing or different",
    )
    parser.getgroup("accumgl").addoption(
        "--accumgl-report",
        metavar="FOLDER",
        help=f"where the report of assert_picture goes (default: {report.FOLDER} in the rootdir)",
    )
    # Since 9.2, a setting may be a number or text.
    kind: Any = int | float | str if pytest.version_tuple >= (9, 2) else None
    parser.addini("accumgl_tolerance", "how far assert_picture lets a colour be off", kind, "2")
    parser.addini("accumgl_outliers", "the share of pixels that may be further off", kind, "0")


def read(config: pytest.Config) -> PluginOptions:
    tolerance = _number(config, "accumgl_tolerance")
    outliers = _number(config, "accumgl_outliers")
    if not 0 <= tolerance <= 255:
        raise pytest.UsageError("accumgl_tolerance must be a number of steps from 0 to 255")
    if not 0 <= outliers < 1:
        raise pytest.UsageError("accumgl_outliers must be a share such as 0.005 or 0.5%")
    return PluginOptions(
        config.getoption("accumgl_update"),
        tolerance,
        outliers,
        _report_folder(config),
        config.rootpath,
        config.invocation_params.dir,
    )


def _report_folder(config: pytest.Config) -> Path:
    given = config.getoption("accumgl_report")
    if not given:
        return config.rootpath / report.FOLDER
    folder = Path(os.path.normpath(config.invocation_params.dir / os.path.expanduser(given)))
    if report.has_foreign_page(folder):
        raise pytest.UsageError(
            f"--accumgl-report would overwrite {folder / report.PAGE}: name another folder"
        )
    return folder


def _number(config: pytest.Config, name: str) -> float:
    try:
        text = str(config.getini(name)).strip()
    except TypeError:
        raise pytest.UsageError(f"{name} must be a number in quotes") from None
    try:
        if text.endswith("%") and name == "accumgl_outliers":
            return float(text[:-1]) / 100
        return int(text) if text.isdecimal() else float(text)
    except ValueError:
        raise pytest.UsageError(f"{name} must be a number, not {text!r}") from None
