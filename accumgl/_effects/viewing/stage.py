"""A scene with its films, one for each resolution at which it is drawn."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import moderngl

from accumgl._effects.rendering.camera import AnyCamera, Camera
from accumgl._effects.rendering.film import Colors
from accumgl._effects.rendering.shots import Draw, Filter, Light, Shot, pattern, shots
from accumgl._effects.sampling.sample import Sample
from accumgl._effects.viewing.preview import Preview
from accumgl._host.box import Size
from accumgl._host.context import Context


@dataclass
class Stage:
    ctx: moderngl.Context
    context: Context
    draw: Draw
    colors: Colors
    filter: Filter
    light: Light
    size: Size = (0, 0)
    """Of the picture."""
    _previews: dict[float, Preview] = field(default_factory=dict)

    def preview(self, scale: float = 1) -> Preview:
        if scale not in self._previews:
            width, height = (max(1, round(scale * length)) for length in self.size)
            preview = Preview(self.ctx, self.context, (width, height), self.draw, self.colors)
            if scale < 1:
                preview.after_sample = preview.check_viewport
            self._previews[scale] = preview
        return self._previews[scale]

    def pattern(self, preview: Preview, count: int, camera: Camera) -> list[Sample]:
        # Scaling a small canvas up softens it already, so it gets the narrowest filter.
        filter = self.filter if preview.size == self.size else "box"
        return pattern(count, camera, filter, self.light)

    def shots(
        self,
        preview: Preview,
        camera: AnyCamera,
        time: float,
        samples: Iterable[Sample],
        shutter: float = 0,
    ) -> Iterator[Shot]:
        canvas = preview.canvas
        return shots(camera, time, samples, preview.size, canvas.box, canvas, shutter, self.size)

    def release(self) -> None:
        while self._previews:
            _, preview = self._previews.popitem()
            preview.close()
