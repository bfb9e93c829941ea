"""Likely reasons why a program presents no frame, or no more, from its environment."""

import re
import shutil
import socket
import sys
from collections.abc import Mapping

from accumgl._host import loading
from accumgl._porting.hooks.toolkit import all_toolkits


def causes(environment: Mapping[str, str], has_presented: bool) -> list[str]:
    found = _about_toolkits(environment)
    if not has_presented:
        found += [_about_display(environment), loading.driver_failure()]
    return [cause for cause in found if cause]


def _about_display(environment: Mapping[str, str]) -> str:
    if sys.platform != "linux":
        return ""
    display = environment.get("DISPLAY")
    if display and not _answers(display):
        return f"DISPLAY is {display}, but no X server answers there: use --headless, or unset it"
    if display or environment.get("WAYLAND_DISPLAY") or shutil.which("Xvfb"):
        return ""
    return (
        "there is no display, and no Xvfb to make one: install it with `apt-get install xvfb` "
        "(Debian, Ubuntu) or `dnf install xorg-x11-server-Xvfb` (Fedora)"
    )


def _answers(display: str) -> bool:
    """A display on another machine is taken on trust."""
    match = re.fullmatch(r"(unix|localhost|):(\d+)(\.\d+)?", display)
    if not match:
        return ":" in display
    path = f"/tmp/.X11-unix/X{match[2]}"
    if match[1] == "localhost":  # as ssh forwards it
        return _connects(socket.AF_INET, ("localhost", 6000 + int(match[2]) % 59000))
    return _connects(socket.AF_UNIX, "\0" + path) or _connects(socket.AF_UNIX, path)


def _connects(family: int, address: str | tuple[str, int]) -> bool:
    with socket.socket(family) as connection:
        connection.settimeout(1)
        return connection.connect_ex(address) == 0


def _about_toolkits(environment: Mapping[str, str]) -> list[str]:
    return [
        f"{name} is {environment[name]}, with which its toolkit cannot show OpenGL: "
        "use --headless, or unset it"
        for toolkit in all_toolkits()
        for name, values in toolkit.without_gl.items()
        if environment.get(name, "").partition(":")[0] in values
    ]
