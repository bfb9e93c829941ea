"""What we learn about a scene by drawing it apart from any picture."""

from accumgl._effects.rendering.camera import Camera
from accumgl._effects.rendering.canvas import ImageSizeError
from accumgl._effects.rendering.shots import Shot
from accumgl._effects.viewing import depth
from accumgl._effects.viewing.preview import Preview
from accumgl._effects.viewing.stage import Stage
from accumgl._errors import print_once

_FIRST_WAIT = 30  # steps


class SceneTraits:
    """Each look is through the middle of the lens, at a time that the caller chooses."""

    def __init__(self, stage: Stage) -> None:
        self.follows_size: bool | None = None
        """Whether the scene fits a smaller canvas. None until that is known."""
        self.depth_range: depth.DepthRange | None = None
        """Once the scene has true depth. Only then are the gaps between samples filled."""
        self._stage = stage
        self._steps_until_look = 0
        self._wait = _FIRST_WAIT

    def look_at_size(self, scale: float, camera: Camera, time: float) -> None:
        """The scene does not follow if it uses the window's size, as for a viewport or a blit."""
        small = self._stage.preview(scale)
        full = self._stage.preview()
        try:
            for preview in full, small:
                preview.clear()
                preview.add_samples([self._shot(preview, camera, time)])
        except ImageSizeError:
            self.follows_size = False
        else:
            self.follows_size = full.looks_like(small) and not small.viewport_overflows

    def look_for_depth(self, camera: Camera, time: float) -> None:
        """A scene may gain depth once it has loaded. A look is slow, so they become ever rarer."""
        if self.depth_range or not camera.aperture:
            return
        if self._steps_until_look:
            self._steps_until_look -= 1
            return
        self._steps_until_look = self._wait
        self._wait *= 4
        self._measure_depth(self._shot(self._stage.preview(), camera, time))

    def distance_at(self, column: int, row: int, camera: Camera, time: float) -> float | None:
        """The pixel counts from the bottom left."""
        shot = self._shot(self._stage.preview(), camera, time)
        return depth.distance_at(shot, self._measure_depth(shot), column, row)

    def _shot(self, preview: Preview, camera: Camera, time: float) -> Shot:
        (shot,) = self._stage.shots(preview, camera, time, self._stage.pattern(preview, 1, camera))
        return shot

    def _measure_depth(self, shot: Shot) -> depth.Depth:
        found = depth.measure(shot, self._stage.preview().depth_of)
        if found.is_mostly_true:
            self.depth_range = found.range
        elif found.is_written.any():
            print_once(
                f"the scene's depth does not follow the camera, so it is not used: {depth.ADVICE}"
            )
        return found
