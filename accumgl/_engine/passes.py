"""Drawing a weighted sum of images into the bound framebuffer."""

from accumgl._engine.plan import Run
from accumgl._engine.snapshots import Layout, Snapshots
from accumgl._host.box import Box
from accumgl._host.context import Context
from accumgl._host.driver import gl
from accumgl._host.pixels import Image
from accumgl._host.program import Program, fill_viewport, prepare_corners
from accumgl._settings import MAX_BATCH

_SWITCHES = "LAYOUT", "INPUTS", "DECODE", "OUTPUTS", "ALSO_RETURN", "FADE", "FLIP"


class Passes:
    """A program for each number of inputs, because drivers unroll a fixed loop."""

    def __init__(self, context: Context) -> None:
        self._context = context
        context.part(prepare_corners)
        self._programs: dict[tuple[int, ...], Program] = {}

    def draw(
        self,
        box: Box,
        run: Run,
        inputs: Image | Snapshots | None,
        flip: int,
        *,
        decode: bool = False,
        scale: float = 1.0,
        outputs: int = 1,
        also_return: float | None = None,
        fade: bool = False,
    ) -> None:
        """Draw `scale` times a run's bias and inputs: its snapshots, or A with weight `keep`.

        With `also_return`, draw buffer 0 is A, which the shader reads and adds by itself, and
        draw buffer 1 receives the sum times that value. With `fade`, `keep` is a second output
        for blending. `flip` is A's height if it is upside down and takes part, and otherwise 0.
        """
        if isinstance(inputs, Snapshots):
            layout, weights, origin = inputs.layout, run.weights, run.box[:2]
        else:
            layout, weights, origin = Layout.IMAGE, [run.keep] if inputs else [], (0, 0)
        if layout in (Layout.BUFFER_RGBA, Layout.BUFFER_BGRA):
            extent: tuple[float, ...] = run.box[2:]
        else:
            extent = (1 / inputs.size[0], 1 / inputs.size[1]) if inputs else (0, 0)
        terms = [scale * term for term in (*run.bias, *weights, *[0] * (MAX_BATCH - len(weights)))]
        switches = decode, outputs, also_return is not None, fade, bool(flip)
        program = self._program(layout, len(weights), *switches)
        origin = origin[0], flip - origin[1] if flip else origin[1]
        with self._context.state as state:
            state.plain_fragments()
            state.viewport(*box)
            if inputs:
                state.sample(inputs.target, inputs.texture)
            factors = run.keep, also_return or 0, 0, 0
            fill_viewport(self._context, program, (*origin, *extent, *terms, *factors))

    def _program(self, *key: int) -> Program:
        if key not in self._programs:
            defines = dict(zip(_SWITCHES, key, strict=True))
            stages = "accumulate.vert", "accumulate.frag"
            self._programs[key] = Program(self._context, stages, defines)
        return self._programs[key]

    def release(self) -> None:
        while self._programs:
            gl.DeleteProgram(self._programs.popitem()[1].name)
