"""Parsing the arguments, and turning failures into one line."""

import argparse
import re
import sys
import textwrap
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from accumgl import __version__
from accumgl._cli import check, demo, info, run
from accumgl._errors import Error

_MOST_SAMPLES = 4096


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


def _within(low: float, high: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        match = re.fullmatch(r"(\d*\.?\d+(?:e-?\d)?)(?:/([1-9]\d{0,9}))?", text)
        value = float(match[1]) / float(match[2] or 1) if match else 0
        if not low <= value <= high:
            raise argparse.ArgumentTypeError(
                f"expected a number from {low:g} to {high:g}, not {text!r}"
            )
        return value

    return number


def _samples(text: str) -> int:
    if _count(text) > _MOST_SAMPLES:
        raise argparse.ArgumentTypeError(f"expected {_MOST_SAMPLES} at most, not {text!r}")
    return int(text)


def _file(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("the file's name is empty: is a shell variable unset?")
    return text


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
    add("--samples", type=_count, metavar="N", help="how many samples make one picture")
    add(
        "--frames", type=_count, metavar="N", help="exit after N frames; with -o, write a loop of N"
    )


def _add_run(commands: Any) -> None:
    parser = _add_command(
        commands,
        "run",
        run.main,
        "run, check or record an OpenGL program, unchanged",
        "run old.py\n"
        "run --repeatable --frames 30 --expect reference.png old.py\n"
        "run --fps 30 --samples 32 --frames 120 --record out.mp4 ./game",
        usage="%(prog)s [OPTION ...] (PROGRAM | -m MODULE) [ARG ...]",
    )
    add = parser.add_argument
    add("--core", action="store_true", help="run a Python program's old OpenGL on a core profile")
    add("--repeatable", action="store_true", help="fix the clocks, so that every run is the same")
    add("--frames", type=_count, metavar="N", help="stop after N frames, or N blurred pictures")
    about = "stop when the program has drawn nothing for this long (default 3)"
    add("--idle", type=_seconds, default=3.0, metavar="SECONDS", help=about)
    add("--screenshot", type=_file, metavar="FILE", help="save the last frame")
    add(
        "--record",
        type=_file,
        metavar="FILE",
        help="write a video: .mp4, .gif, .webp or frame%%04d.png",
    )

    add = parser.add_argument_group("checking the last frame").add_argument
    add("--expect", type=_file, metavar="FILE", help="fail unless it looks like this picture")
    about = "how far a colour may be off, out of 255 (default 2)"
    add("--tolerance", type=_steps, default=2, metavar="STEPS", help=about)
    about = "the share of pixels that may be further off, such as 0.5%% (default 0)"
    add("--outliers", type=_share, default=0.0, metavar="SHARE", help=about)

    add = parser.add_argument_group("motion blur (each of these implies --repeatable)").add_argument
    about = "pictures for each second of the program's time (default 60)"
    add("--fps", type=_within(0.01, 1000), metavar="N", help=about)
    about = "how many of the program's frames are averaged into one picture (default 1)"
    add("--samples", type=_samples, metavar="N", help=about)
    about = "the time that those frames span, such as 1/60 (default: half a picture's)"
    add("--shutter", type=_within(1e-6, 100), metavar="SECONDS", help=about)


def _parser() -> argparse.ArgumentParser:
    root = _Parser(
        prog="accumgl",
        description="The OpenGL accumulation buffer (glAccum) for core profiles.",
        epilog="example: accumgl demo dof. Each command has a --help of its own.",
    )
    root.add_argument("--version", action="version", version=f"accumgl {__version__}")
    commands = root.add_subparsers(required=True, metavar="{demo,run,check,info}")
    _add_demo(commands)
    _add_run(commands)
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
