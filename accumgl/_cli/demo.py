"""`accumgl demo`."""

import importlib
from pathlib import Path
from typing import Any

import accumgl
from accumgl import _checks as checks
from accumgl._host.box import Size
from accumgl._settings import MAX_SAMPLES, settings

DEMOS = {
    "dof": "depth of field, with highlights that open into bokeh",
    "motion-blur": "motion blur, written in the old style with accumgl.gl",
    "antialias": "antialiasing of thin lines and a fine pattern",
    "soft-shadows": "shadows from an area light and the whole sky",
    "trails": "fading trails from MULT and ACCUM",
    "convolve": "blur, sharpen and edges through negative weights",
}


_PLAYING = "motion-blur", "trails"
_UNTILED = "convolve", "trails"  # their pixels depend on where they are in the picture


def load(name: str) -> Any:
    if name not in DEMOS:
        raise ValueError(f"there is no demo called {name!r}; choose from {', '.join(DEMOS)}")
    return importlib.import_module("accumgl.demos." + name.replace("-", "_"))


def scene(
    demo: Any, ctx: Any, samples: int | None, *, own_loop: bool
) -> tuple[Any, dict[str, Any]]:
    """A `draw`, and the options to go with it."""
    options = demo.OPTIONS | ({"samples": samples} if samples else {})
    if hasattr(demo, "own_loop") and (own_loop or not hasattr(demo, "scene")):
        return demo.own_loop(ctx, options["samples"]), options | {"samples": 1}
    return demo.scene(ctx), options


def _export(name: str, file: str, size: Size, samples: int | None, frames: int | None) -> Path:
    from accumgl._effects.rendering import renderer
    from accumgl._pictures import formats, picture, video

    demo = load(name)
    path = checks.path(file)
    is_only_for_video = formats.of(path).holds_video and not formats.of(path).holds_still
    moves = (frames or 1) > 1 or is_only_for_video or video.is_numbered(path)
    if moves:
        video.check(path, size)
    else:
        picture.check_file(path, size, alpha=False, bits=8)
    with accumgl.headless(1, 1) as surface:
        # A demo's own buffers and untiled canvases need far more memory than the picture does.
        checks.size(size, surface._context.features.max_size)
        checks.memory(size, 200 if name in _UNTILED else 2 * renderer.PICTURE_BYTES)
        if name in _UNTILED:
            accumgl.configure(budget=max(settings.budget, 64 * size[0] * size[1]))
        draw, options = scene(demo, surface.ctx, samples, own_loop=True)
        if moves:
            fps = (frames or 30 * demo.LOOP) / demo.LOOP
            accumgl.record(
                surface, draw, demo.camera, path, seconds=demo.LOOP, fps=fps, size=size, **options
            )
        else:
            accumgl.render(surface, draw, demo.camera, size=size, **options).save(path)
    return path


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

    demo = load(name)
    checks.count("--samples", samples or 1, MAX_SAMPLES)
    if output is not None:
        checks.count("--frames", frames or 1, 10**6)
        print(_export(name, output, size or (1280, 720), samples, frames).resolve())
        return
    try:
        with accumgl.window(*size or (960, 540), f"accumgl {name}") as window:
            draw, options = scene(demo, window.ctx, samples, own_loop=False)
            floor = None if name == "trails" else 0
            accumgl.show(
                window,
                draw,
                demo.camera,
                play=name in _PLAYING,
                frames=frames,
                floor=floor,
                **options,
            )
    except NoDisplayError:
        advice = f"render to a file with `accumgl demo {name} -o {name}.png`"
        raise accumgl.ContextError(f"there is no display to open a window on: {advice}") from None
