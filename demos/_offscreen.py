"""A demo with no window."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

import accumgl

from ._demo import Demo, Shot
from ._film import Film


def render(
    scene: type[Demo],
    shot: Shot,
    size: tuple[int, int],
    frames: int = 1,
    *,
    linear: bool = False,
    progress: Callable[[float], object] = lambda frames: None,
) -> Iterator[NDArray[Any]]:
    """The frames of one loop: as they are shown, or as the buffer's `linear` floats."""
    with accumgl.headless(*size) as surface:
        demo, film = scene(surface.ctx), Film(surface)
        for frame in range(frames):
            gains = []
            for gain in demo.expose(replace(shot, time=shot.time + frame / frames), film):
                gains.append(gain)
                progress(frame + min(len(gains) / shot.samples, 1))
            demo.develop(film, gains[-1])
            film.show()
            yield film.linear() if linear else surface.read()
