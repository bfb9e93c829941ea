"""The report's page. `page.html` has its style, its key and its controls."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from accumgl._testing.comparing.claims import ONE_COLOR
from accumgl._testing.reporting.report import Entry, surroundings

_TITLES = {"expected": "expected", "actual": "actual", "difference": "difference"}
_TITLES_OF_WRITTEN = _TITLES | {"expected": "replaced", "actual": "written"}
_UNFOLDED = 5  # entries

_ELSEWHERE = (
    "To take them from another machine, run <code>accumgl accept</code> with this report's folder "
    "or zip, in pytest's root folder."
)
_ADVICE = "If the actual pictures are right, run <code>pytest --accumgl-update</code>."
_ADVICE_ON_WRITTEN = "Look at each before you commit it."


def text(entries: list[Entry], earlier: list[Entry]) -> str:
    """`earlier` are of tests that did not run this time."""
    everything = sorted(entries + earlier, key=lambda entry: (-entry["error"], entry["test"]))
    differing = [entry for entry in everything if not entry["is_written"]]
    written = [entry for entry in everything if entry["is_written"]]
    parts = []
    if differing:
        parts.append(_heading(len(differing), "picture differs", "pictures differ"))
        parts += [f"<p>{_ADVICE} {_ELSEWHERE}</p>", _index(differing, 0)]
    if written:
        parts.append(_heading(len(written), "reference was written", "references were written"))
        parts += [f"<p>{_ADVICE_ON_WRITTEN} {_ELSEWHERE}</p>", _index(written, len(differing))]
    for number, entry in enumerate(differing + written):
        parts.append(_section(entry, number, entry in earlier))
    template = Path(__file__).with_suffix(".html").read_text(encoding="utf-8")
    return template.replace("<!-- entries -->", "\n".join(parts) or "<h1>No picture differs</h1>")


def _heading(count: int, one: str, several: str) -> str:
    return f"<h1>{count} {one if count == 1 else several}</h1>"


def _brief(entry: Entry) -> str:
    return escape(entry["brief"]) + (", one colour" if entry["is_one_color"] else "")


def _index(entries: list[Entry], first: int) -> str:
    rows = (
        f'<li><a href="#entry-{number}">{escape(entry["test"])}</a>'
        f"<span>{_brief(entry)}</span></li>"
        for number, entry in enumerate(entries, first)
    )
    return "<ol>" + "\n".join(rows) + "</ol>"


def _section(entry: Entry, number: int, is_earlier: bool) -> str:
    remarks = [entry["message"]]
    if entry["is_one_color"]:
        remarks.append(f"The picture {ONE_COLOR}")
    if entry["renderer"] and entry["renderer"] not in entry["message"]:
        remarks.append(f"Drawn by {entry['renderer']}")
    if is_earlier:
        remarks.append("From an earlier run: this test did not run the last time")
    titles = _TITLES_OF_WRITTEN if entry["is_written"] else _TITLES
    paragraphs = "".join(f"<p>{escape(remark)}.</p>" for remark in remarks)
    figures = "".join(_figure(entry, role, title) for role, title in titles.items())
    width, height = _frame(entry)
    return (
        f'<section id="entry-{number}"><details{" open" if number < _UNFOLDED else ""}>'
        f"<summary><h2>{escape(entry['test'])}</h2> <span>{_brief(entry)}</span></summary>\n"
        f'{paragraphs}\n<div class="pictures" style="--ratio: {width / height:.6f}">{figures}</div>'
        f"{_magnified(entry, titles)}</details></section>"
    )


def _frame(entry: Entry) -> tuple[int, int]:
    """The size that holds each of its pictures, so that they share one scale."""
    widths, heights = zip(*entry["sizes"].values(), (1, 1), strict=True)
    return max(widths), max(heights)


def _figure(entry: Entry, role: str, title: str) -> str:
    if role not in entry["files"]:
        return f"<figure><figcaption>{title}</figcaption><p>none</p></figure>\n"
    file = quote(entry["files"][role])
    width, height = entry["sizes"].get(role, (1, 1))
    ring = ""
    if role == "difference" and entry["worst_pixel"]:
        x, y = entry["worst_pixel"]
        ring = f'<b style="left: {(x + 0.5) / width:.3%}; top: {(y + 0.5) / height:.3%}"></b>'
    size = f", {width}×{height}" if role in entry["sizes"] and role != "difference" else ""
    return (
        f'<figure><figcaption>{title}{size}</figcaption><a class="frame" href="{file}">'
        f'<img src="{file}" alt="{title}" loading="lazy" width="{width}" height="{height}" '
        f'style="width: {width / _frame(entry)[0]:.3%}">{ring}</a></figure>\n'
    )


def _magnified(entry: Entry, titles: dict[str, str]) -> str:
    if "actual-near" not in entry["files"]:
        return ""
    x, y = entry["worst_pixel"]
    left, top, columns, rows = surroundings(entry)
    outline = (
        f"left: {(x - left) / columns:.3%}; top: {(y - top) / rows:.3%}; "
        f"width: {1 / columns:.3%}; height: {1 / rows:.3%}"
    )
    views = (
        f"<figure><figcaption>{titles[role]}, around ({x}, {y})</figcaption>"
        f'<div style="aspect-ratio: {columns} / {rows}; '
        f'background-image: url({quote(entry["files"][role + "-near"])})">'
        f'<b style="{outline}"></b></div></figure>'
        for role in ("expected", "actual")
    )
    return f'<div class="magnified">{"".join(views)}</div>'
