"""The report's page. `page.html` has its style, its key and its controls."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from accumgl._testing.reporting.report import FOLDER, NEW, Entry

_TITLES = {"expected": "expected", "actual": "actual", "difference": "difference"}
_TITLES_OF_WRITTEN = _TITLES | {"expected": "replaced", "actual": "written"}


def text(entries: list[Entry], earlier: list[Entry]) -> str:
    """`earlier` are of tests that did not run this time."""
    everything = sorted(entries + earlier, key=lambda entry: entry["test"])
    differing = [entry for entry in everything if not entry["is_written"]]
    written = [entry for entry in everything if entry["is_written"]]
    parts = []
    if differing:
        parts.append(_heading(len(differing), "picture differs", "pictures differ"))
        parts.append(
            "<p>If the actual pictures are right, run <code>pytest --accumgl-update</code>. To "
            f"accept a run from elsewhere, run <code>cp -r {FOLDER}/{NEW}/. .</code> in pytest's "
            "root folder.</p>"
        )
        parts += [_section(entry, entry in earlier) for entry in differing]
    if written:
        parts.append(_heading(len(written), "reference was written", "references were written"))
        parts.append("<p>Look at each before you commit it.</p>")
        parts += [_section(entry, entry in earlier) for entry in written]
    template = Path(__file__).with_suffix(".html").read_text(encoding="utf-8")
    return template.replace("<!-- entries -->", "\n".join(parts) or "<h1>No picture differs</h1>")


def _heading(count: int, one: str, several: str) -> str:
    return f"<h1>{count} {one if count == 1 else several}</h1>"


def _section(entry: Entry, is_earlier: bool) -> str:
    remarks = [entry["message"]]
    if entry["renderer"]:
        remarks.append(f"Drawn by {entry['renderer']}")
    if is_earlier:
        remarks.append("From an earlier run: this test did not run the last time")
    titles = _TITLES_OF_WRITTEN if entry["is_written"] else _TITLES
    paragraphs = "".join(f"<p>{escape(remark)}.</p>" for remark in remarks)
    figures = "".join(_figure(title, entry["files"].get(role)) for role, title in titles.items())
    return (
        f"<section><h2>{escape(entry['test'])}</h2>\n{paragraphs}\n"
        f'<div class="pictures">{figures}</div></section>'
    )


def _figure(title: str, file: str | None) -> str:
    picture = "<p>none</p>"
    if file:
        picture = f'<a href="{quote(file)}"><img src="{quote(file)}" alt="{title}"></a>'
    return f"<figure><figcaption>{title}</figcaption>{picture}</figure>\n"
