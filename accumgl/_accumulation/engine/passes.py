"""Drawing a weighted sum of images into the bound framebuffer."""

from enum import IntEnum

from accumgl._accumulation.engine.plan import Run
from accumgl._accumulation.engine.snapshots import Layout, Snapshots
from accumgl._host.box import Box
from accumgl._host.context import Context
from accumgl._host.pixels import Image
from accumgl._host.program import Program, fill_viewport, prepare_corners, shared_program
from accumgl._settings import MAX_BATCH

_SWITCHES = "LAYOUT", "INPUTS", "DECODING", "ENCODING", "OUTPUTS", "ALSO_RETURN", "DUAL_SOURCE"


class Decoding(IntEnum):
    """What happens to a snapshot's colours before they are summed. The shader has these numbers."""

    NONE = 0
    SRGB = 1
    NAN_AS_BLACK = 2
    SRGB_BYTES = 3
    """SRGB for sources of 8 bits, which need less precision."""


class Encoding(IntEnum):
    """What happens to the sum before it is written. `tone_map.frag` has these numbers."""

    NONE = 0
    SRGB = 1
    FILMIC = 2


class Passes:
    """Keeps a program for each number of inputs, because drivers unroll a loop of fixed length."""

    def __init__(self, context: Context) -> None:
        self._context = context
        context.part(prepare_corners)
        self._programs: dict[tuple[int, ...], Program] = {}

    def draw(
        self,
        run: Run,
        inputs: Image | Snapshots | None,
        source: Box,
        target: Box,
        *,
        decoding: Decoding = Decoding.NONE,
        encoding: Encoding = Encoding.NONE,
        scale: float = 1.0,
        outputs: int = 1,
        also_return: float | None = None,
        dual_source: bool = False,
    ) -> None:
        """Draw `scale` times a run's bias and inputs: its snapshots, or A with weight `keep`.

        The box `source` of the inputs goes to the box `target` of the framebuffer. With
        `also_return`, draw buffer 0 is A, which the shader reads and adds by itself, and draw
        buffer 1 receives the sum times that value. With `dual_source`, `keep` is a second output
        for blending.
        """
        if isinstance(inputs, Snapshots):
            layout = inputs.layout
            weights = run.weights
        else:
            layout = Layout.IMAGE
            weights = [run.keep] if inputs else []
            decoding = Decoding.NONE
        if target.height < 0:  # a viewport cannot be mirrored, but what it shows can
            source, target = source.mirrored, target.mirrored
        region: tuple[float, ...] = source
        if inputs and layout in (Layout.IMAGE, Layout.ARRAY):
            width, height = inputs.size
            region = source.x / width, source.y / height, source[2] / width, source[3] / height
        unused = [0.0] * (MAX_BATCH - len(weights))
        terms = [scale * term for term in (*run.bias, *weights, *unused)]
        # One array, because each uniform costs a call. `accumulate.vert` gives the parts names.
        parameters = *region, *terms, run.keep, also_return or 0, run.box.width, run.box.height
        program = self._program(
            layout, len(weights), decoding, encoding, outputs, also_return is not None, dual_source
        )
        with self._context.state as state:
            state.plain_fragments()
            state.viewport(*target)
            if inputs:
                state.sample(inputs.target, inputs.texture)
            fill_viewport(self._context, program, parameters=parameters)

    def _program(self, *key: int) -> Program:
        if key not in self._programs:
            defines = dict(zip(_SWITCHES, key, strict=True))
            stages = ["accumulate.vert", "accumulate.frag"]
            if defines["ENCODING"]:
                stages.append("tone_map.frag")
            self._programs[key] = shared_program(self._context, stages, defines)
        return self._programs[key]
