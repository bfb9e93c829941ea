"""Reading the values of options. Each function takes the text from the command line."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable

from accumgl._errors import print_once

_MOST_SAMPLES = 4096
_DECIMAL = r"\d*\.?\d+"


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"expected a whole number, 1 or more, not {text!r}")
    return int(text)


def seconds(text: str) -> float:
    if not re.fullmatch(_DECIMAL, text) or not float(text):
        raise ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")
    return float(text)


def within(low: float, high: float) -> Callable[[str], float]:
    def number_or_fraction(text: str) -> float:
        match = re.fullmatch(rf"({_DECIMAL}(?:e-?\d)?)(?:/([1-9]\d{{0,9}}))?", text)
        if match:
            value = float(match[1]) / float(match[2] or 1)
            if low <= value <= high:
                return value
        raise ArgumentTypeError(f"expected a number from {low:g} to {high:g}, not {text!r}")

    return number_or_fraction


def samples(text: str) -> int:
    if count(text) > _MOST_SAMPLES:
        raise ArgumentTypeError(f"expected {_MOST_SAMPLES} at most, not {text!r}")
    return int(text)


def pace(text: str) -> str:
    if text not in ("auto", "display", "samples"):
        raise ArgumentTypeError(f"expected auto, display or samples, not {text!r}")
    return text


def file(text: str) -> str:
    if not text.strip():
        raise ArgumentTypeError("the file's name is empty: is a shell variable unset?")
    return text


def steps(text: str) -> int:
    if not text.isdecimal() or int(text) > 255:
        raise ArgumentTypeError(f"expected a whole number from 0 to 255, not {text!r}")
    return int(text)


def share(text: str) -> float:
    match = re.fullmatch(rf"({_DECIMAL}(?:e-\d+)?)(%?)", text)
    if not match or float(match[1]) >= (100 if match[2] else 1):
        raise ArgumentTypeError(f"expected a share such as 0.005 or 0.5%, not {text!r}")
    number = float(match[1])
    if match[2]:
        return number / 100
    if number >= 0.1:
        print_once(
            f"--outliers {text} lets {number:.0%} of the picture be wrong: write {number:.0%} if "
            f"you mean that, or else {text}%"
        )
    return number


def region(text: str) -> tuple[int, ...]:
    if not re.fullmatch(r"\d+, ?\d+(, ?[1-9]\d*){2}", text):
        raise ArgumentTypeError(f"expected X,Y,WIDTH,HEIGHT, such as 0,0,120,30, not {text!r}")
    return tuple(map(int, text.split(",")))
