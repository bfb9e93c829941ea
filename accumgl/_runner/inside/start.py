"""The first Python that runs in a program's process, before accumgl can be imported there.

For a script, this file is Python's main program. In any other program the preloaded library runs
it, and passes the settings in a global, because that program may have changed its environment.
"""

import sys


def _import_accumgl(packages: dict[str, str]) -> None:
    import importlib.util

    for name, file in packages.items():
        spec = importlib.util.spec_from_file_location(name, file)
        if name not in sys.modules and spec and spec.loader:
            sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])


def _start_script() -> int:
    import json
    import os

    text = os.environ["ACCUMGL_SETTINGS"]
    sys.path[:] = json.loads(text)["path"]
    _import_accumgl(json.loads(text)["packages"])
    from accumgl._runner.inside import script
    from accumgl._runner.protocol.settings import Settings

    return script.run(sys.argv[1:], Settings.from_json(text))


def _start_embedded(text: str) -> None:
    import json

    _import_accumgl(json.loads(text)["packages"])
    from accumgl._runner.inside import embedded
    from accumgl._runner.protocol.settings import Settings

    embedded.attach(Settings.from_json(text))


if "SETTINGS_FROM_C" in globals():
    _start_embedded(globals()["SETTINGS_FROM_C"])
elif __name__ == "__main__":
    sys.exit(_start_script())
