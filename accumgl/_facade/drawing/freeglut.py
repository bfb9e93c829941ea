"""The geometry of GLUT's shapes, recorded by transform feedback while freeglut draws them."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OpenGL import platform

from accumgl._facade.drawing.mesh import blank_vertices
from accumgl._facade.drawing.shapes import Geometry
from accumgl._facade.table import unsupported
from accumgl._host import enums as GL
from accumgl._host import native
from accumgl._host.context import Context, current
from accumgl._host.driver import delete, generate, gl
from accumgl._host.program import Program

_OUTPUTS = "recorded_position", "recorded_normal", "recorded_texcoord"
_SETTERS = "glutSetVertexAttribCoord3", "glutSetVertexAttribNormal", "glutSetVertexAttribTexCoord2"
_INIT_STATE = 0x007C
_DO_NOTHING = ctypes.CFUNCTYPE(None)(lambda: None)

_helper: dict[int, Callable[[], object]] = {}  # the hidden window, once there is one


def geometry(name: str, *args: Any) -> Geometry:
    """What the GLUT function `name` draws. Floats among the arguments go as C doubles."""
    glut = platform.PLATFORM.GLUT
    if not all(hasattr(glut, setter) for setter in _SETTERS):
        raise unsupported(f"{name} with a GLUT other than freeglut 3")
    if not glut["glutGet"](_INIT_STATE):
        raise RuntimeError(f"{name} needs glutInit() to be called first")
    kind, corners = (GL.LINES, 2) if "Wire" in name else (GL.TRIANGLES, 3)
    with _glut_window(glut):
        recorded = _record(current(), glut, kind, corners, name, args)
    # Feedback repeats shared vertices. In order of first use they suit the vertex cache best.
    _, first, inverse = np.unique(
        recorded.reshape(-1, 12).view("V48").ravel(), return_index=True, return_inverse=True
    )
    by_use = np.argsort(first)
    unique = recorded[first[by_use]]
    vertices = blank_vertices(len(unique))
    vertices[:, 0], vertices[:, 2] = unique[:, 0], unique[:, 1]
    if name == "glutSolidTeapot":
        vertices[:, 3] = unique[:, 2]
    spans = [(kind, 0, len(recorded))] if len(recorded) else []
    return Geometry(vertices, spans, np.argsort(by_use)[inverse])


@contextmanager
def _glut_window(glut: Any) -> Iterator[None]:
    """freeglut draws without the fixed pipeline only in a window of its own."""
    if glut["glutGetWindow"]() not in (0, *_helper):
        yield
        return
    step_back = native.step_aside()
    try:
        if not _helper:
            glut["glutInitContextVersion"](3, 3)
            glut["glutInitContextProfile"](1)  # GLUT_CORE_PROFILE
            glut["glutInitWindowSize"](1, 1)
            window = glut["glutCreateWindow"](b"accumgl")
            _helper[window] = native.bookmark()
            glut["glutDisplayFunc"](_DO_NOTHING)
            glut["glutHideWindow"]()
            glut["glutMainLoopEvent"]()
        for window, make_current in _helper.items():
            glut["glutSetWindow"](window)
            make_current()  # freeglut skips this if it believes that the window is current
        yield
    finally:
        step_back()


def _recorder(context: Context) -> Program:
    return Program(context, ["record.vert"], {}, _OUTPUTS)


def _record(
    context: Context, glut: Any, kind: int, corners: int, name: str, args: tuple[Any, ...]
) -> NDArray[np.float32]:
    """(vertex, output, component) of every line or triangle that is drawn."""
    c_args = [ctypes.c_double(arg) if isinstance(arg, float) else arg for arg in args]
    vertex_array, buffer, query = generate("VertexArrays"), generate("Buffers"), generate("Queries")
    feedback = GL.TRANSFORM_FEEDBACK_BUFFER
    with context.state as host:
        for objects, own in ("VertexArrays", vertex_array), ("Buffers", buffer), ("Queries", query):
            host.later(delete, objects, own)
        for location, setter in enumerate(_SETTERS):
            host.later(glut[setter], -1)
            glut[setter](location)
        host.use(context.part(_recorder).name, vertex_array)
        host.enable(GL.RASTERIZER_DISCARD)
        host.bind(gl.BindBuffer, GL.ARRAY_BUFFER, buffer)  # freeglut leaves this one changed
        host.bind(gl.BindBuffer, feedback, buffer)
        host.later(
            gl.BindBufferBase,
            feedback,
            0,
            host.ask(gl.GetIntegeri_v, GL.TRANSFORM_FEEDBACK_BUFFER_BINDING, 0),
        )

        def draw(primitives: int) -> int:
            gl.BufferData(feedback, primitives * corners * 48, None, GL.STREAM_READ)
            gl.BindBufferBase(feedback, 0, buffer)
            gl.BeginQuery(GL.PRIMITIVES_GENERATED, query)
            gl.BeginTransformFeedback(kind)
            glut[name](*c_args)
            gl.EndTransformFeedback()
            gl.EndQuery(GL.PRIMITIVES_GENERATED)
            return host.ask(gl.GetQueryObjectiv, query, GL.QUERY_RESULT)

        room = 1024
        while (count := draw(room)) > room:
            room = count
        recorded = np.empty((count * corners, len(_OUTPUTS), 4), np.float32)
        gl.GetBufferSubData(feedback, 0, recorded.nbytes, recorded.ctypes.data)
    return recorded
