"""Reading GL state, and changing it in a way that is undone afterwards."""

from collections.abc import Callable
from ctypes import c_float, c_int
from typing import Any

from accumgl._host import enums as GL
from accumgl._host.driver import gl, integer
from accumgl._host.features import Features

_BINDINGS = {
    GL.DRAW_FRAMEBUFFER: GL.DRAW_FRAMEBUFFER_BINDING,
    GL.READ_FRAMEBUFFER: GL.READ_FRAMEBUFFER_BINDING,
    GL.RENDERBUFFER: GL.RENDERBUFFER_BINDING,
    GL.ARRAY_BUFFER: GL.ARRAY_BUFFER_BINDING,
    GL.PIXEL_PACK_BUFFER: GL.PIXEL_PACK_BUFFER_BINDING,
    GL.PIXEL_UNPACK_BUFFER: GL.PIXEL_UNPACK_BUFFER_BINDING,
    GL.TRANSFORM_FEEDBACK_BUFFER: GL.TRANSFORM_FEEDBACK_BUFFER_BINDING,
    GL.TEXTURE_1D: GL.TEXTURE_BINDING_1D,
    GL.TEXTURE_2D: GL.TEXTURE_BINDING_2D,
    GL.TEXTURE_3D: GL.TEXTURE_BINDING_3D,
    GL.TEXTURE_2D_ARRAY: GL.TEXTURE_BINDING_2D_ARRAY,
    GL.TEXTURE_2D_MULTISAMPLE: GL.TEXTURE_BINDING_2D_MULTISAMPLE,
    GL.TEXTURE_2D_MULTISAMPLE_ARRAY: GL.TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY,
    GL.TEXTURE_BUFFER: GL.TEXTURE_BINDING_BUFFER,
    GL.TEXTURE_CUBE_MAP: GL.TEXTURE_BINDING_CUBE_MAP,
    GL.TEXTURE_RECTANGLE: GL.TEXTURE_BINDING_RECTANGLE,
}


