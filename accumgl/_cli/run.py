"""`accumgl run`: its parser, built from the runner's options."""

import argparse
import dataclasses
from collections.abc import Sequence
from typing import Any

from accumgl._errors import print_once
from accumgl._runner.outside import launch, values
from accumgl._runner.outside.options import Options, Spelling

_FIELDS = {"--" + field.name: field for field in dataclasses.fields(Options)}
_SPELLINGS: dict[str, Spelling] = {name: f.metadata["spelling"] for name, f in _FIELDS.items()}


class _OneFile(argparse.Action):
    """argparse would let a second file replace the first without a word."""

    def __call__(self, parser: Any, namespace: Any, value: Any, option: str | None = None) -> None:
        first = getattr(namespace, self.dest)
        if first not in (None, value):
            if self.dest == "expect":
                parser.error(f"{option} is given twice: run once for each reference")
            print_once(f"{option} is given twice, so {first} is not written")
        setattr(namespace, self.dest, value)


_ACTIONS: dict[object, Any] = {values.file: _OneFile, values.region: "append"}


def add_options(parser: argparse.ArgumentParser) -> None:
    groups: dict[str | None, Any] = {None: parser}
    for name, spelling in _SPELLINGS.items():
        if spelling.group not in groups:
            groups[spelling.group] = parser.add_argument_group(spelling.group)
        add = groups[spelling.group].add_argument
        if spelling.read is None:
            add(name, action="store_true", help=spelling.about)
            continue
        add(
            name,
            action=_ACTIONS.get(spelling.read, "store"),
            type=spelling.read,
            default=_FIELDS[name].default,
            metavar=spelling.value,
            help=spelling.about,
        )


def _full_name(abbreviation: str) -> str:
    """The oldest option that starts so. If there is not just one, argparse will complain."""
    releases = {name: spelling.release for name, spelling in _SPELLINGS.items()} | {"--help": 0}
    fitting = [name for name in releases if name.startswith(abbreviation)]
    if abbreviation in releases or not fitting:
        return abbreviation
    first_release = min(releases[name] for name in fitting)
    oldest = [name for name in fitting if releases[name] == first_release]
    return oldest[0] if len(oldest) == 1 else abbreviation


def _is_our_option(argument: str) -> bool:
    return argument.startswith("-") and argument != "--" and not argument.startswith("-m")


def split(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Our options, and the program with its own, which argparse must not see."""
    ours = []
    rest = list(arguments)
    while rest and _is_our_option(rest[0]):
        abbreviation, equals, value = rest.pop(0).partition("=")
        name = _full_name(abbreviation)
        ours.append(name + equals + value)
        if rest and not equals and name in _SPELLINGS and _SPELLINGS[name].read:
            ours.append(rest.pop(0))
    if rest[:1] == ["--"]:
        return ours, rest[1:]
    if rest and rest[0].startswith("-m") and rest[0] != "-m":
        rest[:1] = "-m", rest[0].removeprefix("-m")
    _warn_of_late_options(ours, rest)
    return ours, rest


def _warn_of_late_options(ours: list[str], program: list[str]) -> None:
    given = {option.partition("=")[0] for option in ours}
    # Many programs have a --verbose or a --headless of their own.
    likely_ours = _SPELLINGS.keys() - given - {"--verbose", "--headless", "--start", "--ignore"}
    for argument in program[1:]:
        name = argument.partition("=")[0]
        if name == "--":
            return
        if name in likely_ours:
            print_once(
                f"{name} goes to the program; if it is meant for accumgl, put it before "
                + program[0]
            )
            return


def main(script: list[str], **options: Any) -> int:
    if script in ([], ["-m"]):
        raise ValueError("name the script to run: accumgl run old.py, or accumgl run -m MODULE")
    return launch.run(script, Options(**options))
