"""The five operations on whatever is bound: the core that AccumBuffer and glAccum share."""

from contextlib import suppress

from accumgl._engine import snapshots
from accumgl._engine.passes import Passes
from accumgl._engine.plan import ZERO, Color, Planner, Run
from accumgl._host import enums as GL
from accumgl._host import framebuffer, pixels
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.framebuffer import Source


class Accumulator:
    """Boxes given to it are not empty, and lie inside the buffer and the framebuffer in use."""

    def __init__(
        self, context: Context, size: Size, batch: int, budget: int, *, for_window: bool = False
    ) -> None:
        self.size = size
        # Mesa's software renderer keeps a window's top row first, and copies memory from a
        # texture that does too. So a trail writes A and such a `_proof` at once, upside down.
        self._upside_down = for_window and context.features.software
        self._proof: pixels.Image | None = None
        self._context = context
        self._batch = batch
        self._budget = budget
        self._image = pixels.Image(context, GL.RGBA32F, size)
        self._passes = Passes(context)
        self._snapshots: snapshots.Snapshots | None = None
        self._full = 0  # the layers that the store may yet grow to
        self._decode = False
        self._planner = Planner(self._apply)
        self.fill(Box(0, 0, *size), ZERO)

    def fill(self, box: Box, color: Color) -> None:
        self._planner.fill(box, color)

    def add(self, box: Box, value: float) -> None:
        self._planner.add(box, value)

    def mult(self, box: Box, value: float) -> None:
        self._planner.mult(box, value)

    def sample(self, box: Box, source: Source, weight: float, *, load: bool) -> None:
        """ACCUM or LOAD from the read buffer, which `source` describes."""
        store = self._snapshots
        decode = source.srgb and bool(gl.IsEnabled(GL.FRAMEBUFFER_SRGB))
        if store is None or store.source != source:
            # One layer is all that a trail needs.
            self._full, rows = snapshots.fit(source, self.size, self._batch, self._budget)
            store = self._allocate(source, 1, rows)
        elif self._full > 1 and not load and self._planner.run_for(box).weights:
            layers, self._full = self._full, 0
            store = self._allocate(source, layers, store.size[1])
        if decode != self._decode:
            self._planner.flush()
            self._decode = decode
        for band in (box,) if box.height <= store.size[1] else box.bands(store.size[1]):
            if load:
                self._planner.fill(band, ZERO)
            store.capture(band, self.next_layer(band)[1])
            self.count_layer(band, weight)

    def make_layers(self, source: Source) -> None:
        """For a caller that draws into the snapshots itself, and so needs them whole."""
        layers, _ = snapshots.fit(source, self.size, self._batch, self._budget)
        if self._allocate(source, layers, self.size[1]).size != self.size:
            raise MemoryError(pixels.out_of_memory(self.size))

    def next_layer(self, box: Box) -> tuple[int, int]:
        """The texture and the layer of the next snapshot, which `count_layer` then adds."""
        assert self._snapshots
        if len(self._planner.run_for(box).weights) == self._snapshots.layers:
            self._planner.flush()
        return self._snapshots.texture, len(self._planner.run_for(box).weights)

    def count_layer(self, box: Box, weight: float) -> None:
        self._planner.run_for(box).weights.append(weight)

    def resolve(self, box: Box, value: float, outputs: int) -> None:
        """RETURN to the first `outputs` draw buffers, through their colour masks."""
        due = self._planner.due(box)
        if due and due.keep and outputs == 1 and self._apply_and_return(due, value):
            return
        run = self._planner.result(box)
        inputs = self._snapshots if run.weights else self._image if run.keep else None
        decode = self._decode and bool(run.weights)
        with self._context.state as state:
            framebuffer.keep_window_linear(self._context)
            for index in range(outputs):
                state.switch_indexed(GL.BLEND, index, False)
            flip = self._flip * (inputs is self._image)
            self._passes.draw(box, run, inputs, flip, decode=decode, scale=value, outputs=outputs)

    def read(self) -> bytearray:
        """A as float32 RGBA, bottom row first."""
        assert not self._upside_down
        self._planner.flush()
        with self._context.state as state:
            state.read_from(self._image.framebuffer)
            return pixels.read(self._context, self.size, GL.FLOAT)

    def resize(self, size: Size, color: Color, *, keep: bool) -> None:
        """Become `size`, filled with `color`. With `keep`, the old contents stay in place."""
        old, new = self._image, pixels.Image(self._context, GL.RGBA32F, size)
        if keep:
            self._planner.flush()
        self._image, self.size, self._planner = new, size, Planner(self._apply)
        self._release_snapshots()
        self.fill(Box(0, 0, *size), color)
        if keep:
            self._planner.flush()
            with self._context.state as state:
                state.read_from(old.framebuffer)
                box = Box(0, 0, *old.size)
                pixels.blit(self._context, box, new.framebuffer, *self._place(box)[:2])
        old.release()

    def release(self) -> None:
        self._release_snapshots()
        self._image.release()
        self._passes.release()

    def _allocate(self, source: Source, layers: int, rows: int) -> snapshots.Snapshots:
        if self._snapshots:
            self._planner.flush()
        self._release_snapshots()
        self._snapshots = snapshots.allocate(self._context, source, self.size[0], layers, rows)
        return self._snapshots

    def _release_snapshots(self) -> None:
        stores, self._snapshots, self._proof = (self._snapshots, self._proof), None, None
        for store in stores:
            if store:
                store.release()

    @property
    def _flip(self) -> int:
        return self.size[1] * self._upside_down

    def _place(self, box: Box) -> Box:
        """Where a box is in A."""
        return box._replace(y=self._flip - box.y - box.height) if self._flip else box

    def _find_proof(self) -> pixels.Image | None:
        assert self._snapshots
        if not framebuffer.is_plain_window(self._context):
            return None
        layer = self.size[0] * self.size[1] * self._snapshots.source.format.pixel_bytes
        if not self._proof and layer * (self._snapshots.layers + 1) <= self._budget:
            with suppress(MemoryError):
                self._proof = pixels.Image(self._context, GL.RGBA, self.size, order=GL.BGRA)
        return self._proof

    def _apply_and_return(self, run: Run, value: float) -> bool:
        """Write A and the target in one pass, where a shader can read what it draws over."""
        context, place = self._context, self._place(run.box)
        if not context.features.framebuffer_fetch or (self._flip and not self._find_proof()):
            return False
        with context.state as state:
            if self._proof:
                state.draw_to(self._proof.framebuffer)
            if not framebuffer.redirect(context, self._image.framebuffer):
                return False
            state.color_mask(1, tuple(map(bool, state.integers(GL.COLOR_WRITEMASK, 4))))
            state.color_mask(0, (True,) * 4)
            for index in range(2):
                state.switch_indexed(GL.BLEND, index, False)
            self._planner.drop()
            self._passes.draw(
                place, run, self._snapshots, self._flip, decode=self._decode, also_return=value
            )
        if self._proof:
            with context.state as state:
                state.read_from(self._proof.framebuffer)
                pixels.blit(context, place, 0, *run.box[:2], upside_down=True)
        return True

    def _apply(self, run: Run) -> None:
        with self._context.state as state:
            state.draw_to(self._image.framebuffer)
            state.color_mask(0, (True,) * 4)
            # The factor is an output of the shader, because Zink keeps a stale blend constant.
            fade = run.keep not in (0, 1)
            if run.keep:
                state.blend_onto(GL.SRC1_COLOR if fade else GL.ONE)
            else:
                state.switch_indexed(GL.BLEND, 0, False)  # 0 * NaN would stay NaN
            inputs = self._snapshots if run.weights else None
            decode = self._decode and bool(inputs)
            self._passes.draw(
                self._place(run.box), run, inputs, self._flip, decode=decode, fade=fade
            )
