"""LOAD and ACCUM, whose samples are copies of the read buffer."""

from accumgl._accumulation.engine import snapshots
from accumgl._accumulation.engine.accumulator import Accumulator
from accumgl._accumulation.engine.passes import Decoding
from accumgl._accumulation.engine.plan import ZERO
from accumgl._host import enums as GL
from accumgl._host.box import Box, Size
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.framebuffer import Source

_QUICK_BYTES = 32 * 2**20
_FEW_LAYERS = 4


class CopyingAccumulator(Accumulator):
    """Its snapshots follow the source's format, and grow as far as `batch` and `budget` allow."""

    def __init__(self, context: Context, size: Size, batch: int, budget: int) -> None:
        super().__init__(context, size)
        self._batch = batch
        self._budget = budget
        self._may_grow_to = 0  # layers of snapshots
        self._sample_count = 0

    def sample(self, box: Box, source: Source, weight: float, *, load: bool) -> None:
        """ACCUM or LOAD from the read buffer, which `source` describes.

        It is decoded from sRGB where GL would do so.
        """
        store = self._snapshots
        if store is None or store.source != source:
            # Start with one layer, which is all that a trail needs.
            self._may_grow_to, rows = snapshots.fit(source, self.size, self._batch, self._budget)
            store = self.allocate(source, 1, rows)
        elif self._may_grow_to > 1 and not load and self._planner.run_for(box).is_collecting:
            store = self._grow(store)
        self._sample_count += 1
        is_converted = source.srgb and gl.IsEnabled(GL.FRAMEBUFFER_SRGB)
        if is_converted != bool(self.decoding):
            self._planner.flush()
            self.decoding = Decoding.SRGB if is_converted else Decoding.NONE
        for band in box.bands(store.size[1]):
            if load:
                self._planner.fill(band, ZERO)
            layer = self.next_layer(band)
            store.capture(band, layer)
            self.add_layer(band, layer, weight)

    def _grow(self, store: snapshots.Snapshots) -> snapshots.Snapshots:
        """Touching much new memory takes longer than it saves in a program's first picture."""
        layers = self._may_grow_to
        layer_bytes = self.size[0] * self.size[1] * store.source.format.pixel_bytes
        is_slow_to_make = layers * layer_bytes > _QUICK_BYTES
        # A driver frees the smaller store only later, so both must fit.
        has_room = layers > _FEW_LAYERS and (layers + _FEW_LAYERS + 3) * layer_bytes <= self._budget
        if self._sample_count < layers and is_slow_to_make and has_room:
            layers = _FEW_LAYERS
        else:
            self._may_grow_to = 0
        if layers == store.layers:
            return store
        grown = self.allocate(store.source, layers, store.size[1])
        if grown.layers < layers:  # the driver has no room for more
            self._may_grow_to = 0
        return grown
