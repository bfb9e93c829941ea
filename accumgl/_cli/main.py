"""Parsing the arguments, and turning failures into one line."""

import argparse
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from accumgl import __version__
from accumgl._cli import demo, info, run
from accumgl._errors import Error


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"accumgl: {message} (see `{self.prog} --help`)\n")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number, 1 or more, not {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d*\.?\d+", text) or not float(text):
        raise argparse.ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")
    return float(text)


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)[xX×](\d+)", text)
    if not match:
        raise argparse.ArgumentTypeError(f"expected WIDTHxHEIGHT, such as 1280x720, not {text!r}")
    return int(match[1]), int(match[2])


def parser() -> argparse.ArgumentParser:
    root = _Parser(prog="accumgl", description="The OpenGL accumulation buffer for core profiles.")
    root.add_argument("--version", action="version", version=f"accumgl {__version__}")
    commands = root.add_subparsers(required=True, metavar="{demo,run,info}")

    add = commands.add_parser("demo", help="show an effect in a window, or render it").add_argument
    add("name", nargs="?", help="leave it out to list the demos")
    add("-o", "--output", metavar="FILE", help="render headless: .png, .jpg, .gif, .webp or .npy")
    add("--size", type=_size, metavar="WxH", help="default 960x540, or 1280x720 with -o")
    add("--samples", type=_count, metavar="N", help="samples a picture")
    add("--frames", type=_count, metavar="N", help="exit after N frames; with -o, make a loop of N")
    commands.choices["demo"].set_defaults(command=demo.main)

    add = commands.add_parser("run", help="run an old OpenGL program, unchanged").add_argument
    add("--core", action="store_true", help="draw through the facade, on a 3.3 core context")
    add("--frames", type=_count, metavar="N", help="stop after N presented frames")
    add("--screenshot", metavar="FILE", help="save the last frame")
    add("--idle", type=_seconds, default=3.0, metavar="SECONDS", help=run.IDLE_HELP)
    add("script", metavar="SCRIPT [ARG ...]", nargs=argparse.REMAINDER)
    commands.choices["run"].set_defaults(command=run.main)

    commands.add_parser("info", help="describe the OpenGL driver").set_defaults(command=info.main)
    return root


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(parser().parse_args(arguments))
    try:
        return options.pop("command")(**options) or 0
    except (Error, ValueError, OSError, MemoryError) as error:
        print("accumgl:", " ".join(str(error).split()) or "out of memory", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("accumgl: interrupted", file=sys.stderr)
        return 130
