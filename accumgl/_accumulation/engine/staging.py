"""A faster trail in a window on Mesa's software renderer. No other driver comes here.

Framebuffer fetch writes A and the target in one pass, but a window cannot be attached beside A.
So a staging texture takes the window's place, and is then copied to it. That copy is a plain
memcpy only if the texture has its top row first, as the window does. The two attachments of a
pass share their rows, so A is kept upside down too.
"""

from contextlib import suppress

from accumgl._accumulation.engine.copying import CopyingAccumulator
from accumgl._accumulation.engine.plan import Run
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box


class StagedAccumulator(CopyingAccumulator):
    _staging: pixels.Image | None = None

    def read(self) -> bytearray:
        return self._reverse_rows(super().read())

    def write(self, data: bytearray) -> None:
        super().write(self._reverse_rows(data))

    def _reverse_rows(self, data: bytearray) -> bytearray:
        length = len(data) // self.size[1]
        return bytearray().join(data[end - length : end] for end in range(len(data), 0, -length))

    def _box_in_image(self, box: Box) -> Box:
        return Box(box.x, self.size[1] - box.y, box.width, -box.height)

    def _apply_and_return(self, run: Run, value: float) -> bool:
        context = self._context
        if not framebuffer.is_plain_window(context) or not (staging := self._staging_texture()):
            return False
        with context.state as state:
            state.draw_to(staging.framebuffer)
            if not super()._apply_and_return(run, value):
                return False
            state.read_from(staging.framebuffer)
            pixels.blit(context, self._box_in_image(run.box), 0, run.box)
        return True

    def _staging_texture(self) -> pixels.Image | None:
        """None if the budget or the driver has no room for it beside the snapshots."""
        assert self._snapshots
        layer = self.size[0] * self.size[1] * self._snapshots.source.format.pixel_bytes
        if not self._staging and layer * (self._snapshots.layers + 1) <= self._budget:
            with suppress(MemoryError):
                self._staging = pixels.Image(self._context, GL.RGBA, self.size, order=GL.BGRA)
        return self._staging

    def _release_snapshots(self) -> None:
        super()._release_snapshots()
        staging = self._staging
        self._staging = None
        if staging:
            staging.release()
