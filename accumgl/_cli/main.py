"""Parsing the arguments, and turning failures into one line."""

import argparse
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from accumgl import __version__
from accumgl._cli import check, demo, info, run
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


def _steps(text: str) -> int:
    if not text.isdecimal() or int(text) > 255:
        raise argparse.ArgumentTypeError(f"expected a whole number from 0 to 255, not {text!r}")
    return int(text)


def _share(text: str) -> float:
    match = re.fullmatch(r"(\d*\.?\d+(?:e-\d+)?)(%?)", text)
    share = float(match[1]) / (100 if match[2] else 1) if match else 1
    if share >= 1:
        raise argparse.ArgumentTypeError(f"expected a share such as 0.005 or 0.5%, not {text!r}")
    return share


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)[xX×](\d+)", text)
    if not match:
        raise argparse.ArgumentTypeError(f"expected WIDTHxHEIGHT, such as 1280x720, not {text!r}")
    return int(match[1]), int(match[2])


def _parser() -> argparse.ArgumentParser:
    root = _Parser(prog="accumgl", description="The OpenGL accumulation buffer for core profiles.")
    root.add_argument("--version", action="version", version=f"accumgl {__version__}")
    commands = root.add_subparsers(required=True, metavar="{demo,run,check,info}")

    add = commands.add_parser("demo", help="show an effect in a window, or render it").add_argument
    add("name", nargs="?", help="leave it out to list the demos")
    add("-o", "--output", metavar="FILE", help="render headless into a picture or a video")
    add("--size", type=_size, metavar="WxH", help="default 960x540, or 1280x720 with -o")
    add("--samples", type=_count, metavar="N", help="samples a picture")
    add("--frames", type=_count, metavar="N", help="exit after N frames; with -o, make a loop of N")
    commands.choices["demo"].set_defaults(command=demo.main)

    about = "run an old OpenGL program, unchanged"
    usage = "%(prog)s [OPTION ...] (PROGRAM | -m MODULE) [ARG ...]"
    add = commands.add_parser("run", help=about, usage=usage).add_argument
    add("--core", action="store_true", help="draw through the facade, on a 3.3 core context")
    add("--repeatable", action="store_true", help="1/60 s a frame on every clock, and fixed seeds")
    add("--frames", type=_count, metavar="N", help="stop after N presented frames")
    add("--screenshot", metavar="FILE", help="save the last frame")
    add("--record", metavar="FILE", help="write a video: .mp4, .gif, .webp or frame%%04d.png")
    add("--expect", metavar="FILE", help="fail unless the last frame looks like this picture")
    add("--tolerance", type=_steps, default=2, metavar="STEPS", help="of 255 a channel (default 2)")
    add("--outliers", type=_share, default=0.0, metavar="SHARE", help="of pixels, such as 0.5%%")
    about = "stop the program once nothing is drawn for this long (default 3)"
    add("--idle", type=_seconds, default=3.0, metavar="SECONDS", help=about)
    commands.choices["run"].set_defaults(command=run.main)

    add = commands.add_parser("check", help="test accumgl on this machine's driver").add_argument
    add("--device", help="a number from `accumgl info`, or a part of its name")
    commands.choices["check"].set_defaults(command=check.main)

    commands.add_parser("info", help="describe the OpenGL driver").set_defaults(command=info.main)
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
