"""Parsing the arguments, and turning failures into one line."""

import argparse
import re
import sys
import textwrap
from collections.abc import Sequence
from typing import Any, NoReturn

from accumgl import __version__
from accumgl._cli import accept, check, demo, info, run
from accumgl._errors import Error
from accumgl._runner.outside import values


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"accumgl: {message} (see `{self.prog} --help`)\n")


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)[xX×](\d+)", text)
    if not match:
        raise argparse.ArgumentTypeError(f"expected WIDTHxHEIGHT, such as 1280x720, not {text!r}")
    return int(match[1]), int(match[2])


def _add_command(commands: Any, name: str, run: Any, about: str, examples: str, **more: str) -> Any:
    parser = commands.add_parser(
        name,
        help=about,
        description=about[0].upper() + about[1:] + ".",
        epilog="examples:\n" + textwrap.indent(examples, "  accumgl "),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        **more,
    )
    parser.set_defaults(command=run)
    return parser


def _add_demo(commands: Any) -> None:
    about = "show an effect in a window, or render it to a file"
    examples = "demo dof\ndemo motion-blur -o balls.mp4 --size 640x360"
    add = _add_command(commands, "demo", demo.main, about, examples).add_argument
    add("name", nargs="?", help="the demo; leave it out to list them")
    add("-o", "--output", metavar="FILE", help="write a picture or a video, and open no window")
    add("--size", type=_size, metavar="WxH", help="960x540 by default, or 1280x720 with -o")
    add("--samples", type=values.count, metavar="N", help="how many samples make one picture")
    add(
        "--frames",
        type=values.count,
        metavar="N",
        help="exit after N frames; with -o, write a loop of N",
    )


def _add_run(commands: Any) -> None:
    parser = _add_command(
        commands,
        "run",
        run.main,
        "run, check or record an OpenGL program, unchanged",
        "run old.py\n"
        "run --headless --repeatable --frames 30 --expect reference.png old.py\n"
        "run --fps 30 --samples 32 --frames 120 --record out.mp4 ./game",
        usage="%(prog)s [OPTION ...] (PROGRAM | -m MODULE) [ARG ...]",
    )
    run.add_options(parser)


def _add_accept(commands: Any) -> None:
    about = "make the pictures of a pytest report the new references"
    examples = "accept\naccept ~/Downloads/accumgl-report.zip"
    _add_command(commands, "accept", accept.main, about, examples).add_argument(
        "report",
        nargs="?",
        default="accumgl-report",
        metavar="REPORT",
        help="a folder or a zip (default accumgl-report)",
    )


def _parser() -> argparse.ArgumentParser:
    root = _Parser(
        prog="accumgl",
        description="The OpenGL accumulation buffer (glAccum) for core profiles.",
        epilog="example: accumgl demo dof. Each command has a --help of its own.",
    )
    root.add_argument("--version", action="version", version=f"accumgl {__version__}")
    commands = root.add_subparsers(required=True, metavar="{demo,run,accept,check,info}")
    _add_demo(commands)
    _add_run(commands)
    _add_accept(commands)
    about = "test that accumgl gives the right pixels on this machine"
    parser = _add_command(commands, "check", check.main, about, "check\ncheck --device 1")
    parser.add_argument("--device", help="a number from `accumgl info`, or a part of its name")
    _add_command(commands, "info", info.main, "describe this machine's OpenGL driver", "info")
    return root


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    if list(arguments[:1]) != ["run"]:
        return _parser().parse_args(arguments)
    ours, program = run.split(arguments[1:])
    return _parser().parse_args(["run", *ours], argparse.Namespace(script=program))


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(parse(sys.argv[1:] if arguments is None else arguments))
    try:
        return options.pop("command")(**options) or 0
    except (Error, ValueError, OSError, MemoryError) as error:
        print("accumgl:", " ".join(str(error).split()) or "out of memory", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("accumgl: interrupted", file=sys.stderr)
        return 130
