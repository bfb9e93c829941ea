"""`accumgl accept`."""

from pathlib import Path


def main(report: str) -> None:
    from accumgl._testing.comparing.claims import ONE_COLOR
    from accumgl._testing.reporting.accepting import accept

    outcome = accept(Path(report).expanduser())
    for path, entry in outcome.written.items():
        remark = f", which {ONE_COLOR}" if entry["is_one_color"] else ""
        print(f"wrote {path.relative_to(Path.cwd().resolve())}{remark}")
    for entry in outcome.passed_over:
        print(f"the report offers no picture for {entry['test']!r}: its page says why")
    if not outcome.written:
        print("there is nothing to accept")