class HostState:
    """One context's state. What is changed inside `with state:` is restored at its end.

    No state is cached: every old value is read from the driver, so it does not matter who set it.
    """

    def __init__(self, features: Features) -> None:
        self.features = features
        self._undo: list[tuple[Callable[..., object], tuple[Any, ...]]] = []
        self.knows_polygon_mode = True
        self.assumed_polygon_mode = GL.FILL
        self._marks: list[int] = []
        self._ints = (c_int * 4)()
        self._floats = (c_float * 4)()

    def __enter__(self) -> "HostState":
        self._marks.append(len(self._undo))
        return self

    def __exit__(self, *exception: object) -> None:
        mark = self._marks.pop() if self._marks else 0  # `unwind` may have cleared the marks
        undo = self._undo
        while len(undo) > mark:
            setter, arguments = undo[-1]
            setter(*arguments)
            del undo[-1]

    def unwind(self) -> None:
        """Restore everything now.

        Entry points call this after an exception, because a signal handler may have interrupted
        `__exit__` itself.
        """
        self._marks.clear()
        self.__exit__()

    def integer(self, name: int) -> int:
        gl.GetIntegerv(name, self._ints)
        return self._ints[0]

    def integers(self, name: int, count: int) -> tuple[int, ...]:
        gl.GetIntegerv(name, self._ints)
        return tuple(self._ints[:count])

    def floats(self, name: int, count: int) -> tuple[float, ...]:
        gl.GetFloatv(name, self._floats)
        return tuple(self._floats[:count])

    def query(self, getter: Callable[..., object], *arguments: int) -> int:
        """The result of any glGet*iv function."""
        getter(*arguments, self._ints)
        return self._ints[0]

    def on_exit(self, function: Callable[..., object], *arguments: Any) -> None:
        """Call `function` when the `with` block ends."""
        self._undo.append((function, arguments))

    def change(
        self, setter: Callable[..., object], old: tuple[Any, ...], new: tuple[Any, ...]
    ) -> None:
        if old != new:
            self._undo.append((setter, old))
            setter(*new)

    def disable(self, *capabilities: int) -> None:
        for capability in capabilities:
            if gl.IsEnabled(capability):
                self.on_exit(gl.Enable, capability)
                gl.Disable(capability)

    def enable(self, capability: int) -> None:
        if not gl.IsEnabled(capability):
            self.on_exit(gl.Disable, capability)
            gl.Enable(capability)

    def switch_indexed(self, capability: int, index: int, on: bool) -> None:
        if gl.IsEnabledi(capability, index) != on:
            self.on_exit(gl.Disablei if on else gl.Enablei, capability, index)
            (gl.Enablei if on else gl.Disablei)(capability, index)

    def bind(self, binder: Callable[[int, int], object], target: int, name: int) -> None:
        old = self.integer(_BINDINGS[target])
        if old != name:
            self._undo.append((binder, (target, old)))
            binder(target, name)

    def draw_to(self, framebuffer: int) -> None:
        self.bind(gl.BindFramebuffer, GL.DRAW_FRAMEBUFFER, framebuffer)

    def draw_plainly_to(self, framebuffer: int) -> None:
        """Replace the pixels of a framebuffer of ours, which has one colour buffer."""
        self.draw_to(framebuffer)
        self.color_mask(0, (True,) * 4)
        self.switch_indexed(GL.BLEND, 0, False)
        self.disable(GL.DITHER)

    def read_from(self, framebuffer: int) -> None:
        self.bind(gl.BindFramebuffer, GL.READ_FRAMEBUFFER, framebuffer)

    def read_buffer(self, buffer: int) -> None:
        self.change(gl.ReadBuffer, (self.integer(GL.READ_BUFFER),), (buffer,))

    def keep_target(self) -> None:
        """Restore all that moderngl's `Framebuffer.use` sets, whoever changes it."""
        for target in GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER:
            self.on_exit(gl.BindFramebuffer, target, self.integer(_BINDINGS[target]))
        self.on_exit(gl.Viewport, *self.integers(GL.VIEWPORT, 4))
        self.on_exit(gl.Scissor, *self.integers(GL.SCISSOR_BOX, 4))
        self.on_exit(gl.Enable if gl.IsEnabled(GL.SCISSOR_TEST) else gl.Disable, GL.SCISSOR_TEST)
        self.on_exit(gl.ColorMaski, 0, *self.integers(GL.COLOR_WRITEMASK, 4))
        self.on_exit(gl.DepthMask, self.integer(GL.DEPTH_WRITEMASK))

    def texture_unit(self, unit: int) -> None:
        self.change(gl.ActiveTexture, (self.integer(GL.ACTIVE_TEXTURE),), (GL.TEXTURE0 + unit,))

    def sample(self, target: int, texture: int, unit: int = 0) -> None:
        """Put a texture on a unit, with its own sampling parameters."""
        self.texture_unit(unit)
        self.bind(gl.BindTexture, target, texture)
        self.change(gl.BindSampler, (unit, self.integer(GL.SAMPLER_BINDING)), (unit, 0))

    def use(self, program: int, vertex_array: int) -> None:
        """Bind a program and a vertex array.

        It is written out for speed, since every glEnd calls it.
        """
        ints = self._ints
        undo = self._undo
        gl.GetIntegerv(GL.CURRENT_PROGRAM, ints)
        undo.append((gl.UseProgram, (ints[0],)))
        gl.UseProgram(program)
        gl.GetIntegerv(GL.VERTEX_ARRAY_BINDING, ints)
        undo.append((gl.BindVertexArray, (ints[0],)))
        gl.BindVertexArray(vertex_array)

    def vertex_array(self, name: int) -> None:
        self.change(gl.BindVertexArray, (self.integer(GL.VERTEX_ARRAY_BINDING),), (name,))

    # With viewport arrays and per-buffer blending, the plain setters overwrite every index.

    def viewport(self, *box: int) -> None:
        if self.features.viewport_arrays:
            self.change(gl.ViewportIndexedf, (0, *self.floats(GL.VIEWPORT, 4)), (0, *box))
        else:
            self.change(gl.Viewport, self.integers(GL.VIEWPORT, 4), box)

    def no_scissor(self) -> None:
        if self.features.viewport_arrays:
            self.switch_indexed(GL.SCISSOR_TEST, 0, False)
        else:
            self.disable(GL.SCISSOR_TEST)

    def blend_onto(self, factor: int) -> None:
        """Make draw buffer 0 receive `fragment + factor * itself`, for a factor such as GL.ONE."""
        suffix = self.features.indexed_blending
        index: tuple[int, ...] = (0,) if suffix else ()
        function = GL.BLEND_SRC_RGB, GL.BLEND_DST_RGB, GL.BLEND_SRC_ALPHA, GL.BLEND_DST_ALPHA
        rgb = self.integer(GL.BLEND_EQUATION_RGB)
        alpha = self.integer(GL.BLEND_EQUATION_ALPHA)
        self.switch_indexed(GL.BLEND, 0, True)
        self.change(
            getattr(gl, "BlendFuncSeparate" + suffix),
            (*index, *map(self.integer, function)),
            (*index, GL.ONE, factor, GL.ONE, factor),
        )
        # The advanced equations can be set only through the call that is not Separate.
        equations = (rgb,) if rgb == alpha else (rgb, alpha)
        name = "BlendEquation" if rgb == alpha else "BlendEquationSeparate"
        setter = getattr(gl, name + suffix)
        self.change(setter, (*index, *equations), (*index, *[GL.FUNC_ADD] * len(equations)))

    def blend_color(self, value: float) -> None:
        """Set all four channels of the blend constant. A float buffer must be bound."""
        if self.features.compatibility:  # or the old constant would be read back clamped
            self.clamp_color(GL.CLAMP_FRAGMENT_COLOR)
        self.change(gl.BlendColor, self.floats(GL.BLEND_COLOR, 4), (value,) * 4)

    def color_mask(self, index: int, mask: tuple[bool, ...]) -> None:
        gl.GetIntegeri_v(GL.COLOR_WRITEMASK, index, self._ints)
        self.change(gl.ColorMaski, (index, *self._ints), (index, *mask))

    def clamp_color(self, which: int) -> None:
        """Clamp only what fixed-point buffers need clamped."""
        self.change(gl.ClampColor, (which, self.integer(which)), (which, GL.FIXED_ONLY))

    def polygon_modes(self) -> tuple[int, ...]:
        """Of front and back faces."""
        if self.knows_polygon_mode:
            return self.integers(GL.POLYGON_MODE, 2)
        return (self.assumed_polygon_mode,) * 2

    def fill_polygons(self) -> None:
        front, back = self.polygon_modes()
        if self.features.compatibility and front != back:
            self.change(gl.PolygonMode, (GL.FRONT, front), (GL.FRONT, GL.FILL))
            self.change(gl.PolygonMode, (GL.BACK, back), (GL.BACK, GL.FILL))
        else:
            self.change(gl.PolygonMode, (GL.FRONT_AND_BACK, front), (GL.FRONT_AND_BACK, GL.FILL))

    def plain_fragments(self) -> None:
        """Turn off all that could drop or change the fragments of a rectangle."""
        self.disable(
            GL.DEPTH_TEST,
            GL.STENCIL_TEST,
            GL.CULL_FACE,
            GL.COLOR_LOGIC_OP,
            GL.POLYGON_SMOOTH,
            GL.RASTERIZER_DISCARD,
            GL.SAMPLE_ALPHA_TO_COVERAGE,
            GL.SAMPLE_ALPHA_TO_ONE,
            GL.SAMPLE_COVERAGE,
            GL.SAMPLE_MASK,
            *range(GL.CLIP_DISTANCE0, GL.CLIP_DISTANCE0 + self.features.clip_planes),
        )
        self.no_scissor()
        self.fill_polygons()
        if self.features.clip_control and self.integer(GL.CLIP_ORIGIN) != GL.LOWER_LEFT:
            depth = self.integer(GL.CLIP_DEPTH_MODE)
            self.change(gl.ClipControl, (GL.UPPER_LEFT, depth), (GL.LOWER_LEFT, depth))
        if self.features.compatibility:
            self.disable(GL.ALPHA_TEST, GL.POLYGON_STIPPLE)
            self.clamp_color(GL.CLAMP_FRAGMENT_COLOR)
        if (
            self.features.pausable_feedback
            and self.integer(GL.TRANSFORM_FEEDBACK_ACTIVE)
            and not self.integer(GL.TRANSFORM_FEEDBACK_PAUSED)
        ):
            self.on_exit(gl.ResumeTransformFeedback)
            gl.PauseTransformFeedback()

    def plain_pack(self, buffer: int = 0) -> None:
        """Make glReadPixels write tight rows of unchanged pixels."""
        self.bind(gl.BindBuffer, GL.PIXEL_PACK_BUFFER, buffer)
        layout = GL.PACK_ROW_LENGTH, GL.PACK_SKIP_ROWS, GL.PACK_SKIP_PIXELS, GL.PACK_SWAP_BYTES
        self._plain_pixels(GL.PACK_ALIGNMENT, layout)

    def plain_unpack(self) -> None:
        """Make glTexImage read tight rows of unchanged pixels from client memory."""
        self.bind(gl.BindBuffer, GL.PIXEL_UNPACK_BUFFER, 0)
        skips = GL.UNPACK_SKIP_ROWS, GL.UNPACK_SKIP_PIXELS
        self._plain_pixels(
            GL.UNPACK_ALIGNMENT, (GL.UNPACK_ROW_LENGTH, *skips, GL.UNPACK_SWAP_BYTES)
        )

    def _plain_pixels(self, alignment: int, layout: tuple[int, ...]) -> None:
        if self.integer(alignment) > 4:  # our pixels take four bytes or more
            self.change(gl.PixelStorei, (alignment, 8), (alignment, 4))
        for name in layout:
            if old := self.integer(name):
                self.change(gl.PixelStorei, (name, old), (name, 0))
        if self.features.compatibility:
            floats = self._floats
            get = gl.GetFloatv
            for name, neutral in _PIXEL_TRANSFER:
                get(name, floats)
                if floats[0] != neutral:
                    self.change(gl.PixelTransferf, (name, floats[0]), (name, neutral))


class OldState(HostState):
    """For a context older than 3.3.

    A query that it does not know gives 0, so that state is left alone.
    """

    def integer(self, name: int) -> int:
        return integer(name)


_PIXEL_TRANSFER = (
    *((name, 1.0) for name in (GL.RED_SCALE, GL.GREEN_SCALE, GL.BLUE_SCALE, GL.ALPHA_SCALE)),
    *((name, 0.0) for name in (GL.RED_BIAS, GL.GREEN_BIAS, GL.BLUE_BIAS, GL.ALPHA_BIAS)),
    (GL.MAP_COLOR, 0.0),
)
