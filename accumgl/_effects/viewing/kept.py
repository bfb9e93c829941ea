"""The samples of a moving picture that are still inside the shutter.

Each layer of a texture array holds the mean light over a span of time. The picture is their sum,
each weighted by how much of its span lies inside the shutter.
"""

from dataclasses import dataclass

from accumgl._accumulation.engine.passes import Decoding, Encoding, Passes
from accumgl._accumulation.engine.plan import Run
from accumgl._accumulation.engine.snapshots import TextureArray
from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing.preview import Preview
from accumgl._host import enums as GL
from accumgl._host import pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.framebuffer import RGBA16F, Source
from accumgl._settings import MAX_BATCH, settings

_LIGHT = Source(RGBA16F, srgb=False, multisampled=False, window=False)
_FEWEST_LAYERS = 6
_SPARE_LAYERS = 2  # one for the span that the shutter's ends cut, and one for a change of level


@dataclass
class _Span:
    layer: int
    start: float
    end: float
    samples: int = 0

    def overlap(self, start: float, end: float) -> float:
        return max(min(end, self.end) - max(start, self.start), 0)


class KeptSamples:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._layers: TextureArray | None = None
        self._spans: list[_Span] = []

    @property
    def count(self) -> int:
        return sum(span.samples for span in self._spans)

    @property
    def spans_in_a_shutter(self) -> int:
        """How many there is room for. More samples than that must share spans."""
        assert self._layers
        return self._layers.layers - _SPARE_LAYERS

    def drop(self, before: float = float("inf")) -> None:
        self._spans = [span for span in self._spans if span.end > before]

    def resize(self, size: Size) -> None:
        """What is kept is scaled along, because its moments cannot be drawn again."""
        old = self._layers
        if old and old.size == size:
            return
        room = settings.budget // (size[0] * size[1] * RGBA16F.pixel_bytes)
        count = min(max(room, _FEWEST_LAYERS), MAX_BATCH)
        self._layers = new = TextureArray(self._context, _LIGHT, size, count)
        if not old:
            return
        self._spans = self._spans[-count:]
        for layer, span in enumerate(self._spans):
            with self._context.state as state:
                state.read_from(old.images[span.layer].framebuffer)
                target = new.images[layer].framebuffer
                pixels.blit(
                    self._context, Box(0, 0, *old.size), target, Box(0, 0, *size), GL.LINEAR
                )
            span.layer = layer
        old.release()

    def begin_span(self, start: float) -> None:
        assert self._layers
        if len(self._spans) == self._layers.layers:  # the shutter has been made much longer
            del self._spans[0]
        free = set(range(self._layers.layers)) - {span.layer for span in self._spans}
        self._spans.append(_Span(min(free), start, start))

    def draw(self, film: Preview, shot: Shot, end: float) -> None:
        """Draw the newest span's only sample straight into it. The scene's light must be linear."""
        assert self._layers
        span = self._spans[-1]
        span.end = end
        span.samples = 1
        film.draw_into(shot, self._layers.texture, span.layer)

    def store(self, film: Preview, end: float) -> None:
        """Make the film's mean the light of the newest span, which now lasts until `end`."""
        assert self._layers
        span = self._spans[-1]
        span.end = end
        span.samples = film.sample_count
        film.resolve(self._layers.images[span.layer], 1 / film.sample_count)

    def resolve(
        self,
        image: pixels.Image,
        start: float,
        end: float,
        gain: float,
        encoding: Encoding = Encoding.NONE,
    ) -> None:
        """Draw their mean over that time, times `gain`, into an image of their size.

        With an encoding, the top row comes first in it.
        """
        overlaps = {span.layer: span.overlap(start, end) for span in self._spans}
        if not any(overlaps.values()):  # the shutter is too short for the floats of so late a time
            overlaps = {self._spans[-1].layer: 1}
        total = sum(overlaps.values())
        weights = [overlaps.get(layer, 0) / total for layer in range(max(overlaps) + 1)]
        box = Box(0, 0, *image.size)
        with self._context.state as state:
            state.draw_plainly_to(image.framebuffer)
            run = Run(box, keep=0, weights=weights)
            self._context.part(Passes).draw(
                run,
                self._layers,
                box,
                box.mirrored if encoding else box,
                decoding=Decoding.NAN_AS_BLACK,
                encoding=encoding,
                scale=gain,
            )

    def release(self) -> None:
        self._spans = []
        if self._layers:
            self._layers.release()
        self._layers = None
