"""The picture of a view that has just changed: a few samples, perhaps at a lower resolution.

With a shutter, time is cut into cells, `shutter / samples` long. Each cell gets one sample, when
the shutter's closing edge enters it, and that is kept until the opening edge has left it. Cell k
always takes lens point `k % samples`, so the lens stays evenly covered and the bokeh holds still.
"""

import math
from time import perf_counter

from accumgl._effects.rendering.camera import Camera, at
from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing.costs import Timing, when_drawn
from accumgl._effects.viewing.kept import KeptSamples
from accumgl._effects.viewing.pacing import Level, Pacer, Wishes
from accumgl._effects.viewing.preview import Output, Preview
from accumgl._effects.viewing.stage import Stage
from accumgl._effects.viewing.traits import SceneTraits
from accumgl._effects.viewing.view import View
from accumgl._host import pixels

_ROUNDING = 1e-3  # of a cell: an edge that reaches no further into it has not entered it


class MovingPicture:
    def __init__(self, stage: Stage, traits: SceneTraits) -> None:
        self.level = Level(1, 1)
        self.sample_count = 0
        self.is_final = False
        """Whether it happens to be the finished picture."""
        self._stage = stage
        self._traits = traits
        self._pacer = Pacer()
        self._last_end = 0.0  # of a step, in real time
        self._kept = KeptSamples(stage.context)
        self._latest = -math.inf  # the last moment that was drawn
        self._next_cell = 0
        self._next_start = -math.inf
        self._room_in_span = 0  # for more samples, whose sum the film holds meanwhile

    @property
    def preview(self) -> Preview:
        return self._stage.preview(self.level.scale)

    def step(self, view: View, previous: View | None, wishes: Wishes, output: Output) -> None:
        """Draw and show it. `previous` is the view that it goes on from, or None after a cut."""
        samples, start = self.draw(view, previous, wishes)
        submitted = perf_counter()
        sampled = when_drawn()
        self.show(view, output)
        end = when_drawn()
        new_share = None
        if previous and view.shutter:
            new_share = (view.time - previous.time) / view.shutter
        # Python and the driver work side by side, apart from one sample of whichever is quicker.
        once = min(sampled - submitted, (submitted - start) / max(samples, 1))
        sampling = sampled - start - once
        timing = Timing(
            samples, sampling, end - start - sampling, start - self._last_end, new_share
        )
        self._pacer.add_step(self.level, timing)
        self._last_end = end

    def draw(self, view: View, previous: View | None, wishes: Wishes) -> tuple[int, float]:
        """Returns how many samples it has drawn, and the real time at which it began them."""
        if not previous:
            self._latest = -math.inf
            self._forget()
        self._traits.look_for_depth(*self.moment_to_look(view))
        self._choose_level(view, wishes)
        start = when_drawn()
        samples = self._draw_new_cells(view, previous) if view.shutter else self._draw_all(view)
        if self.preview.viewport_overflows:
            self._traits.follows_size = False
            self._forget()
            return self.draw(view, previous, wishes)
        self.is_final = not view.shutter and self.level == (1, wishes.samples)
        return samples, start

    def moment_to_look(self, view: View) -> tuple[Camera, float]:
        """The camera and the time for a look at the scene, such that time does not run back."""
        time = max(view.time, self._latest)
        return at(view.camera, time), time

    def show(self, view: View, output: Output) -> None:
        preview = self.preview
        depth_range = self._traits.depth_range
        # Encoding at once saves a pass, and is done before the picture is enlarged.
        if depth_range and view.opening.aperture and not self.is_final:
            self.resolve(view, view.time, output.gain)
            preview.develop(output, self.sample_count, depth_range)
        elif view.shutter:
            image = preview.encoded_image()
            self._kept.resolve(image, view.time, view.end, output.gain, output.encoding)
        else:
            preview.finish(output)
        preview.display(output)

    def resolve(self, view: View, since: float, gain: float) -> pixels.Image:
        """The mean light from `since` until the shutter closes, times `gain`."""
        preview = self.preview
        if view.shutter:
            self._kept.resolve(preview.mean, since, view.end, gain)
        else:
            preview.resolve(preview.mean, gain / preview.sample_count)
        return preview.mean

    def give_up_film(self) -> None:
        """Call this before anything else is drawn on a film."""
        self._room_in_span = 0

    def release(self) -> None:
        self._kept.release()

    def _forget(self) -> None:
        self._kept.drop()
        self._next_start = -math.inf

    def _choose_level(self, view: View, wishes: Wishes) -> None:
        if self._traits.follows_size is False:
            wishes = wishes._replace(min_scale=1)
        level = self._pacer.choose(wishes, view.opening)
        if level.scale < 1 and self._traits.follows_size is None:
            self.give_up_film()
            self._traits.look_at_size(level.scale, *self.moment_to_look(view))
            if not self._traits.follows_size:
                level = self._pacer.choose(wishes._replace(min_scale=1), view.opening)
        if level != self.level:
            self.give_up_film()
        self.level = level

    def _draw_all(self, view: View) -> int:
        self._forget()
        preview = self.preview
        self._latest = max(view.time, self._latest)
        samples = self._stage.pattern(preview, self.level.samples, view.opening)
        preview.clear()
        preview.add_samples(self._stage.shots(preview, view.opening, self._latest, samples))
        self.sample_count = len(samples)
        return len(samples)

    def _draw_new_cells(self, view: View, previous: View | None) -> int:
        preview = self.preview
        kept = self._kept
        samples = self._stage.pattern(preview, self.level.samples, view.opening)
        length = view.shutter / len(samples)
        if self._next_start <= view.time + _ROUNDING * length:  # nothing is left of the old
            self._forget()
            self.give_up_film()
            self._next_start = view.time
            self._next_cell = 0
        kept.drop(before=view.time + _ROUNDING * length)
        kept.resize(preview.size)
        cells = (view.time - self._next_start) / length + len(samples)
        count = max(math.ceil(cells - _ROUNDING), 0)
        span = math.ceil(len(samples) / kept.spans_in_a_shutter)
        for index in range(count):
            start = self._next_start
            self._next_start += length
            self._latest = max(min(start + length / 2, view.end), self._latest)
            camera = view.camera_at(self._latest, previous)
            sample = samples[self._next_cell % len(samples)]
            self._next_cell += 1
            (shot,) = self._stage.shots(preview, camera, self._latest, [sample])
            self._keep(shot, start, span, is_last=index == count - 1)
        self.sample_count = min(kept.count, len(samples))
        return count

    def _keep(self, shot: Shot, start: float, span: int, *, is_last: bool) -> None:
        """Draw the sample of the cell at `start`. `span` is how many cells share a layer."""
        preview = self.preview
        if not self._room_in_span:
            self._kept.begin_span(start)
            self._room_in_span = span
            preview.clear()
        self._room_in_span -= 1
        if span == 1 and self._stage.colors == "linear":
            self._kept.draw(preview, shot, self._next_start)
            return
        preview.add_samples([shot])
        if is_last or not self._room_in_span:
            self._kept.store(preview, self._next_start)
