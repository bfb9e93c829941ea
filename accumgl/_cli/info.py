"""`accumgl info`."""

import accumgl
from accumgl._host import native
from accumgl._host.context import current
from accumgl._runner.preload import environment as preload
from accumgl._settings import settings


def _compiled_programs() -> str:
    try:
        preload.library()
        preload.libpython()
    except accumgl.Error as error:
        return f"not available ({error})"
    return "available"


def main() -> None:
    from accumgl._surfaces.headless import devices

    with accumgl.headless(1, 1):
        features = current().features
        system = native.active()
        facts = {
            "accumgl": accumgl.__version__,
            "renderer": features.renderer,
            "version": features.version,
            "back end": f"{system and system.name} (headless)",
            "largest size": f"{features.max_size}x{features.max_size}",
            "most samples a pixel": features.max_samples,
            "draw buffers": features.draw_buffers,
            "accumulation buffer": "RGBA32F",
            "snapshots": f"{settings.batch} a pass, within {settings.budget // 2**20} MiB",
            **{f"device {number}": name for number, name in devices().items()},
            "compiled programs": _compiled_programs(),
        }
    for name, value in facts.items():
        print(f"{name + ':':22}{value}")
