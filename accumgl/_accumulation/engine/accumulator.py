"""The accumulation buffer, A, and the passes that bring it up to date."""

from accumgl._accumulation.engine import snapshots
from accumgl._accumulation.engine.passes import Decoding, Encoding, Passes
from accumgl._accumulation.engine.plan import ZERO, Color, Planner, Run
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.framebuffer import Source

_ALL_CHANNELS = True, True, True, True


class Accumulator:
    """A, and the operations that are still to be applied to it.

    A sample is taken in three steps: ask for the `next_layer` of the snapshots, copy or draw the
    sample into it, and give it a weight with `add_layer`.

    The boxes given to it must not be empty, and must lie inside A and the framebuffer in use.
    """

    def __init__(self, context: Context, size: Size) -> None:
        self.size = size
        self.decoding = Decoding.NONE
        """Of the pending snapshots."""
        self._context = context
        self._image = pixels.Image(context, GL.RGBA32F, size)
        self._passes = Passes(context)
        self._snapshots: snapshots.Snapshots | None = None
        self._planner = Planner(self._apply)
        self.fill(Box(0, 0, *size), ZERO)

    def fill(self, box: Box, color: Color) -> None:
        self._planner.fill(box, color)

    def add(self, box: Box, value: float) -> None:
        self._planner.add(box, value)

    def mult(self, box: Box, value: float) -> None:
        self._planner.mult(box, value)

    def allocate(self, source: Source, layers: int, rows: int | None = None) -> snapshots.Snapshots:
        """Replace the snapshots. Without `rows`, each layer holds the whole picture."""
        if self._snapshots:
            self._planner.flush()
        self._release_snapshots()
        width, height = self.size
        self._snapshots = snapshots.allocate(self._context, source, width, layers, rows or height)
        if not rows and self._snapshots.size != self.size:
            raise MemoryError(pixels.out_of_memory(self.size))
        return self._snapshots

    def next_layer(self, box: Box) -> int:
        """A layer of the snapshots that is free for the next sample."""
        assert self._snapshots
        used = len(self._planner.run_for(box).weights)
        if used < self._snapshots.layers:
            return used
        self._planner.flush()
        return 0

    def add_layer(self, box: Box, layer: int, weight: float) -> None:
        """A += weight * that layer. It may be added again until the next one is asked for."""
        weights = self._planner.run_for(box).weights
        while len(weights) <= layer:
            weights.append(0.0)
        weights[layer] += weight

    def resolve(self, box: Box, value: float, outputs: int) -> None:
        """RETURN to the first `outputs` draw buffers, through their colour masks."""
        due = self._planner.due(box)
        can_fetch = self._context.features.framebuffer_fetch and outputs == 1
        if due and due.keep and can_fetch and self._apply_and_return(due, value):
            return
        run = self._planner.result(box)
        with self._context.state as state:
            framebuffer.keep_window_linear(self._context)
            for index in range(outputs):
                state.switch_indexed(GL.BLEND, index, False)
            self._draw_result(run, box, box, value, outputs, Encoding.NONE)

    def resolve_into(
        self, image: pixels.Image, value: float, encoding: Encoding, flip: bool, adds: bool = False
    ) -> None:
        """RETURN all of A to an image of ours. With `flip`, the top row comes first in it."""
        whole = Box(0, 0, *self.size)
        run = self._planner.result(whole)
        with self._context.state as state:
            state.draw_plainly_to(image.framebuffer)
            if adds:
                state.blend_onto(GL.ONE)
            self._draw_result(run, whole, whole.mirrored if flip else whole, value, 1, encoding)

    def _draw_result(
        self, run: Run, box: Box, target: Box, value: float, outputs: int, encoding: Encoding
    ) -> None:
        inputs: snapshots.Snapshots | pixels.Image | None
        if run.weights:  # snapshots start at the corner of the run's box, which may be larger
            inputs = self._snapshots
            source = box._replace(x=box.x - run.box.x, y=box.y - run.box.y)
        else:
            inputs = self._image if run.keep else None
            source = self._box_in_image(box)
        self._passes.draw(
            run,
            inputs,
            source,
            target,
            decoding=self.decoding,
            encoding=encoding,
            scale=value,
            outputs=outputs,
        )

    def read(self) -> bytearray:
        """A as float32 RGBA, bottom row first."""
        self._planner.flush()
        with self._context.state as state:
            state.read_from(self._image.framebuffer)
            return pixels.read(self._context, self.size, GL.FLOAT)

    def write(self, data: bytearray) -> None:
        """Replace A with what `read` gave."""
        self._planner.drop()
        self._image.write(self._context, data)

    def resize(self, size: Size, color: Color, *, keep: bool) -> None:
        """Become `size`, filled with `color`. With `keep`, the old contents stay in place."""
        old = self._image
        new = pixels.Image(self._context, GL.RGBA32F, size)
        contents = Box(0, 0, *old.size)
        source = self._box_in_image(contents)
        if keep:
            self._planner.flush()
        self._image = new
        self.size = size
        self._planner = Planner(self._apply)
        self._release_snapshots()
        self.fill(Box(0, 0, *size), color)
        if keep:
            self._planner.flush()
            with self._context.state as state:
                state.read_from(old.framebuffer)
                pixels.blit(self._context, source, new.framebuffer, self._box_in_image(contents))
        old.release()

    def release(self) -> None:
        self._release_snapshots()
        self._image.release()

    def _release_snapshots(self) -> None:
        store = self._snapshots
        self._snapshots = None
        if store:
            store.release()

    def _box_in_image(self, box: Box) -> Box:
        """Where A's texture keeps a box of the picture."""
        return box

    def _apply(self, run: Run) -> None:
        """Blend a run into A."""
        with self._context.state as state:
            state.draw_to(self._image.framebuffer)
            state.color_mask(0, _ALL_CHANNELS)
            dual_source = False
            if run.keep == 0:
                state.switch_indexed(GL.BLEND, 0, False)  # 0 * NaN would stay NaN
            elif run.keep == 1:
                state.blend_onto(GL.ONE)
            elif dual_source := self._context.features.stale_blend_color:
                state.blend_onto(GL.SRC1_COLOR)
            else:
                state.blend_color(run.keep)
                state.blend_onto(GL.CONSTANT_COLOR)
            self._draw_into_image(run, dual_source=dual_source)

    def _apply_and_return(self, run: Run, value: float) -> bool:
        """Write A and the target in one pass, by framebuffer fetch. False if that cannot be."""
        with self._context.state as state:
            if not framebuffer.attach_target_to(self._context, self._image.framebuffer):
                return False
            state.color_mask(1, tuple(map(bool, state.integers(GL.COLOR_WRITEMASK, 4))))
            state.color_mask(0, _ALL_CHANNELS)
            for index in range(2):
                state.switch_indexed(GL.BLEND, index, False)
            self._planner.drop()
            self._draw_into_image(run, also_return=value)
        return True

    def _draw_into_image(
        self, run: Run, *, dual_source: bool = False, also_return: float | None = None
    ) -> None:
        self._passes.draw(
            run,
            self._snapshots if run.weights else None,
            Box(0, 0, run.box.width, run.box.height),
            self._box_in_image(run.box),
            decoding=self.decoding,
            dual_source=dual_source,
            also_return=also_return,
        )
