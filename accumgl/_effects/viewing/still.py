"""The picture of a view at rest, which takes the samples of `render` a few at a time."""

import itertools
from collections.abc import Iterator

from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing.costs import when_drawn
from accumgl._effects.viewing.moving import MovingPicture
from accumgl._effects.viewing.pacing import Wishes, samples_in_next_step
from accumgl._effects.viewing.preview import Output
from accumgl._effects.viewing.stage import Stage
from accumgl._effects.viewing.traits import SceneTraits
from accumgl._effects.viewing.view import View
from accumgl._host import pixels


class StillPicture:
    """It takes over from the moving picture, which fills in for the samples that it lacks."""

    def __init__(
        self, stage: Stage, traits: SceneTraits, moving: MovingPicture, view: View, total: int
    ) -> None:
        self.total = total
        self._traits = traits
        self._moving = moving
        self._view = view
        self._film = film = stage.preview()
        self._samples_per_step = moving.level.samples if moving.level.scale == 1 else 1
        self._shots: Iterator[Shot] = iter(())
        # At full size and with no shutter, the moving picture's samples lie on this very film.
        self._moving_is_apart = bool(view.shutter) or moving.level.scale < 1
        if not (moving.is_final and moving.sample_count == total):
            moving.is_final = False
            moving.give_up_film()
            film.clear()
            samples = stage.pattern(film, total, view.opening)
            self._shots = stage.shots(film, view.camera, view.time, samples, view.shutter)

    @property
    def done(self) -> bool:
        return self._film.sample_count == self.total

    @property
    def sample_count(self) -> int:
        return min(max(self._film.sample_count, self._moving.sample_count), self.total)

    def step(self, wishes: Wishes, output: Output) -> None:
        if self.done:
            self._show(output)
            return
        start = when_drawn()
        count = self.add_samples()
        sampled = when_drawn()
        self._show(output)
        showing = when_drawn() - sampled
        self._samples_per_step = samples_in_next_step(wishes, count, sampled - start, showing)

    def add_samples(self) -> int:
        shots = list(itertools.islice(self._shots, self._samples_per_step))
        self._film.add_samples(shots)
        return len(shots)

    def resolve(self, image: pixels.Image, gain: float) -> None:
        """Its samples come in the order of time. So the moving picture gives the later light."""
        film = self._film
        view = self._view
        if self.done or not view.shutter:
            film.resolve(image, gain / film.sample_count)
            return
        share = film.sample_count / self.total
        later = self._moving.resolve(view, view.time + share * view.shutter, gain * (1 - share))
        if later is not image:
            film.enlarge(later, image)
        film.resolve(image, gain / self.total, adds=True)

    def _show(self, output: Output) -> None:
        film = self._film
        is_worse = not self._view.shutter and film.sample_count < self._moving.sample_count
        if self.done:
            film.finish(output)
        elif is_worse and self._moving_is_apart:
            self._moving.show(self._view, output)
            return
        else:
            self.resolve(film.mean, output.gain)
            film.develop(output, self._even_count(), self._traits.depth_range)
        film.display(output)

    def _even_count(self) -> float:
        """How many samples of equal weight would leave gaps as wide as the picture has."""
        if not self._view.shutter:
            return self._film.sample_count
        share = self._film.sample_count / self.total
        return 1 / (share / self.total + (1 - share) / self._moving.sample_count)
