"""`accumgl demo`."""

import importlib
from dataclasses import replace
from functools import partial
from typing import Any

from accumgl._errors import ContextError

DEMOS = {
    "dof": "depth of field, with highlights that open into bokeh",
    "motion-blur": "motion blur, written in the old style with accumgl.gl",
    "antialias": "antialiasing of thin lines and a fine pattern",
    "soft-shadows": "shadows from an area light and the whole sky",
    "trails": "fading trails from MULT and ACCUM",
    "convolve": "blur, sharpen and edges through negative weights",
}


def module(name: str) -> Any:
    """A file of `demos/`, imported only when it is needed."""
    return importlib.import_module("accumgl.demos." + name)


def load(name: str) -> Any:
    if name not in DEMOS:
        raise ValueError(f"there is no demo called {name!r}; choose from {', '.join(DEMOS)}")
    return module(name.replace("-", "_")).Scene


def main(
    name: str | None,
    output: str | None,
    size: tuple[int, int] | None,
    samples: int | None,
    frames: int | None,
) -> None:
    if name is None:
        if output is not None:
            raise ValueError(f"name the demo to render: one of {', '.join(DEMOS)}")
        for title, about in DEMOS.items():
            print(f"{title:14}{about}")
        return
    from accumgl._surfaces.window import NoDisplayError

    scene = load(name)
    shot = replace(scene.shot, samples=samples or scene.shot.samples)
    if output is not None:
        from accumgl._cli.export import export

        render = partial(module("_offscreen").render, scene, shot, size or (1280, 720))
        print(export(render, frames or 1, scene.period, output).resolve())
        return
    try:
        module("_viewer").view(name, scene, shot, size or (960, 540), frames)
    except NoDisplayError:
        advice = f"render to a file with `accumgl demo {name} -o {name}.png`"
        raise ContextError(f"there is no display to open a window on: {advice}") from None
