"""What the runner asks of the program's process. It travels as JSON, in one variable."""

import json
from dataclasses import asdict, dataclass, field

from accumgl._runner.protocol.schedule import Schedule

VARIABLE = "ACCUMGL_SETTINGS"


@dataclass
class Settings:
    packages: dict[str, str]
    """The files of accumgl's packages, for a Python that has no site-packages or other ones."""
    path: list[str] = field(default_factory=list)
    """For a script: the runner's `sys.path`."""
    runner: str | None = None
    """Where the runner listens, if it supervises the program."""
    core: bool = False
    captures: bool = False
    repeatable: bool = False
    schedule: Schedule | None = None
    pace: str = "auto"
    start: float = 0.0
    verbose: bool = False

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Settings":
        values = json.loads(text)
        if values["schedule"]:
            values["schedule"] = Schedule(*values["schedule"])
        return cls(**values)
