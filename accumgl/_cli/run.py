"""`accumgl run`."""

from collections.abc import Sequence
from typing import Any

from accumgl._errors import print_once
from accumgl._runner.options import Options
from accumgl._runner.run import run

_SWITCHES = "--core", "--repeatable"
_WITH_VALUES = (
    "--frames",
    "--screenshot",
    "--expect",
    "--record",
    "--tolerance",
    "--outliers",
    "--idle",
    "--fps",
    "--samples",
    "--shutter",
)
# Scripts may rely on these, which argparse would now find ambiguous.
_ABBREVIATIONS = {"--f": "--frames", "--s": "--screenshot"}


def split(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Our options, and the program with its own, which argparse must not see."""
    ours, rest = [], list(arguments)
    while rest and rest[0].startswith("-") and rest[0] != "--" and not rest[0].startswith("-m"):
        name, equals, value = rest.pop(0).partition("=")
        ours.append(option := _ABBREVIATIONS.get(name, name) + equals + value)
        if rest and any(name.startswith(option) for name in _WITH_VALUES):
            ours.append(rest.pop(0))
    if rest and rest[0].startswith("-m") and rest[0] != "-m":
        rest[:1] = "-m", rest[0][2:]
    if rest[:1] == ["--"]:
        return ours, rest[1:]
    given = {option.partition("=")[0] for option in ours}
    for argument in rest[1 : rest.index("--") if "--" in rest else None]:
        if (name := argument.partition("=")[0]) in {*_SWITCHES, *_WITH_VALUES} - given:
            print_once(
                f"{name} goes to the program; if it is meant for accumgl, put it before {rest[0]}"
            )
            break
    return ours, rest


def main(script: list[str], **options: Any) -> int:
    if script in ([], ["-m"]):
        raise ValueError("name the script to run: accumgl run old.py, or accumgl run -m MODULE")
    return run(script, Options(**options))
