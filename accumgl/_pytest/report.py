"""The page that shows a run's failures."""

import hashlib
import os
from html import escape
from pathlib import Path
from typing import TypedDict
from urllib.parse import quote

FOLDER = "accumgl-report"
PAGE = "index.html"
_ROLES = "expected", "actual", "difference"
_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>accumgl: pictures that differ</title>
<style>
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { max-width: 1400px; margin: 2rem auto; padding: 0 1.5rem; }
section { border-top: 1px solid #8884; margin-top: 1.5rem; overflow-wrap: anywhere; }
h2 { font: 600 1rem ui-monospace, monospace; margin: 1.2rem 0 0; }
p, figcaption { opacity: 0.75; margin: 0.4rem 0; }
div { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 1rem; }
figure { margin: 0; }
img {
  width: 100%; image-rendering: pixelated; outline: 1px solid #8884;
  background: repeating-conic-gradient(#bbb 0 25%, #eee 0 50%) 0 0 / 16px 16px;
}
</style>
"""


class Failure(TypedDict):
    test: str
    message: str
    files: dict[str, str]
    """By role, the names of pictures in the report's folder."""


def picture_name(reference: Path, role: str) -> str:
    """With a hash, because two folders of tests may have references of one name."""
    digest = hashlib.sha256(os.fsencode(reference)).hexdigest()[:8]
    return f"{reference.stem}.{digest}.{role}.png"


def _figure(role: str, file: str | None) -> str:
    picture = "<p>none</p>"
    if file:
        picture = f'<a href="{quote(file)}"><img src="{quote(file)}" alt="{role}"></a>'
    return f"<figure><figcaption>{role}</figcaption>{picture}</figure>"


def _section(failure: Failure) -> str:
    figures = "\n".join(_figure(role, failure["files"].get(role)) for role in _ROLES)
    return (
        f"<section><h2>{escape(failure['test'])}</h2>\n<p>{escape(failure['message'])}</p>\n"
        f"<div>{figures}</div></section>\n"
    )


def write(page: Path, failures: list[Failure]) -> None:
    if not failures:
        body = "<h1>No picture differs</h1>"
    else:
        count = "1 picture differs" if len(failures) == 1 else f"{len(failures)} pictures differ"
        body = f"<h1>{count}</h1>\n<p>If the actual pictures are right, run "
        body += "<code>pytest --accumgl-update</code>.</p>\n"
        body += "".join(map(_section, sorted(failures, key=lambda failure: failure["test"])))
    page.write_text(_HEAD + body, encoding="utf-8", errors="backslashreplace")
